# Invariants that have a value at each point of a grid.

"""
    Flange.grid(M::Union{Presentation,Resolution}; steps, options...)

A tuple of finite axes that span the module's grades, each with at most `steps` coordinates: by default 100, and fewer
from three parameters on. It is not exported, since plotting packages have a `grid` of their own.
"""
grid(M::PersistenceModule; keywords...) =
    axes_of(either(M, C.flange_presentation_grid, C.flange_resolution_grid), M; keywords...)

"""
    hilbert_grid(M::Union{Presentation,Resolution}; steps, options...)

As [`Flange.grid`](@ref), but each axis is led by the infinity that it starts from, if a generator is born there.
"""
hilbert_grid(M::PersistenceModule; keywords...) =
    axes_of(either(M, C.flange_presentation_hilbert_grid, C.flange_resolution_hilbert_grid), M; keywords...)

function axes_of(f, M; steps=0, options...)
    return consume(compute(C.flange_grid, f, Options(; options...), M, natural(steps, "the number of steps"))) do found
        axis(k) = filled(Float64, scalar(Csize_t, C.flange_grid_length, found, k), C.flange_grid_axis, found, k)
        Tuple(axis(k - 1) for k in 1:parameters(M).count)
    end
end

# The library refuses a larger grid before it looks at the output.
grid_capacity(count) = count <= C.FLANGE_LIMIT_GRID_POINTS ? Int(count) : 0

"""
    even_steps(first, last, count)

`count` coordinates from `first` to `last`, rounded as in the library's own grids and the command's `--axis`.
"""
function even_steps(first::Real, last::Real, count::Integer)
    count = natural(count, "the number of steps")
    return filled(Float64, grid_capacity(count), C.flange_even_steps, first, last, count)
end

"""
    median_birth(M::Union{Presentation,Resolution}; options...)

On each parameter, the median coordinate of the generators' births, or 0 if there are none.
"""
function median_birth(M::PersistenceModule; options...)
    f = either(M, C.flange_presentation_median_birth, C.flange_resolution_median_birth)
    return Tuple(with_options(o -> filled(Float64, parameters(M).count, f, M, o), Options(; options...)))
end

# The array of size `shape` that `f` fills, given the axes and then `arguments`.
function on_grid(::Type{T}, shape, f, options::Options, M, axes, arguments...) where {T}
    capacity = grid_capacity(prod(BigInt[shape...]))
    values = with_options(options) do o
        with_axes((lists...) -> filled(T, capacity, f, M, lists..., arguments..., o), axes)
    end::Vector{T}
    return from_row_major(values, shape)
end

"""
    hilbert(M::Union{Presentation,Resolution}, axes...; options...)

The dimensions on a grid, given by its coordinates along each parameter: `hilbert(M, xs, ys)[i, j]` is the dimension at
`(xs[i], ys[j])`. [`hilbert_grid`](@ref) suggests axes.
"""
function hilbert(M::PersistenceModule, axes...; options...)
    f = either(M, C.flange_presentation_hilbert, C.flange_resolution_hilbert)
    return Array{Int}(on_grid(Csize_t, map(length, axes), f, Options(; options...), M, axes))
end

"""
    landscape(M::Union{Presentation,Resolution}, axes...; layers=1, direction, options...)

The exact landscape on a grid. `landscape(M, xs, ys; layers)[k, i, j]` is the supremum of the ε for which the rank from
`x - ε * direction` to `x + ε * direction` is at least `k`, or 0, where `x = (xs[i], ys[j])`. By default the direction
is 1 on each parameter, and -1 on a reversed one.
"""
function landscape(M::PersistenceModule, axes...; layers=1, direction=(), options...)
    f = either(M, C.flange_presentation_landscape, C.flange_resolution_landscape)
    arguments = (natural(layers, "the number of layers"), points(direction)...)
    return on_grid(Float64, (Int(layers), map(length, axes)...), f, Options(; options...), M, axes, arguments...)
end

const IMAGE_KINDS = (hilbert=C.FLANGE_IMAGE_HILBERT, bars=C.FLANGE_IMAGE_BARS)

"""
    persistence_image(M::Union{Presentation,Resolution}, axes...; bandwidth, kind=:hilbert, power=1, options...)

A persistence image on a grid, indexed as by [`hilbert`](@ref): a measure, convolved with the Gaussian density of the
deviation `bandwidth`. For `:hilbert` that is the [`signed_barcode`](@ref) of this kind. For `:bars` it is the bars
along the grid's diagonals, each weighted by its length to the `power`.
"""
function persistence_image(M::PersistenceModule, axes...; bandwidth, kind::Symbol=:hilbert, power=1, options...)
    f = either(M, C.flange_presentation_persistence_image, C.flange_resolution_persistence_image)
    arguments = (bandwidth, code_of(IMAGE_KINDS, kind, "kind of image"), power)
    return on_grid(Float64, map(length, axes), f, Options(; options...), M, axes, arguments...)
end
