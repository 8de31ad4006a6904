# Second handles to an object, and what it weighs.

size_in_bytes(::Handle) = 0

for kind in (
    :complex, :decomposition, :document, :filtration, :graded_matrix, :injective, :module, :presentation, :resolution,
)
    T, copier, sizer = (getfield(C, Symbol(:flange_, kind, suffix)) for suffix in ("", :_copy, :_size_in_bytes))
    @eval size_in_bytes(handle::Handle{$T}) = Int(scalar(Csize_t, $sizer, handle))
    @eval function copied(handle::Handle{$T})
        second = create($T, $copier, handle)
        second.ballast = handle.ballast
        return second
    end
end

"""
    Flange.size_in_bytes(object)

About how many bytes the library holds for the object. A module's size grows with what it has computed.
"""
size_in_bytes(object::Object) = size_in_bytes(object.handle)

# A lighter object is not worth a ballast, and a heavier one starts a collection all the same.
const BALLAST = 2^16:2^28

# The collector runs by the bytes that Julia allocates. So a handle holds an array as large as its object. That is never
# written to, and takes addresses only.
function weigh!(handle::Handle)
    bytes, counted = min(size_in_bytes(handle), last(BALLAST)), handle.ballast
    if bytes >= first(BALLAST) && (counted === nothing || bytes > 1.5length(counted))
        handle.ballast = Vector{UInt8}(undef, bytes)
    end
    return handle
end
