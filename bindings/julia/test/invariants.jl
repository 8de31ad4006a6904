# Each invariant, from a presentation, a resolution and a module, against its definition.

box() = Presentation([(0, 0)], [(4, 6)], ones(Int, 1, 1); field=2)

paper_modules() = (paper_presentation(), resolve(paper_complex()), Flange.Module(paper_complex()))

@testset "$(nameof(typeof(M)))" for M in paper_modules()
    Φ, points = paper_presentation(), [(x, y) for x in 0:3, y in 0:3]
    queries = [z => w for z in points for w in points if all(z .<= w)]
    expected = ranks(Φ, queries)
    @test ranks(M, queries) == expected && rank(M, (1, 1), (2, 2)) == 1 && dimension(M, (1, 1)) == 2

    total(holds, bars) = sum(Int[bar.multiplicity for bar in bars if holds(bar)])
    rectangles, hooks, measure = signed_barcode(M), signed_barcode(M, :hooks), signed_barcode(M, :hilbert)
    @test [total(bar -> all(bar.birth .<= z) && all(w .< bar.death), rectangles) for (z, w) in queries] == expected
    @test [total(bar -> all(bar.birth .<= z) && !all(bar.death .<= w), hooks) for (z, w) in queries] == expected
    @test [total(bar -> all(bar.birth .<= z), measure) for z in points] == hilbert(M, 0:3, 0:3)
    @test_throws Flange.InvalidArgumentError signed_barcode(M, :circles)

    gaussian(x, h) = exp(-sum(abs2, x) / 2h^2) / (2π * h^2)
    smoothed = [sum(bar.multiplicity * gaussian((x, y) .- bar.birth, 0.5) for bar in measure) for x in 0:2, y in 0:3]
    @test persistence_image(M, 0:2, 0:3; bandwidth=0.5) ≈ smoothed

    diagonal, level = [(birth=1, death=2), (birth=1, death=3)], [(birth=0, death=1.5), (birth=0.5, death=1)]
    @test barcodes(M, [(0, 0), (9, 0), (0, 1)], [(1, 1), (0, 1), (2, 0)]) == [diagonal, [], level]
    @test barcodes(M, [(0, 0), (0, 0)], [(1, 1)]) == [diagonal, diagonal] && barcode(M, (0, 0), (1, 1)) == diagonal
    @test isempty(barcodes(M, [], [(1, 1)]))
    mktemp() do path, _
        write(path, "0 0 1 1\n0 1 2 0\n")
        @test barcodes(M, path) == [diagonal, level]
    end

    @test landscape(M, [1.5], [1.5, 9]; layers=3) == reshape([0.5, 0.5, 0, 0, 0, 0], 3, 1, 2)
    @test Flange.grid(M) == (0:3, 0:3) && Flange.grid(M; steps=2) == ([0, 3], [0, 3])
    @test hilbert_grid(M) == (0:3, 0:3)
    @test barcode(slice(M, [1], (0, 1))) == [(birth=0, death=3), (birth=1, death=2)]
    axes = ([0, 2, 3], [1, 2.5])
    @test hilbert(coarsen(M, axes), 0:3, [1, 2.5]) == hilbert(M, [0, 0, 2, 3], [1, 2.5])
end

@testset "axes and centres" begin
    Φ = Presentation([(-Inf, 1), (2, 5), (3, 4)], [(9, 9)], [1 1 1]; field=2)
    @test first.(hilbert_grid(Φ)) == (-Inf, 1) && first.(Flange.grid(Φ)) == (2, 1)
    K = FreeComplex([[(0, 7), (2, 5), (3, 4)]], []; field=2)
    @test median_birth(resolve(K)) == median_birth(flange_presentation(K)) == (2, 5)
    @test even_steps(1, 0, 5) == [1, 0.75, 0.5, 0.25, 0]
    @test_throws Flange.LimitError even_steps(0, 1, 10^12)
end

@testset "the landscape of a rectangle" begin
    tent(x, y, v) = max(0, min(x / v[1], (4 - x) / v[1], y / v[2], (6 - y) / v[2]))
    @test landscape(box(), 0:4, 0:6)[1, :, :] == [tent(x, y, (1, 1)) for x in 0:4, y in 0:6]
    @test landscape(box(), 0:4, 0:6; direction=(1, 2))[1, :, :] == [tent(x, y, (1, 2)) for x in 0:4, y in 0:6]
    @test_throws Flange.InvalidArgumentError landscape(box(), 0:4, 0:6; direction=(1, -1))
    @test_throws Flange.LimitError landscape(box(), 0:4, 0:6; layers=10^12)
end

@testset "the image of bars" begin
    # With the power 0 it is the smoothed Hilbert function, which is 1 deep inside the rectangle.
    centre(power) = persistence_image(box(), -1:0.25:5, -1:0.25:7; bandwidth=0.3, kind=:bars, power=power)[13, 17]
    @test isapprox(centre(0), 1; atol=1e-3) && isapprox(centre(1), 4 * sqrt(2); atol=0.05)
    @test occursin("bandwidth", thrown(() -> persistence_image(box(), 0:1, 0:1; bandwidth=0)).cause)
end

@testset "coarsening" begin
    K = FreeComplex([[0, 1, 2, 3, 12]], []; field=2)
    rounded(object) = first.(grades(resolve(object), 0))
    @test rounded(coarsen(K, 3)) == rounded(coarsen(Filtration(K), 3)) == [0, 6, 6, 6, 12]
    @test rounded(coarsen(K, Quantiles(3))) == [0, 2, 2, 12, 12]
    @test rounded(coarsen(K, [1, 5])) == [1, 1, 5, 5]
    @test first.(grades(resolve(IOBuffer(written(K)); coarsen=3), 0)) == [0, 6, 6, 6, 12]
    @test_throws FlangeError coarsen(K, 0)
end
