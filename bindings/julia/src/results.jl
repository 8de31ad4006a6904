# The library's results of named parts.

const Parts = Dict{Symbol,Any}

function lent(::Type{T}, f, result, name) where {T}
    data = Ref{Ptr{T}}()
    count = Int(scalar(Csize_t, f, result, name, data))
    return GC.@preserve result copy(unsafe_wrap(Array, data[], count))
end

function part(result, name, element, count)
    element == C.FLANGE_ELEMENT_REAL && return lent(Float64, C.flange_result_reals, result, name)
    element == C.FLANGE_ELEMENT_MATRIX && return matrix_of(C.flange_result_matrix, result, name)
    element == C.FLANGE_ELEMENT_TEXT && return String[text(C.flange_result_text, result, name, k - 1) for k in 1:count]
    integers = lent(Int64, C.flange_result_integers, result, name)
    return element == C.FLANGE_ELEMENT_INDEX ? integers .+ 1 : integers
end

# Logs the notes of a result, frees it, and gives its parts. Indices count from 1, and each row has become a column.
function unpacked(result::Handle{C.flange_result})
    name, element, count, width = Ref{Ptr{UInt8}}(), Ref{C.flange_element}(), Ref{Csize_t}(), Ref{Csize_t}()
    return consume(result) do _
        warn_of(create(C.flange_notes, C.flange_result_notes, result))
        found = Parts()
        for k in 1:Int(scalar(Csize_t, C.flange_result_count, result))
            check(C.flange_result_describe(result, k - 1, name, element, count, width))
            values = part(result, name[], element[], Int(count[]))
            found[Symbol(unsafe_string(name[]))] = width[] == 0 ? values : reshape(values, Int(width[]), :)
        end
        found
    end::Parts
end

result_of(f, options::Options, arguments...) = unpacked(compute(C.flange_result, f, options, arguments...))

tuples(columns::Matrix{Float64}) = tuples(vec(columns), Val(size(columns, 1)))

# Run `k` of those that `offsets` part a list into.
run_of(offsets, k) = offsets[k]:offsets[k + 1] - 1
