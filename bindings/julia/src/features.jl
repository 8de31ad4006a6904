# The features of a module that matter, and where they are in the data.

at_most(top) = top === nothing ? typemax(Csize_t) : natural(top, "the number of the highest")

# The options, and the arguments that stand for a selection of summands.
function selection(M; direction=(), top=nothing, min_height=0, options...)
    settings = Options(; options...)
    return settings, (points(along(M, direction, settings))..., at_most(top), Float64(min_height))
end

"""
    Flange.height(M; direction, options...)

The greatest value of the first layer of the [`landscape`](@ref). It may be infinite.
"""
function height(M::Askable; direction=(), options...)
    settings = Options(; options...)
    way = points(along(M, direction, settings))
    return ask((m, o) -> scalar(Float64, C.flange_module_height, m, way..., o), M, settings)::Float64
end

"""
    heights(M; top, min_height=0, direction, options...)

The `top` highest summands of [`decompose`](@ref), highest first. Each is `(summand, height, peak, generator,
cogenerator, birth, death)`: its number, its [`Flange.height`](@ref), a point that has it, and an entry of the
decomposition's Φ that lasts as long, with its grades.
"""
function heights(M::Askable; keywords...)
    options, wanted = selection(M; keywords...)
    return heights_in(answer(C.flange_module_heights, options, M, wanted...))
end

function heights(O::Origins; keywords...)
    options, wanted = selection(O.of; keywords...)
    return traced(found -> size(found[:values]), C.flange_origins_heights, options, O, wanted...)
end

function heights_in(found::Parts)
    peaks, born, dead = (tuples(found[name]) for name in (:peaks, :births, :deaths))
    return map(eachindex(peaks)) do k
        (
            summand=found[:summands][k], height=found[:heights][k], peak=peaks[k], generator=found[:generators][k],
            cogenerator=found[:cogenerators][k], birth=born[k], death=dead[k],
        )
    end
end

"""
    summand_basis(M; options...)

The change of basis that splits the module, as a sparse matrix. Column `j` is generator `j` of the Φ of
[`decompose`](@ref), in the generators of [`resolve`](@ref).
"""
summand_basis(M::Askable; options...) =
    to_sparse(asked(C.flange_matrix, C.flange_module_summand_basis, Options(; options...), M))

"""
    Flange.has_cells(M::Flange.Module)

Whether the module comes from cells, be it coarsened, cut off or simplified. Only then has it cycles and components.
"""
has_cells(M::Module) = scalar(Bool, C.flange_module_has_cells, M)

geometry(M::Module) = geometry(create(C.flange_result, C.flange_module_geometry, M))

# Names a vertex that the library counts from 1 as the user does.
struct Places
    points::Any
    shape::Any
    shift::Int
end

Places(M::Module) = Places(geometry(M)..., M.is_labelled ? -1 : 0)

(places::Places)(vertex) = places.shape === nothing ? vertex + places.shift : pixel(places.shape, vertex)

# Column `j` of a matrix of cycles.
function cycle_of(M::Module, matrix, j, places::Places)
    cells = rowvals(matrix)[nzrange(matrix, j)]
    corners = [Int.(filled_up_to(UInt32, 8, C.flange_module_vertices, M, cell - 1)) .+ 1 for cell in cells]
    return (
        cells=cells, coefficients=nonzeros(matrix)[nzrange(matrix, j)], vertices=[map(places, own) for own in corners],
        coordinates=places.points === nothing ? nothing : [places.points[own] for own in corners],
    )
end

"""
    summand_cycles(M::Flange.Module; top, min_height=0, direction, options...)

The [`heights`](@ref), each with the further field `cycles`: a short cycle for each generator of the summand. The first
is born below the peak, and lasts the whole height.

A cycle is `(generator, birth, cells, coefficients, vertices, coordinates)`. The last two have a list for each cell:
its points, labels or `CartesianIndex`es of pixels, and where those points lie, or else `nothing`.
"""
function summand_cycles(M::Module; keywords...)
    options, wanted = selection(M; keywords...)
    found, places = answer(C.flange_module_summand_cycles, options, M, wanted...), Places(M)
    born = tuples(found[:cycle_births])
    cycle(j) = merge((generator=found[:cycle_generators][j], birth=born[j]), cycle_of(M, found[:cycles], j, places))
    return [merge(own, (cycles=map(cycle, run_of(found[:offsets], k)),)) for (k, own) in enumerate(heights_in(found))]
end

"""
    bar_cycles(M::Flange.Module, base, direction; top, options...)

The `top` longest bars of the [`barcode`](@ref), longest first. Each has `birth`, `death`, and the `cells`,
`coefficients`, `vertices` and `coordinates` of a short cycle, as in [`summand_cycles`](@ref). In degree 0, its
`members` are the vertices of its component just before it dies.
"""
function bar_cycles(M::Module, base, direction; top=nothing, options...)
    settings = Options(; options...)
    line = points(base, along(M, direction, settings))
    found, places = answer(C.flange_module_bar_cycles, settings, M, line..., at_most(top)), Places(M)
    members(k) = (members=map(places, found[:members][run_of(found[:member_offsets], k)]),)
    bars = bars_of(vec(found[:bars]))
    return [merge(bar, cycle_of(M, found[:cycles], k, places), members(k)) for (k, bar) in enumerate(bars)]
end

"""
    Flange.components(M::Flange.Module, at; options...)

The connected components of the cells that are there `at` a grade, numbered by falling size. It is `(vertices,
components, sizes, labels)`: the vertices that are there, the component of each, and the size of each component.
`labels` has the component of every point, or of every pixel in the shape of the image, and -1 for one that is not
there. Where the vertices are labels of simplices, it is `nothing`.
"""
function components(M::Module, at; options...)
    found, places = answer(C.flange_module_components, Options(; options...), M, points(at)...), Places(M)
    there, own = map(places, found[:vertices]), found[:components]
    labels = places.shift == 0 ? fill(-1, something(places.shape, found[:length][1])) : nothing
    labels === nothing || foreach((vertex, k) -> labels[vertex] = k, there, own)
    return (vertices=there, components=own, sizes=found[:sizes], labels=labels)
end
