# Grades, between Julia's lists and the library's flat arrays. The only checks are of shapes, which flattening loses.

point(z) = Float64[x for x in z]

# The two arguments that stand for each point.
points(zs...) = Tuple(argument for z in zs for argument in (point(z), length(z)))

flatten(grades::AbstractMatrix, n, what) =
    size(grades, 1) == n ? vec(convert(Matrix{Float64}, grades)) :
    refuse(InvalidInputError, "$what: the matrix has $(size(grades, 1)) rows for $n parameters";
           hint="a matrix of grades has a column for each grade")

function flatten(grades, n, what)
    flat = Vector{Float64}(undef, n * length(grades))
    for (i, grade) in enumerate(grades)
        length(grade) == n || refuse(InvalidInputError, "$what: item $i has $(length(grade)) coordinates, not $n")
        for (k, x) in enumerate(grade)
            flat[(i - 1) * n + k] = x
        end
    end
    return flat
end

tuples(flat, ::Val{n}) where {n} = NTuple{n,Float64}[ntuple(k -> flat[i + k], Val(n)) for i in 0:n:length(flat) - 1]

# The `count` grades that `f` lists.
function grades_of(f, count, object, arguments...)
    n = parameters(object).count
    return tuples(filled(Float64, n * count, f, object, arguments...), Val(n))
end

function parameters_of(lists)
    for grades in lists
        grades isa AbstractMatrix && return Parameters(size(grades, 1))
        isempty(grades) || return Parameters(length(first(grades)))
        T = eltype(grades)
        T <: Tuple && isconcretetype(T) && return Parameters(fieldcount(T))
    end
    refuse(InvalidArgumentError, "no grade shows the number of parameters"; hint="give parameters=Parameters(n)")
end

# Calls `f` with the three arguments that stand for a list of arrays.
function with_lists(f, lists::Vector{Vector{Float64}})
    return GC.@preserve lists f(Ptr{Float64}[pointer(list) for list in lists], Csize_t.(length.(lists)), length(lists))
end
