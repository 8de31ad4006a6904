# Objects travel between processes, and are copied, as the arguments from which `rebuilt` makes them again.

arrays(Φ::Presentation) = (births(Φ), deaths(Φ), sparse(Φ))
arrays(G::GradedMatrix) = (row_grades(G), column_grades(G), sparse(G))

function arrays(F::Resolution)
    top = length(sizes(F)) - 1
    return ([grades(F, d) for d in 0:top], [boundary(F, d) for d in 1:top])
end

function arrays(I::InjectiveComplex)
    top = length(sizes(I)) - 1
    return ([deaths(I, j) for j in 0:top], [coboundary(I, j) for j in 0:top - 1])
end

parts(object::Object) = (arrays(object), (field=field(object), parameters=parameters(object)))
rebuilt(T, positional...; named...) = T(positional...; named...)

# Arrays would lose which degrees a firep or a built filtration determines. The text of scc2020 keeps that.
parts(K::Union{FreeComplex,Filtration}) = ((sprint(write_file, K),), (degree=K.degree,))

with_text(f, text::String) = with_document(f, IOBuffer(text); index_base=0)

rebuilt(::Type{FreeComplex}, text::String; degree) = with_text(text) do document, _
    FreeComplex(create(C.flange_complex, C.flange_document_complex, document), degree)
end

rebuilt(::Type{Filtration}, text::String; degree) = with_text(text) do document, options
    arguments = (options, document, file_degree(document))
    Filtration(compute(C.flange_filtration, C.flange_document_filtration, arguments...), degree)
end

# The library makes a decomposition only by computing it, which is quick where the blocks are small.
parts(D::Decomposition) = ((FreeComplex(D),), (effort=D.effort,))
rebuilt(::Type{Decomposition}, K; effort) = decompose(K; effort=effort)

function Serialization.serialize(s::Serialization.AbstractSerializer, object::Object)
    arguments = parts(object)
    Serialization.serialize_type(s, typeof(object))
    Serialization.serialize(s, arguments)
end

for T in (Decomposition, Filtration, FreeComplex, GradedMatrix, InjectiveComplex, Presentation, Resolution)
    @eval function Serialization.deserialize(s::Serialization.AbstractSerializer, ::Type{$T})
        positional, named = Serialization.deserialize(s)
        return rebuilt($T, positional...; named...)
    end
end

# The copy has a handle of its own, so that either may be finalized.
function Base.deepcopy_internal(object::Object, copies::IdDict)
    return get!(copies, object) do
        positional, named = parts(object)
        rebuilt(typeof(object), positional...; named...)
    end
end

# `==` takes 0.0 and -0.0 for the same grade, so grades stay out of the hash.
Base.hash(A::MatrixWithGrades, h::UInt) = hash((field(A), size(A), nnz(A)), h)
Base.hash(K::Union{FreeComplex,Filtration,Resolution,InjectiveComplex}, h::UInt) = hash((field(K), sizes(K)), h)
Base.hash(D::Decomposition, h::UInt) = hash((field(D), length(D)), h)
