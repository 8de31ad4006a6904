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

@testset "tasks share an object" begin
    tasks = [Threads.@spawn flange_presentation(K; progress=(_...) -> yield()) for _ in 1:8]
    @test all(==(Φ), fetch.(tasks))
end
