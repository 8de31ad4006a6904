# Reading and writing. The library tells a file's format by its content.

const Source = Union{AbstractString,IO}

# Calls `f` with the document in `source` and the options, after showing what the library assumed about it.
function with_document(f, source::Source; field=nothing, index_base=nothing, decimal_comma=false, options...)
    settings = Options(; options...)
    bytes = source isa IO ? read(source) : nothing
    document = with_options(settings) do o
        field === nothing || check(C.flange_options_set_field(o, characteristic(field)))
        index_base === nothing || check(C.flange_options_set_index_base(o, natural(index_base, "the index base")))
        check(C.flange_options_set_decimal_comma(o, decimal_comma))
        bytes === nothing ? create(C.flange_document, C.flange_document_read, source, o) :
            create(C.flange_document, C.flange_document_parse, bytes, length(bytes), "<stream>", o)
    end
    return consume(document) do _
        for note in split(text(C.flange_document_notes, document), '\n'; keepempty=false)
            @info with_keywords(note)
        end
        f(document, settings)
    end
end

file_degree(document) = scalar(Csize_t, C.flange_document_degree, document)

"""
    read_complex(source; field, index_base, decimal_comma, options...)

The [`FreeComplex`](@ref) in an scc2020 or firep file. `source` is a path or an `IO`. `field`, and `index_base` (0 or 1:
the number of the file's first row), override what the file shows. `decimal_comma=true` takes every comma and point in a
grade for a decimal mark, also where it could group thousands. What had to be assumed is logged with `@info`.
"""
read_complex(source::Source; keywords...) = with_document(source; keywords...) do document, _
    FreeComplex(create(C.flange_complex, C.flange_document_complex, document), file_degree(document))
end

"""
    read_presentation(source; field, options...)

The [`Presentation`](@ref) in a .flange file or in TamerOp.jl's JSON, as it is written. `source` is a path or an `IO`.
"""
read_presentation(source::Source; keywords...) = with_document(source; keywords...) do document, _
    Presentation(create(C.flange_presentation, C.flange_document_presentation, document))
end

"""
    read_injective(source; field, options...)

The [`InjectiveComplex`](@ref) in a file. `source` is a path or an `IO`.
"""
read_injective(source::Source; keywords...) = with_document(source; keywords...) do document, _
    InjectiveComplex(create(C.flange_injective, C.flange_document_injective, document))
end

# Calls `make` on the file's module in `degree`.
function from_file(make, f, source; degree=nothing, keywords...)
    return with_document(source; keywords...) do document, options
        make(f, options, document, natural(something(degree, file_degree(document)), "the degree"))
    end
end

"""
    resolve(source; degree, field, index_base, decimal_comma, options...)

The minimal free resolution of the module in a file of any format, as `flange resolve` computes it.
"""
resolve(source::Source; keywords...) = from_file(resolved, C.flange_document_resolve, source; keywords...)

"""
    flange_presentation(source; degree, field, index_base, decimal_comma, options...)

The minimal flange presentation of the module in a file of any format, as `flange present` computes it.
"""
flange_presentation(source::Source; keywords...) = from_file(presented, C.flange_document_present, source; keywords...)

const FORMATS = (
    scc2020=C.FLANGE_FORMAT_SCC2020, firep=C.FLANGE_FORMAT_FIREP, flange=C.FLANGE_FORMAT_FLANGE,
    injective=C.FLANGE_FORMAT_INJECTIVE, tamerop=C.FLANGE_FORMAT_TAMEROP, macaulay2=C.FLANGE_FORMAT_MACAULAY2,
)

function emit(destination, format, to_path, to_buffer, options::Options, arguments...)
    code = code_of(FORMATS, format, "format")
    if destination isa IO
        write(destination, contents(compute(C.flange_buffer, to_buffer, options, arguments..., code)))
    else
        with_options(o -> check(to_path(arguments..., code, destination, o)), options)
    end
    return nothing
end

"""
    write_file(destination, object; format, options...)

Write a complex, resolution or presentation to an `IO`, or to a path, where it appears whole or not at all.

`format` is `:scc2020`, `:firep`, `:flange`, `:injective`, `:tamerop` or `:macaulay2`, and by default the object's own.
The object is converted to what the format holds. Of a [`FreeComplex`](@ref), a format that holds one module gets the
homology in the keyword `degree`.
"""
function write_file(destination::Source, K::FreeComplex; format=:scc2020, degree=K.degree, options...)
    arguments = (Options(; options...), K, natural(degree, "the degree"))
    return emit(destination, format, C.flange_complex_write, C.flange_complex_to_buffer, arguments...)
end

write_file(destination::Source, F::Resolution; format=:scc2020, options...) =
    emit(destination, format, C.flange_resolution_write, C.flange_resolution_to_buffer, Options(; options...), F)

write_file(destination::Source, Φ::Presentation; format=:flange, options...) =
    emit(destination, format, C.flange_presentation_write, C.flange_presentation_to_buffer, Options(; options...), Φ)

write_file(destination::Source, I::InjectiveComplex; format=:injective, options...) =
    emit(destination, format, C.flange_injective_write, C.flange_injective_to_buffer, Options(; options...), I)
