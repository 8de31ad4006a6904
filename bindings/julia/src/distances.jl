# Distances between modules, and between barcodes.

const METRICS = (matching=C.FLANGE_DISTANCE_MATCHING, sliced_wasserstein=C.FLANGE_DISTANCE_SLICED_WASSERSTEIN)

# The parts that `f` makes of a handle of the options.
function measured(f; scale=nothing, tolerance=nothing, directions=nothing, options...)
    result = with_options(Options(; options...)) do o
        scales = scale isa Symbol ? code_of((box=(),), scale, "scale") : scale
        scale === nothing || check(C.flange_options_set_scale(o, points(scales)...))
        tolerance === nothing || check(C.flange_options_set_tolerance(o, tolerance))
        directions === nothing || check(C.flange_options_set_directions(o, natural(directions, "the directions")))
        f(o)
    end
    return unpacked(result)
end

with_both(f, A::Askable, B::Askable) = with_module(a -> with_module(b -> f(a, b), B), A)

"""
    Flange.distance(A, B; metric=:matching, scale=1, tolerance=0.01, directions=50, options...)

The distance of two modules, as `(lower, upper, base, direction)`. It lies between the two bounds.

- `:matching` is certified: on the line through `base` along `direction`, the [`Flange.bottleneck`](@ref) distance is
  `lower`. The search ends within the `tolerance`, or with a warning when the `effort` is spent.
- `:sliced_wasserstein` is the mean over so many `directions`. It has no line.

`scale` divides each parameter first: one number, one for each, or `:box`.
"""
function distance(A::Askable, B::Askable; metric=:matching, keywords...)
    code = code_of(METRICS, metric, "metric")
    found = with_both(A, B) do a, b
        measured(o -> create(C.flange_result, C.flange_module_distance, a, b, code, o); keywords...)
    end
    line = (base=Tuple(found[:base]), direction=Tuple(found[:direction]))
    return merge((lower=found[:lower][1], upper=found[:upper][1]), line)
end

"""
    Flange.distances(modules; keywords...)
    Flange.distances(rows, columns; keywords...)

The [`Flange.distance`](@ref) of each pair of the modules, or of each of the `rows` from each of the `columns`. It is
`(matrix, pairs)`: the table of `lower`, and `(first, second, lower, upper, base, direction)` for each pair.
"""
distances(modules; keywords...) = with_modules((list...) -> table_of(C.flange_distances, list; keywords...), modules)

function distances(rows, columns; keywords...)
    return with_modules(rows) do left...
        with_modules((right...) -> table_of(C.flange_distances_between, (left..., right...); keywords...), columns)
    end
end

function table_of(f, lists; metric=:matching, keywords...)
    code = code_of(METRICS, metric, "metric")
    found = measured(o -> create(C.flange_result, f, lists..., code, o); keywords...)
    line(name, k) = isempty(found[name]) ? () : Tuple(found[name][:, k])
    each = map(eachindex(found[:lower])) do k
        (
            first=found[:first][k], second=found[:second][k], lower=found[:lower][k], upper=found[:upper][k],
            base=line(:bases, k), direction=line(:directions, k),
        )
    end
    matrix = found[:matrix]
    return (matrix=matrix isa Matrix ? permutedims(matrix) : zeros(lists[2], 0), pairs=each)
end

"""
    Flange.bottleneck(left, right; options...)

The bottleneck distance of two lists of bars `(birth, death)`, as `(distance, pairs)`. The `pairs` are the positions of
the bars that are matched; the others go to the diagonal.
"""
function bottleneck(left, right; options...)
    bars = points(flatten(left, 2, "the left bars"), flatten(right, 2, "the right bars"))
    found = result_of(C.flange_bottleneck, Options(; options...), bars...)
    return (distance=found[:distance][1], pairs=[(pair[1], pair[2]) for pair in eachcol(found[:pairs])])
end
