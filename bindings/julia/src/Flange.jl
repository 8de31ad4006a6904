"""
Free resolutions and flat-injective (flange) presentations of multiparameter persistence modules.

```julia
F = resolve(read_complex("rips.scc"); degree=1)
Φ = flange_presentation(F)
is_minimal(Φ), size(Φ), rank(Φ, (1, 1), (2, 2)), sparse(Φ)
```

Indices and parameters count from 1, and degrees from 0. A field is a prime below 2³¹, or `:Q`. A function that shows
`options...` takes the keywords of [`Flange.Options`](@ref), and Ctrl-C stops it. Failures are [`FlangeError`](@ref)s.

The work is done by the library that `FLANGE_LIBRARY` names, or else by the `libflange` that the system's loader finds.
"""
module Flange

import LinearAlgebra: rank
import Serialization
import SparseArrays: nnz, sparse
using SparseArrays: SparseMatrixCSC, nonzeros, rowvals

export CancelToken, FlangeError, FreeComplex, GradedMatrix, InjectiveComplex, Parameters, Presentation, Resolution
export Decomposition, DistanceMatrix, Filtration, Quantiles
export read_complex, read_filtration, read_injective, read_presentation, write_file
export read_table, read_distances, read_image
export from_grid, from_simplices, function_rips, degree_rips, cubical
export resolve, flange_presentation, injective_resolution, minimize, is_minimal, redundancy, dual, compare
export redundant_relation, higher_cohomology
export present_sparse, decompose, summands, coarsen, slice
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
include("interrupts.jl")
include("options.jl")
include("parameters.jl")
include("grades.jl")
include("matrices.jl")
include("graded_matrix.jl")
include("presentation.jl")
include("complex.jl")
include("grid.jl")
include("filtration.jl")
include("build.jl")
include("resolution.jl")
include("injective.jl")
include("decomposition.jl")
include("queries.jl")
include("barcodes.jl")
include("features.jl")
include("restriction.jl")
include("tables.jl")
include("files.jl")
include("homology.jl")
include("serialization.jl")
include("show.jl")

__init__() = LibFlange.load()

end
