# Reading and writing. The library tells a file's format by its content.

const Source = Union{AbstractString,IO}

# The document in `source` and the options, after a warning for each thing that the library assumed.
function read_document(
    source::Source; field=nothing, index_base=nothing, lowest_degree=nothing, decimal_comma=false, coarsen=nothing,
    options...,
)
    settings = Options(; options...)
    bytes = source isa IO ? read(source) : nothing
    document = with_options(settings) do o
        field === nothing || check(C.flange_options_set_field(o, characteristic(field)))
        index_base === nothing || check(C.flange_options_set_index_base(o, natural(index_base, "the index base")))
        lowest_degree === nothing || check(C.flange_options_set_lowest_degree(o, natural(lowest_degree, "the degree")))
        check(C.flange_options_set_decimal_comma(o, decimal_comma))
        bytes === nothing ? create(C.flange_document, C.flange_document_read, source, o) :
            create(C.flange_document, C.flange_document_parse, bytes, length(bytes), "<stream>", o)
    end::Handle{C.flange_document}
    warn_of(create(C.flange_notes, C.flange_document_reading_notes, document))
    coarsen === nothing && return document, settings
    coarse = consume(fine -> coarsened(C.flange_document, C.flange_document_coarsen, fine, coarsen, settings), document)
    return coarse, settings
end

function with_document(f, source::Source; keywords...)
    document, options = read_document(source; keywords...)
    return consume(_ -> f(document, options), document)
end

parameters(document::Handle{C.flange_document}) =
    Parameters(create(C.flange_parameters, C.flange_document_parameters, document))

file_degree(document) = scalar(Csize_t, C.flange_document_degree, document)
chosen_degree(document, degree) = natural(something(degree, file_degree(document)), "the degree")

function warn_of_degree(document, degree, options::Options)
    degree === nothing || warn_of(compute(C.flange_notes, C.flange_document_degree_notes, options, document, degree))
end

"""
    read_complex(source; degree, field, index_base, lowest_degree, decimal_comma, coarsen, options...)

The [`FreeComplex`](@ref) in an scc2020, scc2020sum or firep file. `source` is a path or an `IO`. Of a multicritical or
a RIVET file, it is a complex with the same homology in `degree`; [`read_filtration`](@ref) keeps the file's cells.

- `degree` becomes the [`default_degree`](@ref), in place of the file's own.
- `field`, and `index_base` (0 or 1: the number of the file's first row), override what the file shows.
- `lowest_degree` is given to the lowest block that has cells. By default the last block is degree 0, even if empty.
- `decimal_comma=true` takes every comma and point in a grade for a decimal mark, also where it could group thousands.
- `coarsen` is a grid, as for [`coarsen`](@ref).

What had to be assumed is logged with `@warn`.
"""
function read_complex(source::Source; degree=nothing, keywords...)
    document, options = read_document(source; keywords...)
    chosen = chosen_degree(document, degree)
    warn_of_degree(document, degree, options)
    if scalar(C.flange_content, C.flange_document_content, document) == C.FLANGE_CONTENT_FILTRATION
        return consume(_ -> derived(C.flange_document_to_complex, chosen, options, document, chosen), document)
    end
    return FreeComplex(create(C.flange_complex, C.flange_document_complex, document), chosen, document)
end

"""
    read_filtration(source; degree, keywords...)

The [`Filtration`](@ref) in an scc2020 file, multicritical or not, or in one of RIVET's. Points and distances are built
as far as `degree` needs. The keywords are those of [`read_complex`](@ref).
"""
function read_filtration(source::Source; degree=nothing, keywords...)
    document, options = read_document(source; keywords...)
    chosen = chosen_degree(document, degree)
    handle = compute(C.flange_filtration, C.flange_document_filtration, options, document, chosen)
    warn_of_degree(document, degree, options)
    # RIVET's files have no blocks to mistake, and their document would build the points again.
    has_blocks = scalar(C.flange_format, C.flange_document_format, document) != C.FLANGE_FORMAT_RIVET
    has_blocks || release!(document)
    is_built = scalar(Csize_t, C.flange_filtration_max_degree, handle) != typemax(Csize_t)
    return Filtration(handle, chosen, has_blocks ? document : nothing; vertex_shift=is_built ? 1 : 0)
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

const FORMATS = (
    scc2020=C.FLANGE_FORMAT_SCC2020, firep=C.FLANGE_FORMAT_FIREP, flange=C.FLANGE_FORMAT_FLANGE,
    injective=C.FLANGE_FORMAT_INJECTIVE, tamerop=C.FLANGE_FORMAT_TAMEROP, macaulay2=C.FLANGE_FORMAT_MACAULAY2,
    scc2020sum=C.FLANGE_FORMAT_SCC2020SUM,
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

Write a complex, filtration, resolution, presentation or decomposition to an `IO`, or to a path, where it appears whole
or not at all.

`format` is `:scc2020`, `:scc2020sum`, `:firep`, `:flange`, `:injective`, `:tamerop` or `:macaulay2`, and by default the
object's own. The object is converted to what the format holds. Of a [`FreeComplex`](@ref) or a [`Filtration`](@ref), a
format that holds one module gets the homology in the keyword `degree`. Of a [`Resolution`](@ref), `presentation=true`
writes only the generators and relations. With `signed=true`, a filtration of entries ±1 over another field than GF(2)
is written as by `flange build`: it keeps its signs and names no field, so that it can be read over any.
"""
function write_file(destination::Source, K::FreeComplex; format=:scc2020, degree=K.degree, options...)
    arguments = (Options(; options...), K, natural(degree, "the degree"))
    return emit(destination, format, C.flange_complex_write, C.flange_complex_to_buffer, arguments...)
end

function write_file(destination::Source, X::Filtration; format=:scc2020, degree=X.degree, signed=false, options...)
    settings = Options(; options...)
    if signed
        format === :scc2020 || refuse(InvalidArgumentError, "signed=true needs the format :scc2020")
        writers = (C.flange_signed_filtration_write, C.flange_signed_filtration_to_buffer)
        return emit(destination, format, writers..., settings, X)
    end
    arguments = (settings, X, natural(degree, "the degree"))
    return emit(destination, format, C.flange_filtration_write, C.flange_filtration_to_buffer, arguments...)
end

function write_file(destination::Source, F::Resolution; format=:scc2020, presentation=false, options...)
    writers = presentation ? (C.flange_free_presentation_write, C.flange_free_presentation_to_buffer) :
        (C.flange_resolution_write, C.flange_resolution_to_buffer)
    return emit(destination, format, writers..., Options(; options...), F)
end

write_file(destination::Source, D::Decomposition; format=:flange, options...) =
    emit(destination, format, C.flange_decomposition_write, C.flange_decomposition_to_buffer, Options(; options...), D)

write_file(destination::Source, Φ::Presentation; format=:flange, options...) =
    emit(destination, format, C.flange_presentation_write, C.flange_presentation_to_buffer, Options(; options...), Φ)

write_file(destination::Source, I::InjectiveComplex; format=:injective, options...) =
    emit(destination, format, C.flange_injective_write, C.flange_injective_to_buffer, Options(; options...), I)
