@testset "the paper's example" begin
    F = resolve(paper_complex())
    @test betti_numbers(F) == sizes(F) == [2, 4, 2] && is_minimal(F) && redundancy(F) === nothing
    @test F == Resolution(GRADES, BOUNDARIES; field=:Q) == Resolution(paper_complex())
    @test FreeComplex(F) == paper_complex() && grades(F, 2) == GRADES[3] && boundary(F, 2) == BOUNDARIES[2]
    Φ = flange_presentation(F)
    @test (Matrix(Φ), births(Φ), deaths(Φ), paper_row_grades(Φ)) == (PHI, GRADES[1], GRADES[3], [(1, 1), (2, 2)])
    @test is_minimal(Φ) && redundancy(Φ) === nothing && nnz(Φ) == 3
    @test flange_presentation(F; method=:contraction, threads=1) == flange_presentation(paper_complex()) == Φ
    @test sort(deaths(flange_presentation(paper_complex(); method=:homology))) == GRADES[3]
    @test betti_numbers(resolve(Φ)) == [2, 4, 2] && grades(FreeComplex(Φ), 0) == GRADES[1]
end

@testset "degrees, and modules that never die" begin
    @test deaths(flange_presentation(circle())) == [(Inf, Inf)]
    Φ = flange_presentation(circle(); degree=1)
    @test size(Φ) == (2, 1) && births(Φ) == [(1, 2)] && sort(deaths(Φ)) == [(4, Inf), (Inf, 3)]
    @test flange_presentation(resolve(shift(circle(degree=1), (0, 0)))) == Φ
    @test deaths(flange_presentation(truncate(circle(), (7, 8)))) == [(7, 8)]
    @test_throws Flange.NotExactError Resolution(circle())
    @test_throws Flange.NotEventuallyAcyclicError chain_map(circle())
end

@testset "witnesses count from 1" begin
    F = Resolution([[0, 0, 1], [2, 1]], [[1 0; 0 0; 0 1]]; field=2)
    @test !is_minimal(F) && !is_minimal(FreeComplex(F)) && redundancy(F) == (degree=1, index=2, face=3)
    @test betti_numbers(minimize(F)) == sizes(minimize(FreeComplex(F))) == [2, 1]
    wide = Presentation([0, 1], [5], [1 1]; field=2)
    @test !is_minimal(wide) && redundancy(wide) == (kind=:generator, index=2)
    @test redundancy(dual(wide)) == (kind=:cogenerator, index=2)
    @test minimize(wide) == Presentation([0], [5], ones(Int, 1, 1); field=2)
    @test (births(dual(wide)), deaths(dual(wide))) == ([(-5,)], [(0,), (-1,)])
end

@testset "contractions and the chain map" begin
    F = resolve(paper_complex())
    ∂1, ∂2 = BOUNDARIES
    for k in 1:2
        S = contraction(F, k)
        @test column_grades(S[1]) == [[(-Inf, 1), (-Inf, 0)], [(0, -Inf), (1, -Inf)]][k]
        @test ∂1 * Matrix(S[1]) == [1 0; 0 1]
        @test ∂2 * Matrix(S[2]) + Matrix(S[1]) * ∂1 == [i == j for i in 1:4, j in 1:4]
        # Sᵏ raises no coordinate but the k-th.
        @test all(GRADES[2][i][3 - k] <= GRADES[1][j][3 - k] for (i, j) in zip(findnz(sparse(S[1]))...))
    end
    φ = chain_map(F)
    @test length(φ) == 3 && Matrix(φ[1]) in (PHI, -PHI) && row_grades(φ[1]) == GRADES[3]
end

@testset "graded matrices" begin
    G = graded_boundary(resolve(paper_complex()), 1)
    @test G == GradedMatrix(GRADES[1], GRADES[2], BOUNDARIES[1]; field=:Q)
    @test (size(G), nnz(G), field(G), parameters(G)) == ((2, 4), 6, :Q, Parameters(2))
    @test sparse(transpose(G)) == transpose(BOUNDARIES[1]) && column_grades(transpose(G)) == [(0, -1), (-1, 0)]
    @test row_grades(shift(G, (10, 20))) == [(10, 21), (11, 20)]
    @test graded_boundary(transpose(paper_complex()), 2) == transpose(G)
    @test graded_boundary(shift(paper_complex(), (10, 20)), 1) == shift(G, (10, 20))
end

@testset "injective complexes" begin
    F = resolve(paper_complex())
    J = injective_resolution(F)
    @test (sizes(J), field(J), parameters(J)) == ([2, 4, 2], :Q, Parameters(2)) && sizes(nakayama(F)) == [2, 4, 2]
    @test deaths(J, 0) == GRADES[3] && size(coboundary(J, 0)) == (4, 2) && iszero(coboundary(J, 1) * coboundary(J, 0))
    @test J == InjectiveComplex([deaths(J, j) for j in 0:2], [coboundary(J, j) for j in 0:1]; field=:Q)
    @test sort(births(flange_presentation(J))) == GRADES[1]
end

@testset "what a complex is to its homology" begin
    relations = FreeComplex(GRADES[1:2], BOUNDARIES[1:1]; field=:Q)
    @test Flange.kind.([paper_complex(), relations, circle(), circle(degree=1)]) ==
        [:resolution, :presentation, :inexact, :general]
    @test redundant_relation(relations) === nothing
    @test redundant_relation(FreeComplex([[(0, 0)], [(1, 1), (2, 3)]], [[1 1]]; field=2)) == (2, 3)
    J = injective_resolution(resolve(paper_complex()))
    @test higher_cohomology(J) === redundancy(J) === nothing
    loose = InjectiveComplex([[5, 3], [1, 2, 3]], [[0 0; 0 0; 0 1]]; field=2)
    @test higher_cohomology(loose) == 1 && redundancy(loose) == (degree=0, index=2, target=3)
end

@testset "comparisons" begin
    verdict(Φ) = Tuple(compare(Φ, paper_complex()))[1:2]
    @test compare(paper_presentation(), paper_complex()).verdict == :proved
    @test verdict(Presentation(reverse(GRADES[1]), GRADES[3], PHI[:, [2, 1]]; field=:Q))[1]
    @test verdict(Presentation(GRADES[1], GRADES[3], [-2 0; -1 -2]; field=:Q)) == (true, :proved)
    other = compare(Presentation(GRADES[1], [(2, 2), (3, 4)], PHI; field=:Q), paper_complex())
    @test !other.passed && other.verdict == :differs && !isempty(other.reason)
end
