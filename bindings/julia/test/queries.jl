@testset "ranks are those of submatrices" begin
    Φ = paper_presentation()
    # The rank of a matrix of at most 2×2, among the submatrices of an invertible one.
    function expected(from, to)
        A = PHI[[all(to .< death) for death in GRADES[3]], [all(birth .<= from) for birth in GRADES[1]]]
        return iszero(A) ? 0 : minimum(size(A))
    end
    xs, ys = [0, 1, 2.5, Inf], [0, 1, 1.5, 2, 3]
    grid = [(x, y) for x in xs, y in ys]
    queries = [from => to for from in grid for to in grid if all(from .<= to)]
    answers = [expected(query...) for query in queries]
    @test ranks(Φ, queries) == answers && sort(unique(answers)) == 0:2
    @test [rank(Φ, query...) for query in queries[1:7:end]] == answers[1:7:end]
    @test hilbert(Φ, xs, ys) == dimension.(Φ, grid) == expected.(grid, grid)
    mktemp() do path, file
        write(file, "1 1 1 1\n1 1 2 2\n0 0 inf inf\n")
        close(file)
        @test ranks(Φ, path) == [2, 1, 0]
    end
end

@testset "a grid in three parameters" begin
    box = Presentation([(0, 0, 0)], [(1, 2, 3)], ones(Int, 1, 1); field=2)
    @test hilbert(box, 0:1, 0:2, 0:3) == [x < 1 && y < 2 && z < 3 for x in 0:1, y in 0:2, z in 0:3]
    @test size(hilbert(box, 0:1, [], 0:3)) == (2, 0, 4)
    @test_throws Flange.LimitError hilbert(box, 1:100_000, 1:100_000, 1:100_000)
    @test_throws Flange.InvalidArgumentError hilbert(box, 0:1)
end

@testset "barcodes" begin
    @test barcode(paper_presentation(), (0, 0), (1, 1)) == [(birth=1, death=2), (birth=1, death=3)]
    @test barcode(paper_presentation(), (0, 1), (2, 0)) == [(birth=0, death=1.5), (birth=0.5, death=1)]
    @test barcode(Presentation([0, 1], [Inf, 2], [1 0; 0 1]; field=2)) == [(birth=0, death=Inf), (birth=1, death=2)]
    downward = Presentation([5], [2], ones(Int, 1, 1); field=2, parameters=Parameters(1; reversed=[1]))
    @test barcode(downward) == [(birth=5, death=2)]
    @test_throws Flange.InvalidArgumentError barcode(paper_presentation())
end

@testset "structure maps" begin
    Φ = paper_presentation()
    @test (basis(Φ, (0, 0)), basis(Φ, (1, 0)), basis(Φ, (1, 1))) == ([], [2], [1, 2])
    @test structure_map(Φ, (1, 0), (1, 1)) == reshape([0, 1], 2, 1)
    @test structure_map(Φ, (1, 1), (2, 2)) * structure_map(Φ, (1, 0), (1, 1)) == structure_map(Φ, (1, 0), (2, 2))
end
