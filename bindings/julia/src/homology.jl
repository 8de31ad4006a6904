# What is computed from the homology of a complex, a filtration or a file, in one degree.

const Chains = Union{FreeComplex,Filtration,Source}

# Calls `make(f, options, input, degree)`, where `f` is that one of the library's functions which takes the input.
function homology(make, functions, K::Union{FreeComplex,Filtration}; degree=nothing, options...)
    settings, chosen = Options(; options...), natural(something(degree, K.degree), "the degree")
    if degree === nothing || K.origin === nothing
        return make(K isa FreeComplex ? functions.complex : functions.filtration, settings, K, chosen)
    end
    return from_document(make, functions, K.origin, degree, settings)
end

function homology(make, functions, source::Source; degree=nothing, keywords...)
    return with_document(source; keywords...) do document, options
        from_document(make, functions, document, degree, options)
    end
end

# The notes come last, since the document then knows whether the homology is zero.
function from_document(make, functions, document, degree, options::Options)
    result = make(functions.document, options, document, chosen_degree(document, degree))
    warn_of_degree(document, degree, options)
    return result
end

function Module(K::Chains; keywords...)
    lazily(f) = (input, degree, _, out) -> f(input, degree, out)
    functions = (
        complex=lazily(C.flange_complex_module), filtration=lazily(C.flange_filtration_module),
        document=C.flange_document_module,
    )
    return homology(module_of, functions, K; keywords...)
end

"""
    resolve(K::Union{FreeComplex,Filtration}; degree=default_degree(K), options...)
    resolve(source; degree, keywords...)

The minimal free [`Resolution`](@ref) of the homology in `degree`. `source` is the path of a file of any format, or an
`IO`, and takes the keywords of [`read_complex`](@ref).
"""
function resolve(K::Chains; keywords...)
    functions = (complex=C.flange_resolve, filtration=C.flange_filtration_resolve, document=C.flange_document_resolve)
    return homology(resolved, functions, K; keywords...)
end

"""
    flange_presentation(K::Union{FreeComplex,Filtration}; degree=default_degree(K), options...)
    flange_presentation(source; degree, keywords...)

The minimal flange [`Presentation`](@ref) of the homology in `degree`. The arguments are as for [`resolve`](@ref).
"""
function flange_presentation(K::Chains; keywords...)
    functions =
        (complex=C.flange_complex_present, filtration=C.flange_filtration_present, document=C.flange_document_present)
    return homology(presented, functions, K; keywords...)
end

"""
    present_sparse(K::Union{FreeComplex,Filtration}; degree=default_degree(K), options...)
    present_sparse(source; degree, keywords...)

The same, of the homology in `degree`. The arguments are as for [`resolve`](@ref).
"""
function present_sparse(K::Chains; keywords...)
    functions = (
        complex=C.flange_complex_present_sparse, filtration=C.flange_filtration_present_sparse,
        document=C.flange_document_present_sparse,
    )
    return homology(presented, functions, K; keywords...)
end

"""
    decompose(K::Union{FreeComplex,Filtration}; degree=default_degree(K), options...)
    decompose(source; degree, keywords...)

The same, of the homology in `degree`. The arguments are as for [`resolve`](@ref).
"""
function decompose(K::Chains; keywords...)
    functions = (
        complex=C.flange_complex_decompose, filtration=C.flange_filtration_decompose,
        document=C.flange_document_decompose,
    )
    return homology(decomposed, functions, K; keywords...)
end

"""
    cycles(K::Union{FreeComplex,Filtration}; degree=default_degree(K), options...)
    cycles(source; degree, keywords...)
    cycles(M::Flange.Module; options...)

A cycle for each generator that [`resolve`](@ref) gives the homology, as `(births, matrix)`. The sparse matrix has a
column for each generator, and a row for each of the input's cells of that degree. [`vertices`](@ref) names a built one.
"""
function cycles(K::Chains; keywords...)
    functions =
        (complex=C.flange_complex_cycles, filtration=C.flange_filtration_cycles, document=C.flange_document_cycles)
    return homology(cycles_of, functions, K; keywords...)
end

cycles(M::Module; options...) = cycles_of(C.flange_module_cycles, Options(; options...), M)

function cycles_of(f, options::Options, input, degree...)
    n = parameters(input).count
    return consume(compute(C.flange_cycles, f, options, input, degree...)) do found
        matrix = matrix_of(C.flange_cycles_matrix, found)
        (births=tuples(filled(Float64, n * size(matrix, 2), C.flange_cycles_births, found), Val(n)), matrix=matrix)
    end
end
