@testset "cutting off, simplifying and heights" begin
    Φ = two_pieces()
    @test hilbert(Flange.until(Φ, (3, Inf)), 2:3, [1]) == reshape([1, 0], 2, 1)
    @test length(decompose(Flange.simplify(Φ, 1))) == 1 && iszero(Flange.simplify(Φ, (2, 2)))
    @test (Flange.height(Φ), Flange.height(Φ; direction=(0, 1))) == (1.5, 2)
    D, (high, low) = decompose(Φ), heights(Φ)
    @test (high.height, low.height, low.peak[1], low.birth, low.death) == (1.5, 1, 1, (0, 0), (2, 3))
    @test deaths(D[high.summand]) == [(4, 4)] && flange_presentation(D)[low.cogenerator, low.generator] != 0
    @test heights(Φ; top=1) == heights(Φ; min_height=1.25) == [high] && isempty(heights(Φ; top=0))
    @test size(summand_basis(Φ)) == (3, 3) && nnz(summand_basis(Φ)) > 3
end

@testset "cycles of labelled simplices" begin
    simplices = [[0], [1], [2], [3], [0, 1], [1, 2], [0, 2], [2, 3], [0, 3], [0, 2, 3], [0, 1, 2]]
    X = from_simplices(simplices, [(t, t) for t in [0, 0, 0, 0, 0, 0, 1, 0, 2, 3, 9]]; field=3, degree=1)
    M = Flange.Module(X)
    long, short = bar_cycles(M, (0, 0), (1, 1))
    @test (short.birth, short.death, sort(short.vertices)) == (2, 3, [[0, 2], [0, 3], [2, 3]])
    @test iszero(boundary(X, 1)[:, short.cells] * short.coefficients .% 3) && short.coordinates === nothing
    @test bar_cycles(M, (0, 0), (1, 1); top=1) == [long] && cycles(M) == cycles(X)
    @test only(summand_cycles(M)[2].cycles).cells == short.cells
    @test Flange.components(M, (0, 0)) == (vertices=0:3, components=[1, 1, 1, 1], sizes=[4], labels=nothing)
    @test Flange.has_cells(Flange.until(M, (5, 5))) && !Flange.has_cells(Flange.Module(resolve(M)))
    rivet = Flange.Module(IOBuffer("--datatype bifiltration\n0 ; 0 0\n7 ; 0 1 1 0\n0 7 ; 1 1\n"); degree=0)
    @test Flange.components(rivet, (1, 0)).vertices == [0, 7]
    @test Flange.components(Flange.Module(circle()), (0, 0)).vertices == [1]
end

@testset "cycles give coordinates and pixels" begin
    highest = only(summand_cycles(Flange.Module(function_delaunay(SQUARE, zeros(4))); top=1))
    loop = only(highest.cycles)
    @test sort(loop.vertices) == [[1, 2], [1, 4], [2, 3], [3, 4]] && loop.birth == highest.birth == (1, 0)
    @test loop.coordinates == [[Tuple(SQUARE[k, :]) for k in edge] for edge in loop.vertices]

    image = [1 9 0; 9 9 2]
    M = Flange.Module(cubical(image; channels=:none); degree=0)
    @test Flange.components(M, 2).labels == [2 -1 1; -1 -1 1]
    @test image[bar_cycles(M, 0, 1)[2].members] == [1] && image[only(bar_cycles(M, 0, 1)[1].vertices)] == [0]
end
