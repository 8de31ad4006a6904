# Julia's answers against those of the command, whose path is the argument, from a table of points to each invariant.

using Flange, SparseArrays, Test

const POINTS = "examples/data/noisy-circle.csv"

command(arguments...) = read(pipeline(`$(ARGS[1]) $arguments`; stderr=devnull), String)
records(arguments...) = [split(line, ',') for line in split(command(arguments...), '\n'; keepempty=false)[2:end]]
numbers(arguments...) = [parse.(Float64, record) for record in records(arguments...)]

# The command lists a grid with the last parameter fastest.
listed(value, xs, ys) = [[x; y; value(i, j)] for (i, x) in enumerate(xs) for (j, y) in enumerate(ys)]

@testset "$kind" for (kind, flags, build) in [
    ("function-rips", ["--density", "knn:5"], (points; keywords...) -> function_rips(points; knn=5, keywords...)),
    ("degree-rips", [], degree_rips),
]
    mktemp() do path, _
        command("build", kind, POINTS, flags..., "--max-radius", 0.25, "-o", path)
        X = build(read_table(POINTS); max_radius=0.25, field=3)
        @test read_filtration(path; field=3) == X
        input = (path, "--degree", 1, "--field", 3)
        F = resolve(X)
        @test betti_numbers(F)[1] > 1 && Resolution(read_complex(IOBuffer(command("resolve", input...)))) == F

        D = decompose(X)
        @test read_presentation(IOBuffer(command("decompose", input...))) == flange_presentation(D)
        table = [[string(k - 1); string.(collect(summand))] for (k, summand) in enumerate(summands(D))]
        @test records("decompose", input..., "--table") == table

        for name in (:rectangles, :hooks, :hilbert)
            bars = [collect(Iterators.flatten(bar)) for bar in signed_barcode(F, name)]
            @test numbers("signed-barcode", input..., "--kind", name) == bars
        end

        xs, ys = Flange.grid(Flange.window(F); steps=6)
        layers, image = landscape(F, xs, ys; layers=2), persistence_image(F, xs, ys; bandwidth=0.05)
        @test numbers("landscape", input..., "--steps", 6, "--layers", 2) == listed((i, j) -> layers[:, i, j], xs, ys)
        @test numbers("persistence-image", input..., "--steps", 6, "--bandwidth", 0.05) ≈
            listed((i, j) -> image[i, j], xs, ys)

        loops = cycles(X)
        entries = [[j - 1, loops.births[j]..., i - 1] for (i, j) in zip(findnz(loops.matrix)...)]
        @test [parse.(Float64, record[1:4]) for record in records("cycles", input...)] == entries
    end
end
