# The example of section 5.2 of Lenzen's paper: a minimal free resolution, and its Φ.
const GRADES = [[(0, 1), (1, 0)], [(0, 3), (1, 2), (2, 1), (3, 0)], [(2, 2), (3, 3)]]
const BOUNDARIES = [sparse([1 1 1 0; 0 -1 -1 1]), sparse([0 1; 1 -1; -1 0; 0 -1])]
const PHI = [-1 0; -1 -1]

paper_complex(; field=:Q, keywords...) = FreeComplex(GRADES, BOUNDARIES; field=field, keywords...)
paper_presentation(; field=:Q) = Presentation(GRADES[1], GRADES[3], PHI; field=field)

# A circle that closes at (1, 2) and is filled at (4, 3).
circle(; keywords...) =
    FreeComplex([[(0, 0)], [(1, 2)], [(4, 3)]], [zeros(Int, 1, 1), ones(Int, 1, 1)]; field=2, keywords...)

written(object; keywords...) = sprint(io -> write_file(io, object; keywords...))

function thrown(f)
    try
        f()
    catch exception
        return exception
    end
end

# The rectangle from (0, 0) to (2, 3), and the union of those from (1, 0) and (0, 1) to (4, 4), in a mixed basis.
two_pieces() = Presentation([(0, 0), (1, 0), (0, 1)], [(2, 3), (4, 4)], [1 1 0; 0 1 1]; field=3)

function through_a_stream(object)
    io = IOBuffer()
    serialize(io, object)
    return deserialize(seekstart(io))
end
