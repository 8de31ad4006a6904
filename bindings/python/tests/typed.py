"""What a user's type checker sees. mypy reads this file, and reports an `ignore` that was not needed."""

from pathlib import Path

import numpy as np
from numpy.typing import NDArray
from typing_extensions import assert_type

import flange

F = assert_type(flange.resolve(Path("a.scc"), degree=1, threads=2, lowest_degree=0), flange.Resolution)
assert_type(F.betti, tuple[int, ...])
assert_type(F.coarsen(10), flange.Resolution)
assert_type(F.landscape([[0, 1], np.arange(3)], layers=3), NDArray[np.float64])
assert_type(flange.decompose(F)[0], flange.Presentation)
assert_type(flange.degree_rips([[0.0]]).coarsen(10), flange.Filtration)

flange.resolve(F, degree="one")  # type: ignore[arg-type]
flange.resolve(F, thread=2)  # type: ignore[call-arg]
F.signed_barcode("squares")  # type: ignore[arg-type]
