remembered(points, values) = Flange.Module(function_rips(points, values; origins=true); degree=0)

@testset "origins" begin
    # The later of two points has a component of its own until the distance is 5.
    M = remembered([0 0; 3 4], [1, 2])
    O = origins(M)
    @test O.table[2] == (parameter=1, value=5, vertices=[1, 2]) && length(O.table) == 4
    bars = barcodes(O, [(0, 0)], [(1, 1)])
    @test bars.values == [1 Inf; 2 5] && bars.offsets == [1, 3]
    @test Flange.terms(bars) == [0 0 1 0; 0 0 0 1; 0 0 0 0; 0 1 0 0]
    found = Flange.gradient(bars, [0 0; -5 5])
    @test found.geometry ≈ [-3 -4; 3 4] && found.values == [0, -5]
    @test landscape(O).values == landscape(M) && heights(O).values == [Inf, 2.5]
    signed = signed_barcode(O)
    @test Tuple.(eachrow(signed.values[2, :, :])) == [bar.death for bar in signed_barcode(M)]
    @test_throws Flange.InvalidArgumentError Flange.gradient(bars, zeros(4))
    @test_throws Flange.InvalidArgumentError origins(Flange.Module(degree_rips([0])))
end

@testset "gradients agree with central differences" begin
    image = cat([0.1 0.9 0.3; 0.7 0.8 0.55], [0.4 0.2 0.65; 0.35 0.95 0.15]; dims=3)
    axes, weights = (0:0.5:1, [0.2, 0.7]), [1 2; 3 4; 5 6]
    smoothed(M) = persistence_image(M, axes; bandwidth=0.3)
    loss(pixels) = sum(weights .* smoothed(Flange.Module(cubical(pixels); degree=0)))
    step(index) = 1e-6 .* (CartesianIndices(image) .== (index,))
    expected = [(loss(image + step(index)) - loss(image - step(index))) / 2e-6 for index in CartesianIndices(image)]
    traced = smoothed(origins(Flange.Module(cubical(image; origins=true); degree=0)))
    @test isapprox(Flange.gradient(traced, weights).values, expected; rtol=1e-5) && !iszero(expected)
end
