# The options of a call, and the callback through which Ctrl-C and progress reach Julia. No exception unwinds through
# the library: the callback catches it and cancels, and it is thrown again once the library has returned.

"""
    CancelToken()

Cancels the calls that got it as their `token`, once [`cancel!`](@ref) is called on it from any thread. It stays set.
"""
struct CancelToken
    handle::Handle{C.flange_token}
end

CancelToken() = CancelToken(create(C.flange_token, C.flange_token_new))

"Set a [`CancelToken`](@ref)."
cancel!(token::CancelToken) = check(C.flange_token_cancel(token.handle))

"Whether a [`CancelToken`](@ref) is set."
is_cancelled(token::CancelToken) = scalar(Bool, C.flange_token_is_cancelled, token.handle)

"""
The keywords that `options...` stands for:

- `threads=0`: the most threads to use; 0 stands for `FLANGE_THREADS`, or else for one per core. They are the library's
  own, and never change a result.
- `method=:preimage`: how Φ is computed. `:contraction` gives the same matrix, and `:homology` one in other bases.
- `effort=1`: scales the work that splitting a summand or bounding a matching distance may take.
- `memory_limit=0`: throw `Flange.MemoryError` rather than hold more than this many bytes; 0 for no limit.
- `progress=nothing`: called as `progress(stage, done, total)` when a stage starts and about every 50 ms. `total` is 0
  if unknown. Returning `false` cancels with `Flange.CancelledError`; what it throws, the call throws.
- `token=nothing`: a [`CancelToken`](@ref). With one, the call yields as often, so that a `Timer` or a task can set it.
"""
struct Options
    threads::Csize_t
    method::C.flange_method
    memory_limit::Csize_t
    progress::Any
    token::Union{CancelToken,Nothing}
    effort::UInt32
end

function Options(; threads=0, method=:preimage, memory_limit=0, progress=nothing, token=nothing, effort=1, unknown...)
    if !isempty(unknown)
        hint = "its docstring has its own keywords; the options are $(join(fieldnames(Options), ", "))"
        refuse(InvalidArgumentError, "this function has no keyword `$(first(keys(unknown)))`"; hint=hint)
    end
    token isa Union{CancelToken,Nothing} || refuse(InvalidArgumentError, "$(repr(token)) is no CancelToken")
    return Options(
        natural(threads, "the number of threads"), code_of(METHODS, method, "method"),
        natural(memory_limit, "the memory limit"), progress, token, natural(effort, "the effort", UInt32),
    )
end

const METHODS =
    (preimage=C.FLANGE_METHOD_PREIMAGE, contraction=C.FLANGE_METHOD_CONTRACTION, homology=C.FLANGE_METHOD_HOMOLOGY)

mutable struct Watch
    progress::Any
    yields::Bool
    presses::Int # Of Ctrl-C, when the call began.
    thrown::Union{Some{Any},Nothing}
end

function report(context::Ptr{Cvoid}, stage::Cstring, done::UInt64, total::UInt64)::Bool
    watch = unsafe_pointer_to_objref(context)::Watch
    try
        PRESSES[] == watch.presses || throw(InterruptException())
        # A Ctrl-C that has been held back is thrown here.
        return reenable_sigint() do
            watch.yields && yield()
            watch.progress === nothing || watch.progress(unsafe_string(stage), Int(done), Int(total)) !== false
        end
    catch exception
        exception isa InterruptException && Threads.threadid() == 1 && press(watch.presses)
        watch.thrown = Some{Any}(exception)
        return false
    end
end

function configure(handle, options::Options, watch::Watch)
    check(C.flange_options_set_threads(handle, options.threads))
    check(C.flange_options_set_method(handle, options.method))
    check(C.flange_options_set_effort(handle, options.effort))
    check(C.flange_options_set_memory_limit(handle, options.memory_limit))
    check(C.flange_options_set_progress(handle, C.@flange_progress(report), pointer_from_objref(watch)))
    # Other threads collect garbage without waiting for this one. Only the library can make that change of state: in
    # Julia code, the compiler is free to allocate between it and the call.
    check(C.flange_options_set_safe_region(handle, cglobal(:jl_gc_safe_enter), cglobal(:jl_gc_safe_leave)))
    options.token === nothing || check(C.flange_options_set_token(handle, options.token.handle))
end

# Calls `f` with a handle of the options.
function with_options(@nospecialize(f), options::Options)
    watch, task = Watch(options.progress, options.token !== nothing, presses_seen(), nothing), current_task()
    # `progress` may yield, and the library's frames must go on where they began, on the same thread.
    was_sticky, task.sticky = task.sticky, true
    result = try
        GC.@preserve watch disable_sigint() do
            consume(create(C.flange_options, C.flange_options_new)) do handle
                configure(handle, options, watch)
                guarded(() -> f(handle))
            end
        end
    catch
        watch.thrown === nothing && rethrow()
    finally
        task.sticky = was_sticky
    end
    watch.thrown === nothing || (forget_presses(); throw(something(watch.thrown)))
    return result isa Handle ? weigh!(result) : result
end

# The handle from a function that takes `arguments` and then options.
function compute(::Type{T}, f, options::Options, arguments...) where {T}
    return with_options(handle -> create(T, f, arguments..., handle), options)::Handle{T}
end

# Gives a list of strings to a setter of the options.
function set_strings(f, options, strings::Vector{String})
    GC.@preserve strings begin
        pointers = Ptr{UInt8}[Base.unsafe_convert(Cstring, string) for string in strings]
        check(f(options, pointers, length(pointers)))
    end
end
