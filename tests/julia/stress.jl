# Runs the package's tests with a garbage collection before every call into the library, and checks that they reach
# every function of the header, whose path is the argument.

using Flange, Test

const BEFORE = Ref{Any}(_ -> GC.gc(false))

@eval Flange.LibFlange function address(::Base.RefValue{Ptr{Cvoid}}, name::Symbol)
    Main.entering(name)
    return dlsym(LIBRARY[], name)
end

const DECLARED = [Symbol(m[1]) for m in eachmatch(r"^\w.*\b(flange_\w+)\("m, read(ARGS[1], String))]
# A flag for each, since finalizers come here too and may not change a table under its reader.
const CALLED = Dict(name => Ref(false) for name in DECLARED)

function entering(name)
    CALLED[name][] = true
    endswith(String(name), "_free") || BEFORE[](name)
end

include(joinpath(dirname(pathof(Flange)), "..", "test", "runtests.jl"))

@testset "full collections between the calls, with no variable to keep an object alive" begin
    BEFORE[] = _ -> GC.gc()
    @test sparse(flange_presentation(resolve(paper_complex()))) == PHI
end

@testset "Ctrl-C stops the library when there is no progress function" begin
    BEFORE[] = name -> if name === :flange_resolve
        ccall(:kill, Cint, (Cint, Cint), getpid(), Base.SIGINT)
        Libc.systemsleep(0.5) # Julia's signal thread has to see it.
    end
    K = paper_complex()
    thrown(() -> Parameters(0))
    Base.exit_on_sigint(false)
    @test thrown(() -> resolve(K)) isa InterruptException
    @test unsafe_string(Flange.LibFlange.flange_last_error()) == "cancelled"
    @test flange_presentation(K) == paper_presentation()
end

@testset "every function of the header was called" begin
    @test :flange_resolve in DECLARED
    @test filter(name -> !CALLED[name][], DECLARED) == []
end
