# The corners of a rectangle. Its loop closes at the length 4 and is filled at 5.
const CORNERS = [0 0; 3 0; 3 4; 0 4]

@testset "multicritical cells" begin
    cells = [[[(2, 0), (0, 2), (3, 3)], [(1, 1)]], [[(1, 3), (3, 1)]]]
    X = Filtration(cells, [sparse([1, 2], [1, 1], [1, -1])]; field=:Q)
    @test (sizes(X), field(X), parameters(X), default_degree(X)) == ([2, 1], :Q, Parameters(2), 0)
    @test max_degree(X) === nothing
    @test grades(X, 0) == cells[1] && isempty(grades(X, 2))
    @test boundary(X, 1) == reshape([1, -1], 2, 1) && isempty(vertices(X, 1, 1))
    is_present(grades, z) = any(grade -> all(grade .<= z), grades)
    components(z) = count(grades -> is_present(grades, z), cells[1]) - is_present(cells[2][1], z)
    expected = [components((x, y)) for x in 0:3, y in 0:3]
    for M in (flange_presentation(X), present_sparse(X), resolve.((X, FreeComplex(X), IOBuffer(written(X))))...)
        @test hilbert(M, 0:3, 0:3) == expected
    end
    mktemp() do path, _
        write_file(path, X)
        @test read_filtration(path; degree=0) == X != Filtration(paper_complex())
        @test hilbert(resolve(read_complex(path; degree=0)), 0:3, 0:3) == expected
    end
    early = thrown(() -> Filtration([[[(0, 0)], [(1, 1)]], [[(2, 2)], [(1, 1), (0, 3)]]], [[1 1; 0 1]]; field=2))
    @test early.place == (kind=:cell, degree=1, index=2) && early.indices == [(kind=:row, index=2)]
    @test occursin("cell 1 of degree 0", thrown(() -> Filtration([[[(0, 0), (1,)]]], []; field=2)).cause)
end

@testset "simplices keep their labels" begin
    X = from_simplices([[7, 0], [0], [7]], [[(1, 1)], [(0, 0)], [(0, 1), (1, 0)]]; field=3)
    @test vertices(X, 1, 1) == [0, 7] && hilbert(resolve(X), 0:1, 0:1) == [1 2; 2 1]
    for single in ([(0, 1), (1, 0)], [[0, 1], [1, 0]])
        @test from_simplices([[1], [2]], single; field=2) == Filtration([single], []; field=2) ==
            Filtration(FreeComplex([single], []; field=2))
    end
    @test vertices(coarsen(X, 2), 1, 1) == [0, 7]
    rivet = read_filtration(IOBuffer("--datatype bifiltration\n0 ; 0 0\n7 ; 0 1 1 0\n0 7 ; 1 1\n"))
    @test vertices(rivet, 1, 1) == [0, 7]
    @test thrown(() -> from_simplices([[1], [1, 2]], [[0], [0]]; field=2)).place == (kind=:simplex, index=2)
    @test_throws Flange.InvalidArgumentError from_simplices([[-1]], [[0]]; field=2)
    @test_throws Flange.InvalidArgumentError vertices(X, 1, 2)
end

@testset "function-Rips" begin
    X = function_rips(CORNERS, [0, 1, 7, 2]; field=3)
    @test (field(X), default_degree(X), max_degree(X)) == (3, 1, 1)
    Φ = flange_presentation(X)
    @test (births(Φ), deaths(Φ)) == ([(4, 7)], [(5, Inf)])
    @test compare(Φ, X).verdict == :proved && !compare(Φ, X; degree=0).passed
    distances = DistanceMatrix([0 3 5 4; 3 0 4 5; 5 4 0 3; 4 5 3 0])
    @test function_rips(eachrow(CORNERS), [0, 1, 7, 2]; field=3) == function_rips(distances, [0, 1, 7, 2]; field=3) == X
    @test births(flange_presentation(function_rips(CORNERS, [0 9; 1 0; 7 0; 2 0]))) == [(4, 7, 9)]
    @test deaths(flange_presentation(function_rips(CORNERS, zeros(4); max_radius=4.5))) == [(Inf, Inf)]
    @test grades(resolve(function_rips(CORNERS; knn=2)), 0) == [(4, 3.5)]
    @test only(grades(resolve(function_rips(CORNERS; gauss=1)), 0))[2] < 0
    @test sum(betti_numbers(resolve(function_rips([], []); degree=0))) == 0
    @test thrown(() -> resolve(X; degree=2)).settings == [:max_degree]
    @test thrown(() -> function_rips([(0, 0), (NaN, 1)], [0, 0])).place == (kind=:point, index=2)
    @test_throws Flange.InvalidArgumentError function_rips(CORNERS)
    @test_throws Flange.InvalidArgumentError function_rips(CORNERS; knn=1, gauss=1)
    @test_throws FlangeError function_rips(CORNERS, zeros(3))
end

