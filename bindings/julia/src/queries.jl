# Ranks and dimensions of a module. Points are in the user's coordinates, and infinity means "in the limit".

count_of(f, options::Options, M, arguments...) = Int(ask((m, o) -> scalar(Csize_t, f, m, arguments..., o), M, options))

"""
    rank(M, from, to; options...)

The rank of the module's map between two points. `from` must be at or below `to`. [`ranks`](@ref) takes a batch.
"""
rank(M::Askable, from, to; options...) = count_of(C.flange_module_rank, Options(; options...), M, points(from, to)...)

"""
    ranks(M, queries; options...)

The rank for each query, with shared work and on several threads. `queries` holds pairs `from => to` or `(from, to)`, or
is the path of a file with 2n numbers a line.
"""
function ranks(M::Askable, queries; options...)
    p, settings = parameters(M), Options(; options...)
    flat = flatten_queries(queries, p, settings)
    return ask(M, settings) do m, o
        Vector{Int}(filled(Csize_t, length(flat) ÷ 2p.count, C.flange_module_ranks, m, flat, length(flat), o))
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
    dimension(M, at; options...)

The dimension of the module at a point.
"""
dimension(M::Askable, at; options...) = count_of(C.flange_module_dimension, Options(; options...), M, points(at)...)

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
