# The windows, the grids and the points that suit a module.

"A box from the corner `start` to the corner `stop`. [`Flange.window`](@ref) gives one."
struct Window
    start::Tuple
    stop::Tuple
end

"""
    Flange.window(M; direction, options...)
    Flange.window(modules; direction, options...)

The box of the finite grades, widened to hold every finite peak of the landscape along `direction`; or the least box
that holds those of a list of modules. Wherever a direction or a scale is taken, `:box` stands for its sides.
"""
window(M::Askable; keywords...) = window([M]; keywords...)

function window(modules; direction=(), options...)
    settings = Options(; options...)
    return window(modules, along(modules, direction, settings), settings)
end

function window(modules, direction, options::Options)
    n = isempty(modules) ? 0 : parameters(first(modules)).count
    corners = with_modules(modules) do list...
        with_options(o -> filled(Float64, 2n, C.flange_common_window, list..., points(direction)..., o), options)
    end
    return Window(Tuple(corners[1:n]), Tuple(corners[n + 1:end]))
end

function along(modules, direction, options::Options)
    direction isa Symbol || return direction
    code_of((box=0,), direction, "direction")
    box = window(modules isa Askable ? [modules] : modules, (), options)
    return box.stop .- box.start
end

"""
    Flange.grid(M; steps, options...)
    Flange.grid(window::Flange.Window; steps)

A tuple of finite axes, each with at most `steps` coordinates: by default 100, and fewer from three parameters on. Those
of a module are where its dimensions change. A landscape vanishes there, so take the even steps of a window for one.
"""
grid(M::Askable; keywords...) = axes_of(C.flange_module_grid, C.flange_resolution_grid, M; keywords...)

function grid(box::Window; steps=0)
    arguments = (points(box.start, box.stop)..., natural(steps, "the number of steps"))
    return axes_in(create(C.flange_grid, C.flange_window_grid, arguments...), length(box.start))
end

"""
    hilbert_grid(M; steps, options...)

As [`Flange.grid`](@ref), but each axis is led by the infinity that it starts from, if a generator is born there.
"""
hilbert_grid(M::Askable; keywords...) =
    axes_of(C.flange_module_hilbert_grid, C.flange_resolution_hilbert_grid, M; keywords...)

# A resolution answers by its own grades, minimal or not.
ask_own(g, f, of_resolution, M, options::Options) =
    M isa Resolution ? with_options(o -> g(of_resolution, M, o), options) : ask((m, o) -> g(f, m, o), M, options)

function axes_of(of_module, of_resolution, M; steps=0, options...)
    found = ask_own(of_module, of_resolution, M, Options(; options...)) do f, handle, o
        create(C.flange_grid, f, handle, natural(steps, "the number of steps"), o)
    end
    return axes_in(found, parameters(M).count)
end

function axes_in(found::Handle{C.flange_grid}, n)
    axis(k) = filled(Float64, scalar(Csize_t, C.flange_grid_length, found, k), C.flange_grid_axis, found, k)
    return consume(_ -> Tuple(axis(k - 1) for k in 1:n), found)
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
    median_birth(M; options...)

On each parameter, the median coordinate of the generators' births, or 0 if there are none.
"""
function median_birth(M::Askable; options...)
    centre(f, handle, o) = filled(Float64, parameters(M).count, f, handle, o)
    functions = (C.flange_module_median_birth, C.flange_resolution_median_birth)
    return Tuple(ask_own(centre, functions..., M, Options(; options...)))
end
