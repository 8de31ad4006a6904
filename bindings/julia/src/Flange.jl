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
export read_complex, read_injective, read_presentation, write_file, from_grid
export resolve, flange_presentation, injective_resolution, minimize, is_minimal, redundancy, dual, compare
export contraction, chain_map, nakayama, shift
export rank, ranks, dimension, hilbert, barcode, basis, structure_map
export parameters, field, sizes, betti_numbers, default_degree, grades, births, deaths, paper_row_grades
export row_grades, column_grades, boundary, graded_boundary, coboundary, sparse, nnz
export cancel!, is_cancelled

include("LibFlange.jl")
const C = LibFlange

include("errors.jl")
include("handles.jl")
include("options.jl")
include("parameters.jl")
include("grades.jl")
include("matrices.jl")
include("graded_matrix.jl")
include("presentation.jl")
include("queries.jl")
include("complex.jl")
include("grid.jl")
include("resolution.jl")
include("injective.jl")
include("files.jl")
include("serialization.jl")
include("show.jl")

__init__() = LibFlange.load()

end
