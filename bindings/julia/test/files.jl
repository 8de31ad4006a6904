@testset "each object comes back, from a path and from a stream" begin
    K, F = paper_complex(field=7), resolve(paper_complex())
    mktempdir() do folder
        path = joinpath(folder, "größe")
        for (object, reader) in [
            (K, read_complex), (F, Resolution ∘ read_complex), (paper_presentation(), read_presentation),
            (injective_resolution(F), read_injective),
        ]
            write_file(path, object)
            @test read(path, String) == written(object)
            @test reader(path) == reader(IOBuffer(written(object))) == object
            @test sort(deaths(flange_presentation(path))) == GRADES[3]
            @test betti_numbers(resolve(path)) == [2, 4, 2]
        end
    end
end

@testset "formats" begin
    Φ = paper_presentation()
    @test occursin("0 1 ; 0:-1 1:-1\n1 0 ; 1:-1\n", written(Φ))
    @test read_presentation(IOBuffer(written(paper_complex(); format=:flange))) == Φ
    @test read_presentation(IOBuffer(written(Φ; format=:tamerop))) == Φ
    @test occursin("QQ", written(Φ; format=:macaulay2))
    @test births(read_presentation(IOBuffer(written(circle(); format=:flange, degree=1)))) == [(1, 2)]
    @test_throws Flange.InvalidArgumentError written(Φ; format=:csv)
    @test_throws FlangeError read_complex(IOBuffer(written(Φ)))
end

@testset "a file's degree, field, index base and decimal mark" begin
    firep = written(circle(degree=1); format=:firep)
    K = read_complex(IOBuffer(firep); index_base=0)
    @test default_degree(K) == 1 && grades(resolve(K), 0) == [(1, 2)]
    ambiguous = "scc2020\n1\n1 3\n5 ; 1\n0 ;\n1 ;\n2 ;\n"
    K = @test_logs (:warn, r"index_base=") read_complex(IOBuffer(ambiguous))
    @test boundary(K, 1) == reshape([0, 1, 0], 3, 1) && field(K) == 2
    K = @test_logs read_complex(IOBuffer(ambiguous); index_base=1, field=:Q)
    @test boundary(K, 1) == reshape([1, 0, 0], 3, 1) && field(K) == :Q
    @test size(@test_logs (:warn,) flange_presentation(IOBuffer(ambiguous); index_base=1, degree=1)) == (0, 0)
    grouped = "scc2020\n1\n1\n1,234 ;\n"
    @test occursin("decimal_comma=true", thrown(() -> read_complex(IOBuffer(grouped))).hint)
    @test grades(read_complex(IOBuffer(grouped); decimal_comma=true), 0) == [(1.234,)]
end

@testset "a firep has no degree 0" begin
    firep = written(circle(degree=1); format=:firep)
    K = read_complex(IOBuffer(firep); index_base=0)
    for input in (K, IOBuffer(firep), deepcopy(K), minimize(K), Filtration(K))
        error = thrown(() -> resolve(input; degree=0))
        @test error isa Flange.InvalidInputError && error.settings == [:degree]
    end
end

@testset "which block is which degree" begin
    file() = IOBuffer(written(resolve(paper_complex())))
    block, zero = (:warn, r"lowest_degree="), (:warn, r"no homology")
    for input in (file(), read_complex(file()), read_filtration(file()))
        @test size(@test_logs block zero flange_presentation(input; degree=0)) == (0, 0)
    end
    @test default_degree(@test_logs block zero read_complex(file(); degree=0)) == 0
    @test (@test_logs flange_presentation(file())) == paper_presentation()
    @test (@test_logs flange_presentation(file(); degree=0, lowest_degree=0)) == paper_presentation()
    @test read_complex(file(); lowest_degree=0) == paper_complex()
end

@testset "a resolution's presentation alone" begin
    F = resolve(paper_complex())
    mktemp() do path, _
        write_file(path, F; presentation=true)
        @test read(path, String) == written(F; presentation=true) && sizes(read_complex(path)) == [0, 2, 4]
    end
end

@testset "a failed write leaves the earlier file" begin
    mktemp() do path, _
        write(path, "earlier")
        @test_throws Flange.CancelledError write_file(path, paper_complex(); format=:flange, progress=(_...) -> false)
        @test read(path, String) == "earlier"
    end
end
