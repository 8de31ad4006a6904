# Modules as direct sums.

"""
The summands of a module, from [`decompose`](@ref). `D[k]` is the [`Presentation`](@ref) of one, and `length` and
iteration work as on a vector. [`summands`](@ref) describes them, and `flange_presentation(D)` is the block diagonal Φ.
"""
struct Decomposition <: Object
    handle::Handle{C.flange_decomposition}
    effort::Int
end

decomposed(f, options::Options, arguments...) =
    Decomposition(compute(C.flange_decomposition, f, options, arguments...), options.effort)

"""
    decompose(M::Union{Presentation,Resolution}; options...)

The indecomposable summands of the module, as a [`Decomposition`](@ref). One that the `effort` did not suffice for may
split further, and [`summands`](@ref) says so.
"""
decompose(Φ::Presentation; options...) = decomposed(C.flange_presentation_decompose, Options(; options...), Φ)
decompose(F::Resolution; options...) = decomposed(C.flange_resolution_decompose, Options(; options...), F)

"""
    present_sparse(M::Union{Presentation,Resolution}; options...)

A minimal flange [`Presentation`](@ref) of the module, in bases that split off what can be found quickly.
"""
present_sparse(Φ::Presentation; options...) = presented(C.flange_presentation_present_sparse, Options(; options...), Φ)
present_sparse(F::Resolution; options...) = presented(C.flange_resolution_present_sparse, Options(; options...), F)

"""
    flange_presentation(D::Decomposition)

A minimal flange [`Presentation`](@ref) of the whole module, whose diagonal blocks are the summands in their order.
"""
flange_presentation(D::Decomposition) =
    Presentation(create(C.flange_presentation, C.flange_decomposition_presentation, D))

FreeComplex(D::Decomposition) = FreeComplex(create(C.flange_complex, C.flange_decomposition_to_complex, D), 0)

function with_presentation(f, D::Decomposition)
    Φ = flange_presentation(D)
    return consume(_ -> f(Φ), Φ.handle)
end

parameters(D::Decomposition) = with_presentation(parameters, D)
field(D::Decomposition) = with_presentation(field, D)
Base.:(==)(a::Decomposition, b::Decomposition) = with_presentation(Φ -> with_presentation(==(Φ), b), a)

Base.length(D::Decomposition) = Int(scalar(Csize_t, C.flange_decomposition_count, D))
Base.eltype(::Type{Decomposition}) = Presentation
Base.keys(D::Decomposition) = Base.OneTo(length(D))
Base.firstindex(::Decomposition) = 1
Base.lastindex(D::Decomposition) = length(D)
Base.iterate(D::Decomposition, k=1) = k > length(D) ? nothing : (D[k], k + 1)
Base.broadcastable(D::Decomposition) = collect(D)
Base.getindex(D::Decomposition, ks::AbstractVector) = Presentation[D[k] for k in keys(D)[ks]]

function Base.getindex(D::Decomposition, k::Integer)
    k in keys(D) || throw(BoundsError(D, k))
    return presented(C.flange_decomposition_summand, Options(), D, k - 1)
end

const SUMMAND_KINDS = Dict(
    C.FLANGE_SUMMAND_RECTANGLE => :rectangle, C.FLANGE_SUMMAND_INTERVAL => :interval, C.FLANGE_SUMMAND_OTHER => :other,
)

const Summand =
    NamedTuple{(:generators, :relations, :cogenerators, :entries, :kind, :proved),Tuple{Int,Int,Int,Int,Symbol,Bool}}

"""
    summands(D::Decomposition)

For each summand, `(generators, relations, cogenerators, entries, kind, proved)`. The kind is `:rectangle`, `:interval`
or `:other`, and `proved` tells whether it is known to be indecomposable.
"""
function summands(D::Decomposition)
    counts, kind, proved = ntuple(_ -> Ref{Csize_t}(), 4), Ref{C.flange_summand_kind}(), Ref{Bool}()
    function described(k)
        check(C.flange_decomposition_describe(D, k - 1, counts..., kind, proved))
        return Summand((map(getindex, counts)..., get(SUMMAND_KINDS, kind[], :other), proved[]))
    end
    return Summand[described(k) for k in keys(D)]
end
