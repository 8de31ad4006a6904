# Matrices, between `SparseMatrixCSC` and the library's handles. No coefficient is ever rounded.

exact(x::Union{Integer,Rational}) = x
exact(x) = x isa AbstractFloat && isinteger(x) ? BigInt(x) :
    refuse(InvalidInputError, "the coefficient $(repr(x)) is not exact"; hint="give integers or rationals, as in 1//3")

fits(x) = typemin(Int64) <= numerator(x) <= typemax(Int64) && denominator(x) <= typemax(Int64)

# The function that takes these values, and its arguments for them.
function encode(values)
    none = Int64[]
    all(isone, values) && return C.flange_matrix_new, (none, 0, none, 0)
    values isa Vector{Int64} && return C.flange_matrix_new, (values, length(values), none, 0)
    numbers = map(exact, values)
    if all(fits, numbers)
        above = Int64[numerator(x) for x in numbers]
        below = all(isinteger, numbers) ? none : Int64[denominator(x) for x in numbers]
        return C.flange_matrix_new, (above, length(above), below, length(below))
    end
    words = join(("$(BigInt(numerator(x)))/$(BigInt(denominator(x)))" for x in numbers), ' ')
    return C.flange_matrix_from_text, (words, sizeof(words))
end

matrix_handle(matrix::AbstractMatrix, p, options) = matrix_handle(SparseMatrixCSC(matrix), p, options)

function matrix_handle(matrix::SparseMatrixCSC, p, options)
    # The arrays of a sparse matrix may be longer than its entries.
    used(array) = length(array) > nnz(matrix) ? array[1:nnz(matrix)] : array
    offsets = map(start -> (start - 1) % UInt64, matrix.colptr)
    # A row that does not fit becomes one that the library refuses.
    rows = map(row -> min((row - 1) % UInt64, typemax(UInt32)) % UInt32, used(rowvals(matrix)))
    f, values = encode(used(nonzeros(matrix)))
    pattern = (size(matrix, 1), offsets, length(offsets), rows, length(rows))
    return create(C.flange_matrix, f, p, pattern..., values..., options)
end

# Calls `f` with the two arguments that stand for a list of matrices.
function with_matrices(f, matrices, p, options)
    handles = Handle{C.flange_matrix}[]
    try
        foreach(matrix -> push!(handles, matrix_handle(matrix, p, options)), matrices)
        return GC.@preserve handles f(Ptr{C.flange_matrix}[handle.pointer for handle in handles], length(handles))
    finally
        foreach(release!, handles)
    end
end

function rationals(handle, entries)
    above, below = Vector{Int64}(undef, entries), Vector{Int64}(undef, entries)
    status = C.flange_matrix_fractions(handle, above, below, entries)
    if status == C.FLANGE_ERROR_OVERFLOW
        words = split(text(C.flange_matrix_text, handle))
        return Rational{BigInt}[Rational{BigInt}(parse.(BigInt, split(word, '/'))...) for word in words]
    end
    check(status)
    return Rational{BigInt}[Rational{BigInt}(a, b) for (a, b) in zip(above, below)]
end

function to_sparse(handle::Handle{C.flange_matrix})
    return consume(handle) do _
        height, width, entries = triple(C.flange_matrix_shape, handle)
        starts = map(offset -> Int(offset) + 1, filled(UInt64, width + 1, C.flange_matrix_offsets, handle))
        rows = map(row -> Int(row) + 1, filled(UInt32, entries, C.flange_matrix_rows, handle))
        values = field_of(C.flange_matrix_field, handle) === :Q ? rationals(handle, entries) :
            filled(Int64, entries, C.flange_matrix_integers, handle)
        SparseMatrixCSC(height, width, starts, rows, values)
    end
end

matrix_of(f, arguments...) = to_sparse(create(C.flange_matrix, f, arguments...))
