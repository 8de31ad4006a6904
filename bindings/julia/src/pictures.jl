# The viewer's page, and scenes for a program that draws them.

"The page of the viewer. It shows in a notebook, `write(path, page)` saves it, and its field `html` is the whole file."
struct Page
    html::String
end

"""
    view(M, others...; degrees, title="", options...)

The [`Flange.Page`](@ref) on which a line can be dragged across one or more modules. `degrees` names each. A module that
is too large is simplified to fit, with a warning.
"""
function Base.view(M::Askable, others::Askable...; degrees=(), title="", options...)
    named = Csize_t[natural(degree, "the degree") for degree in degrees]
    return with_modules((M, others...)) do list...
        Page(result_of(C.flange_view, Options(; options...), list..., named, length(named), title)[:html][1])
    end
end

Base.write(io::IO, page::Page) = write(io, page.html)
Base.show(io::IO, page::Page) =
    print(io, "Page of ", Base.format_bytes(sizeof(page.html)), "; write(path, page) saves it")

# In a frame of its own, the page's scripts and styles cannot reach the notebook.
function Base.show(io::IO, ::MIME"text/html", page::Page)
    print(io, "<iframe title=\"flange\" sandbox=\"allow-scripts allow-downloads\" ")
    print(io, "style=\"width: 100%; height: 720px; border: 0\" srcdoc=\"")
    print(io, replace(replace(page.html, '&' => "&amp;"), '"' => "&quot;"), "\"></iframe>")
end

const PICTURES = (
    dimensions=C.FLANGE_PICTURE_DIMENSIONS, barcode=C.FLANGE_PICTURE_BARCODE, summands=C.FLANGE_PICTURE_SUMMANDS,
    rectangles=C.FLANGE_PICTURE_RECTANGLES, hooks=C.FLANGE_PICTURE_HOOKS, measure=C.FLANGE_PICTURE_MEASURE,
    landscape=C.FLANGE_PICTURE_LANDSCAPE, image_hilbert=C.FLANGE_PICTURE_IMAGE_HILBERT,
    image_bars=C.FLANGE_PICTURE_IMAGE_BARS, cycles=C.FLANGE_PICTURE_CYCLES,
)

const CONTROLS = (
    base=C.FLANGE_CONTROL_BASE, direction=C.FLANGE_CONTROL_DIRECTION, bandwidth=C.FLANGE_CONTROL_BANDWIDTH,
    power=C.FLANGE_CONTROL_POWER, largest=C.FLANGE_CONTROL_LARGEST, layer=C.FLANGE_CONTROL_LAYER,
    steps=C.FLANGE_CONTROL_STEPS, slice=C.FLANGE_CONTROL_SLICE, x_range=C.FLANGE_CONTROL_X_RANGE,
    y_range=C.FLANGE_CONTROL_Y_RANGE,
)

function control_numbers(M, name, value)
    name === :slice && return [parameter_index(value[1]); parameter_index(value[2]); point(value[3])]
    return name === :direction ? along(M, value, Options()) : name === :bandwidth ? deviations(value) : value
end

# The JSON that `f` makes of a handle of the options, which hold the controls among the `keywords`.
function drawn(f, M, keywords)
    controls = [CONTROLS[name] => control_numbers(M, name, x) for (name, x) in keywords if haskey(CONTROLS, name)]
    found = measured(; (name => value for (name, value) in keywords if !haskey(CONTROLS, name))...) do o
        foreach(((code, numbers),) -> check(C.flange_options_set_control(o, code, points(numbers)...)), controls)
        f(o)
    end
    return found[:json][1]
end

"""
    Flange.scene(M, picture=:dimensions; title="", controls..., options...)

What a picture shows, as the JSON that `flange_module_scene` in flange.h describes. The pictures are
$(join(("`:$name`" for name in keys(PICTURES)), ", ")).

The controls are those of `flange plot`: `base`, `direction`, `bandwidth`, `power`, `largest`, `layer`, `steps`,
`x_range`, `y_range`, and `slice=(x, y, at)`.
"""
function scene(M::Askable, picture=:dimensions; title="", keywords...)
    code = code_of(PICTURES, picture, "picture")
    return with_module(M) do m
        drawn(o -> create(C.flange_result, C.flange_module_scene, m, code, title, o), M, keywords)
    end
end

"""
    Flange.witness(A, B; names=("A", "B"), title="", keywords...)

The [`Flange.scene`](@ref) of the matching [`Flange.distance`](@ref): its line on both modules, and the matched bars.
"""
function witness(A::Askable, B::Askable; names=("A", "B"), title="", keywords...)
    return with_both(A, B) do a, b
        drawn(o -> create(C.flange_result, C.flange_module_witness, a, b, names..., title, o), A, keywords)
    end
end
