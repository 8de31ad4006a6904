"""Asks one module the questions of tests/common/questions.rs, with Python's defaults."""

import numpy as np

import flange
from support import CHECKOUT

M = flange.module(flange.function_delaunay(CHECKOUT / "examples/data/noisy-circle.csv", density="knn:10"), 1)
start, end, line = [0.3, 0.25], [0.5, 0.3], ([0, 0.2], [1, 0.25])
simple, components = M.simplify(0.01), M.components([0.05, 0.2])
matching = M.distance(simple)
answers = {
    "resolve": M.resolve().betti,
    "present": [M.present().births, M.present().deaths],
    "decompose": [len(M.decompose())],
    "rank": [M.rank(start, end)],
    "hilbert": [M.hilbert()],
    "barcode": [M.barcode(*line)],
    "signed_barcode": M.signed_barcode(),
    "landscape": [M.landscape()],
    "persistence_image": [M.persistence_image()],
    "coarsen": M.coarsen(10).resolve().betti,
    "until": M.until(end).resolve().betti,
    "simplify": simple.resolve().betti,
    "heights": M.heights(3)[:3],
    "summand_cycles": [M.summand_cycles(1)[0].cycles[0].cells],
    "bar_cycles": [M.bar_cycles(*line, 1)[0].cycle.cells],
    "components": [components[components >= 0]],
    "matching": [matching.lower, matching.upper],
    "sliced_wasserstein": [M.distance(simple, "sliced-wasserstein").lower],
}
for name, arrays in answers.items():
    print(name, *(number for array in arrays for number in np.ravel(array).tolist()))
