# Invariants that have a value at each point of a grid.

module_behind(M::Askable) = M
module_behind(O::Origins) = O.of

# The axes are given one by one, or together as a grid gives them, or not at all.
function chosen_axes(default, axes)
    isempty(axes) && return default()
    is_list = length(axes) == 1 && axes[1] isa Union{Tuple,AbstractVector} && !isempty(axes[1])
    return is_list && first(axes[1]) isa Union{Tuple,AbstractVector} ? Tuple(axes[1]) : axes
end

window_grid(M, direction, options::Options) = grid(window([module_behind(M)], direction, options))

# The array of size `shape` that `f` fills, given the axes and then `arguments`.
function on_grid(::Type{T}, shape, f, options::Options, M::Askable, axes, arguments...) where {T}
    capacity = grid_capacity(prod(BigInt[shape...]))
    values = ask(M, options) do m, o
        with_axes((lists...) -> filled(T, capacity, f, m, lists..., arguments..., o), axes)
    end::Vector{T}
    return from_row_major(values, shape)
end

on_grid(::Type, shape, f, options::Options, O::Origins, axes, arguments...) =
    with_axes((lists...) -> traced(_ -> shape, f, options, O, lists..., arguments...), axes)

"""
    hilbert(M, axes...; options...)

The dimensions on a grid, given by its coordinates along each parameter: `hilbert(M, xs, ys)[i, j]` is the dimension at
`(xs[i], ys[j])`. The axes may come as one tuple, and by default are the [`hilbert_grid`](@ref).
"""
function hilbert(M::Askable, axes...; options...)
    axes = chosen_axes(() -> hilbert_grid(M; options...), axes)
    return Array{Int}(on_grid(Csize_t, map(length, axes), C.flange_module_hilbert, Options(; options...), M, axes))
end

"""
    landscape(M, axes...; layers, direction, options...)

The exact landscape on a grid. `landscape(M, xs, ys; layers)[k, i, j]` is the supremum of the ε for which the rank from
`x - ε * direction` to `x + ε * direction` is at least `k`, or 0, where `x = (xs[i], ys[j])`. By default the direction
is 1 on each parameter, and -1 on a reversed one.

Without axes, it has 3 layers on `Flange.grid(Flange.window(M; direction))`. With axes, it has 1 unless more are asked.
"""
function landscape(
    M::Union{Askable,Origins}, axes...; layers=isempty(axes) ? C.FLANGE_DEFAULT_LAYERS : 1, direction=(), options...,
)
    settings, f = Options(; options...), M isa Origins ? C.flange_origins_landscape : C.flange_module_landscape
    direction = along(module_behind(M), direction, settings)
    axes = chosen_axes(() -> window_grid(M, direction, settings), axes)
    arguments = (natural(layers, "the number of layers"), points(direction)...)
    return on_grid(Float64, (Int(layers), map(length, axes)...), f, settings, M, axes, arguments...)
end

const IMAGE_KINDS = (hilbert=C.FLANGE_IMAGE_HILBERT, bars=C.FLANGE_IMAGE_BARS)

# The library takes no deviations for `:auto`.
deviations(bandwidth) = bandwidth isa Symbol ? code_of((auto=(),), bandwidth, "bandwidth") : bandwidth

"""
    persistence_image(M, axes...; bandwidth=:auto, kind=:hilbert, power=1, options...)

A persistence image on a grid, by default that of the [`Flange.window`](@ref), indexed as by [`hilbert`](@ref). It is a
measure, convolved with a Gaussian density. For `:hilbert` that is the [`signed_barcode`](@ref) of this kind. For
`:bars` it is the bars along the grid's diagonals, each weighted by its length to the `power`.

`bandwidth` is the deviation on all parameters, one for each, or `:auto` for two steps of each axis.
"""
function persistence_image(
    M::Union{Askable,Origins}, axes...; bandwidth=:auto, kind=:hilbert, power=C.FLANGE_DEFAULT_POWER, options...,
)
    settings, widths = Options(; options...), points(deviations(bandwidth))
    f = M isa Origins ? C.flange_origins_persistence_image : C.flange_module_persistence_image
    axes = chosen_axes(() -> window_grid(M, (), settings), axes)
    arguments = (widths..., code_of(IMAGE_KINDS, kind, "kind of image"), power)
    image = on_grid(Float64, map(length, axes), f, settings, M, axes, arguments...)
    # For its note on a deviation that spans a whole axis.
    unpacked(with_axes((lists...) -> create(C.flange_result, C.flange_bandwidth_deviations, lists..., widths...), axes))
    return image
end
