# Collects garbage before every call into the library, in each of the ways in which the package hands it a pointer.

using Flange, SparseArrays, Test

const BEFORE = Ref{Any}(_ -> GC.gc(false))

@eval Flange.LibFlange function address(::Base.RefValue{Ptr{Cvoid}}, name::Symbol)
    endswith(String(name), "_free") || Main.BEFORE[](name)
    return dlsym(LIBRARY[], name)
end

include(joinpath(dirname(pathof(Flange)), "..", "test", "common.jl"))

@testset "lists, texts and callbacks" begin
    edge() = Filtration([[[(0, 0)], [(0, 1), (1, 0)]], [[(1, 1)]]], [ones(Int, 2, 1)]; field=2)
    @test hilbert(resolve(edge(); progress=(_...) -> GC.gc(false), token=CancelToken()), 0:1, 0:1) == [1 2; 2 1]
    @test occursin("0 1 ; 0:-1 1:-1\n", written(flange_presentation(paper_complex())))
    @test size.(chain_map(paper_complex())) == [(2, 2), (0, 4), (0, 2)]
    mktemp() do path, _
        write(path, "x,y\n1,2\n")
        @test read_table(path; columns=(:y, 1), header=true) == ([2 1], ["y", "x"])
    end
end

@testset "full collections between the calls, with no variable to keep an object alive" begin
    BEFORE[] = _ -> GC.gc()
    @test sparse(flange_presentation(resolve(paper_complex()))) == PHI
    # Here nothing but the `ccall` refers to the complex.
    field_of_a_temporary(out) = (Flange.LibFlange.flange_complex_field(paper_complex(field=7), out); out[])
    @test field_of_a_temporary(Ref(UInt64(0))) == 7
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
