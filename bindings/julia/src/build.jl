# Filtrations from simplices, points, distances and images.

"""
    from_simplices(simplices, grades; field, parameters, degree=0, options...)

The [`Filtration`](@ref) of a list of simplices, of any dimensions and in any order. Each is a list of labels from 0 to
2³² - 1, and `grades[j]` is the grade of `simplices[j]`, or lists its grades. Every face must be listed.

```julia
X = from_simplices([[1], [2], [1, 2]], [[(0, 0)], [(0, 1), (1, 0)], [(1, 1)]]; field=2)
```
"""
function from_simplices(simplices, grades; field, parameters=parameters_of_cells(grades), degree=0, options...)
    labels = UInt32[natural(label, "a vertex", UInt32) for simplex in simplices for label in simplex]
    lists = (labels, offsets_of(map(length, collect(simplices))))
    lists = (lists..., flatten_cells(grades, parameters.count, j -> "simplex $j")...)
    arguments = (parameters, characteristic(field), (x for list in lists for x in (list, length(list)))...)
    handle = compute(C.flange_filtration, C.flange_filtration_from_simplices, Options(; options...), arguments...)
    return Filtration(handle, natural(degree, "the degree"); vertex_shift=0)
end

"""
    DistanceMatrix(matrix)

Stands in place of points in [`function_rips`](@ref) and [`degree_rips`](@ref). The field `matrix` is square and
symmetric, and `Inf` in it stands for no edge.
"""
struct DistanceMatrix{M<:AbstractMatrix}
    matrix::M
end

# The three arguments that stand for a table: a matrix, or a list of its rows.
rows_of(table::AbstractMatrix, _) = (row_major(table), length(table), size(table, 2))

rows_of(::AbstractString, what) =
    refuse(InvalidArgumentError, "$what are a string"; hint="read_table or read_distances reads a file")

function rows_of(rows, what)
    width = isempty(rows) ? 1 : length(first(rows))
    flat = flatten(rows, width, what)
    return flat, length(flat), width
end

metric_of(points) = (C.FLANGE_METRIC_POINTS, rows_of(points, "the points")...)
metric_of(distances::DistanceMatrix) = (C.FLANGE_METRIC_DISTANCES, rows_of(distances.matrix, "the distances")...)

function built(f, arguments...; field=2, max_degree=1, max_radius=nothing, options...)
    handle = with_options(Options(; options...)) do o
        check(C.flange_options_set_field(o, characteristic(field)))
        check(C.flange_options_set_max_degree(o, natural(max_degree, "the maximal degree")))
        max_radius === nothing || check(C.flange_options_set_max_radius(o, max_radius))
        create(C.flange_filtration, f, arguments..., o)
    end
    return Filtration(handle, max_degree)
end

"""
    function_rips(points, values; field=2, max_degree=1, max_radius=Inf, options...)
    function_rips(points; knn, keywords...)
    function_rips(points; gauss, keywords...)

The function-Rips [`Filtration`](@ref): a simplex enters at its longest edge, and at each function's greatest value on
it. Cells are left out where that changes no homology up to `max_degree`, which is also the [`default_degree`](@ref).

- `points` is a matrix with a row for each point, a list of points such as `eachcol(A)`, or a [`DistanceMatrix`](@ref).
- `values` has a number for each point, or for several functions a row.
- `knn=k` takes for the function each point's mean distance to its `k` nearest others.
- `gauss=h` takes minus a Gaussian estimate of the density, with the bandwidth `h`.
"""
function function_rips(points, values=nothing; knn=nothing, gauss=nothing, keywords...)
    if count(!isnothing, (values, knn, gauss)) != 1
        refuse(InvalidArgumentError, "function_rips takes exactly one of values, knn=… and gauss=…")
    end
    f, arguments =
        knn !== nothing ? (C.flange_filtration_function_rips_knn, (natural(knn, "the number of neighbours"),)) :
        gauss !== nothing ? (C.flange_filtration_function_rips_gauss, (gauss,)) :
        (C.flange_filtration_function_rips, rows_of(values, "the values"))
    return built(f, metric_of(points)..., arguments...; keywords...)
end

"""
    degree_rips(points; field=2, max_degree=1, max_radius=Inf, options...)

The degree-Rips [`Filtration`](@ref). Its parameters are the longest edge r and, reversed, the least number of other
points within r of a vertex. The arguments are as for [`function_rips`](@ref).
"""
degree_rips(points; keywords...) = built(C.flange_filtration_degree_rips, metric_of(points)...; keywords...)

# A matrix with more columns than this is more likely a picture that lacks its last axis.
const USUAL_CHANNELS = 4

"""
    cubical(image; field=2, max_degree=1, options...)

The cubical [`Filtration`](@ref) of an array of any dimension that has the parameters on its last axis, such as
`cat(red, green; dims=3)`. Pixels are vertices, and a cell has their greatest value.
"""
function cubical(image::AbstractArray; keywords...)
    shape = Csize_t[size(image)...]
    X = built(C.flange_filtration_cubical, row_major(image), length(image), shape, length(shape); keywords...)
    if ndims(image) == 2 && size(image, 2) > USUAL_CHANNELS
        taken = "taking the array as a line of $(size(image, 1)) pixels with $(size(image, 2)) parameters"
        @warn "$taken; an image of one channel is cat(image; dims=3)"
    end
    return X
end
