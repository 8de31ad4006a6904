# Matrices with a grade on each row and each column.

"""
    GradedMatrix(row_grades, column_grades, matrix; field, parameters, options...)

A matrix with a grade on each row and each column: a boundary, a contraction or a part of the chain map. Read it with
`sparse`, `size`, [`row_grades`](@ref) and [`column_grades`](@ref). The arguments are as for [`FreeComplex`](@ref).
"""
struct GradedMatrix <: Object
    handle::Handle{C.flange_graded_matrix}
end

function GradedMatrix(rows, columns, matrix; field, parameters=parameters_of((rows, columns)), options...)
    n, seen = parameters.count, WideIntegers()
    rows, columns = flatten(rows, n, "row grades", seen), flatten(columns, n, "column grades", seen)
    entries = with_options(o -> matrix_handle(matrix, characteristic(field), o), Options(; options...))
    return consume(entries) do _
        grades = (rows, length(rows), columns, length(columns))
        GradedMatrix(create(C.flange_graded_matrix, C.flange_graded_matrix_new, parameters, grades..., entries))
    end
end

with_entries(f, G::GradedMatrix) = consume(f, create(C.flange_matrix, C.flange_graded_matrix_matrix, G))
shape(G::GradedMatrix) = with_entries(entries -> triple(C.flange_matrix_shape, entries), G)

parameters(G::GradedMatrix) = Parameters(create(C.flange_parameters, C.flange_graded_matrix_parameters, G))
field(G::GradedMatrix) = with_entries(entries -> field_of(C.flange_matrix_field, entries), G)
sparse(G::GradedMatrix) = with_entries(to_sparse, G)
Base.size(G::GradedMatrix) = shape(G)[1:2]
nnz(G::GradedMatrix) = shape(G)[3]
Base.:(==)(a::GradedMatrix, b::GradedMatrix) = scalar(Bool, C.flange_graded_matrix_equals, a, b)

"""
    row_grades(G::GradedMatrix)

The grade of each row, as a vector of tuples.
"""
row_grades(G::GradedMatrix) = grades_of(C.flange_graded_matrix_row_grades, size(G, 1), G)

"""
    column_grades(G::GradedMatrix)

The grade of each column, as a vector of tuples.
"""
column_grades(G::GradedMatrix) = grades_of(C.flange_graded_matrix_column_grades, size(G, 2), G)

"""
    transpose(G::GradedMatrix; options...)

The graded transpose: rows and columns change places, and every grade is negated.
"""
Base.transpose(G::GradedMatrix; options...) =
    GradedMatrix(compute(C.flange_graded_matrix, C.flange_graded_matrix_transpose, Options(; options...), G))

"""
    shift(G::GradedMatrix, by; options...)
    shift(K::FreeComplex, by; options...)

The same entries, with the point `by` added to every grade.
"""
function shift(G::GradedMatrix, by; options...)
    arguments = (Options(; options...), G, points(by)...)
    return GradedMatrix(compute(C.flange_graded_matrix, C.flange_graded_matrix_shift, arguments...))
end
