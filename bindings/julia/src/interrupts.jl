# Carries Ctrl-C to the calls on other threads than the first.
#
# Julia throws `InterruptException` only on its first thread: in the task that runs there, or else in the last that did.
# So while a call runs on another thread, a sentry task keeps waking on the first. If it gets the exception, or a call
# on that thread does, a press is counted, and every call that began before it stops.

const PRESSES = Threads.Atomic{Int}(0)
const CALLS_ELSEWHERE = Threads.Atomic{Int}(0)

const SENTRY_SECONDS = 0.05
const SENTRY_EXISTS = Threads.Atomic{Bool}(false)
const SENTRY_IS_AWAKE = Threads.Atomic{Bool}(false)
const SENTRY_BELL = Channel{Nothing}(Inf)

# A task that was between two calls at a press stops in the next, if that comes within so many seconds.
const GRACE_SECONDS = 1.0
const LAST_PRESS = Threads.Atomic{Float64}(-Inf)

# Counts a press, unless one has been counted since `seen`.
function press(seen)
    PRESSES[] == seen && (LAST_PRESS[] = time())
    return Threads.atomic_cas!(PRESSES, seen, seen + 1)
end

# The presses that do not concern the call that begins.
function presses_seen()
    Threads.threadid() == 1 && return PRESSES[]
    now = PRESSES[]
    seen = time() - LAST_PRESS[] < GRACE_SECONDS ? get(task_local_storage(), :flange_presses, now)::Int : now
    return task_local_storage(:flange_presses, seen)::Int
end

forget_presses() = delete!(task_local_storage(), :flange_presses)

# Runs `f`, which calls the library, within the reach of Ctrl-C.
function guarded(f)
    Threads.threadid() == 1 && return f()
    Threads.atomic_add!(CALLS_ELSEWHERE, 1)
    try
        wake_sentry()
        return f()
    finally
        Threads.atomic_sub!(CALLS_ELSEWHERE, 1)
    end
end

function wake_sentry()
    if !Threads.atomic_xchg!(SENTRY_EXISTS, true)
        sentry = Task(stand_sentry)
        ccall(:jl_set_task_tid, Cvoid, (Any, Cint), sentry, 0) # As `Threads.@threads` pins its tasks.
        schedule(sentry)
    end
    Threads.atomic_xchg!(SENTRY_IS_AWAKE, true) || put!(SENTRY_BELL, nothing)
    return nothing
end

# The task never ends, since a Ctrl-C that finds a finished task there is fatal outside the REPL.
function stand_sentry()
    while true
        try
            patrol()
        catch exception
            exception isa InterruptException || rethrow()
            hand_on(exception)
            press(PRESSES[])
        end
    end
end

function patrol()
    while true
        if CALLS_ELSEWHERE[] > 0
            sleep(SENTRY_SECONDS)
        else
            Threads.atomic_xchg!(SENTRY_IS_AWAKE, false)
            # A call that began before that line has not rung.
            CALLS_ELSEWHERE[] > 0 || take!(SENTRY_BELL)
        end
    end
end

# Throws the exception in the code that the user is waiting for. The root task of a worker, or of a REPL at its prompt,
# runs none, and would end the process.
function hand_on(exception)
    repl = isdefined(Base, :active_repl_backend) ? Base.active_repl_backend : nothing
    is_evaluating = repl === nothing ? Base.JLOptions().worker == 0 : repl.in_eval
    is_evaluating && schedule(repl === nothing ? Base.roottask : repl.backend_task, exception; error=true)
    return nothing
end
