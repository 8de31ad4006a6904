using Flange, LinearAlgebra, Serialization, SparseArrays, Test

include("common.jl")

@testset "Flange" begin
    for part in (
        "arrays", "algebra", "queries", "files", "filtrations", "summands", "invariants", "modules", "data", "features",
        "distances", "gradients", "errors", "control", "objects", "libflange",
    )
        @testset "$part" begin
            include("$part.jl")
        end
    end
end
