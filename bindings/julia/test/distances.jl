two = Presentation([(0, 1), (1, 0)], [(3, 4), (4, 4)], [1 0; 0 1]; field=2)
single = Presentation([(1, 1)], [(3, 3)], ones(Int, 1, 1); field=2)

@testset "the matching distance and its witness" begin
    found = Flange.distance(two, resolve(single))
    @test found.lower <= 1.25 <= found.upper <= 1.01found.lower
    bars = [barcode(M, found.base, found.direction) for M in (two, single)]
    @test Flange.bottleneck(bars...).distance ≈ found.lower
    @test Flange.bottleneck([(0, 1), (0, 10)], [(1, 10)]) == (distance=1, pairs=[(2, 1)])
    scaled = Flange.distance(two, single; scale=4, tolerance=1e-4)
    @test abs(4scaled.upper - 1.25) < 2e-4 && Flange.distance(two, single; scale=:box, tolerance=1e-4) == scaled
    endless = Presentation([(1, 1)], [(Inf, Inf)], ones(Int, 1, 1); field=2)
    @test (@test_logs (:warn, r"Flange.until") Flange.distance(single, endless)).lower == Inf
end

@testset "many pairs" begin
    d, all = Flange.distance(two, single), Flange.distances([two, single, Flange.Module(two)])
    @test all.matrix[1, :] == [0, d.lower, 0] && all.pairs[1] == merge((first=1, second=2), d)
    @test Flange.distances([two], [single, two]).matrix == [d.lower 0]
    sliced = Flange.distance(two, single; metric=:sliced_wasserstein, directions=3)
    @test sliced.lower == sliced.upper != Flange.distances([two, single]; metric=:sliced_wasserstein).pairs[1].lower
end
