@testset "a complex gives its arrays back" begin
    K = paper_complex()
    @test (field(K), parameters(K), sizes(K), default_degree(K)) == (:Q, Parameters(2), [2, 4, 2], 0)
    @test [grades(K, d) for d in 0:2] == GRADES
    @test [boundary(K, d) for d in 1:2] == BOUNDARIES
    @test grades(K, 1) isa Vector{Tuple{Float64,Float64}}
    @test boundary(K, 1) isa SparseMatrixCSC{Rational{BigInt},Int}
    @test isempty(grades(K, 7)) && size(boundary(K, 0)) == (0, 2) && size(boundary(K, 3)) == (2, 0)
    residues = boundary(paper_complex(field=5), 1)
    @test residues isa SparseMatrixCSC{Int64,Int} && residues == mod.(BOUNDARIES[1], 5)
end

@testset "grades and matrices in other forms" begin
    Φ = paper_presentation()
    @test Presentation([0 1; 1 0], [[2, 2], [3, 3]], SparseMatrixCSC{Int8,Int32}(sparse(PHI)); field=:Q) == Φ
    @test Presentation(GRADES[1], GRADES[3], Float64.(PHI); field=:Q) == Φ
    @test Presentation(GRADES[1], GRADES[3], sparse([-1 -1; 0 -1])'; field=:Q) == Φ
    @test Presentation(GRADES[1], GRADES[3], PHI .!= 0; field=2) == paper_presentation(field=2)
    @test births(Presentation([1.0 3.0; 2.0 4.0], [(9, 9)], [1 1]; field=2)) == [(1, 2), (3, 4)]
    stored_zero = SparseMatrixCSC(2, 2, [1, 3, 5], [1, 2, 1, 2], [-1, -1, 0, -1])
    @test Presentation(GRADES[1], GRADES[3], stored_zero; field=:Q) == Φ
end

@testset "grades come back bit for bit" begin
    given = [(-Inf, 0.1), (nextfloat(1.0), -0.0), (1.0, 5e-324)]
    Φ = Presentation(given, [(Inf, 2.0)], [1 1 1]; field=2)
    @test isequal(births(Φ), given) && deaths(Φ) == [(Inf, 2.0)]
end

@testset "coefficients are exact at any size" begin
    entry(x, field) = sparse(Presentation([0], [1], fill(x, 1, 1); field=field))[1, 1]
    for x in (typemin(Int64), typemax(UInt64), -22 // 7, -big(2)^200, big(3)^100 // big(2)^150)
        @test entry(x, :Q) == x
    end
    @test entry(1 // 2, 7) == 4
    @test entry(big(2)^200, 32003) == powermod(2, 200, 32003)
    @test_throws Flange.InvalidInputError entry(1 // 7, 7)
    @test_throws Flange.InvalidInputError entry(1 // 0, :Q)
    @test_throws Flange.InvalidInputError entry(0.1, :Q)
end

@testset "the zero module" begin
    K = FreeComplex([[]], []; field=2, parameters=Parameters(3))
    Φ = flange_presentation(K)
    @test size(Φ) == size(sparse(Φ)) == (0, 0) && isempty(births(Φ))
    @test Presentation(births(Φ), deaths(Φ), sparse(Φ); field=2) == Φ
    @test rank(Φ, (0, 0, 0), (1, 1, 1)) == 0 && isempty(ranks(Φ, []))
    @test size(flange_presentation(paper_complex(); degree=9)) == (0, 0)
end

@testset "parameters count from 1" begin
    p = Parameters(2; reversed=[2], labels=["scale", "Dichte ρ"])
    Φ = Presentation([(0, 5)], [(2, 1)], ones(Int, 1, 1); field=2, parameters=p)
    @test (parameters(Φ).reversed, parameters(Φ).labels) == ([2], ["scale", "Dichte ρ"])
    @test [dimension(Φ, (1, y)) for y in (6, 5, 2, 1)] == [0, 1, 1, 0]
    @test_throws Flange.InvalidArgumentError Parameters(2; reversed=[0])
    @test occursin(r"parameter (of index )?3\b", thrown(() -> Parameters(2; reversed=[3])).cause)
end

@testset "spaces and maps on a grid" begin
    dimensions = [1 2 1; 1 1 0]
    steps = Dict(
        ((1, 1), 1) => ones(Int, 1, 1), ((1, 2), 1) => [1 0], ((1, 3), 1) => zeros(Int, 0, 1),
        ((1, 1), 2) => reshape([1, 0], 2, 1), ((1, 2), 2) => [0 1],
        ((2, 1), 2) => ones(Int, 1, 1), ((2, 2), 2) => zeros(Int, 0, 1),
    )
    step(index, k) = steps[index, k]
    axes = ([0, 10], [0.5, 1.5, 2.5])
    Φ = flange_presentation(from_grid(step, axes, dimensions; field=3))
    @test hilbert(Φ, axes...) == dimensions
    @test rank(Φ, (0, 0.5), (10, 1.5)) == 1 && rank(Φ, (0, 0.5), (0, 2.5)) == 0
    @test_throws Flange.InvalidInputError from_grid(step, axes, permutedims(dimensions); field=3)
    steps[(2, 1), 2] = fill(2, 1, 1)
    @test occursin("commute", thrown(() -> from_grid(step, axes, dimensions; field=3)).cause)
end
