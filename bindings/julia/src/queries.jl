# Ranks and dimensions of a module. Points are in the user's coordinates, and infinity means "in the limit".

# What stands for a module. A resolution answers without forming Φ.
const PersistenceModule = Union{Presentation,Resolution}

either(::Presentation, of_presentation, _) = of_presentation
either(::Resolution, _, of_resolution) = of_resolution

count_of(f, options::Options, arguments...) = Int(with_options(o -> scalar(Csize_t, f, arguments..., o), options))

"""
    rank(M::Union{Presentation,Resolution}, from, to; options...)

The rank of the module's map between two points. `from` must be at or below `to`. [`ranks`](@ref) takes a batch.
"""
function rank(M::PersistenceModule, from, to; options...)
    f = either(M, C.flange_presentation_rank, C.flange_resolution_rank)
    return count_of(f, Options(; options...), M, points(from, to)...)
end

"""
    ranks(M::Union{Presentation,Resolution}, queries; options...)

The rank for each query, with shared work and on several threads. `queries` holds pairs `from => to` or `(from, to)`, or
is the path of a file with 2n numbers a line.
"""
function ranks(M::PersistenceModule, queries; options...)
    p, settings = parameters(M), Options(; options...)
    flat, f = flatten_queries(queries, p, settings), either(M, C.flange_presentation_ranks, C.flange_resolution_ranks)
    return with_options(settings) do o
        Vector{Int}(filled(Csize_t, length(flat) ÷ 2p.count, f, M, flat, length(flat), o))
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
    dimension(M::Union{Presentation,Resolution}, at; options...)

The dimension of the module at a point.
"""
function dimension(M::PersistenceModule, at; options...)
    f = either(M, C.flange_presentation_dimension, C.flange_resolution_dimension)
    return count_of(f, Options(; options...), M, points(at)...)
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
