# Free resolutions. What a resolution has in common with any complex is read through its complex.

"""
    Resolution(K::FreeComplex; options...)
    Resolution(grades, boundaries; field, parameters, options...)

A free resolution in the given bases, minimal or not. Throws `Flange.NotExactError` if the complex has homology in a
positive degree. Empty degrees below the [`default_degree`](@ref), as in the files of mpfree and flange, are dropped.
The arguments are as for [`FreeComplex`](@ref). [`resolve`](@ref) computes a resolution.
"""
struct Resolution <: Object
    handle::Handle{C.flange_resolution}
end

resolved(f, options::Options, arguments...) = Resolution(compute(C.flange_resolution, f, options, arguments...))

Resolution(K::FreeComplex; options...) = resolved(C.flange_resolution_new, Options(; options...), K)

function Resolution(grades, boundaries; field, parameters=parameters_of(grades), options...)
    K = FreeComplex(grades, boundaries; field=field, parameters=parameters, options...)
    return consume(_ -> Resolution(K; options...), K.handle)
end

FreeComplex(F::Resolution) = FreeComplex(create(C.flange_complex, C.flange_resolution_complex, F), 0)

function with_complex(f, F::Resolution)
    K = FreeComplex(F)
    return consume(_ -> f(K), K.handle)
end

parameters(F::Resolution) = Parameters(create(C.flange_parameters, C.flange_resolution_parameters, F))
field(F::Resolution) = field_of(C.flange_resolution_field, F)

for f in (:sizes, :redundancy)
    @eval $f(F::Resolution) = with_complex($f, F)
end
for f in (:grades, :boundary, :graded_boundary)
    @eval $f(F::Resolution, degree::Integer) = with_complex(K -> $f(K, degree), F)
end
contraction(F::Resolution, parameter::Integer; options...) = with_complex(K -> contraction(K, parameter; options...), F)
chain_map(F::Resolution; options...) = with_complex(K -> chain_map(K; options...), F)
Base.:(==)(a::Resolution, b::Resolution) = with_complex(K -> with_complex(==(K), b), a)

is_minimal(F::Resolution) = scalar(Bool, C.flange_resolution_is_minimal, F)
minimize(F::Resolution; options...) = resolved(C.flange_resolution_minimize, Options(; options...), F)

"""
    betti_numbers(F::Resolution)

The rank of each free module, from degree 0 up: the total Betti numbers, if `F` is minimal. [`grades`](@ref) has their
grades.
"""
betti_numbers(F::Resolution) = counts_of(C.flange_resolution_degrees, C.flange_resolution_betti_numbers, F)

"""
    flange_presentation(F::Resolution; options...)

The flange [`Presentation`](@ref) of the resolved module, in the bases of `F` unless `method=:homology`. It is minimal
if `F` is.
"""
flange_presentation(F::Resolution; options...) = presented(C.flange_present, Options(; options...), F)
