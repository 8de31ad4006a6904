# Chain complexes of free modules, and what the paper builds from them.

# The file that an object was read from, unchanged. It knows what may surprise about a degree.
const Origin = Union{Handle{C.flange_document},Nothing}

"""
    FreeComplex(grades, boundaries; field, parameters, degree=0, options...)
    FreeComplex(F::Resolution)
    FreeComplex(Φ::Presentation; options...)
    FreeComplex(D::Decomposition)
    FreeComplex(X::Filtration; degree=default_degree(X), options...)

A chain complex of free modules: a filtered complex, a free presentation or a resolution. Of Φ, it is a free
presentation on the same generators, and of a decomposition a block diagonal one. Of a filtration, it has the same
homology in `degree`.

- `grades[d + 1]` lists the grades of the cells of degree `d`: as tuples or vectors, as numbers for one parameter, or as
  the columns of a matrix. A cell with a coordinate `Inf` never enters. It is dropped, and later cells move up.
- `boundaries[d]` maps degree `d` to `d - 1`. Entries, integers or rationals of any size, are mapped into `field`.
- `field` is a prime, or `:Q`.
- `parameters` is needed only for reversed or labelled [`Parameters`](@ref), or if there is no grade at all.
- `degree` becomes the [`default_degree`](@ref).

```julia
K = FreeComplex([[(0, 1), (1, 0)], [(1, 1)]], [sparse([1, 2], [1, 1], [1, -1])]; field=:Q)
```
"""
struct FreeComplex <: Object
    handle::Handle{C.flange_complex}
    degree::Int
    origin::Origin

    FreeComplex(handle::Handle{C.flange_complex}, degree, origin=nothing) = new(handle, degree, origin)
end

function FreeComplex(grades, boundaries; field, parameters=parameters_of(grades), degree=0, options...)
    degree = natural(degree, "the degree")
    arguments = (grades, boundaries, field, parameters, Options(; options...))
    return FreeComplex(from_arrays(C.flange_complex, C.flange_complex_new, arguments...), degree)
end

FreeComplex(Φ::Presentation; options...) = derived(C.flange_presentation_to_complex, 0, Options(; options...), Φ)

# A free or an injective complex.
function from_arrays(::Type{T}, f, grades, matrices, field, parameters::Parameters, options::Options) where {T}
    p, n, seen = characteristic(field), parameters.count, WideIntegers()
    flat = Vector{Float64}[flatten(list, n, "the grades of degree $(d - 1)", seen) for (d, list) in enumerate(grades)]
    return with_options(options) do o
        with_matrices(matrices, p, o) do handles...
            with_lists((lists...) -> create(T, f, parameters, p, lists..., handles..., o), flat)
        end
    end::Handle{T}
end

derived(f, degree, options::Options, arguments...) =
    FreeComplex(compute(C.flange_complex, f, options, arguments...), degree)

parameters(K::FreeComplex) = Parameters(create(C.flange_parameters, C.flange_complex_parameters, K))
field(K::FreeComplex) = field_of(C.flange_complex_field, K)
Base.:(==)(a::FreeComplex, b::FreeComplex) = scalar(Bool, C.flange_complex_equals, a, b)

"""
    default_degree(K::Union{FreeComplex,Filtration})

The degree of the homology that `K` stands for where none is given. For a file, it is the one that the command takes.
"""
default_degree(K::FreeComplex) = K.degree

"""
    sizes(K)

The number of cells of a complex, filtration or resolution, or of summands of an injective complex, in each degree from
0 up.
"""
sizes(K::FreeComplex) = counts_of(C.flange_complex_degrees, C.flange_complex_sizes, K)

function cells_in(K, degree)
    counts = sizes(K)
    return degree < length(counts) ? counts[degree + 1] : 0
end

# The grades in one degree of a free or an injective complex.
function grades_in(f, K, degree)
    degree = natural(degree, "the degree")
    return grades_of(f, cells_in(K, degree), K, degree)
end

"""
    grades(K, degree)

The grades of the cells of a complex or resolution in one degree, as a vector of tuples.
"""
grades(K::FreeComplex, degree::Integer) = grades_in(C.flange_complex_grades, K, degree)

"""
    boundary(K, degree)

The boundary of a complex, filtration or resolution from `degree` to the degree below, as a sparse matrix.
"""
boundary(K::FreeComplex, degree::Integer) = matrix_of(C.flange_complex_boundary, K, natural(degree, "the degree"))

"""
    graded_boundary(K, degree)

[`boundary`](@ref) as a [`GradedMatrix`](@ref).
"""
graded_boundary(K::FreeComplex, degree::Integer) =
    GradedMatrix(create(C.flange_graded_matrix, C.flange_complex_graded_boundary, K, natural(degree, "the degree")))

"""
    is_minimal(K::Union{FreeComplex,Resolution})

Whether no entry joins two cells of equal grade.
"""
is_minimal(K::FreeComplex) = scalar(Bool, C.flange_complex_is_minimal, K)

"""
    redundancy(K::Union{FreeComplex,Resolution})

The first cell that has a face of its own grade, as `(degree, index, face)`; `nothing` if `K` is minimal.
"""
function redundancy(K::FreeComplex)
    degree, index, face = triple(C.flange_complex_redundant_pair, K)
    return degree == 0 ? nothing : (degree=degree, index=index + 1, face=face + 1)
