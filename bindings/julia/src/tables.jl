# Tables of numbers, distances and images, as people save them.

# The words by which the library chooses columns.
column_words(column::Union{AbstractString,AbstractChar,Symbol,Number}) = String[string(column)]
column_words(columns) = String[word for column in columns for word in column_words(column)]

const CHANNELS = (last=C.FLANGE_CHANNELS_LAST, first=C.FLANGE_CHANNELS_FIRST, none=C.FLANGE_CHANNELS_NONE)
const TRIANGLES = (lower=C.FLANGE_TRIANGLE_LOWER, upper=C.FLANGE_TRIANGLE_UPPER)

# The handle that `f` reads, after `choose` has set the options that are its own.
function read_with(choose, ::Type{T}, f, arguments...; columns=(), decimal_comma=false, options...) where {T}
    return with_options(Options(; options...)) do o
        set_strings(C.flange_options_set_columns, o, column_words(columns))
        check(C.flange_options_set_decimal_comma(o, decimal_comma))
        choose(o)
        create(T, f, arguments..., o)
    end::Handle{T}
end

# The array that `f` reads, and with `header` also the names along its last axis.
function table_from(f, arguments...; choose=identity, header=false, keywords...)
    table = read_with(choose, C.flange_table, f, arguments...; keywords...)
    return consume(table) do _
        warn_of(create(C.flange_notes, C.flange_table_notes, table))
        shape = Tuple(counts_of(C.flange_table_sides, C.flange_table_shape, table))
        values = from_row_major(filled(Float64, prod(shape), C.flange_table_values, table), shape)
        header ? (values, String[text(C.flange_table_name, table, k - 1) for k in 1:shape[end]]) : values
    end
end

"""
    read_table(path; columns, decimal_comma=false, header=false, options...)

The numbers in a CSV, text, OFF or .npy file, as a matrix with the file's rows. `columns` chooses some, by name or by
number from 1. With `header=true`, the result is the matrix and the names of its columns, where `""` is no name. What
had to be assumed is logged with `@warn`.
"""
read_table(path::AbstractString; keywords...) = table_from(C.flange_read_table, path; keywords...)

"""
    read_distances(path; triangle, decimal_comma=false, options...)

The [`DistanceMatrix`](@ref) in a file that holds it in full, as a triangle, or on one line. For that, `triangle` is
`:lower` or `:upper`; without it, the upper one is taken with a warning.
"""
function read_distances(path::AbstractString; triangle=nothing, keywords...)
    choose(o) =
        triangle === nothing || check(C.flange_options_set_triangle(o, code_of(TRIANGLES, triangle, "triangle")))
    return DistanceMatrix(table_from(C.flange_read_distances, path; keywords..., choose=choose, header=false))
end

"""
    read_image(path; channels, columns, header=false, options...)

The image in a PNG or .npy file, with the channels on its last axis, as [`cubical`](@ref) takes it. `channels` says
where a .npy file has them: `:first`, `:last` or `:none`. The other keywords are as for [`read_table`](@ref).
"""
function read_image(path::AbstractString; channels=nothing, keywords...)
    choose(o) = channels === nothing || check(C.flange_options_set_file_channels(o, channels_code(channels)))
    return table_from(C.flange_read_image, path; keywords..., choose=choose)
end

channels_code(channels) = code_of(CHANNELS, channels, "place for channels")

"""
What [`read_edges`](@ref) gives: the number of `vertices`, the `edges` as pairs of them, the matrices `weights` and
`values` with a row for each edge and each vertex, and the `names`, `weight_names` and `value_names` that the files
have.
"""
struct EdgeList
    vertices::Int
    edges::Vector{Tuple{Int,Int}}
    weights::Matrix{Float64}
    values::Matrix{Float64}
    names::Vector{String}
    weight_names::Vector{String}
    value_names::Vector{String}
end

"""
    read_edges(path; values, index_base, columns, decimal_comma=false, options...)

The [`Flange.EdgeList`](@ref) in a file whose rows have two ends, by number or by name, and then any weights. `values`
is the path of a table with a row for each vertex, among whose `columns` is then chosen. [`Flange.graph`](@ref) takes
the list, and so do the Rips builders in place of points.
"""
function read_edges(path::AbstractString; values=nothing, index_base=nothing, keywords...)
    choose(o) =
        index_base === nothing || check(C.flange_options_set_index_base(o, natural(index_base, "the index base")))
    paths = (path, something(values, C_NULL))
    found = unpacked(read_with(choose, C.flange_result, C.flange_read_edges, paths...; keywords...))
    count, edges = found[:vertices][1], [(ends[1], ends[2]) for ends in eachcol(found[:ends])]
    rows(table, height) = table isa Matrix ? permutedims(table) : zeros(height, 0)
    tables = (rows(found[:weights], length(edges)), rows(found[:values], count))
    return EdgeList(count, edges, tables..., found[:names], found[:weight_names], found[:value_names])
end
