"""Classifies 100 point clouds by the 4,950 certified matching distances of their modules.

    pip install "./bindings/python[all]"
    python examples/python/clouds.py

Each cloud has no ring, one, two or three, among outliers. The second parameter is the density, so that no threshold
has to be chosen to remove those.
"""

import flange
import numpy as np
from numpy.typing import NDArray
from sklearn.model_selection import cross_val_score
from sklearn.neighbors import KNeighborsClassifier

CLOUDS, POINTS, OUTLIERS = 100, 72, 8
CENTRES = np.array([(-1.0, -0.6), (1.0, -0.6), (0.0, 1.1)])


def cloud(rings: int, rng: np.random.Generator) -> NDArray[np.float64]:
    """Points on so many rings, or else in a blob, and outliers all around."""
    points = rng.normal(size=(POINTS, 2))
    if rings:
        angles = np.linspace(0, 2 * np.pi, POINTS, endpoint=False)
        points = CENTRES[np.arange(POINTS) % rings] + 0.8 * np.column_stack([np.cos(angles), np.sin(angles)])
    return np.vstack([points + rng.normal(0, 0.06, points.shape), rng.uniform(-2, 2, (OUTLIERS, 2))])


def main() -> None:
    rng, rings = np.random.default_rng(0), np.arange(CLOUDS) % 4
    filtrations = [flange.function_delaunay(cloud(count, rng), density="dtm:3") for count in rings.tolist()]
    found = flange.distances(filtrations, degree=1, tolerance=0.1)
    print(f"{len(found.lower)} distances, each certain to {(found.upper / found.lower).max() - 1:.1%}")
    scores = cross_val_score(KNeighborsClassifier(3, metric="precomputed"), found.matrix(), rings, cv=5)
    print(f"cross-validated accuracy: {scores.mean():.3f}")


if __name__ == "__main__":
    main()
