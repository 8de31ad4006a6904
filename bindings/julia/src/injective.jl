# Cochain complexes of injective modules.

"""
    InjectiveComplex(deaths, coboundaries; field, parameters, options...)

A cochain complex I⁰ → I¹ → … of injective modules, such as an injective resolution. `deaths[j + 1]` lists the deaths of
the summands of Iʲ, and `coboundaries[j + 1]` maps Iʲ to Iʲ⁺¹. The arguments are as for [`FreeComplex`](@ref).
"""
struct InjectiveComplex <: Object
    handle::Handle{C.flange_injective}
end

function InjectiveComplex(deaths, coboundaries; field, parameters=parameters_of(deaths), options...)
    arguments = (deaths, coboundaries, field, parameters, Options(; options...))
    return InjectiveComplex(from_arrays(C.flange_injective, C.flange_injective_new, arguments...))
end

parameters(I::InjectiveComplex) = Parameters(create(C.flange_parameters, C.flange_injective_parameters, I))
field(I::InjectiveComplex) = field_of(C.flange_injective_field, I)
sizes(I::InjectiveComplex) = counts_of(C.flange_injective_degrees, C.flange_injective_sizes, I)
Base.:(==)(a::InjectiveComplex, b::InjectiveComplex) = scalar(Bool, C.flange_injective_equals, a, b)

"""
    deaths(I::InjectiveComplex, degree)

The deaths of the summands in one degree, as a vector of tuples.
"""
deaths(I::InjectiveComplex, degree::Integer) = grades_in(C.flange_injective_deaths, I, degree)

"""
    coboundary(I::InjectiveComplex, degree)

The coboundary from `degree` to the degree above, as a sparse matrix.
"""
coboundary(I::InjectiveComplex, degree::Integer) =
    matrix_of(C.flange_injective_coboundary, I, natural(degree, "the degree"))

"""
    higher_cohomology(I::InjectiveComplex; options...)

The first positive degree that has cohomology, or `nothing` if `I` is a resolution.
"""
function higher_cohomology(I::InjectiveComplex; options...)
    degree = Int(with_options(o -> scalar(Csize_t, C.flange_injective_higher_cohomology, I, o), Options(; options...)))
    return degree == 0 ? nothing : degree
end

"""
    redundancy(I::InjectiveComplex)

The first summand that maps onto one of its own death in the degree above, as `(degree, index, target)`, or `nothing`.
"""
function redundancy(I::InjectiveComplex)
    degree, index, target = ntuple(_ -> Ref{Csize_t}(), 3)
    scalar(Bool, C.flange_injective_redundant_pair, I, degree, index, target) || return nothing
    return (degree=Int(degree[]), index=Int(index[]) + 1, target=Int(target[]) + 1)
end

"""
    injective_resolution(F::Resolution; options...)

An injective resolution of the resolved module, as an [`InjectiveComplex`](@ref).
"""
injective_resolution(F::Resolution; options...) =
    InjectiveComplex(compute(C.flange_injective, C.flange_resolution_injective, Options(; options...), F))

"""
    nakayama(K; options...)

The image of a complex or resolution under the Nakayama functor, as an [`InjectiveComplex`](@ref).
"""
nakayama(K::FreeComplex; options...) =
    InjectiveComplex(compute(C.flange_injective, C.flange_complex_nakayama, Options(; options...), K))

nakayama(F::Resolution; options...) = with_complex(K -> nakayama(K; options...), F)

"""
    flange_presentation(I::InjectiveComplex; degree=0, options...)

A flange [`Presentation`](@ref) of the cohomology in `degree`. An injective resolution has its module in degree 0.
"""
flange_presentation(I::InjectiveComplex; degree=0, options...) =
    presented(C.flange_injective_present, Options(; options...), I, natural(degree, "the degree"))
