# Points, distances and functions, as the builders take them.

"""
    DistanceMatrix(matrix)

Stands in place of points in [`function_rips`](@ref) and [`degree_rips`](@ref). The field `matrix` is square and
symmetric. A pair is never joined if it has `Inf`, or if a sparse matrix stores it in neither direction.
"""
struct DistanceMatrix{M<:AbstractMatrix}
    matrix::M
end

# Numbers with a row for each point, vertex or edge.
struct Rows
    flat::Vector{Float64}
    width::Int
    size::Tuple # That of their gradient.
    names::Vector{String}
end

passed(rows::Rows) = (rows.flat, length(rows.flat), rows.width)

rows_of(::Nothing, _) = Rows([], 0, (0,), [])
rows_of(table::AbstractMatrix, _) = Rows(row_major(table), size(table, 2), size(table), [])

rows_of(::AbstractString, what) =
    refuse(InvalidArgumentError, "$what are a string"; hint="read_table or read_distances reads a file")

function rows_of(rows, what)
    width = isempty(rows) ? 1 : length(first(rows))
    is_list = isempty(rows) || first(rows) isa Number
    return Rows(flatten(rows, width, what), width, is_list ? (length(rows),) : (length(rows), width), [])
end

function rows_of(columns::NamedTuple{names,<:Tuple{AbstractVector,Vararg{AbstractVector}}}, what) where {names}
    height = length(first(columns))
    all(column -> length(column) == height, columns) || refuse(InvalidInputError, "$what have unequal columns")
    flat = flatten(zip(columns...), length(names), what)
    return Rows(flat, length(names), (height, length(names)), [string(name) for name in names])
end

# The kind of metric, and its numbers.
metric_of(points) = (C.FLANGE_METRIC_POINTS, rows_of(points, "the points"))

is_sparse(matrix) = matrix isa SparseMatrixCSC || (parent(matrix) !== matrix && is_sparse(parent(matrix)))

function metric_of(distances::DistanceMatrix)
    matrix = distances.matrix
    is_sparse(matrix) || return (C.FLANGE_METRIC_DISTANCES, rows_of(matrix, "the distances"))
    size(matrix, 1) == size(matrix, 2) || refuse(InvalidInputError, "the distances have the size $(size(matrix))")
    rows, columns, lengths = findnz(stored_part(matrix))
    return listed_metric(zip(rows, columns), lengths, size(matrix, 1))
end

# What a wrapper of a sparse matrix stores, up to the direction of each pair. Converting it may drop a stored 0.
stored_part(matrix::SparseMatrixCSC) = matrix
stored_part(matrix::Union{Adjoint,Transpose}) = permutedims(stored_part(parent(matrix)))
stored_part(matrix::UpperTriangular) = triu(stored_part(parent(matrix)))
stored_part(matrix::LowerTriangular) = tril(stored_part(parent(matrix)))
stored_part(matrix::Union{Symmetric,Hermitian}) = (matrix.uplo == 'U' ? triu : tril)(stored_part(parent(matrix)))
stored_part(matrix::SubArray) = stored_part(parent(matrix))[parentindices(matrix)...]
stored_part(matrix) = sparse(matrix)

function metric_of(list::EdgeList)
    columns = size(list.weights, 2)
    columns == 1 || refuse(InvalidInputError, "an edge needs one distance, but has $columns")
    return listed_metric(list.edges, list.weights, list.vertices)
end

function listed_metric(edges, lengths, points)
    triples = flatten(((i - 1, j - 1, x) for ((i, j), x) in zip(edges, vec(lengths))), 3, "the distances")
    return (C.FLANGE_METRIC_EDGES, Rows(triples, points, (length(lengths),), []))
end

# The two arguments that stand for the density, of which one may be given.
function density_of(knn, dtm, gauss)
    count(!isnothing, (knn, dtm, gauss)) > 1 && refuse(InvalidArgumentError, "give one of knn=…, dtm=… and gauss=…")
    knn === nothing || return (C.FLANGE_DENSITY_KNN, Float64(natural(knn, "the number of neighbours")))
    dtm === nothing || return (C.FLANGE_DENSITY_DTM, Float64(natural(dtm, "the number of neighbours")))
    return gauss === nothing ? (C.FLANGE_DENSITY_NONE, 0.0) : (C.FLANGE_DENSITY_GAUSS, Float64(gauss))
end