@testset "a signed file serves every field" begin
    X = function_rips(CORNERS, zeros(4); field=3)
    mktemp() do path, _
        write_file(path, X; signed=true)
        @test read(path, String) == written(X; signed=true) && field(read_filtration(path)) == 2
        @test read_filtration(path; field=:Q) == function_rips(CORNERS, zeros(4); field=:Q)
    end
    @test_throws Flange.InvalidArgumentError written(X; signed=true, format=:flange)
end

@testset "degree-Rips" begin
    X = degree_rips(CORNERS)
    @test parameters(X).reversed == [2]
    @test hilbert(resolve(X; degree=0), [0, 3, 4, 5], 0:3) == [4 0 0 0; 2 2 0 0; 1 1 1 0; 1 1 1 1]
    @test hilbert(resolve(X), [3, 4, 5], 0:3) == [0 0 0 0; 1 1 1 0; 0 0 0 0]
end

@testset "images" begin
    ring = [0 0 0 1; 0 5 0 1; 2 0 0 1]
    @test sizes(@test_logs (:warn, r"5 channels of 3 pixels.*channels=") cubical(zeros(3, 5)))[1] == 3
    @test sizes(@test_logs cubical(cat(zeros(3, 5); dims=3)))[1] == 15
    X = cubical(cat(ring, 10 .* (ring .== 1); dims=3))
    Φ = flange_presentation(X)
    @test (births(Φ), deaths(Φ)) == ([(2, 0)], [(5, Inf)])
    corners = [vertices(X, 1, cell) for cell in findnz(cycles(X).matrix)[1]]
    @test sort(unique(vcat(corners...))) == [1, 2, 3, 5, 7, 9, 10, 11]
    pixels = [vertices(CartesianIndex, X, 1, cell) for cell in findnz(cycles(X).matrix)[1]]
    @test sort(unique(vcat(pixels...))) == [index for index in CartesianIndices((3, 3)) if ring[index] != 5]
    @test_throws Flange.InvalidArgumentError vertices(CartesianIndex, degree_rips(CORNERS), 0, 1)
    @test cubical(permutedims(cat(ring, 10 .* (ring .== 1); dims=3), (3, 1, 2)); channels=:first) == X
    @test parameters(cubical(ring; channels=:none, labels="grey")).labels == ["grey"]
    @test all(cell -> length(vertices(X, 2, cell)) == 4, 1:sizes(X)[3]) && sizes(X)[3] > 0
end

@testset "cycles" begin
    X = function_rips(CORNERS, zeros(4); field=:Q)
    found = cycles(X)
    @test found.births == [(4, 0)] && iszero(boundary(X, 1) * found.matrix)
    @test sort([vertices(X, 1, cell) for cell in findnz(found.matrix)[1]]) == [[1, 2], [1, 4], [2, 3], [3, 4]]
    @test cycles(IOBuffer(written(X)); degree=1) == found
    @test cycles(circle(); degree=1) == (births=[(1, 2)], matrix=ones(1, 1))
end

@testset "RIVET's points" begin
    file() = IOBuffer("--datatype points_fn\n--homology 1\n0 1 7 2\n0 0\n3 0\n3 4\n0 4\n")
    X = read_filtration(file())
    @test default_degree(X) == 1 && vertices(X, 0, 1) == [1]
    @test max_degree(@test_logs (:warn, r"no homology") read_filtration(file(); degree=2)) == 2
    for source in (X, file(), read_complex(file()))
        Φ = flange_presentation(source)
        @test (births(Φ), deaths(Φ)) == ([(7, 4)], [(Inf, 5)])
    end
end

@testset "tables" begin
    mktemp() do path, _
        write(path, "\ufeffname;x;größe\r\na;0,5;1\r\n\r\nb;2;3\r\nc;4;5\r\n")
        @test read_table(path; columns=("größe", 2), header=true) == ([1 0.5; 3 2; 5 4], ["größe", "x"])
        @test read_table(path; columns=2:3) == [0.5 1; 2 3; 4 5] && read_table(path; columns=:x) == [0.5 2 4]'
        @test thrown(() -> read_table(path; columns="z")).settings == [:columns]
        @test thrown(() -> read_table(path; columns=1.5)).settings == [:columns]
        write(path, "1 2\n3\n")
        @test thrown(() -> read_table(path)).line == 2
        write(path, "3\n5 4\n")
        @test read_distances(path).matrix == [0 3 5; 3 0 4; 5 4 0]
        write(path, "0.5,1.5\n2.5,3.5\n4.5,5.5\n")
        @test occursin("function_rips(", thrown(() -> resolve(path)).hint)
        image = reshape(Float64.(1:12), 2, 3, 2)
        head = rpad("{'descr': '<f8', 'fortran_order': True, 'shape': (2, 3, 2), }", 117) * "\n"
        open(io -> write(io, b"\x93NUMPY\1\0", htol(UInt16(118)), head, htol.(image)), path, "w")
        @test read_image(path) == image && read_image(path; columns=2) == image[:, :, 2:2]
    end
end
