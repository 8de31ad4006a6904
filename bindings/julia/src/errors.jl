# The library's failures as exceptions, with indices that count from 1.

"""
The supertype of the exceptions that Flange throws. Each has these fields:

- `cause::String`, and `hint`: the usual remedy, or `nothing`.
- `file` and `line`, or `nothing`.
- `place`: `(kind=:cell, degree, index)`, `(kind, index)` for a `:column`, `:generator` or `:cogenerator`, or `nothing`.
- `errno`: the operating system's code, or `nothing`.

`subtypes(FlangeError)` lists the kinds.
"""
abstract type FlangeError <: Exception end

const EXCEPTIONS = Dict{Int,DataType}()

for (name, status, meaning) in [
    (:InvalidInputError, C.FLANGE_ERROR_INVALID_INPUT, "A file or an array does not describe a valid object."),
    (:InvalidArgumentError, C.FLANGE_ERROR_INVALID_ARGUMENT, "An argument is out of range, or does not fit the data."),
    (:FileError, C.FLANGE_ERROR_IO, "The operating system refused to read or write."),
    (:LimitError, C.FLANGE_ERROR_LIMIT, "The input is past one of the library's limits."),
    (:MemoryError, C.FLANGE_ERROR_OUT_OF_MEMORY, "The memory limit was reached, or an allocation failed."),
    (:CancelledError, C.FLANGE_ERROR_CANCELLED, "The token or the progress function cancelled the call."),
    (:NotExactError, C.FLANGE_ERROR_NOT_EXACT, "A complex given as a resolution has homology in a positive degree."),
    (:NotEventuallyAcyclicError, C.FLANGE_ERROR_NOT_EVENTUALLY_ACYCLIC, "The homology is not finite-dimensional."),
    (:InternalError, C.FLANGE_ERROR_INTERNAL, "A bug in flange. The call's inputs are still usable."),
]
    @eval begin
        struct $name <: FlangeError
            cause::String
            hint::Union{String,Nothing}
            file::Union{String,Nothing}
            line::Union{Int,Nothing}
            place::Union{NamedTuple,Nothing}
            errno::Union{Int,Nothing}
        end
        @doc $("$meaning See [`FlangeError`](@ref).") $name
        EXCEPTIONS[$status] = $name
    end
end

# For what cannot be put into the C interface's types, so that the library never sees it.
refuse(T, cause; hint=nothing, place=nothing) = throw(T(cause, hint, nothing, nothing, place, nothing))

const PLACES = Dict(
    C.FLANGE_PLACE_COLUMN => :column, C.FLANGE_PLACE_CELL => :cell,
    C.FLANGE_PLACE_GENERATOR => :generator, C.FLANGE_PLACE_COGENERATOR => :cogenerator,
)

function to_place(code, degree, index)
    kind = get(PLACES, code, nothing)
    kind === nothing && return nothing
    return kind === :cell ? (kind=kind, degree=Int(degree), index=Int(index) + 1) : (kind=kind, index=Int(index) + 1)
end

# The library's sentences about arrays give an index, from 0, only after one of these words.
const INDEX = r"\b(?:row|column|cell|generator|cogenerator|query|index) \K\d+\b"

count_from_one(text) = replace(text, INDEX => digits -> string(parse(BigInt, digits) + 1))

# The library names the command's flags, which are keywords here.
function with_keywords(text)
    keyword(flag) = replace(replace(replace(flag[3:end], '-' => '_'), " Q" => " :Q"), ' ' => '=')
    text = replace(text, "--decimal-comma" => "decimal_comma=true")
    return replace(text, r"--(?:field|index-base|memory-limit)(?: (?:\d+|Q)\b)?" => keyword)
end

# The last error belongs to the thread. A task moves to another thread, or lets another task run on its own, only where
# it yields, so nothing between a call and this may yield. Finalizers may run: freeing leaves the error alone.
@noinline function last_error(status)
    cause, hint = unsafe_string(C.flange_last_error_cause()), unsafe_string(C.flange_last_error_hint())
    file, line = unsafe_string(C.flange_last_error_file()), Int(C.flange_last_error_line())
    place = to_place(C.flange_last_error_place(), C.flange_last_error_degree(), C.flange_last_error_index())
    errno = Int(C.flange_last_error_os_code())
    if isempty(file) # An error about a file speaks of that file's rows and of its own line `--reverse`.
        cause, hint = count_from_one(cause), replace(hint, "--reverse" => "parameters=Parameters(n; reversed=[k])")
    end
    return get(EXCEPTIONS, status, InternalError)(
        cause,
        isempty(hint) ? nothing : with_keywords(hint),
        isempty(file) ? nothing : file,
        line == 0 ? nothing : line,
        place,
        errno == 0 ? nothing : errno,
    )
end

check(status) = status == C.FLANGE_OK ? nothing : throw(last_error(status))

function Base.showerror(io::IO, error::FlangeError)
    print(io, nameof(typeof(error)), ": ")
    place = error.place
    if error.file !== nothing
        print(io, error.file, error.line === nothing ? "" : ":$(error.line)", ": ")
    elseif place !== nothing
        print(io, place.kind, " ", place.index, place.kind === :cell ? " of degree $(place.degree)" : "", ": ")
    end
    print(io, error.cause, error.hint === nothing ? "" : "\nhint: $(error.hint)")
end

function natural(x::Integer, what)
    0 <= x <= typemax(Csize_t) || refuse(InvalidArgumentError, "$what is out of range: $x")
    return Csize_t(x)
end

function code_of(table::NamedTuple, name::Symbol, what)
    haskey(table, name) && return table[name]
    choices = join(repr.(keys(table)), ", ")
    refuse(InvalidArgumentError, "there is no $what $(repr(name))"; hint="choose from $choices")
end
