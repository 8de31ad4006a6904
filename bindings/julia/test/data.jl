const SQUARE = [0 0; 2 0; 2 2; 0 2]

born(X) = births(flange_presentation(X))

@testset "balls" begin
    Φ = flange_presentation(function_delaunay(SQUARE, [0, 0, 0, 5]))
    @test (births(Φ), deaths(Φ)) == ([(1, 5)], [(sqrt(2), Inf)])
    X = function_delaunay(SQUARE, (age=[0, 0, 0, 5],); dtm=1)
    @test born(X) == [(1, 2, 5)] && parameters(X).labels[3] == "age" && Flange.geometry(X).points[2] == (2, 0)
    @test born(interlevel_delaunay(SQUARE, [3, 3, 3, 5])) == [(1, 5, -3)]
    @test born(function_delaunay(SQUARE, [0, 0, 0, 5]; coarsen=([1.25, 2], [6]))) == [(1.25, 6)]
    counted(; keywords...) = hilbert(Flange.Module(core_delaunay(SQUARE; keywords...)), [1], 2:3)
    @test (counted(), counted(beta=0.5, max_count=2), counted(beta=0.5, counts=[3])) == ([0 0], [1 0], [1 1])
    @test occursin("function_rips(", thrown(() -> function_delaunay(zeros(1, 4), [0])).hint)
end

@testset "what a sparse matrix does not store is never joined" begin
    ring = sparse([1, 2, 3, 1], [2, 3, 4, 4], [1, 1, 1, 2], 4, 4)
    for matrix in (ring, ring + ring', ring', Symmetric(ring), UpperTriangular(ring), view(ring, :, :))
        Φ = flange_presentation(function_rips(DistanceMatrix(matrix), [0, 0, 0, 5]))
        @test (births(Φ), deaths(Φ)) == ([(2, 5)], [(Inf, Inf)])
    end
    twins = sparse([1], [2], [0.0], 3, 3)
    for matrix in (twins, twins', Symmetric(twins))
        @test dimension(resolve(degree_rips(DistanceMatrix(matrix)); degree=0), (0, 0)) == 2
    end
    @test isempty(born(function_rips(DistanceMatrix(ring), zeros(4); max_distance=1)))
    @test_throws Flange.InvalidInputError degree_rips(DistanceMatrix(ring[1:3, :]))
end

@testset "arrays get the notes of files" begin
    @test_logs (:warn, r"DistanceMatrix") degree_rips([0 1 2 1; 1 0 1 2; 2 1 0 1; 1 2 1 0])
    @test_logs (:warn, r"transpose") degree_rips([1:30 (1:30) .^ 2]')
    @test_logs (:warn, r"round") degree_rips(DistanceMatrix(Float32[0 0.1; nextfloat(0.1f0) 0]))
end

@testset "graphs" begin
    ring = [(1, 2), (2, 3), (3, 4), (4, 1)]
    @test born(Flange.graph(ring; weights=[1, 1, 1, 2], values=[0, 0, 0, 5])) == [(2, 5)]
    @test born(Flange.graph([1 2; 2 3; 3 1]; values=[0 7; 0 0; 5 0])) == [(5, 7)]
    @test sizes(Flange.graph(ring; weights=ones(4)))[1] == 4
    @test thrown(() -> Flange.graph(ring; weights=ones(4), vertices=3)).place == (kind=:edge, index=3)
    mktempdir() do folder
        roads, towns = joinpath(folder, "roads"), joinpath(folder, "towns")
        write(roads, "from,to,km\nA,B,1\nB,C,2\nC,A,3\n")
        write(towns, "name,size,age\nC,0,9\nB,0,7\nA,0,8\n")
        list = read_edges(roads; values=towns, columns="age")
        @test (list.names, list.edges[1]) == (["C", "B", "A"], (3, 2)) && born(Flange.graph(list)) == [(3, 9)]
        @test parameters(Flange.graph(list)).labels == ["km", "age"] && born(Flange.graph(read_edges(roads))) == [(3,)]
        @test hilbert(resolve(degree_rips(list); degree=0), 0:2, [0]) == reshape([3, 2, 1], 3, 1)
        write(roads, "1 2\n")
        @test (@test_logs (:warn, r"on no edge") read_edges(roads; index_base=0)).vertices == 3
    end
end

@testset "choices in reading" begin
    mktemp() do path, _
        write(path, "1,2,3,4,5,6\n")
        @test (@test_logs (:warn, r"triangle=") read_distances(path)).matrix[1, 4] == 3
        @test read_distances(path; triangle=:lower).matrix[1, 4] == 4
        head = rpad("{'descr': '|u1', 'fortran_order': False, 'shape': (2, 1, 3), }", 117) * "\n"
        open(io -> write(io, b"\x93NUMPY\1\0", htol(UInt16(118)), head, UInt8.(1:6)), path, "w")
        @test read_image(path; channels=:first) == cat([1 2 3], [4 5 6]; dims=3)
    end
end
