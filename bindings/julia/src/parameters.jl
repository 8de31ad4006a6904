# Parameters and fields, between Julia's terms and the library's.

"""
    Parameters(count; reversed=[], labels=[])

The parameters of a module, with these three as fields. Those whose numbers are in `reversed` run downward. `labels`
names them, from the first on, for files; `""` is no name.
"""
struct Parameters
    count::Int
    reversed::Vector{Int}
    labels::Vector{String}
end

function Parameters(count::Integer; reversed=Int[], labels=String[])
    return Parameters(parameters_handle(count, reversed, labels))
end

function Parameters(handle::Handle{C.flange_parameters})
    return consume(handle) do _
        n = Int(scalar(Csize_t, C.flange_parameters_count, handle))
        reversed = filter(k -> scalar(Bool, C.flange_parameters_is_reversed, handle, k - 1), 1:n)
        Parameters(n, reversed, [text(C.flange_parameters_label, handle, k - 1) for k in 1:n])
    end
end

Base.:(==)(a::Parameters, b::Parameters) = a.count == b.count && a.reversed == b.reversed && a.labels == b.labels
Base.hash(p::Parameters, h::UInt) = hash((p.count, p.reversed, p.labels), h)

parameter_index(k::Integer) = from_one(k, "parameter")

function parameters_handle(count, reversed, labels)
    handle = create(C.flange_parameters, C.flange_parameters_new, natural(count, "the number of parameters"))
    for k in reversed
        handle = create(C.flange_parameters, C.flange_parameters_reverse, handle, parameter_index(k))
    end
    for (k, label) in enumerate(labels)
        isempty(label) && continue
        handle = create(C.flange_parameters, C.flange_parameters_with_label, handle, parameter_index(k), label)
    end
    return handle
end

Base.cconvert(::Type{Ptr{C.flange_parameters}}, p::Parameters) = parameters_handle(p.count, p.reversed, p.labels)

"""
    parameters(object)

The [`Parameters`](@ref) of a module, complex, filtration, resolution, presentation, decomposition or graded matrix.
"""
function parameters end

"""
    field(object)

The field of a module, complex, filtration, resolution, presentation, decomposition or graded matrix: a prime, or `:Q`.
"""
function field end

function characteristic(field)
    field === :Q && return UInt64(0)
    field isa Integer && 0 < field <= typemax(UInt64) && return UInt64(field)
    refuse(InvalidArgumentError, "$(repr(field)) is not a field"; hint="give a prime, or :Q")
end

function field_of(f, object)
    p = scalar(UInt64, f, object)
    return p == 0 ? :Q : Int(p)
end
