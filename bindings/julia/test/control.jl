# A path whose vertices and edges enter in a scrambled order.
function long_path(count)
    vertices = [(i * 37 % count, i * 101 % count) for i in 1:count]
    edges = [max.(vertices[i], vertices[i + 1]) .+ 1 for i in 1:count - 1]
    incidence = sparse([1:count - 1; 2:count], [1:count - 1; 1:count - 1], 1)
    return FreeComplex([vertices, edges], [incidence]; field=2)
end

K = long_path(1000)
Φ = flange_presentation(K)

@testset "progress" begin
    reports = []
    @test flange_presentation(K; progress=(report...) -> push!(reports, report)) == Φ
    @test length(reports) > 1 && all(report -> report isa Tuple{String,Int,Int}, reports)
    @test_throws Flange.CancelledError flange_presentation(K; progress=(_...) -> false)
    @test thrown(() -> flange_presentation(K; progress=(_...) -> throw(DomainError(7)))).val == 7
    @test flange_presentation(K; progress=(_...) -> thrown(() -> Parameters(0))) == Φ
end

@testset "tokens" begin
    token = CancelToken()
    @test flange_presentation(K; token=token) == Φ && !is_cancelled(token)
    @test_throws Flange.CancelledError flange_presentation(K; token=token, progress=(_...) -> cancel!(token))
    @test is_cancelled(token)
end

@testset "a timer can set the token" begin
    token = CancelToken()
    timer = Timer(_ -> cancel!(token), 0)
    # The progress function takes time, and never yields.
    @test_throws Flange.CancelledError flange_presentation(K; token=token, progress=(_...) -> Libc.systemsleep(0.05))
end

@testset "the memory limit" begin
    @test_throws Flange.MemoryError flange_presentation(K; memory_limit=1000)
    @test flange_presentation(K; memory_limit=2^30) == Φ
end

Sys.isunix() && @testset "Ctrl-C" begin
    reports = 0
    function press(_...)
        reports += 1
        ccall(:kill, Cint, (Cint, Cint), getpid(), Base.SIGINT)
        Libc.systemsleep(0.5) # Julia's signal thread has to see it.
    end
    Base.exit_on_sigint(false)
    @test thrown(() -> flange_presentation(K; progress=press)) isa InterruptException
    Base.exit_on_sigint(!isinteractive())
    @test reports == 1 && flange_presentation(K) == Φ
end

function on_second_thread(f)
    task = Task(f)
    ccall(:jl_set_task_tid, Cvoid, (Any, Cint), task, 1)
    return schedule(task)
end

# Presses Ctrl-C once the first thread has waited for a while, and lets it wake several times.
function press_when(is_waiting)
    timedwait(is_waiting, 60.0; pollint=0.01)
    foreach(_ -> sleep(0.1), 1:3)
    ccall(:kill, Cint, (Cint, Cint), getpid(), Base.SIGINT)
end

is_awaited(task) = !isempty(task.donenotify.waitq)

Sys.isunix() && Threads.nthreads() > 1 && @testset "on another thread" begin
    Base.exit_on_sigint(false)

    @testset "Ctrl-C stops the call and the code that waits" begin
        reports, presses = 0, Flange.PRESSES[]
        function progress(_...)
            reports += 1
            caller = current_task()
            press_when(() -> is_awaited(caller))
            timedwait(() -> Flange.PRESSES[] != presses, 60.0; pollint=0.01)
        end
        task = on_second_thread(() -> thrown(() -> flange_presentation(K; progress=progress)))
        @test thrown(() -> wait(task)) isa InterruptException
        @test fetch(task) isa InterruptException && reports == 1
        @test fetch(on_second_thread(() -> flange_presentation(K))) == Φ
    end

    @testset "after the call, it still reaches the code that waits" begin
        is_reached = Threads.Atomic{Bool}(false)
        task = on_second_thread() do
            flange_presentation(K)
            caller = current_task()
            press_when(() -> is_awaited(caller))
            timedwait(() -> is_reached[], 60.0; pollint=0.01)
        end
        @test thrown(() -> wait(task)) isa InterruptException
        is_reached[] = true
        @test fetch(task) == :ok
    end

    @testset "it stops a task that is between two calls" begin
        presses = Flange.PRESSES[]
        task = on_second_thread() do
            flange_presentation(K)
            caller = current_task()
            press_when(() -> is_awaited(caller))
            timedwait(() -> Flange.PRESSES[] != presses, 60.0; pollint=0.01)
            Flange.LAST_PRESS[] = Inf # However slow this machine is.
            (thrown(() -> flange_presentation(K)), flange_presentation(K))
        end
        @test thrown(() -> wait(task)) isa InterruptException
        @test fetch(task)[1] isa InterruptException && fetch(task)[2] == Φ
        Flange.LAST_PRESS[] = -Inf
    end

    Base.exit_on_sigint(!isinteractive())

    @testset "garbage is collected while the call blocks" begin
        mktempdir() do folder
            pipe = joinpath(folder, "pipe")
            run(`mkfifo $pipe`)
            # The call waits for this writer, which gives up if the collection in turn waits for the call.
            writer = open(`sh -c 'exec 3>"$0"; echo opened; exec sleep 60' $pipe`)
            task = on_second_thread(() -> thrown(() -> read_complex(pipe)))
            readline(writer)
            GC.gc(false)
            kill(writer)
            wait(writer)
            @test Base.process_signaled(writer) && fetch(task) isa Flange.InvalidInputError
        end
    end
end

@testset "tasks share an object" begin
    tasks = [Threads.@spawn flange_presentation(K; progress=(_...) -> yield()) for _ in 1:8]
    @test all(==(Φ), fetch.(tasks))
end
