"""
Free resolutions and flat-injective (flange) presentations of multiparameter persistence modules.

```julia
M = Flange.Module(function_delaunay(points; knn=10); degree=1)
rank(M, (1, 1), (2, 2)), heights(M; top=5), sparse(flange_presentation(M))
```

Indices and parameters count from 1, and degrees from 0. A field is a prime below 2³¹, or `:Q`. A function that shows
`options...` takes the keywords of [`Flange.Options`](@ref), and Ctrl-C stops it. Failures are [`FlangeError`](@ref)s.

The work is done by the library that `FLANGE_LIBRARY` names, or else by the `libflange` that the system's loader finds.
"""
module Flange

# Most of this code runs once for each call of the library, so it should compile quickly.
Base.Experimental.@optlevel 1

import LinearAlgebra: rank
import Serialization
import SparseArrays: nnz, sparse
using LinearAlgebra: Adjoint, Hermitian, LowerTriangular, Symmetric, Transpose, UpperTriangular, tril, triu
using SparseArrays: SparseArrays, SparseMatrixCSC, findnz, nonzeros, nzrange, rowvals

export CancelToken, FlangeError, FreeComplex, GradedMatrix, InjectiveComplex, Parameters, Presentation, Resolution
export Decomposition, DistanceMatrix, Filtration, Quantiles
export read_complex, read_filtration, read_injective, read_presentation, write_file
export read_table, read_distances, read_edges, read_image
export from_grid, from_simplices, function_rips, degree_rips, function_delaunay, interlevel_delaunay, core_delaunay
export cubical
export resolve, flange_presentation, injective_resolution, minimize, is_minimal, redundancy, dual, compare
export redundant_relation, higher_cohomology
export present_sparse, decompose, summands, coarsen, slice
export heights, supports, summand_basis, summand_cycles, bar_cycles, origins
export contraction, chain_map, nakayama, shift
export rank, ranks, dimension, hilbert, basis, structure_map
export barcode, barcodes, signed_barcode, landscape, persistence_image, cycles, hilbert_grid, even_steps, median_birth
export parameters, field, sizes, betti_numbers, default_degree, max_degree, grades, births, deaths, paper_row_grades
export row_grades, column_grades, boundary, graded_boundary, coboundary, vertices, sparse, nnz
export cancel!, is_cancelled

include("LibFlange.jl")
const C = LibFlange

include("errors.jl")
include("handles.jl")
include("weights.jl")
include("interrupts.jl")
include("options.jl")
include("parameters.jl")
include("grades.jl")
include("matrices.jl")
include("results.jl")
include("graded_matrix.jl")
include("presentation.jl")
include("complex.jl")
include("grid.jl")
include("filtration.jl")
include("tables.jl")
include("data.jl")
include("build.jl")
include("resolution.jl")
include("injective.jl")
include("decomposition.jl")
include("files.jl")
include("module.jl")
include("origins.jl")
include("queries.jl")
include("barcodes.jl")
include("axes.jl")
include("invariants.jl")
include("restriction.jl")
include("homology.jl")
include("features.jl")
include("distances.jl")
include("pictures.jl")
include("serialization.jl")
include("show.jl")
include("precompile.jl")

__init__() = LibFlange.load()

end