end

const COMPLEX_KINDS = Dict(
    C.FLANGE_COMPLEX_RESOLUTION => :resolution, C.FLANGE_COMPLEX_PRESENTATION => :presentation,
    C.FLANGE_COMPLEX_INEXACT => :inexact,
)

"""
    Flange.kind(K::FreeComplex; degree=default_degree(K), options...)

What `K` is to its homology in `degree`. It is `:general` if it has cells below that degree. Otherwise it is a
`:resolution` if it has no homology above, a `:presentation` if it has only generators and relations, or `:inexact`.
"""
function kind(K::FreeComplex; degree=K.degree, options...)
    code = with_options(Options(; options...)) do o
        scalar(C.flange_kind_of_complex, C.flange_complex_kind, K, natural(degree, "the degree"), o)
    end
    return get(COMPLEX_KINDS, code, :general)
end

"""
    redundant_relation(K::FreeComplex; degree=default_degree(K), options...)

The first grade that has more cells above `degree` than the homology has minimal relations there, or `nothing`.
"""
function redundant_relation(K::FreeComplex; degree=K.degree, options...)
    n, degree = parameters(K).count, natural(degree, "the degree")
    grade = with_options(Options(; options...)) do o
        filled_up_to(Float64, n, C.flange_complex_redundant_relation, K, degree, o)
    end
    return isempty(grade) ? nothing : Tuple(grade)
end

"""
    minimize(K::Union{FreeComplex,Resolution}; options...)

A minimal complex that is homotopy equivalent to `K`.
"""
minimize(K::FreeComplex; options...) = derived(C.flange_complex_minimize, K.degree, Options(; options...), K)

"""
    truncate(K::FreeComplex, at; options...)

A complex with the same homology strictly below the point `at`, and none elsewhere. It is eventually acyclic.
"""
Base.truncate(K::FreeComplex, at; options...) =
    derived(C.flange_complex_truncate, K.degree, Options(; options...), K, points(at)...)

"""
    transpose(K::FreeComplex; options...)

The dual complex: the graded transposes of the boundaries, so that the highest degree becomes degree 0.
"""
Base.transpose(K::FreeComplex; options...) = derived(C.flange_complex_transpose, 0, Options(; options...), K)

shift(K::FreeComplex, by; options...) =
    derived(C.flange_complex_shift, K.degree, Options(; options...), K, points(by)...)

# The graded matrices that `f` gives, at most one for each degree.
function graded_matrices(f, options::Options, K::FreeComplex, arguments...)
    return with_options(options) do o
        pointers = filled_up_to(Ptr{C.flange_graded_matrix}, length(sizes(K)), f, K, arguments..., o)
        GradedMatrix[GradedMatrix(Handle{C.flange_graded_matrix}(pointer)) for pointer in pointers]
    end::Vector{GradedMatrix}
end

"""
    contraction(K, parameter; options...)

The contraction Sᵏ of an eventually acyclic complex or resolution along one parameter, as [`GradedMatrix`](@ref)es:
item `q + 1` maps degree `q` to `q + 1`. In their grades that parameter is forgotten, and stands at its start, `-Inf`.
Homology that never dies gives `Flange.NotEventuallyAcyclicError`; see [`truncate`](@ref).
"""
contraction(K::FreeComplex, parameter::Integer; options...) =
    graded_matrices(C.flange_complex_contraction, Options(; options...), K, parameter_index(parameter))

"""
    chain_map(K; options...)

The quasi-isomorphism from an eventually acyclic complex or resolution to its [`nakayama`](@ref) image, as
[`GradedMatrix`](@ref)es: item `q + 1` maps degree `q` to `q + n`, and its row grades are deaths.
"""
chain_map(K::FreeComplex; options...) = graded_matrices(C.flange_complex_chain_map, Options(; options...), K)

const VERDICTS = Dict(
    C.FLANGE_COMPARISON_PROVED => :proved, C.FLANGE_COMPARISON_INVARIANTS_AGREE => :invariants_agree,
    C.FLANGE_COMPARISON_DIFFERS_ON_GENERATORS => :differs_on_generators, C.FLANGE_COMPARISON_DIFFERS => :differs,
)

"""
    compare(Φ::Presentation, K::Union{FreeComplex,Filtration}; degree=default_degree(K), options...)

Whether Φ presents the homology of `K` in `degree`, as `(passed, verdict, reason)`. The first two verdicts pass:

- `:proved`: the modules are isomorphic.
- `:invariants_agree`: no isomorphism was found within the `effort`, but the invariants that were compared agree.
- `:differs_on_generators`: the births and the invariants agree, but Φ does not present the module on those generators.
- `:differs`: the modules are not isomorphic.
"""
function compare(Φ::Presentation, K::FreeComplex; degree=K.degree, options...)
    code = Ref{C.flange_comparison}()
    reason = with_options(Options(; options...)) do o
        text(C.flange_presentation_compare, Φ, K, natural(degree, "the degree"), o, code)
    end
    verdict = get(VERDICTS, code[], :differs)
    return (passed=verdict in (:proved, :invariants_agree), verdict=verdict, reason=reason)
end
