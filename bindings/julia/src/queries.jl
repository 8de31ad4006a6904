# What a presentation tells about its module. Points are in the user's coordinates, and infinity means "in the limit".

count_of(f, options::Options, arguments...) = Int(with_options(o -> scalar(Csize_t, f, arguments..., o), options))

"""
    rank(Φ::Presentation, from, to; options...)

The rank of the module's map between two points. `from` must be at or below `to`. [`ranks`](@ref) takes a batch.
"""
rank(Φ::Presentation, from, to; options...) =
    count_of(C.flange_presentation_rank, Options(; options...), Φ, points(from, to)...)

"""
    ranks(Φ::Presentation, queries; options...)

The rank for each query, with shared work and on several threads. `queries` holds pairs `from => to` or `(from, to)`, or
is the path of a file with 2n numbers a line.
"""
function ranks(Φ::Presentation, queries; options...)
    p, settings = parameters(Φ), Options(; options...)
    flat = flatten_queries(queries, p, settings)
    return with_options(settings) do o
        Vector{Int}(filled(Csize_t, length(flat) ÷ 2p.count, C.flange_presentation_ranks, Φ, flat, length(flat), o))
    end::Vector{Int}
end

function flatten_queries(path::AbstractString, p, options)
    bytes = contents(compute(C.flange_buffer, C.flange_read_queries, options, path, p))
    return collect(reinterpret(Float64, Vector{UInt8}(bytes)))
end

function flatten_queries(queries, p, _)
    flat = Float64[]
    for (i, query) in enumerate(queries)
        if length(query) != 2 || any(z -> length(z) != p.count, query)
            refuse(InvalidArgumentError, "query $i is not a pair of points with $(p.count) coordinates each")
        end
        foreach(z -> append!(flat, z), query)
    end
    return flat
end

"""
    dimension(Φ::Presentation, at; options...)

The dimension of the module at a point.
"""
dimension(Φ::Presentation, at; options...) =
    count_of(C.flange_presentation_dimension, Options(; options...), Φ, points(at)...)

"""
    hilbert(Φ::Presentation, axes...; options...)

The dimensions on a grid, given by its coordinates along each parameter: `hilbert(Φ, xs, ys)[i, j]` is the dimension at
`(xs[i], ys[j])`.
"""
function hilbert(Φ::Presentation, axes...; options...)
    count = prod(BigInt[length(axis) for axis in axes])
    # The library refuses a larger grid before it looks at the output.
    capacity = count <= C.FLANGE_LIMIT_GRID_POINTS ? Int(count) : 0
    dimensions = with_options(Options(; options...)) do o
        with_lists(Vector{Float64}[point(axis) for axis in axes]) do lists...
            filled(Csize_t, capacity, C.flange_presentation_hilbert, Φ, lists..., o)
        end
    end
    return permutedims(reshape(Vector{Int}(dimensions), reverse(map(length, axes))), length(axes):-1:1)
end

"""
    barcode(Φ::Presentation, base, direction; options...)
    barcode(Φ::Presentation; options...)

The sorted bars `(birth, death)` along the line `base + t * direction`, in `t`. The direction may not run against a
parameter. With no line, the barcode of a module in one parameter, in that parameter's own coordinate.
"""
function barcode(Φ::Presentation, base, direction; options...)
    ends = with_options(Options(; options...)) do o
        filled_up_to(Float64, 2size(Φ, 2), C.flange_presentation_barcode, Φ, points(base, direction)..., o)
    end::Vector{Float64}
    return [(birth=ends[i], death=ends[i + 1]) for i in 1:2:length(ends)]
end

function barcode(Φ::Presentation; options...)
    p = parameters(Φ)
    p.count == 1 || refuse(InvalidArgumentError, "a barcode in $(p.count) parameters needs a base and a direction")
    direction = isempty(p.reversed) ? 1 : -1
    return [(birth=direction * bar.birth, death=direction * bar.death) for bar in barcode(Φ, 0, direction; options...)]
end

"""
    basis(Φ::Presentation, at; options...)

The generators that form the module's basis at a point, as [`structure_map`](@ref) uses it.
"""
function basis(Φ::Presentation, at; options...)
    indices = with_options(Options(; options...)) do o
        filled_up_to(Csize_t, size(Φ, 2), C.flange_presentation_basis, Φ, points(at)..., o)
    end::Vector{Csize_t}
    return Int[index + 1 for index in indices]
end

"""
    structure_map(Φ::Presentation, from, to; options...)

The module's map between two points, as a sparse matrix. It is in the bases of [`basis`](@ref), so maps compose.
"""
function structure_map(Φ::Presentation, from, to; options...)
    arguments = (Options(; options...), Φ, points(from, to)...)
    return to_sparse(compute(C.flange_matrix, C.flange_presentation_structure_map, arguments...))
end
