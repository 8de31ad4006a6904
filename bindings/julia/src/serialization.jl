# Objects travel between processes as the arguments from which `rebuilt` makes them again.
# It takes those of every release.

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
parts(K::FreeComplex) = ((sprint(write_file, K),), (degree=K.degree,))

with_text(f, text::String) = with_document(f, IOBuffer(text); index_base=0)

rebuilt(::Type{FreeComplex}, text::String; degree) = with_text(text) do document, _
    FreeComplex(create(C.flange_complex, C.flange_document_complex, document), degree)
end

rebuilt(::Type{Filtration}, text::String; degree) = with_text(text) do document, options
    arguments = (options, document, file_degree(document))
    Filtration(compute(C.flange_filtration, C.flange_document_filtration, arguments...), degree)
end

stored(f, object) = Vector{UInt8}(contents(compute(C.flange_buffer, f, Options(), object)))
restored(::Type{T}, f, bytes) where {T} = compute(T, f, Options(), bytes, length(bytes))

parts(X::Filtration) = ((stored(C.flange_filtration_to_bytes, X),), (degree=X.degree, vertex_shift=X.vertex_shift))
rebuilt(::Type{Filtration}, bytes::Vector{UInt8}; degree, vertex_shift) =
    Filtration(restored(C.flange_filtration, C.flange_filtration_from_bytes, bytes), degree; vertex_shift=vertex_shift)

parts(document::Document) = ((stored(C.flange_document_to_bytes, document),), NamedTuple())
rebuilt(::Type{Document}, bytes) = Document(restored(C.flange_document, C.flange_document_from_bytes, bytes))

function parts(D::Decomposition)
    each = summands(D)
    lists = ([summand.generators for summand in each], [summand.proved for summand in each])
    return ((flange_presentation(D), FreeComplex(D), lists...), NamedTuple())
end

function rebuilt(::Type{Decomposition}, Φ, K, generators, proved)
    lists = (Vector{Csize_t}(generators), length(generators), Vector{Bool}(proved), length(proved))
    return decomposed(C.flange_decomposition_new, Options(), Φ, K, lists...)
end

rebuilt(::Type{Decomposition}, K; effort) = decompose(K; effort=effort)

const STEPS = (coarsen=coarsen, slice=slice, until=until, simplify=simplify)

parts(M::Module) = ((M.source, M.degree, M.steps), NamedTuple())

function rebuilt(::Type{Module}, source, degree, steps)
    root = source isa Description ? Module(source) : Module(source; degree=degree)
    return foldl((M, step) -> STEPS[step[1]](M, step[2:end]...), steps; init=root)
end

function Serialization.serialize(s::Serialization.AbstractSerializer, object::Object)
    arguments = parts(object)
    Serialization.serialize_type(s, typeof(object))
    Serialization.serialize(s, arguments)
end

for T in (
    Decomposition, Document, Filtration, FreeComplex, GradedMatrix, InjectiveComplex, Module, Presentation, Resolution,
)
    @eval function Serialization.deserialize(s::Serialization.AbstractSerializer, ::Type{$T})
        positional, named = Serialization.deserialize(s)
        return rebuilt($T, positional...; named...)
    end
end

# The copy shares the library's storage, but has handles of its own, so that either may be finalized.
Base.deepcopy_internal(object::Object, copies::IdDict) = get!(() -> duplicate(object), copies, object)

duplicate(::Nothing) = nothing
duplicate(handle::Handle) = copied(handle)
duplicate(object::Object) = typeof(object)(copied(object.handle))
duplicate(K::FreeComplex) = FreeComplex(copied(K.handle), K.degree, duplicate(K.origin))
duplicate(M::Module) = Module(copied(M.handle), duplicate(M.source), M.degree, M.steps, M.is_labelled)
duplicate(X::Filtration) =
    Filtration(copied(X.handle), X.degree, duplicate(X.origin); vertex_shift=X.vertex_shift, layout=X.layout)

# `==` takes 0.0 and -0.0 for the same grade, so grades stay out of the hash.
Base.hash(A::MatrixWithGrades, h::UInt) = hash((field(A), size(A), nnz(A)), h)
Base.hash(K::Union{FreeComplex,Filtration,Resolution,InjectiveComplex}, h::UInt) = hash((field(K), sizes(K)), h)
Base.hash(D::Decomposition, h::UInt) = hash((field(D), length(D)), h)
