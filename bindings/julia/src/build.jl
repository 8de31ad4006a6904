# Filtrations from simplices, points, distances, graphs and images.

"""
    from_simplices(simplices, grades; field, parameters, degree=0, options...)

The [`Filtration`](@ref) of a list of simplices, of any dimensions and in any order. Each is a list of labels from 0 to
2³² - 1, and `grades[j]` is the grade of `simplices[j]`, or lists its grades. Every face must be listed.

```julia
X = from_simplices([[1], [2], [1, 2]], [[(0, 0)], [(0, 1), (1, 0)], [(1, 1)]]; field=2)
```
"""
function from_simplices(simplices, grades; field, parameters=parameters_of_cells(grades), degree=0, options...)
    lists = flatten_simplices(simplices)
    lists = (lists..., flatten_cells(grades, parameters.count, j -> "simplex $j")...)
    arguments = (parameters, characteristic(field), (x for list in lists for x in (list, length(list)))...)
    handle = compute(C.flange_filtration, C.flange_filtration_from_simplices, Options(; options...), arguments...)
    return Filtration(handle, natural(degree, "the degree"); vertex_shift=0)
end

function flatten_simplices(simplices)
    labels, offsets = UInt32[], Csize_t[0]
    for simplex in simplices
        for label in simplex
            push!(labels, natural(label, "a vertex", UInt32))
        end
        push!(offsets, length(labels))
    end
    return labels, offsets
end

# The filtration that `f` builds, after `choose` has set the options that are its own.
function built(
    choose, f, arguments::Tuple, layout::Tuple; field=2, max_degree=1, max_distance=nothing, max_radius=nothing,
    labels=(), coarsen=nothing, origins=false, options...,
)
    handle = with_options(Options(; options...)) do o
        check(C.flange_options_set_field(o, characteristic(field)))
        check(C.flange_options_set_max_degree(o, natural(max_degree, "the maximal degree")))
        max_radius === nothing || check(C.flange_options_set_max_radius(o, max_radius))
        max_distance === nothing || check(C.flange_options_set_max_distance(o, max_distance))
        set_strings(C.flange_options_set_labels, o, column_words(labels))
        coarsen === nothing || consume(grid -> check(C.flange_options_set_coarsen(o, grid)), coarsening(coarsen))
        check(C.flange_options_set_origins(o, origins))
        choose(o)
        create(C.flange_filtration, f, arguments..., o)
    end
    warn_of(create(C.flange_notes, C.flange_filtration_notes, handle))
    return Filtration(handle, max_degree; layout=layout)
end

function of_functions(f, points, values; knn=nothing, dtm=nothing, gauss=nothing, keywords...)
    if all(isnothing, (values, knn, dtm, gauss))
        refuse(InvalidArgumentError, "a function is needed"; hint="give values, or one of knn=…, dtm=… and gauss=…")
    end
    (kind, cloud), given = metric_of(points), rows_of(values, "the values")
    arguments = (kind, passed(cloud)..., density_of(knn, dtm, gauss)..., passed(given)...)
    return built(identity, f, arguments, (cloud.size, given.size); labels=given.names, keywords...)
end

function of_points(choose, f, points; keywords...)
    kind, cloud = metric_of(points)
    return built(choose, f, (kind, passed(cloud)...), (); keywords...)
end

"""
    function_rips(points, values; knn, dtm, gauss, max_distance=Inf, keywords...)

The function-Rips [`Filtration`](@ref): a simplex enters at its longest edge, and at each function's greatest value on
it. The functions are a density, the `values`, or a density and then the values.

- `points` is a matrix with a row for each point, a list of points such as `eachcol(A)`, a [`DistanceMatrix`](@ref), or
  what [`read_edges`](@ref) gives.
- `values` has a number for each point, or for several functions a row. A named tuple of columns labels them too.
- `knn=k` is the mean distance to the `k` nearest other points, and `dtm=k` the root of the mean square.
- `gauss=h` is minus a Gaussian estimate of the density, with the bandwidth `h`.
- `max_distance`, or `max_radius`, is the longest edge.

Every builder takes these `keywords`, and `options...`:

- `field=2`
- `max_degree=1`: cells are left out where that changes no homology up to it. It is the [`default_degree`](@ref).
- `labels`: the names of the given columns.
- `coarsen`: a grid, as for [`coarsen`](@ref). It makes [`degree_rips`](@ref) far faster.
- `origins=false`: whether the data is remembered, for [`origins`](@ref).
"""
function_rips(points, values=nothing; keywords...) =
    of_functions(C.flange_filtration_function_rips_density, points, values; keywords...)

