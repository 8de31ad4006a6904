# One object of each type. With --write, a release serializes them into the file that is named. Otherwise those in that
# file must equal today's.

using Flange, Serialization, Test

p = Parameters(2; reversed=[1], labels=["", "t"])
K = read_complex(joinpath(@__DIR__, "..", "..", "examples", "data", "paper-example.scc"))
F = resolve(K; degree=0)
objects = Any[
    p, K, F, flange_presentation(F), injective_resolution(F), graded_boundary(F, 2), decompose(F), Quantiles(3),
    Presentation([(3, 0.1)], [(-Inf, 2)], fill(big(2)^99 // 3, 1, 1); field=:Q, parameters=p),
    from_simplices([[1], [2], [1, 2]], [[(0, 0)], [(0, 1), (1, 0)], [(1, 1)]]; field=3, degree=1),
]
failure = try Parameters(0) catch exception; exception end

if "--write" in ARGS
    serialize(ARGS[1], (objects, degree_rips([(0, 0), (3, 0), (3, 4), (0, 4)]), DistanceMatrix([0 1; 1 0]), failure))
else
    @testset "what a release stored" begin
        stored, built, distances, error = deserialize(ARGS[1])
        @test stored == objects && summands(stored[7]) == summands(objects[7]) && default_degree(stored[10]) == 1
        @test max_degree(built) == 1 && hilbert(resolve(built), 3:5, [2]) == reshape([0, 1, 0], 3, 1)
        @test distances.matrix == [0 1; 1 0] && typeof(error) == typeof(failure)
    end
end
