# Modules restricted to a grid or a plane.

"""
    Quantiles(steps)

For [`coarsen`](@ref): on each parameter, `steps` points that are evenly spread among an object's distinct coordinates.
"""
struct Quantiles
    steps::Int
end

coarsening(f, steps) = create(C.flange_coarsening, f, natural(steps, "the number of steps"))
coarsening(steps::Number) = coarsening(C.flange_coarsening_even, steps)
coarsening(grid::Quantiles) = coarsening(C.flange_coarsening_quantiles, grid.steps)
coarsening(axes) = with_axes((lists...) -> create(C.flange_coarsening, C.flange_coarsening_axes, lists...), axes)
coarsening(axis::AbstractVector{<:Real}) = coarsening((axis,))

coarsened(T, f, object, grid, options::Options) = consume(to -> compute(T, f, options, object, to), coarsening(grid))

"""
    coarsen(object, grid; options...)

Round each grade of a complex, filtration, resolution or presentation up to a grid. That restricts its modules to the
grid, and drops what lies past its end. `grid` is a number of even steps on each parameter, [`Quantiles`](@ref), or a
tuple of axes such as `(0:0.1:1, 0:10)`.
"""
coarsen(K::FreeComplex, grid; options...) =
    FreeComplex(coarsened(C.flange_complex, C.flange_complex_coarsen, K, grid, Options(; options...)), K.degree)

function coarsen(X::Filtration, grid; options...)
    handle = coarsened(C.flange_filtration, C.flange_filtration_coarsen, X, grid, Options(; options...))
    return Filtration(handle, X.degree; vertex_shift=X.vertex_shift)
end

coarsen(F::Resolution, grid; options...) =
    Resolution(coarsened(C.flange_resolution, C.flange_resolution_coarsen, F, grid, Options(; options...)))

coarsen(Φ::Presentation, grid; options...) =
    Presentation(coarsened(C.flange_presentation, C.flange_presentation_coarsen, Φ, grid, Options(; options...)))

"""
    slice(M::Union{Presentation,Resolution}, kept, at; options...)

The module on the line, plane or space through the point `at` along the parameters `kept`, in that order.
"""
function slice(M::PersistenceModule, kept, at; options...)
    indices = Csize_t[parameter_index(k) for k in kept]
    make = either(M, presented, resolved)
    f = either(M, C.flange_presentation_slice, C.flange_resolution_slice)
    return make(f, Options(; options...), M, indices, length(indices), points(at)...)
end
