# The questions of tests/common/questions.rs, on the points in the file that is named.

using Flange

flat(x::Number) = [Float64(x)]
flat(xs) = Float64[x for part in xs for x in flat(part)]
last_fastest(array) = permutedims(array, ndims(array):-1:1)
answer(name, parts...) = println(name, ' ', join(flat(parts), ' '))

M = Flange.Module(function_delaunay(read_table(ARGS[1]); knn=10))
from, to, base, along, simple = (0.3, 0.25), (0.5, 0.3), (0, 0.2), (1, 0.25), Flange.simplify(M, 0.01)
column(rows, name) = [row[name] for row in rows]

answer("resolve", betti_numbers(resolve(M)))
answer("present", births(flange_presentation(M)), deaths(flange_presentation(M)))
answer("decompose", length(decompose(M)))
answer("rank", rank(M, from, to))
answer("hilbert", last_fastest(hilbert(M)))
answer("barcode", barcode(M, base, along))
answer("signed_barcode", (column(signed_barcode(M), name) for name in (:birth, :death, :multiplicity))...)
answer("landscape", last_fastest(landscape(M)))
answer("persistence_image", last_fastest(persistence_image(M)))
answer("coarsen", betti_numbers(resolve(coarsen(M, 10))))
answer("until", betti_numbers(resolve(Flange.until(M, to))))
answer("simplify", betti_numbers(resolve(simple)))
highest = heights(M; top=3)
answer("heights", column(highest, :summand) .- 1, column(highest, :height), column(highest, :peak))
answer("summand_cycles", summand_cycles(M; top=1)[1].cycles[1].cells .- 1)
answer("bar_cycles", bar_cycles(M, base, along; top=1)[1].cells .- 1)
answer("components", Flange.components(M, (0.05, 0.2)).components .- 1)
matching = Flange.distance(M, simple)
answer("matching", matching.lower, matching.upper)
answer("sliced_wasserstein", Flange.distance(M, simple; metric=:sliced_wasserstein).lower)
