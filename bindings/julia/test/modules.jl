@testset "every source gives a module" begin
    Φ = two_pieces()
    K, F = FreeComplex(Φ), resolve(Φ)
    for source in (Φ, F, K, Filtration(K), decompose(Φ), injective_resolution(F), IOBuffer(written(Φ)))
        M = Flange.Module(source)
        @test hilbert(M, [0, 2], [0, 1, 4]) == [1 2 0; 1 1 0] && length(barcode(M, (0, 0), (1, 1))) == 2
        @test size(flange_presentation(M)) == (2, 3) && nnz(present_sparse(M)) == 3 && length(decompose(M)) == 2
        @test (field(M), parameters(M), iszero(M)) == (3, Parameters(2), false)
    end
    @test iszero(Flange.Module(K; degree=5)) && repr(Flange.Module(K)) == "Module over GF(3) in 2 parameters"
    M = Flange.Module(K)
    finalize(K)
    @test resolve(M) == resolve(M; memory_limit=1) == resolve(through_a_stream(M))
end

@testset "grids" begin
    strip, square = (Presentation([birth], [death], ones(Int, 1, 1); field=2) for (birth, death) in [
        ((8, 1), (10, Inf)), ((0, 0), (2, 4)),
    ])
    @test size(landscape(strip)) == (3, 100, 100) && maximum(landscape(strip)) > 0.95
    @test Flange.window(square) == Flange.Window((0.0, 0.0), (2.0, 4.0))
    @test Flange.window([strip, square]).start == (0, 0)
    axes = Flange.grid(Flange.window(square); steps=3)
    @test axes == ([0, 1, 2], [0, 2, 4]) && landscape(square, axes) == landscape(square, axes...)
    @test landscape(square, axes; direction=:box)[1, 2, 2] == 0.5 && hilbert(square) == [1 0; 0 0]
    @test landscape(square, Flange.grid(square)) == zeros(1, 2, 2)
    axes = Flange.grid(Flange.window(square); steps=9)
    @test persistence_image(square, axes) == persistence_image(square, axes; bandwidth=(0.5, 1))
    @test_logs (:warn, r"bandwidth=") persistence_image(square, axes; bandwidth=3)
end

@testset "Φ is indexed as a matrix" begin
    Φ = paper_presentation()
    @test (Φ[1, 1], Φ[1, 2], Φ[end, :]) == (-1, 0, [-1, -1]) && SparseMatrixCSC(Φ) == PHI
    @test graded_boundary(paper_complex(), 1)[2, 2] == -1
    @test_throws BoundsError Φ[3, 1]
end

@testset "pictures" begin
    Φ = two_pieces()
    page = view(Φ, Flange.simplify(Φ, 1); degrees=[0, 1], title="two pieces")
    @test occursin("two pieces", page.html) && sprint(write, page) == page.html
    inside = match(r"^<iframe [^>]*srcdoc=\"([^\"]*)\"></iframe>$"s, repr("text/html", page))[1]
    @test replace(replace(inside, "&quot;" => '"'), "&amp;" => '&') == page.html

    @test occursin("summand 1", Flange.scene(Φ, :summands)) && occursin("pieces", Flange.scene(Φ; title="pieces"))
    scenes = [Flange.scene(Φ, picture; steps=4) for picture in keys(Flange.PICTURES) if picture !== :cycles]
    @test allunique([scenes; Flange.scene(Φ; slice=(2, 1, (0, 0))); Flange.scene(Φ, :barcode; base=(1, 0))])
    @test occursin("smooth", Flange.witness(Φ, Flange.simplify(Φ, 0.5); names=("raw", "smooth"), tolerance=0.1))
end
