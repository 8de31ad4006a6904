"The C interface, name for name as in `flange.h`. Its indices count from 0, and it frees nothing by itself."
module LibFlange

using Libdl: dlopen, dlsym

const LIBRARY = Ref(C_NULL)
# Null for a function that has not been called yet.
const ADDRESSES = Dict{Symbol,Base.RefValue{Ptr{Cvoid}}}()

# Before Julia 1.6 a `ccall` cannot name a library that is chosen at run time, so each function keeps its address.
function address(cache::Base.RefValue{Ptr{Cvoid}}, name::Symbol)
    cache[] == C_NULL && (cache[] = dlsym(LIBRARY[], name))
    return cache[]
end

# Turns `name(argument::Type, ...)::Result` into a function that calls the library.
macro bind(signature)
    call, result = signature.args
    name, arguments = call.args[1], call.args[2:end]
    names, types = [argument.args[1] for argument in arguments], [argument.args[2] for argument in arguments]
    cache = ADDRESSES[name] = Ref(C_NULL)
    target = :(address($cache, $(QuoteNode(name))))
    return esc(:($name($(names...)) = ccall($target, $result, ($(types...),), $(names...))))
end

include("header.jl")

version(number) = VersionNumber(number ÷ 1_000_000, number ÷ 1000 % 1000, number % 1000)

function open_library(names, remedy)
    reasons = String[]
    for name in names
        try
            return name, dlopen(name)
        catch exception
            exception isa ErrorException || rethrow()
            push!(reasons, exception.msg)
        end
    end
    error("Flange cannot load its library.\n$remedy\n$(join(reasons, "\n"))")
end

function load()
    foreach(cache -> cache[] = C_NULL, values(ADDRESSES))
    wanted, chosen = version(FLANGE_VERSION_NUMBER), get(ENV, "FLANGE_LIBRARY", "")
    versioned = Sys.isapple() ? "libflange.$(wanted.major).dylib" : "libflange.so.$(wanted.major)"
    names = !isempty(chosen) ? [chosen] : Sys.iswindows() ? ["flange"] : [versioned, "libflange"]
    remedy = "In a checkout of flange $wanted, run `cargo build --release` and set FLANGE_LIBRARY to the full path " *
        "of target/release/libflange.so (.dylib on macOS), or install the library with CMake. Then restart Julia."
    name, LIBRARY[] = open_library(names, remedy)
    if dlsym(LIBRARY[], :flange_version_number; throw_error=false) in (nothing, C_NULL)
        error("$name is not the flange library.\n$remedy")
    end
    found = version(flange_version_number())
    if found.major != wanted.major || found < wanted
        error("$name is version $found, but Flange needs $wanted or a later $(wanted.major).x.\n$remedy")
    end
end

end
