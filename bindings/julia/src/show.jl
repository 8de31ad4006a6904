# How objects print: one line, and in the REPL also the entries and grades of a matrix that fits the screen.

counted(count, one, many=one * "s") = "$count $(count == 1 ? one : many)"

function setting(object)
    p = field(object)
    return "over $(p === :Q ? "ℚ" : "GF($p)") in $(counted(parameters(object).count, "parameter"))"
end

describe(A::MatrixWithGrades) =
    "$(join(size(A), '×')) $(nameof(typeof(A))) $(setting(A)) with $(counted(nnz(A), "entry", "entries"))"
describe(M::Module) = "Module $(setting(M))"
describe(::Document) = "Document"
describe(K::Object) = "$(nameof(typeof(K))) $(setting(K)) with sizes $(sizes(K))"

function describe(D::Decomposition)
    unproved = count(summand -> !summand.proved, summands(D))
    remark = unproved == 0 ? "" : ", $unproved not proved indecomposable"
    return "Decomposition $(setting(D)) into $(counted(length(D), "summand"))$remark"
end

is_finalized(object::Object) = object.handle.pointer == C_NULL

Base.show(io::IO, object::Object) =
    print(io, is_finalized(object) ? "finalized $(nameof(typeof(object)))" : describe(object))

Base.show(io::IO, O::Origins) = print(io, "Origins of ", counted(length(O.table), "value"))
Base.show(io::IO, T::Traced) = print(io, "Traced values of size ", size(T.values))
Base.show(io::IO, list::EdgeList) =
    print(io, "EdgeList of ", counted(length(list.edges), "edge"), " on ", counted(list.vertices, "vertex", "vertices"))
Base.show(io::IO, token::CancelToken) = print(io, "CancelToken()")

function Base.show(io::IO, p::Parameters)
    named = String[]
    isempty(p.reversed) || push!(named, "reversed=$(p.reversed)")
    all(isempty, p.labels) || push!(named, "labels=$(p.labels)")
    print(io, "Parameters(", p.count, isempty(named) ? "" : "; ", join(named, ", "), ")")
end

function grade_text(grade, io)
    shown(x) = replace(sprint(show, x; context=:compact => get(io, :compact, true)), r"\.0$" => "")
    return "($(join(map(shown, grade), ", ")))"
end

entry_text(x) = iszero(x) ? "⋅" : isinteger(x) ? string(numerator(x)) : string(x)

margins(Φ::Presentation) = (deaths(Φ), births(Φ))
margins(G::GradedMatrix) = (row_grades(G), column_grades(G))

function table(io, A)
    rows, columns = margins(A)
    cells = fill("", size(A) .+ 1)
    cells[2:end, 1] = [grade_text(grade, io) for grade in rows]
    cells[1, 2:end] = [grade_text(grade, io) for grade in columns]
    cells[2:end, 2:end] = entry_text.(Matrix(A))
    widths = maximum(textwidth, cells; dims=1)
    return [" " * join(lpad.(row, vec(widths)), "  ") for row in eachrow(cells)]
end

function Base.show(io::IO, ::MIME"text/plain", A::MatrixWithGrades)
    show(io, A)
    height, width = displaysize(io)
    (is_finalized(A) || !(0 < size(A, 1) <= height - 4 && 0 < size(A, 2) <= width ÷ 5)) && return
    lines = table(io, A)
    textwidth(lines[1]) <= width && print(io, ":\n", join(lines, '\n'))
    return
end
