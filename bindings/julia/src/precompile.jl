# Runs the usual first steps while the package is precompiled, so that a session need not compile them.

function rehearse()
    X = function_delaunay([0.0 0.0; 2.0 0.0; 2.0 2.0; 0.0 3.0], [0.0, 0.0, 0.0, 1.0])
    function_rips([0.0 0.0; 2.0 0.0; 2.0 2.0]; knn=1)
    text = sprint(write_file, X)
    mktemp() do path, _
        write(path, text)
        read_complex(path)
        flange_presentation(path; degree=1)
        write(path, "x,y\n0.5,1\n2,3.5\n")
        read_table(path)
    end
    F = resolve(X; degree=1)
    for M in (F, flange_presentation(F), Module(X; degree=1))
        barcode(M, (0, 0), (1, 1))
        barcode(M, (0.0, 0.0), (1.0, 1.0))
        rank(M, (1, 1), (2, 2))
        hilbert(M, grid(M)...)
        signed_barcode(M)
        repr("text/plain", M)
    end
    landscape(Module(X))
    summand_cycles(Module(X); top=1)
    sparse(flange_presentation(decompose(F)))
    return nothing
end

# Without its library the package still precompiles, and says what is wrong when it is loaded.
function has_library()
    try
        LibFlange.load()
        return true
    catch exception
        exception isa ErrorException || rethrow()
        return false
    end
end

if ccall(:jl_generating_output, Cint, ()) == 1 && has_library()
    Base.CoreLogging.with_logger(rehearse, Base.CoreLogging.NullLogger())
    GC.gc()
end
