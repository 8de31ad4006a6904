# Ownership of the library's handles, and the forms that its outputs take. Each handle is freed exactly once.

mutable struct Handle{T}
    pointer::Ptr{T}
    ballast::Union{Vector{UInt8},Nothing} # See `weigh!`.
    entries::Union{SparseMatrixCSC,Nothing} # Of a matrix that has been indexed.

    # It starts empty and is then passed as an output, so that no interrupt can come between a pointer and its owner.
    Handle{T}(pointer=C_NULL) where {T} = finalizer(release!, new{T}(pointer, nothing, nothing))
end

for kind in (
    :barcodes, :buffer, :coarsening, :complex, :cycles, :decomposition, :document, :filtration, :graded_matrix, :grid,
    :injective, :matrix, :module, :notes, :options, :origins, :parameters, :presentation, :resolution, :result,
    :signed_barcode, :table, :token, :traced,
)
    @eval free(pointer::Ptr{C.$(Symbol(:flange_, kind))}) = C.$(Symbol(:flange_, kind, :_free))(pointer)
end

function release!(handle::Handle)
    pointer, handle.pointer = handle.pointer, C_NULL
    handle.ballast = handle.entries = nothing
    pointer == C_NULL || free(pointer)
    return nothing
end

function Base.unsafe_convert(::Type{Ptr{T}}, handle::Handle{T}) where {T}
    handle.pointer == C_NULL && refuse(InvalidArgumentError, "the object was finalized, or belongs to another process")
    return handle.pointer
end

Base.unsafe_convert(::Type{Ptr{Ptr{T}}}, handle::Handle{T}) where {T} = Ptr{Ptr{T}}(pointer_from_objref(handle))

# A copy of the pointer would outlive its owner.
Base.deepcopy_internal(handle::Handle, ::IdDict) = handle

# An immutable value that the library holds, in the field `handle`.
abstract type Object end

# `ccall` keeps what this returns alive until the call ends.
Base.cconvert(::Type{Ptr{T}}, object::Object) where {T} = object.handle
Base.broadcastable(object::Object) = Ref(object)

"""
    finalize(object)

Free a module, complex, filtration, resolution, presentation, decomposition or graded matrix now, and not when it is
collected. No call may be using the object, and any later use throws.
"""
Base.finalize(object::Object) = release!(object.handle)

# Frees a temporary handle as soon as `f` is done with it, since it may share large arrays.
function consume(@nospecialize(f), handle::Handle)
    try
        return f(handle)
    finally
        release!(handle)
    end
end

function create(::Type{T}, f, arguments...) where {T}
    handle = Handle{T}()
    check(f(arguments..., handle))
    return handle
end

function scalar(::Type{T}, f, arguments...) where {T}
    out = Ref{T}()
    check(f(arguments..., out))
    return out[]
end

# The outputs of a function that gives three numbers.
function triple(f, object)
    outputs = (Ref{Csize_t}(), Ref{Csize_t}(), Ref{Csize_t}())
    check(f(object, outputs...))
    return map(out -> Int(out[]), outputs)
end

function filled(::Type{T}, count, f, arguments...) where {T}
    out = Vector{T}(undef, count)
    check(f(arguments..., out, count))
    return out
end

# Calls again if `capacity` is too small.
function filled_up_to(::Type{T}, capacity, f, arguments...) where {T}
    out, needed = Vector{T}(undef, capacity), Ref{Csize_t}()
    status = f(arguments..., out, capacity, needed)
    status == C.FLANGE_ERROR_BUFFER_TOO_SMALL && return filled_up_to(T, Int(needed[]), f, arguments...)
    check(status)
    return resize!(out, needed[])
end

# A list of counts, from the function that says how many there are and the one that lists them.
counts_of(number, f, object) = Vector{Int}(filled(Csize_t, scalar(Csize_t, number, object), f, object))

function contents(buffer::Handle{C.flange_buffer})
    data = Ref{Ptr{UInt8}}()
    return consume(buffer) do _
        size = scalar(Csize_t, C.flange_buffer_data, buffer, data)
        GC.@preserve buffer unsafe_string(data[], size)
    end
end

text(f, arguments...) = contents(create(C.flange_buffer, f, arguments...))

# Logs each note, and frees the list.
function warn_of(notes::Handle{C.flange_notes})
    return consume(notes) do _
        for note in 0:Int(scalar(Csize_t, C.flange_notes_count, notes)) - 1
            settings = settings_in(text(C.flange_notes_settings, notes, note))
            @warn advised(text(C.flange_notes_text, notes, note), settings)
        end
    end
end
