"""Writes noisy-circle.csv, 150 points near a circle and 50 outliers, and noisy-circle.firep, their Delaunay complex.

Needs `pip install multipers`. Run as `python noisy_circle.py`; the files appear beside this one.
"""

from pathlib import Path

import numpy as np
from multipers import Slicer  # type: ignore
from multipers.filtrations import DelaunayCodensity  # type: ignore


def main() -> None:
    rng = np.random.default_rng(0)
    angles = rng.uniform(0, 2 * np.pi, 150)
    circle = np.column_stack([np.cos(angles), np.sin(angles)]) + rng.normal(0, 0.08, (150, 2))
    points = np.vstack([circle, rng.uniform(-1.3, 1.3, (50, 2))])
    np.savetxt(Path(__file__).with_name("noisy-circle.csv"), points, "%.3f", ",", header="x,y", comments="")
    cells = Slicer(DelaunayCodensity(points, knn=8))

    # multipers numbers all cells in one list, by ascending dimension; firep numbers them within a dimension.
    grades, faces = cells.get_filtrations(), cells.get_boundaries()
    starts = np.searchsorted(cells.get_dimensions(), range(4))
    lines = ["--datatype firep", "--xlabel radius", "--ylabel codensity"]
    lines.append(" ".join(map(str, np.diff(starts)[::-1])))
    for dimension in (2, 1):
        for cell in range(starts[dimension], starts[dimension + 1]):
            # Rounding keeps the order of the grades, so the result is still a filtration.
            radius, codensity = grades[cell]
            rows = " ".join(str(face - starts[dimension - 1]) for face in faces[cell])
            lines.append(f"{radius:.4f} {codensity:.4f} ; {rows}")
    Path(__file__).with_name("noisy-circle.firep").write_text("\n".join(lines) + "\n")


if __name__ == "__main__":
    main()
