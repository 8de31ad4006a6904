# The data that a module's grades come from, and gradients.

"""
What [`origins`](@ref) gives. [`landscape`](@ref), [`persistence_image`](@ref), [`barcodes`](@ref),
[`signed_barcode`](@ref) and [`heights`](@ref) take it in place of the module, and then give a [`Flange.Traced`](@ref).

Its `table` has `(parameter, value, vertices)` for each value of the data that the grades are made of. The vertices are
a pixel or a point, the ends of an edge, or the points that a ball rests on.
"""
struct Origins
    handle::Handle{C.flange_origins}
    of::Module
    table::Vector
end

Base.cconvert(::Type{Ptr{C.flange_origins}}, O::Origins) = O.handle
parameters(O::Origins) = parameters(O.of)

"""
    origins(M::Flange.Module; options...)

The [`Flange.Origins`](@ref) of the homology of a filtration that was built with `origins=true`.
"""
function origins(M::Module; options...)
    settings = Options(; options...)
    handle = asked(C.flange_origins, C.flange_module_origins, settings, M)
    found, place = result_of(C.flange_origins_table, settings, handle), Places(M)
    table = map(eachindex(found[:values])) do k
        corners = map(place, found[:vertices][run_of(found[:offsets], k)])
        (parameter=found[:parameters][k], value=found[:values][k], vertices=corners)
    end
    return Origins(handle, deepcopy(M), table)
end

"""
An invariant that has a [`Flange.gradient`](@ref). Its `values` are an array:

- of a landscape, a persistence image or heights, the plain one;
- of barcodes, `values[bar, :]` is a birth and a death, and line `k` has the bars `offsets[k]:offsets[k + 1] - 1`;
- of a signed barcode, `values[1, bar, :]` is a birth and `values[2, bar, :]` any death, beside the `multiplicities`.
"""
struct Traced
    handle::Handle{C.flange_traced}
    origins::Origins
    values::Array{Float64}
    offsets::Vector{Int}
    multiplicities::Vector{Int}
end

# `shape` gives the size of the values from the parts of the result.
function traced(shape, f, options::Options, O::Origins, arguments...)
    handle = compute(C.flange_traced, f, options, O, arguments...)
    found = unpacked(create(C.flange_result, C.flange_traced_values, handle))
    return Traced(handle, O, from_row_major(found[:values], shape(found)), found[:offsets], found[:multiplicities])
end

"""
    Flange.gradient(T::Flange.Traced, weights; options...)

The gradient of `sum(weights .* T.values)`, as `(geometry, values)`. An infinite value adds nothing. `geometry` is by
the points, distances or weights, and `values` by the functions or pixels. Each has a row for a point or an edge, or the
image's shape. For a sparse matrix of distances it follows `findnz`.
"""
function gradient(T::Traced, weights::AbstractArray; options...)
    if size(weights) != size(T.values)
        refuse(InvalidArgumentError, "the weights have the size $(size(weights)), and the values $(size(T.values))")
    end
    found = result_of(C.flange_traced_gradient, Options(; options...), T.handle, row_major(weights), length(weights))
    shapes = T.origins.of.source.layout
    return (geometry=from_row_major(found[:geometry], shapes[1]), values=from_row_major(found[:values], shapes[2]))
end

"""
    Flange.terms(T::Flange.Traced; options...)

The derivatives of `vec(T.values)` by the values in the `table` of the origins, as a sparse matrix. A persistence image
is refused, since all origins reach it.
"""
function terms(T::Traced; options...)
    found = result_of(C.flange_traced_terms, Options(; options...), T.handle)
    rows = Int[LinearIndices(T.values)[pixel(size(T.values), k)] for k in found[:values]]
    return sparse(rows, found[:origins], found[:slopes], length(T.values), length(T.origins.table))
end
