function through_a_stream(object)
    io = IOBuffer()
    serialize(io, object)
    return deserialize(seekstart(io))
end

@testset "serialization and copies" begin
    p = Parameters(2; reversed=[1], labels=["", "t"])
    F = resolve(paper_complex())
    objects = Any[
        Presentation([(3, 0.1)], [(-Inf, 2)], fill(big(2)^99 // 3, 1, 1); field=:Q, parameters=p),
        circle(degree=1), F, injective_resolution(F), graded_boundary(F, 2), flange_presentation(circle(); degree=5),
        degree_rips([(0, 0), (1, 0), (0, 2)]; field=3), decompose(F),
        FreeComplex([[], [(Inf, 0.1)], []], [zeros(Int, 0, 1), zeros(Int, 1, 0)]; field=5, parameters=p),
    ]
    for copies in (through_a_stream(objects), deepcopy(objects))
        @test copies == objects && hash.(copies) == hash.(objects) && default_degree(copies[2]) == 1
        @test max_degree(copies[7]) == 1
        foreach(finalize, copies)
    end
    @test parameters(objects[1]) == p && objects[1] != objects[6]
    # Release 0.1.0 stored a complex as its arrays.
    @test Flange.rebuilt(FreeComplex, GRADES, BOUNDARIES; field=:Q, degree=0) == paper_complex()
    shared = [1, 2]
    before, _, after = through_a_stream((shared, F, shared))
    @test before === after
    error = through_a_stream(thrown(() -> Resolution(circle())))
    @test error isa Flange.NotExactError
end

@testset "no object needs another" begin
    K = paper_complex()
    F = resolve(K)
    Φ = flange_presentation(F)
    foreach(finalize, (K, F, F))
    GC.gc()
    @test Φ == paper_presentation()
    @test_throws Flange.InvalidArgumentError resolve(K)
    @test repr(K) == "finalized FreeComplex"
end

@testset "printing" begin
    Φ = paper_presentation()
    @test repr("text/plain", Φ) == """
        2×2 Presentation over ℚ in 2 parameters with 3 entries:
                 (0, 1)  (1, 0)
         (2, 2)      -1       ⋅
         (3, 3)      -1      -1"""
    @test repr("text/plain", Φ; context=:displaysize => (24, 20)) == repr(Φ)
    @test repr("text/plain", GradedMatrix([Inf], [0.25], fill(1 // 3, 1, 1); field=:Q)) ==
        "1×1 GradedMatrix over ℚ in 1 parameter with 1 entry:\n        (0.25)\n (Inf)    1//3"
    @test repr(resolve(paper_complex(field=3))) == "Resolution over GF(3) in 2 parameters with sizes [2, 4, 2]"
    @test repr(Parameters(2; reversed=[2])) == "Parameters(2; reversed=[2])"
end

@testset "every export has a docstring" begin
    documented = keys(Docs.meta(Flange))
    @test isempty(filter(name -> !(Docs.Binding(Flange, name) in documented), setdiff(names(Flange), [:nnz])))
end
