"""The one line that changes in a multipers pipeline. It needs multipers beside flange."""

from time import perf_counter

import flange
import multipers as mp
import numpy as np
from multipers.filtrations import Cubical
from multipers.ops import minimal_presentation

# multipers' Cubical scrambles an image that is not square. flange.cubical takes any shape.
slicer = Cubical(np.random.default_rng(0).random((60, 60, 2)))

start = perf_counter()
before = minimal_presentation(slicer, degree=1)
middle = perf_counter()
after = flange.resolve(slicer, degree=1).to_multipers()  # the changed line
end = perf_counter()
print(f"multipers {middle - start:.3f} s, flange {end - middle:.3f} s")


def barcode(module: mp.Slicer) -> list[list[float]]:
    """What follows is multipers' own, as before."""
    bars = module.persistence_on_line([0.0, 0.1], [1.0, 1.0])[1]
    return sorted(bar for bar in bars.tolist() if bar[0] < bar[1])


print(f"{len(barcode(after))} bars; same barcode: {barcode(after) == barcode(before)}")
