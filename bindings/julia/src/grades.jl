# Grades, between Julia's lists and the library's flat arrays. The only checks are of what flattening loses.

point(z) = vec(Float64[x for x in z])

# The two arguments that stand for each point.
points(zs...) = Tuple(argument for z in zs for argument in (point(z), length(z)))

# The integers past 2⁵³ among the grades of one object, by their parameter and the double that they became.
const WideIntegers = Dict{Tuple{Int,Float64},Integer}

coordinate(x, _, ::WideIntegers) = convert(Float64, x)
coordinate(x::Union{AbstractChar,AbstractString,Missing,Nothing}, _, ::WideIntegers) =
    refuse(InvalidInputError, "the coordinate $(repr(x)) is not a number")

function coordinate(x::Integer, k, seen::WideIntegers)
    double = Float64(x)
    if abs(double) >= maxintfloat(Float64) && get!(seen, (k, double), x) != x
        cause = "the integers $(seen[k, double]) and $x differ, but both become $double"
        refuse(InvalidInputError, cause; hint="subtract an offset, such as the least value, from coordinate $k")
    end
    return double
end

function flatten(grades::AbstractMatrix, n, what, seen=WideIntegers())
    size(grades, 1) == n || refuse(InvalidInputError, "$what: the matrix has $(size(grades, 1)) rows for $n parameters";
                                   hint="a matrix of grades has a column for each grade")
    return vec(Float64[coordinate(grades[k, j], k, seen) for k in axes(grades, 1), j in axes(grades, 2)])
end

function flatten(grades, n, what, seen=WideIntegers())
    flat = Vector{Float64}(undef, n * length(grades))
    for (i, grade) in enumerate(grades)
        length(grade) == n || refuse(InvalidInputError, "$what: item $i has $(length(grade)) coordinates, not $n")
        for (k, x) in enumerate(grade)
            flat[(i - 1) * n + k] = coordinate(x, k, seen)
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
function with_lists(f, lists::Vector{Vector{T}}) where {T}
    return GC.@preserve lists f(Ptr{T}[pointer(list) for list in lists], Csize_t.(length.(lists)), length(lists))
end

# Calls `f` with the three arguments that stand for the axes of a grid.
with_axes(f, axes) = with_lists(f, Vector{Float64}[axis_of(axis, k) for (k, axis) in enumerate(axes)])

function axis_of(axis, k)
    is_flat = !(axis isa Number) && all(x -> x isa Number, Iterators.take(axis, 1))
    return is_flat ? point(axis) : refuse(InvalidArgumentError, "axis $k of the grid is not a list of numbers")
end

# The library's arrays have their last index fastest, and Julia's their first.
function row_major(array::AbstractArray)
    ndims(array) == 0 && return point(vec(array))
    n, count = size(array)[end], foldl(*, Base.front(size(array)); init=1)
    return flatten(reshape(permutedims(array, ndims(array):-1:1), n, count), n, "the array")
end

from_row_major(values, shape) = permutedims(reshape(values, reverse(shape)), length(shape):-1:1)
