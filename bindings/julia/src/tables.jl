# Tables of numbers, distances and images, as people save them.

# The words by which the library chooses columns.
column_words(column::Union{AbstractString,AbstractChar,Symbol,Number}) = String[string(column)]
column_words(columns) = String[word for column in columns for word in column_words(column)]

function choose_columns(options, columns)
    words = column_words(columns)
    GC.@preserve words begin
        pointers = Ptr{UInt8}[Base.unsafe_convert(Cstring, word) for word in words]
        check(C.flange_options_set_columns(options, pointers, length(pointers)))
    end
end

# The array that `f` reads, and with `header` also the names along its last axis.
function table_from(f, arguments...; columns=(), decimal_comma=false, header=false, options...)
    table = with_options(Options(; options...)) do o
        choose_columns(o, columns)
        check(C.flange_options_set_decimal_comma(o, decimal_comma))
        create(C.flange_table, f, arguments..., o)
    end
    return consume(table) do _
        warn_of(create(C.flange_notes, C.flange_table_notes, table))
        shape = Tuple(counts_of(C.flange_table_sides, C.flange_table_shape, table))
        values = from_row_major(filled(Float64, prod(shape), C.flange_table_values, table), shape)
        header ? (values, String[text(C.flange_table_name, table, k - 1) for k in 1:shape[end]]) : values
    end
end

"""
    read_table(path; columns, decimal_comma=false, header=false, options...)

The numbers in a CSV, text or .npy file, as a matrix with the file's rows. `columns` chooses some, by name or by number
from 1. With `header=true`, the result is the matrix and the names of its columns, where `""` is no name. What had to be
assumed is logged with `@warn`.
"""
read_table(path::AbstractString; keywords...) = table_from(C.flange_read_table, path; keywords...)

"""
    read_distances(path; decimal_comma=false, options...)

The [`DistanceMatrix`](@ref) in a file that holds it in full, as a triangle, or condensed.
"""
read_distances(path::AbstractString; keywords...) =
    DistanceMatrix(table_from(C.flange_read_distances, path; keywords..., header=false))

"""
    read_image(path; columns, header=false, options...)

The image in a PNG or .npy file, with the channels on its last axis, as [`cubical`](@ref) takes it. The keywords are as
for [`read_table`](@ref), and `columns` chooses channels.
"""
read_image(path::AbstractString; keywords...) = table_from(C.flange_read_image, path; keywords...)