"""
    degree_rips(points; max_distance=Inf, keywords...)

The degree-Rips [`Filtration`](@ref). Its parameters are the longest edge r and, reversed, the least number of other
points within r of a vertex. The arguments are as for [`function_rips`](@ref).
"""
degree_rips(points; keywords...) = of_points(identity, C.flange_filtration_degree_rips, points; keywords...)

"""
    function_delaunay(points, values; knn, dtm, gauss, keywords...)

The function-Delaunay [`Filtration`](@ref) of points in one to three dimensions, with one or two functions. It has the
homology of the balls of a radius about the points whose values are at most the other coordinates. The arguments are as
for [`function_rips`](@ref).
"""
function_delaunay(points, values=nothing; keywords...) =
    of_functions(C.flange_filtration_function_delaunay, points, values; keywords...)

"""
    interlevel_delaunay(points, values; knn, dtm, gauss, keywords...)

The [`function_delaunay`](@ref) filtration of the two functions f and -f, for one function f.
"""
interlevel_delaunay(points, values=nothing; keywords...) =
    of_functions(C.flange_filtration_interlevel_delaunay, points, values; keywords...)

"""
    core_delaunay(points; max_count=50, counts, beta=1, keywords...)

The core-Delaunay [`Filtration`](@ref). At the radius r and the reversed count k, it has the Delaunay simplices of an
alpha radius up to r whose vertices each have k points within `r / beta`. It has the counts from 1 to `max_count`, or
only the `counts`. The other arguments are as for [`function_delaunay`](@ref).
"""
function core_delaunay(points; max_count=nothing, counts=nothing, beta=nothing, keywords...)
    max_count === nothing || counts === nothing || refuse(InvalidArgumentError, "give max_count or counts, not both")
    return of_points(C.flange_filtration_core_delaunay, points; keywords...) do o
        max_count === nothing || check(C.flange_options_set_max_count(o, natural(max_count, "the count")))
        listed = Csize_t[natural(k, "the count") for k in something(counts, ())]
        counts === nothing || check(C.flange_options_set_counts(o, listed, length(listed)))
        beta === nothing || check(C.flange_options_set_beta(o, beta))
    end
end

"""
    Flange.graph(edges; weights, values, vertices, keywords...)
    Flange.graph(list::Flange.EdgeList; keywords...)

The [`Filtration`](@ref) of a graph whose `edges` are pairs of vertices, counted from 1. Its parameters are the edges'
`weights`, and then the vertices' `values`; either may be left out. The number of `vertices` is by default that of the
values, or else the greatest end. The arguments are as for [`function_rips`](@ref).
"""
function graph(edges; weights=nothing, values=nothing, vertices=nothing, keywords...)
    ends = UInt32[]
    for (k, edge) in enumerate(edges isa AbstractMatrix ? eachrow(edges) : edges)
        length(edge) == 2 || refuse(InvalidInputError, "it has $(length(edge)) ends"; place=(kind=:edge, index=k))
        foreach(vertex -> push!(ends, natural(from_one(vertex, "vertex"), "a vertex", UInt32)), edge)
    end
    on_edges, on_vertices = rows_of(weights, "the weights"), rows_of(values, "the values")
    count = something(vertices, values !== nothing ? on_vertices.size[1] : isempty(ends) ? 0 : maximum(ends) + 1)
    lists = (ends, length(ends), passed(on_edges)..., passed(on_vertices)...)
    arguments, layout = (natural(count, "the number of vertices"), lists...), (on_edges.size, on_vertices.size)
    labels = [named(on_edges.names, on_edges.width); named(on_vertices.names, on_vertices.width)]
    return built(identity, C.flange_filtration_graph, arguments, layout; labels=labels, keywords...)
end

named(names, count) = isempty(names) ? fill("", count) : names

function graph(list::EdgeList; keywords...)
    labels = [named(list.weight_names, size(list.weights, 2)); named(list.value_names, size(list.values, 2))]
    weights, values = (size(table, 2) == 0 ? nothing : table for table in (list.weights, list.values))
    return graph(list.edges; weights=weights, values=values, vertices=list.vertices, labels=labels, keywords...)
end

"""
    cubical(image; channels=:last, keywords...)

The cubical [`Filtration`](@ref) of an array of any dimension. Pixels are vertices, and a cell has their greatest value.
The parameters are along the `:last` axis, as in `cat(red, green; dims=3)`, or the `:first`; with `:none` the image is
grey. The keywords are as for [`function_rips`](@ref).
"""
function cubical(image::AbstractArray; channels=nothing, keywords...)
    arguments = (row_major(image), length(image), Csize_t[size(image)...], ndims(image))
    return built(C.flange_filtration_cubical, arguments, ((0,), size(image)); keywords...) do o
        channels === nothing || check(C.flange_options_set_channels(o, channels_code(channels)))
    end
end
