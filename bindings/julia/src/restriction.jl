# Modules that are restricted to a grid or a plane, cut off, or simplified.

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
coarsening(grid) =
    with_axes((lists...) -> create(C.flange_coarsening, C.flange_coarsening_axes, lists...), grid_axes(grid))

grid_axes(axes) = axes
grid_axes(axis::AbstractVector{<:Real}) = (axis,)

coarsened(T, f, object, grid, options::Options) = consume(to -> compute(T, f, options, object, to), coarsening(grid))

"""
    coarsen(object, grid; options...)

Round each grade of a module, complex, filtration, resolution or presentation up to a grid. That restricts its modules
to the grid, and drops what lies past its end. `grid` is a number of even steps on each parameter, [`Quantiles`](@ref),
or a tuple of axes such as `(0:0.1:1, 0:10)`.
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

function coarsen(M::Module, grid; options...)
    handle = coarsened(C.flange_module, C.flange_module_coarsen, M, grid, Options(; options...))
    return after(M, handle, :coarsen, grid isa Union{Number,Quantiles} ? grid : map(collect, grid_axes(grid)))
end

"""
    slice(M::Union{Flange.Module,Presentation,Resolution}, kept, at; options...)

The module on the line, plane or space through the point `at` along the parameters `kept`, in that order. It has the
type of `M`.
"""
function slice(M::Union{Module,Presentation,Resolution}, kept, at; options...)
    indices = Csize_t[parameter_index(k) for k in kept]
    arguments = (Options(; options...), M, indices, length(indices), points(at)...)
    M isa Presentation && return presented(C.flange_presentation_slice, arguments...)
    M isa Resolution && return resolved(C.flange_resolution_slice, arguments...)
    return after(M, compute(C.flange_module, C.flange_module_slice, arguments...), :slice, Int[kept...], point(at))
end

"""
    Flange.until(M, at; options...)

The [`Flange.Module`](@ref) that is `M` strictly below `at` in every coordinate, and zero elsewhere.
"""
until(M::Askable, at; options...) =
    after(M, asked(C.flange_module, C.flange_module_until, Options(; options...), M, points(at)...), :until, point(at))

"""
    Flange.simplify(M, by; options...)

The [`Flange.Module`](@ref) that is at `z` the image of the map from `z - by` to `z + by`. `by` is one amount for all
parameters, or one for each.
"""
function simplify(M::Askable, by; options...)
    handle = asked(C.flange_module, C.flange_module_simplify, Options(; options...), M, points(by)...)
    return after(M, handle, :simplify, point(by))
end
