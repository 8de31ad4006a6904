# Modules as direct sums.

"""
The summands of a module, from [`decompose`](@ref). `D[k]` is the [`Presentation`](@ref) of one, and `length`,
iteration, `filter` and `sort` work as on a vector. [`summands`](@ref) describes them, and `flange_presentation(D)` is
the block diagonal Φ.
"""
struct Decomposition <: Object
    handle::Handle{C.flange_decomposition}
end

decomposed(f, options::Options, arguments...) = Decomposition(compute(C.flange_decomposition, f, options, arguments...))

"""
    flange_presentation(D::Decomposition)
    flange_presentation(D::Decomposition, ks; options...)

A minimal flange [`Presentation`](@ref) of the whole module, or of the sum of the summands `ks`. They are its diagonal
blocks, in order.
"""
flange_presentation(D::Decomposition) =
    Presentation(create(C.flange_presentation, C.flange_decomposition_presentation, D))

function flange_presentation(D::Decomposition, ks; options...)
    chosen = Csize_t[from_one(k, "summand") for k in ks]
    return presented(C.flange_decomposition_sum, Options(; options...), D, chosen, length(chosen))
end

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
Base.filter(f, D::Decomposition) = filter!(f, collect(D))
Base.sort(D::Decomposition; by=size, keywords...) = sort!(collect(D); by=by, keywords...)
Base.sortperm(D::Decomposition; by=size, keywords...) = sortperm(collect(D); by=by, keywords...)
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

"""
    supports(D::Decomposition)

For each summand, the least box that holds its support, as `(start, stop)`.
"""
function supports(D::Decomposition)
    corners = grades_of(C.flange_decomposition_supports, 2length(D), D)
    return [(start=corners[2k - 1], stop=corners[2k]) for k in keys(D)]
end
