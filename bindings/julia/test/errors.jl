@testset "places and rows count from 1" begin
    error = thrown(() -> FreeComplex([[0, 0, 5], [6, 1]], [[0 0; 0 0; 1 1]]; field=2))
    @test error isa Flange.InvalidInputError && error.place == (kind=:cell, degree=1, index=2)
    @test occursin(r"^InvalidInputError: cell 2 of degree 1: .*\brow 3\b", sprint(showerror, error))
    @test error.indices == [(kind=:row, index=3)]
    error = thrown(() -> Presentation([0, 0, 7], [9, 5], [1 1 1; 0 0 1]; field=2))
    @test occursin(r"generator 3: .*\brow 2\b.*\(7\).*\(5\)", sprint(showerror, error))
    @test thrown(() -> Presentation([0], [1, NaN], zeros(Int, 2, 1); field=2)).place == (kind=:cogenerator, index=2)
    @test thrown(() -> Presentation([0, 0], [1], [1 1//3]; field=3)).place == (kind=:column, index=2)
    @test occursin("query 2", thrown(() -> ranks(paper_presentation(), [(0, 0) => (1, 1), (1, 1) => (0, 0)])).cause)
    @test occursin("index 2", thrown(() -> GradedMatrix([0, NaN], [0], zeros(Int, 2, 1); field=2)).cause)
end

@testset "a file's errors are in the file's terms" begin
    mktempdir() do folder
        path = joinpath(folder, "late.scc")
        absent = thrown(() -> read_complex(path))
        @test absent isa Flange.FileError && (absent.file, absent.errno) == (path, Libc.ENOENT)
        write(path, "scc2020\n1\n1 2\n1 ; 0 1\n5 ;\n0 ;\n")
        error = thrown(() -> read_complex(path))
        @test error isa Flange.InvalidInputError && (error.file, error.line) == (path, 4)
        @test occursin("$path:4: ", sprint(showerror, error)) && occursin("row 0", error.cause)
    end
end

@testset "the caller's own words are left alone" begin
    error = thrown(() -> read_complex(IOBuffer("scc2020\n1\n1\n0 ;\n"); field=2, index_base=7))
    @test error isa Flange.InvalidArgumentError && occursin(r"\b7\b", error.cause)
    @test occursin("--field row 1", sprint(showerror, thrown(() -> read_complex("--field row 1"))))
end

@testset "hints name keywords" begin
    error = thrown(() -> FreeComplex([[0], [0, 0], [0]], [[1 1], ones(Int, 2, 1)]; field=3))
    @test error.settings == [:field] && !occursin("flange_options", error.hint)
    @test occursin("field=", error.hint) && occursin("\nhint: ", sprint(showerror, error))
end

@testset "shapes and ranges" begin
    Φ = paper_presentation()
    for births in ([(0,), (1, 1, 0)], zeros(4, 1), [(0, 1)])
        @test_throws Flange.InvalidInputError Presentation(births, GRADES[3], PHI; field=2, parameters=Parameters(2))
    end
    @test_throws Flange.InvalidInputError FreeComplex(GRADES, BOUNDARIES[1:1]; field=2)
    tall = SparseMatrixCSC(2^32 + 1, 1, [1, 2], [2^32 + 1], [1])
    @test_throws Flange.LimitError GradedMatrix([0], [0], tall; field=2)
    @test_throws Flange.LimitError Parameters(1000)
    for call in (
        () -> FreeComplex([[]], []; field=2), () -> resolve(circle(); degree=-1), () -> resolve(circle(); threads=-1),
        () -> resolve(circle(); method=:guess), () -> contraction(paper_complex(), 0), () -> rank(Φ, (1, 1), (0, 0)),
        () -> rank(Φ, (1,), (1, 2, 2)), () -> ranks(Φ, [(1,) => (1, 2, 2)]), () -> dimension(Φ, (NaN, 0)),
    )
        @test_throws Flange.InvalidArgumentError call()
    end
    for field in (0, 6, -2, :R, big(2)^64 + 2)
        @test_throws FlangeError paper_complex(field=field)
    end
end

@testset "arguments of the wrong kind" begin
    Φ = paper_presentation()
    for (words, call) in [
        "read_table" => () -> degree_rips("points.csv"), "'a' is not a number" => () -> degree_rips(["ab", "cd"]),
        "missing is not a number" => () -> degree_rips([1 missing]), "not 2.5" => () -> coarsen(Φ, 2.5),
        "axis 1" => () -> coarsen(Φ, (10, 20)), "axis 1" => () -> landscape(Φ, 0, 1),
        "no keyword `degre`" => () -> resolve(circle(); degre=1), "no keyword `beta`" => () -> degree_rips([0]; beta=1),
        "no method \"homology\"" => () -> resolve(circle(); method="homology"),
        "no module" => () -> Flange.distances([circle()]),
    ]
        error = thrown(call)
        @test error isa FlangeError && occursin(words, sprint(showerror, error))
    end
end

@testset "integers that would merge are refused" begin
    late, one = Int64(2)^53, ones(Int, 1, 1)
    for call in (
        () -> FreeComplex([[late], [late + 1]], [one]; field=2), () -> FreeComplex([hcat(late, late + 1)], []; field=2),
        () -> Filtration([[[late]], [[late + 1]]], [one]; field=2), () -> cubical(reshape([late, late + 1], 2, 1)),
        () -> Presentation([late], [late + 1], one; field=2), () -> function_rips([0, 1], [late, late + 1]),
    )
        @test occursin("subtract an offset", thrown(call).hint)
    end
    @test grades(FreeComplex([[(late, late + 1)]], []; field=2), 0) == [(late, late)]
end

@testset "each task gets its own error" begin
    function late_cell(index)
        yield()
        entries = sparse([1], [index], [1], 1, 16)
        return thrown(() -> FreeComplex([[1], zeros(16)], [entries]; field=2, progress=(_...) -> yield())).place.index
    end
    @test fetch.([Threads.@spawn late_cell(index) for index in 1:16]) == 1:16
end
