# The one object that is asked.

# A file that was read, as the source of a module.
struct Document <: Object
    handle::Handle{C.flange_document}
end

"""
    Flange.Module(K::Union{FreeComplex,Filtration}; degree=default_degree(K), options...)
    Flange.Module(source; degree, keywords...)
    Flange.Module(description::Union{Resolution,Presentation,Decomposition,InjectiveComplex})

A persistence module: the homology in `degree`, or what a description stands for. `source` is as for [`resolve`](@ref).
It computes its resolution, Φ and its summands when they are first needed, and keeps them.

A function that shows an argument `M` takes a module, or a resolution, presentation or decomposition in its place.
"""
struct Module <: Object
    handle::Handle{C.flange_module}
    # How it was made, for `serialize`: the homology of `source` in `degree`, and then each `(name, arguments...)`.
    source::Object
    degree::Int
    steps::Vector{Tuple}
    # Whether its vertices are labels of simplices, and not positions.
    is_labelled::Bool
end

const Description = Union{Resolution,Presentation,Decomposition}
const Askable = Union{Module,Description}

module_handle(F::Resolution) = create(C.flange_module, C.flange_resolution_module, F)
module_handle(Φ::Presentation) = create(C.flange_module, C.flange_presentation_module, Φ)
module_handle(D::Decomposition) = create(C.flange_module, C.flange_decomposition_module, D)
module_handle(M::Module) = copied(M.handle)

Module(M::Module) = M
Module(description::Description) = Module(module_handle(description), deepcopy(description), 0, Tuple[], false)

Module(I::InjectiveComplex; degree=0, options...) =
    module_of(C.flange_injective_module, Options(; options...), I, natural(degree, "the degree"))

Module(document::Document; degree) = module_of(C.flange_document_module, Options(), document.handle, degree)

function module_of(f, options::Options, input, degree)
    source = input isa Handle ? Document(copied(input)) : deepcopy(input)
    handle = compute(C.flange_module, f, options, input, degree)
    return Module(handle, source, degree, Tuple[], has_labels(handle, input))
end

function has_labels(handle::Handle{C.flange_module}, input)
    return consume(Handle{C.flange_filtration}()) do cells
        check(C.flange_module_cells(handle, cells, C_NULL))
        (cells.pointer == C_NULL || isempty(filled_up_to(UInt32, 1, C.flange_filtration_vertices, cells, 0, 0))) &&
            return false
        # Of a file, only points are built, and so cut off at a degree.
        input isa Filtration ? input.vertex_shift == 0 : max_degree(Filtration(cells, 0)) === nothing
    end
end

function Base.finalize(M::Module)
    finalize(M.source)
    return release!(M.handle)
end

# Calls `f` with the handle of the module.
with_module(@nospecialize(f), description::Description) = consume(f, module_handle(description))

function with_module(@nospecialize(f), M::Module)
    result = f(M.handle)
    weigh!(M.handle)
    return result
end

# Calls `f` with the two arguments that stand for a list of modules.
function with_modules(@nospecialize(f), modules)
    handles = Handle{C.flange_module}[]
    try
        for M in modules
            M isa Askable || refuse(InvalidArgumentError, "a $(nameof(typeof(M))) is no module")
            push!(handles, module_handle(M))
        end
        return GC.@preserve handles f(Ptr{C.flange_module}[handle.pointer for handle in handles], length(handles))
    finally
        foreach(release!, handles)
    end
end

# Calls `f` with the handles of the module and of the options.
ask(@nospecialize(f), M::Askable, options::Options) = with_module(m -> with_options(o -> f(m, o), options), M)

# The handle from a function that takes the module, `arguments` and the options.
asked(::Type{T}, f, options::Options, M::Askable, arguments...) where {T} =
    ask((m, o) -> create(T, f, m, arguments..., o), M, options)::Handle{T}

answer(f, options::Options, M::Askable, arguments...) = unpacked(asked(C.flange_result, f, options, M, arguments...))

# The module that the function called `step` has made of `M` and `arguments`, given its handle.
function after(M::Askable, handle, step, arguments...)
    M isa Module || return Module(handle, deepcopy(M), 0, Tuple[(step, arguments...)], false)
    return Module(handle, deepcopy(M.source), M.degree, Tuple[M.steps; (step, arguments...)], M.is_labelled)
end

parameters(M::Module) = Parameters(create(C.flange_parameters, C.flange_module_parameters, M))
field(M::Module) = field_of(C.flange_module_field, M)

"""
    iszero(M::Flange.Module; options...)

Whether the module is zero everywhere.
"""
Base.iszero(M::Module; options...) =
    ask((m, o) -> scalar(Bool, C.flange_module_is_zero, m, o), M, Options(; options...))::Bool

"""
    resolve(M; options...)

The minimal free [`Resolution`](@ref) of the module.
"""
resolve(M::Askable; options...) =
    Resolution(asked(C.flange_resolution, C.flange_module_resolve, Options(; options...), M))

"""
    flange_presentation(M::Flange.Module; options...)

The minimal flange [`Presentation`](@ref) of the module.
"""
flange_presentation(M::Module; options...) =
    Presentation(asked(C.flange_presentation, C.flange_module_present, Options(; options...), M))

"""
    present_sparse(M; options...)

A minimal flange [`Presentation`](@ref) of the module, in bases that split off what can be found quickly.
"""
present_sparse(M::Askable; options...) =
    Presentation(asked(C.flange_presentation, C.flange_module_present_sparse, Options(; options...), M))

"""
    decompose(M; options...)

The indecomposable summands of the module, as a [`Decomposition`](@ref). One that the `effort` did not suffice for may
split further, and [`summands`](@ref) says so.
"""
decompose(M::Askable; options...) =
    Decomposition(asked(C.flange_decomposition, C.flange_module_decompose, Options(; options...), M))
