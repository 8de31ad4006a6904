# Objects travel between processes, and are copied, as the arguments of their constructors.

arrays(Φ::Presentation) = (births(Φ), deaths(Φ), sparse(Φ))
arrays(G::GradedMatrix) = (row_grades(G), column_grades(G), sparse(G))

function arrays(K::Union{FreeComplex,Resolution})
    top = length(sizes(K)) - 1
    return ([grades(K, d) for d in 0:top], [boundary(K, d) for d in 1:top])
end

function arrays(I::InjectiveComplex)
    top = length(sizes(I)) - 1
    return ([deaths(I, j) for j in 0:top], [coboundary(I, j) for j in 0:top - 1])
end

function keywords(object::Object)
    common = (field=field(object), parameters=parameters(object))
    return object isa FreeComplex ? (; common..., degree=object.degree) : common
end

function Serialization.serialize(s::Serialization.AbstractSerializer, object::Object)
    parts = (arrays(object), keywords(object))
    Serialization.serialize_type(s, typeof(object))
    Serialization.serialize(s, parts)
end

for T in (FreeComplex, GradedMatrix, InjectiveComplex, Presentation, Resolution)
    @eval function Serialization.deserialize(s::Serialization.AbstractSerializer, ::Type{$T})
        positional, named = Serialization.deserialize(s)
        return $T(positional...; named...)
    end
end

# The copy has a handle of its own, so that either may be finalized.
function Base.deepcopy_internal(object::Object, copies::IdDict)
    return get!(() -> typeof(object)(arrays(object)...; keywords(object)...), copies, object)
end

# `==` takes 0.0 and -0.0 for the same grade, so grades stay out of the hash.
Base.hash(A::MatrixWithGrades, h::UInt) = hash((field(A), size(A), nnz(A)), h)
Base.hash(K::Union{FreeComplex,Resolution,InjectiveComplex}, h::UInt) = hash((field(K), sizes(K)), h)
