# A rectangle and the paper's module, with the rectangle's generator added to a later one.
hidden_sum() = Presentation([(0, 0), (0, 1), (1, 0)], [(2, 2), (3, 3), (5, 5)], [0 -1 0; 0 -1 -1; 1 1 0]; field=3)

@testset "a hidden sum comes back as its pieces" begin
    D = decompose(hidden_sum())
    @test (length(D), field(D), parameters(D)) == (2, 3, Parameters(2))
    @test repr(D) == "Decomposition over GF(3) in 2 parameters into 2 summands"
    small, large = sortperm(size.(D))
    @test summands(D)[small] == (generators=1, relations=2, cogenerators=1, entries=1, kind=:rectangle, proved=true)
    @test summands(D)[large] == (generators=2, relations=4, cogenerators=2, entries=3, kind=:other, proved=true)
    @test (births(D[small]), deaths(D[small])) == ([(0, 0)], [(5, 5)])
    @test compare(D[large], paper_complex(field=3)).verdict == :proved
    @test sparse(flange_presentation(D)) == blockdiag(sparse.(D)...) && sizes(FreeComplex(D)) == [3, 6]
    @test D[1:end] == collect(D) && D != decompose(paper_presentation(field=3))
    @test filter(part -> nnz(part) == 1, D) == [D[small]] && sort(D; by=nnz, rev=true) == D[[large, small]]
    @test sort(D) == D[sortperm(D)] && supports(D)[small] == (start=(0, 0), stop=(5, 5))
    @test sparse(flange_presentation(D, [2, 1])) == blockdiag(sparse(D[2]), sparse(D[1]))
    @test_throws BoundsError D[3]
    @test_throws Flange.InvalidArgumentError decompose(hidden_sum(); effort=-1)
end

@testset "from every kind of input" begin
    K = FreeComplex(hidden_sum())
    for input in (() -> K, hidden_sum, () -> resolve(K), () -> Filtration(K), () -> IOBuffer(written(hidden_sum())))
        @test sort(size.(decompose(input()))) == [(1, 1), (2, 2)]
        @test compare(present_sparse(input()), K).verdict == :proved
    end
end

@testset "files" begin
    D = decompose(hidden_sum())
    @test read_presentation(IOBuffer(written(D))) == flange_presentation(D)
    mktemp() do path, _
        write_file(path, D; format=:scc2020sum)
        @test startswith(read(path, String), "scc2020sum") && summands(decompose(path)) == summands(D)
    end
end
