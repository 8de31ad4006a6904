# Times the way through Julia: from arrays to a complex, its resolution and Φ, and back to arrays.
#
#     export FLANGE_LIBRARY=target/release/libflange.so
#     julia --project=bindings/julia benches/bindings.jl FILE DEGREE [THREADS] [RUNS]
#
# Prints `julia SECONDS`, the best of the runs. Reading the file and compiling are not timed.

using Flange

function through_julia(cells, boundaries, field, parameters, degree, threads)
    K = FreeComplex(cells, boundaries; field=field, parameters=parameters, threads=threads)
    F = resolve(K; degree=degree, threads=threads)
    Φ = flange_presentation(F; threads=threads)
    arrays = (sparse(Φ), births(Φ), deaths(Φ))
    foreach(finalize, (K, F, Φ))
    return arrays
end

function main(file, degree, threads="2", runs="9")
    K = read_complex(file)
    top = length(sizes(K)) - 1
    cells, boundaries = [grades(K, d) for d in 0:top], [boundary(K, d) for d in 1:top]
    arguments = (cells, boundaries, field(K), parameters(K), parse(Int, degree), parse(Int, threads))
    finalize(K)
    through_julia(arguments...)
    println("julia ", minimum(@elapsed(through_julia(arguments...)) for _ in 1:parse(Int, runs)))
end

main(ARGS...)
