# Barcodes along lines, and signed barcodes.

bars_of(ends) = [(birth=ends[i], death=ends[i + 1]) for i in 1:2:length(ends)]

# No barcode has more bars.
most_bars(Φ::Presentation, _) = size(Φ, 2)
most_bars(F::Resolution, _) = betti_numbers(F)[1]

function most_bars(M::Union{Module,Decomposition}, options::Options)
    given = with_module(m -> create(C.flange_presentation, C.flange_module_given_presentation, m), M)
    given.pointer == C_NULL || return consume(handle -> size(Presentation(handle), 2), given)
    return ask(M, options) do m, o
        F = Resolution(create(C.flange_resolution, C.flange_module_resolve, m, o))
        consume(_ -> betti_numbers(F)[1], F.handle)
    end::Int
end

"""
    barcode(M, base, direction; options...)
    barcode(M; options...)

The sorted bars `(birth, death)` along the line `base + t * direction`, in `t`. The direction may not run against a
parameter. With no line, the barcode of a module in one parameter, in that parameter's own coordinate.
"""
function barcode(M::Askable, base, direction; options...)
    settings = Options(; options...)
    capacity, line = 2most_bars(M, settings), points(base, along(M, direction, settings))
    ends = ask(M, settings) do m, o
        filled_up_to(Float64, capacity, C.flange_module_barcode, m, line..., o)
    end::Vector{Float64}
    return bars_of(ends)
end

function barcode(M::Askable; options...)
    p = parameters(M)
    p.count == 1 || refuse(InvalidArgumentError, "a barcode in $(p.count) parameters needs a base and a direction")
    direction = isempty(p.reversed) ? 1 : -1
    return [(birth=direction * bar.birth, death=direction * bar.death) for bar in barcode(M, 0, direction; options...)]
end

"""
    barcodes(M, bases, directions; options...)
    barcodes(M, path; columns, decimal_comma, options...)

The [`barcode`](@ref) along each of many lines, which share their work. `bases` and `directions` are lists of points;
a list of one direction serves all bases. A file has a base and a direction in each row.
"""
function barcodes(M::Askable, bases, directions; options...)
    settings, lines = Options(; options...), lines_of(M, bases, directions)
    return consume(asked(C.flange_barcodes, C.flange_module_barcodes, settings, M, lines...)) do found
        count = Ref{Csize_t}()
        total = scalar(Csize_t, C.flange_barcodes_shape, found, count)
        offsets = Vector{Int}(filled(Csize_t, count[] + 1, C.flange_barcodes_offsets, found))
        ends = filled(Float64, 2total, C.flange_barcodes_bars, found)
        [bars_of(view(ends, 2offsets[i] + 1:2offsets[i + 1])) for i in 1:length(offsets) - 1]
    end
end

function barcodes(O::Origins, bases, directions; options...)
    shape(found) = (length(found[:values]) ÷ 2, 2)
    return traced(shape, C.flange_origins_barcodes, Options(; options...), O, lines_of(O, bases, directions)...)
end

function lines_of(M, bases, directions)
    n = parameters(M).count
    return points(flatten(bases, n, "the bases"), flatten(directions, n, "the directions"))
end

function barcodes(M::Askable, path::AbstractString; columns=(), decimal_comma=false, options...)
    p = parameters(M)
    rows = table_from(C.flange_read_lines, path, p; columns=columns, decimal_comma=decimal_comma, options...)
    return barcodes(M, transpose(rows[:, 1:p.count]), transpose(rows[:, p.count + 1:end]); options...)
end

const SIGNED_KINDS =
    (rectangles=C.FLANGE_SIGNED_RECTANGLES, hooks=C.FLANGE_SIGNED_HOOKS, hilbert=C.FLANGE_SIGNED_HILBERT)

"""
    signed_barcode(M, kind=:rectangles; options...)

The exact signed barcode, as sorted bars `(birth, death, multiplicity)`. For one on a grid, [`coarsen`](@ref) first.
The rank from `z` to `w` is the sum of the multiplicities with `birth ≤ z` and

- for `:rectangles`, `w < death` in every coordinate;
- for `:hooks`, not `death ≤ w`. The death of a free summand is infinite in every coordinate.

The kind `:hilbert` gives `(birth, multiplicity)`, which sum to the dimension at `z`.
"""
function signed_barcode(M::Askable, kind::Symbol=:rectangles; options...)
    code, n = code_of(SIGNED_KINDS, kind, "kind of signed barcode"), parameters(M).count
    found = asked(C.flange_signed_barcode, C.flange_module_signed_barcode, Options(; options...), M, code)
    return consume(found) do _
        count = scalar(Csize_t, C.flange_signed_barcode_count, found)
        ends(f) = tuples(filled(Float64, n * count, f, found), Val(n))
        births = ends(C.flange_signed_barcode_births)
        weights = filled(Int64, count, C.flange_signed_barcode_multiplicities, found)
        kind === :hilbert ? map((b, m) -> (birth=b, multiplicity=m), births, weights) :
            map((b, d, m) -> (birth=b, death=d, multiplicity=m), births, ends(C.flange_signed_barcode_deaths), weights)
    end
end

function signed_barcode(O::Origins, kind::Symbol=:rectangles; options...)
    shape(found) = (kind === :hilbert ? 1 : 2, length(found[:multiplicities]), parameters(O).count)
    code = code_of(SIGNED_KINDS, kind, "kind of signed barcode")
    return traced(shape, C.flange_origins_signed_barcode, Options(; options...), O, code)
end
