# The library's failures as exceptions, with indices that count from 1.

"""
The supertype of the exceptions that Flange throws. Each has these fields:

- `cause::String`, and `hint`: the usual remedy, or `nothing`.
- `file` and `line`, or `nothing`.
- `place`: `(kind=:cell, degree, index)`; `(kind, index)` for a `:column`, `:generator`, `:cogenerator`, `:simplex`,
  `:point` or `:edge`; or `nothing`.
- `indices`: those that the cause names, each as `(kind, index)` for a `:row`, `:column`, `:cell`, `:parameter` or
  `:item`. An error in a file has none, and counts as the file does.
- `settings`: the keywords or functions that the hint speaks of, as symbols.
- `errno`: the operating system's code, or `nothing`.

`subtypes(FlangeError)` lists the kinds.
"""
abstract type FlangeError <: Exception end

const Index = NamedTuple{(:kind, :index),Tuple{Symbol,Int}}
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
            indices::Vector{Index}
            settings::Vector{Symbol}
        end
        $name(cause, hint, file, line, place, errno) = $name(cause, hint, file, line, place, errno, Index[], Symbol[])
        @doc $("$meaning See [`FlangeError`](@ref).") $name
        EXCEPTIONS[$status] = $name
    end
end

# For what cannot be put into the C interface's types, so that the library never sees it.
refuse(T, cause; hint=nothing, place=nothing) = throw(T(cause, hint, nothing, nothing, place, nothing))

const PLACES = Dict(
    C.FLANGE_PLACE_COLUMN => :column, C.FLANGE_PLACE_CELL => :cell,
    C.FLANGE_PLACE_GENERATOR => :generator, C.FLANGE_PLACE_COGENERATOR => :cogenerator,
    C.FLANGE_PLACE_SIMPLEX => :simplex, C.FLANGE_PLACE_POINT => :point, C.FLANGE_PLACE_EDGE => :edge,
)

function to_place(code, degree, index)
    kind = get(PLACES, code, nothing)
    kind === nothing && return nothing
    return kind === :cell ? (kind=kind, degree=Int(degree), index=Int(index) + 1) : (kind=kind, index=Int(index) + 1)
end

const MENTIONS = Dict(
    C.FLANGE_MENTION_ROW => :row, C.FLANGE_MENTION_COLUMN => :column, C.FLANGE_MENTION_CELL => :cell,
    C.FLANGE_MENTION_PARAMETER => :parameter, C.FLANGE_MENTION_ITEM => :item,
)

function mentioned_indices()
    kinds, indices = C.flange_last_error_mention_kinds(), C.flange_last_error_mention_indices()
    mention(i) = (kind=get(MENTIONS, unsafe_load(kinds, i), :item), index=unsafe_load(indices, i) % Int + 1)
    return Index[mention(i) for i in 1:Int(C.flange_last_error_mentions())]
end

# The settings that are not spelled as a keyword with a value to choose.
const SPELLINGS = Dict(
    :decimal_comma => "decimal_comma=true", :reverse => "parameters=Parameters(n; reversed=[k])",
    :coarsen => "coarsen(…)", :steps => "Flange.grid(M; steps=…)",
    :function_rips => "function_rips(…)", :degree_rips => "degree_rips(…)", :cubical => "cubical(…)",
    :distances => "DistanceMatrix(…)", :until => "Flange.until(…)", :simplify => "Flange.simplify(…)",
)

settings_in(names::AbstractString) = Symbol[Symbol(name) for name in split(names)]

# A hint or a note, followed by how its settings are made in Julia.
function advised(words, settings)
    isempty(settings) && return words
    advice = "see " * join((get(SPELLINGS, setting, "$setting=…") for setting in settings), ", ")
    return isempty(words) ? advice : "$words ($advice)"
end

# The last error belongs to the thread. A task moves to another thread, or lets another task run on its own, only where
# it yields, so nothing between a call and this may yield. Finalizers may run: freeing leaves the error alone.
@noinline function last_error(status)
    settings = settings_in(unsafe_string(C.flange_last_error_settings()))
    hint = advised(unsafe_string(C.flange_last_error_hint()), settings)
    file, line = unsafe_string(C.flange_last_error_file()), Int(C.flange_last_error_line())
    errno = Int(C.flange_last_error_os_code())
    return get(EXCEPTIONS, status, InternalError)(
        unsafe_string(C.flange_last_error_cause_from_one()),
        isempty(hint) ? nothing : hint,
        isempty(file) ? nothing : file,
        line == 0 ? nothing : line,
        to_place(C.flange_last_error_place(), C.flange_last_error_degree(), C.flange_last_error_index()),
        errno == 0 ? nothing : errno,
        mentioned_indices(),
        settings,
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

function natural(x::Integer, what, ::Type{T}=Csize_t) where {T}
    0 <= x <= typemax(T) || refuse(InvalidArgumentError, "$what is out of range: $x")
    return T(x)
end

natural(x, what, ::Type=Csize_t) = refuse(InvalidArgumentError, "$what must be an integer, not $(repr(x))")

# The library's index for one that counts from 1.
function from_one(k, what)
    k isa Integer || refuse(InvalidArgumentError, "the $what must be an integer, not $(repr(k))")
    k >= 1 || refuse(InvalidArgumentError, "there is no $what $k: they count from 1")
    return k <= typemax(Int) ? Csize_t(k - 1) : natural(k - 1, "the $what")
end

function code_of(table::NamedTuple, name, what)
    name isa Symbol && haskey(table, name) && return table[name]
    choices = join(repr.(keys(table)), ", ")
    refuse(InvalidArgumentError, "there is no $what $(repr(name))"; hint="choose from $choices")
end
