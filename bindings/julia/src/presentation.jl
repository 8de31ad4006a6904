# Flange presentations, and the operations that give one from another.

"""
    Presentation(births, deaths, matrix; field, parameters, options...)

A flat-injective presentation: a matrix Φ whose image is the module. A column is a generator, alive at and above its
birth. A row is a cogenerator, alive strictly below its death in every coordinate. So `size(Φ)` is
`(cogenerators, generators)`, and an entry may be nonzero only where the birth is strictly below the death.

The arguments are as for [`FreeComplex`](@ref). [`flange_presentation`](@ref) computes a presentation.

```julia
Φ = Presentation([(0, 1), (1, 0)], [(2, 2), (3, 3)], [-1 0; -1 -1]; field=:Q)
```
"""
struct Presentation <: Object
    handle::Handle{C.flange_presentation}
end

function Presentation(births, deaths, matrix; field, parameters=parameters_of((births, deaths)), options...)
    n, seen = parameters.count, WideIntegers()
    births, deaths = flatten(births, n, "births", seen), flatten(deaths, n, "deaths", seen)
    handle = with_options(Options(; options...)) do o
        consume(matrix_handle(matrix, characteristic(field), o)) do entries
            grades = (births, length(births), deaths, length(deaths))
            create(C.flange_presentation, C.flange_presentation_new, parameters, grades..., entries, o)
        end
    end
    return Presentation(handle)
end

presented(f, options::Options, arguments...) = Presentation(compute(C.flange_presentation, f, options, arguments...))

parameters(Φ::Presentation) = Parameters(create(C.flange_parameters, C.flange_presentation_parameters, Φ))
field(Φ::Presentation) = field_of(C.flange_presentation_field, Φ)
Base.size(Φ::Presentation) = reverse(triple(C.flange_presentation_shape, Φ)[1:2])
nnz(Φ::Presentation) = triple(C.flange_presentation_shape, Φ)[3]
Base.:(==)(a::Presentation, b::Presentation) = scalar(Bool, C.flange_presentation_equals, a, b)

const MatrixWithGrades = Union{Presentation,GradedMatrix}

Base.size(A::MatrixWithGrades, d::Integer) = d > 2 ? 1 : size(A)[d]
Base.axes(A::MatrixWithGrades, d::Integer) = Base.OneTo(size(A, d))
Base.firstindex(::MatrixWithGrades, ::Integer) = 1
Base.lastindex(A::MatrixWithGrades, d::Integer) = size(A, d)
Base.Matrix(A::MatrixWithGrades) = Matrix(sparse(A))
SparseArrays.SparseMatrixCSC(A::MatrixWithGrades) = sparse(A)

function Base.getindex(A::MatrixWithGrades, indices...)
    A.handle.entries === nothing && (A.handle.entries = sparse(A))
    return A.handle.entries[indices...]
end

"""
    sparse(Φ::Presentation)
    sparse(G::GradedMatrix)

The entries, as a `SparseMatrixCSC`: of `Int64` in `1:p-1` over GF(p), and of `Rational{BigInt}` over ℚ. `Φ[i, j]`
indexes that.
"""
sparse(Φ::Presentation) = matrix_of(C.flange_presentation_matrix, Φ)

"""
    births(Φ::Presentation)

The birth of each generator, as a vector of tuples.
"""
births(Φ::Presentation) = grades_of(C.flange_presentation_births, size(Φ, 2), Φ)

"""
    deaths(Φ::Presentation)

The death of each cogenerator, as a vector of tuples. A coordinate in which it never dies is infinite.
"""
deaths(Φ::Presentation) = grades_of(C.flange_presentation_deaths, size(Φ, 1), Φ)

"""
    paper_row_grades(Φ::Presentation)

For a module on ℤⁿ, where each cogenerator is last alive: one step before its death.
"""
paper_row_grades(Φ::Presentation) = grades_of(C.flange_presentation_paper_row_grades, size(Φ, 1), Φ)

"""
    is_minimal(Φ::Presentation; options...)

Whether no generator and no cogenerator is redundant. [`redundancy`](@ref) names one that is.
"""
is_minimal(Φ::Presentation; options...) =
    with_options(o -> scalar(Bool, C.flange_presentation_is_minimal, Φ, o), Options(; options...))::Bool

"""
    redundancy(Φ::Presentation; options...)

A redundant column as `(kind=:generator, index)`, or a row as `(kind=:cogenerator, index)`; `nothing` if Φ is minimal.
"""
function redundancy(Φ::Presentation; options...)
    place = Ref{C.flange_place}()
    index = with_options(o -> scalar(Csize_t, C.flange_presentation_redundancy, Φ, o, place), Options(; options...))
    return to_place(place[], 0, index)
end

"""
    minimize(Φ::Presentation; options...)

A submatrix of Φ that is a minimal presentation of the same module.
"""
minimize(Φ::Presentation; options...) = presented(C.flange_presentation_minimize, Options(; options...), Φ)

"""
    dual(Φ::Presentation; options...)

The Matlis dual: Φ transposed, with the negated deaths as births and the negated births as deaths.
"""
dual(Φ::Presentation; options...) = presented(C.flange_presentation_dual, Options(; options...), Φ)
