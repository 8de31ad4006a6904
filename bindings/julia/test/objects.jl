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

@testset "a copy is the original" begin
    image = cubical([0 0 0; 0 5 0]; channels=:none)
    labelled = from_simplices([[7], [0], [0, 7]], [0, 0, 1]; field=2)
    # These two blocks are not split again.
    unsplit = Presentation(repeat(GRADES[1], 2), repeat(GRADES[3], 2), kron([1 0; 0 1], PHI); field=3)
    D = Flange.rebuilt(Decomposition, unsplit, FreeComplex(unsplit), [4], [false])
    M = Flange.simplify(coarsen(Flange.until(Flange.Module(image; degree=0), 9), 0:9), 0.5)
    file = Flange.Module(IOBuffer(written(circle(); degree=1)); degree=1)
    originals = (image, labelled, D, M, file, slice(Flange.Module(D), [2], (1, 0)))
    for copies in (through_a_stream(originals), deepcopy(originals))
        @test vertices(CartesianIndex, copies[1], 1, 2) == vertices(CartesianIndex, image, 1, 2)
        @test vertices(copies[2], 1, 1) == [0, 7]
        @test summands(copies[3]) == summands(D) && length(D) == 1 && length(decompose(unsplit)) == 2
        @test summand_cycles(copies[4]) == summand_cycles(M) != [] && cycles(copies[5]) == cycles(file)
        @test barcode(copies[6]) == barcode(originals[6])
        foreach(finalize, copies)
    end
    @test barcode(M) == [(birth=0.5, death=8.5)]
end

@testset "the collector sees what a handle weighs" begin
    count = 20_000
    X = cubical(Float64.(1:count); channels=:none)
    @test Base.summarysize(X) >= Flange.size_in_bytes(X) > 8count
    M = Flange.Module(X; degree=0)
    before = Flange.size_in_bytes(M)
    @test Flange.size_in_bytes(resolve(M)) == Flange.size_in_bytes(M) - before
    finalize(X)
    @test Base.summarysize(X) < 1000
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
