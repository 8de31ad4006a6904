# From a file to Φ, printed as the lines of a .flange file: julia present.jl FILE [DEGREE]

using Flange, SparseArrays

K = read_complex(ARGS[1])
F = resolve(K; degree=length(ARGS) > 1 ? parse(Int, ARGS[2]) : default_degree(K))
Φ = flange_presentation(F)
println(stderr, "Betti numbers $(betti_numbers(F)); $Φ")

A = sparse(Φ)
for (j, birth) in enumerate(births(Φ))
    rows, values = findnz(A[:, j])
    entries = ["$(i - 1):$(replace(string(x), "//" => "/"))" for (i, x) in zip(rows, values)] # Files count rows from 0.
    println(join([birth..., ";", entries...], " "))
end
for death in deaths(Φ)
    println(join([death..., ";"], " "))
end
