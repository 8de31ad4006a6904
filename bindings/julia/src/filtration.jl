# Complexes whose cells may enter at several grades.

"""
    Filtration(grades, boundaries; field, parameters, degree=0, options...)
    Filtration(K::FreeComplex)

A complex whose cells may be multicritical. `grades[d + 1][j]` lists the grades of cell `j` of degree `d`, in any order,
or is its one grade. The cell is present above any of them, and wherever it is, its faces must be. The other arguments
are as for [`FreeComplex`](@ref).

```julia
X = Filtration([[[(0, 2), (2, 0)], [(1, 1)]], [[(1, 2), (2, 1)]]], [sparse([1, 2], [1, 1], [1, -1])]; field=2)
```

The builders, such as [`function_delaunay`](@ref) and [`from_simplices`](@ref), and [`read_filtration`](@ref) give
filtrations too.
"""
struct Filtration <: Object
    handle::Handle{C.flange_filtration}
    degree::Int
    origin::Origin
    # What is added to the library's vertices: 1 where they are positions, and 0 where they are the caller's labels.
    vertex_shift::Int
    # The sizes of the arrays that it was built from, for their gradients.
    layout::Tuple

    Filtration(handle::Handle{C.flange_filtration}, degree, origin=nothing; vertex_shift=1, layout=()) =
        new(handle, degree, origin, vertex_shift, layout)
end

# Numbers are the coordinates of one grade: in one parameter, a cell has no use for several grades.
grade_list(grades) = !(grades isa AbstractMatrix) && !isempty(grades) && first(grades) isa Number ? (grades,) : grades

parameters_of_cells(cells) = parameters_of(grade_list(grades) for grades in cells)

# The grades of all the `cells`, and where those of each start.
function flatten_cells(cells, n, name, seen=WideIntegers())
    flat, offsets = Float64[], Csize_t[0]
    for (j, grades) in enumerate(cells)
        list = grade_list(grades)
        # Only a cell that needs it is given a name.
        if list isa AbstractMatrix || !all(grade -> length(grade) == n, list)
            append!(flat, flatten(list, n, "the grades of $(name(j))", seen))
        else
            for grade in list, (k, x) in enumerate(grade)
                push!(flat, coordinate(x, k, seen))
            end
        end
        push!(offsets, length(flat) ÷ n)
    end
    return flat, offsets
end

function Filtration(
    grades, boundaries; field, parameters=parameters_of_cells(Iterators.flatten(grades)), degree=0, options...,
)
    p, n, degree, seen = characteristic(field), parameters.count, natural(degree, "the degree"), WideIntegers()
    degrees = [flatten_cells(cells, n, j -> "cell $j of degree $(d - 1)", seen) for (d, cells) in enumerate(grades)]
    handle = with_options(Options(; options...)) do o
        with_matrices(boundaries, p, o) do matrices...
            with_lists(Vector{Float64}[flat for (flat, _) in degrees]) do lists...
                with_lists(Vector{Csize_t}[offsets for (_, offsets) in degrees]) do offsets...
                    arguments = (parameters, p, lists..., offsets..., matrices..., o)
                    create(C.flange_filtration, C.flange_filtration_new, arguments...)
                end
            end
        end
    end
    return Filtration(handle, degree)
end

Filtration(K::FreeComplex) = Filtration(create(C.flange_filtration, C.flange_filtration_from_complex, K), K.degree)

function FreeComplex(X::Filtration; degree=X.degree, options...)
    degree = natural(degree, "the degree")
    return derived(C.flange_filtration_complex, degree, Options(; options...), X, degree)
end

function compare(Φ::Presentation, X::Filtration; degree=X.degree, options...)
    K = FreeComplex(X; degree=degree, options...)
    return consume(_ -> compare(Φ, K; options...), K.handle)
end

parameters(X::Filtration) = Parameters(create(C.flange_parameters, C.flange_filtration_parameters, X))
field(X::Filtration) = field_of(C.flange_filtration_field, X)
default_degree(X::Filtration) = X.degree
sizes(X::Filtration) = counts_of(C.flange_filtration_degrees, C.flange_filtration_sizes, X)
boundary(X::Filtration, degree::Integer) = matrix_of(C.flange_filtration_boundary, X, natural(degree, "the degree"))
Base.:(==)(a::Filtration, b::Filtration) = scalar(Bool, C.flange_filtration_equals, a, b)

function Base.finalize(K::Union{FreeComplex,Filtration})
    K.origin === nothing || release!(K.origin)
    return release!(K.handle)
end

"""
    max_degree(X::Filtration)

The highest degree whose homology a built filtration has, or `nothing` if none is cut off. A higher one is refused.
"""
function max_degree(X::Filtration)
    degree = scalar(Csize_t, C.flange_filtration_max_degree, X)
    return degree == typemax(Csize_t) ? nothing : Int(degree)
end

"""
    grades(X::Filtration, degree)

For each cell of a degree, the vector of its grades, as they were given.
"""
function grades(X::Filtration, degree::Integer)
    degree = natural(degree, "the degree")
    cells = cells_in(X, degree)
    offsets = Vector{Int}(filled(Csize_t, cells + 1, C.flange_filtration_grade_offsets, X, degree))
    all = grades_of(C.flange_filtration_grades, offsets[end], X, degree)
    return [all[offsets[j] + 1:offsets[j + 1]] for j in 1:cells]
end

"""
    vertices(X::Filtration, degree, cell)
    vertices(CartesianIndex, X::Filtration, degree, cell)

The corners of a cell, ascending. Points count from 1, and so do pixels, with the last index of the image fastest. The
second form gives pixels as indices into the image. Simplices keep the labels that they had in [`from_simplices`](@ref)
or in RIVET's file. It is empty if `X` was given by its boundaries.
"""
function vertices(X::Filtration, degree::Integer, cell::Integer)
    degree, index = natural(degree, "the degree"), from_one(cell, "cell")
    cell <= cells_in(X, degree) || refuse(InvalidArgumentError, "there is no cell $cell of degree $degree")
    corners = filled_up_to(UInt32, 8, C.flange_filtration_vertices, X, degree, index)
    return Int[corner + X.vertex_shift for corner in corners]
end

function vertices(::Type{CartesianIndex}, X::Filtration, degree::Integer, cell::Integer)
    shape = geometry(X).shape
    shape === nothing && refuse(InvalidArgumentError, "the filtration was not built from an image")
    return [pixel(shape, corner) for corner in vertices(X, degree, cell)]
end

pixel(shape::Tuple, number) = CartesianIndex(reverse(Tuple(CartesianIndices(reverse(shape))[number])))

"""
    Flange.geometry(X::Union{Filtration,Flange.Module})

What the vertices stand for, as `(points, shape)`: a vector of tuples, or the size of an image. The other is `nothing`.
"""
geometry(X::Filtration) = geometry(create(C.flange_result, C.flange_filtration_geometry, X))

function geometry(result::Handle{C.flange_result})
    found = unpacked(result)
    points, shape = found[:points], found[:shape]
    return (points=points isa Matrix ? tuples(points) : nothing, shape=isempty(shape) ? nothing : Tuple(shape))
end
