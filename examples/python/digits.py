"""Classifies scikit-learn's handwritten digits by their two-parameter persistence images.

    pip install "./bindings/python[all]"
    python examples/python/digits.py

Topology alone cannot tell a 6 from a 9. So each picture is filtered by ink and, as a second parameter, by a sweep across
it, in eight directions: the modules then know where strokes begin and merge, at every threshold of ink at once.
"""

from functools import partial

import flange
import numpy as np
from flange.sklearn import PersistenceImages
from numpy.typing import NDArray
from sklearn.datasets import load_digits
from sklearn.model_selection import train_test_split
from sklearn.pipeline import make_pipeline, make_union
from sklearn.svm import SVC

SIDE, DARKEST = 8, 16
DIRECTIONS = [(1, 0), (1, 1), (0, 1), (-1, 1), (-1, 0), (-1, -1), (0, -1), (1, -1)]


def swept(pixels: NDArray[np.float64], direction: tuple[int, int]) -> flange.Filtration:
    """Dark pixels enter first, and so do those that the sweep meets first. Both parameters run from 0 to 1."""
    paleness = 1 - pixels.reshape(SIDE, SIDE) / DARKEST
    heights = np.add.outer(direction[0] * np.arange(SIDE), direction[1] * np.arange(SIDE))
    sweep = (heights - heights.min()) / np.ptp(heights)
    return flange.cubical(np.stack([paleness, sweep], axis=-1), max_degree=0)


def main() -> None:
    pictures, digits = load_digits(return_X_y=True)
    train, test, known, hidden = train_test_split(pictures, digits, stratify=digits, random_state=0)
    builders = [partial(swept, direction=direction) for direction in DIRECTIONS]
    images = [PersistenceImages(degree=0, bandwidth="auto", build=build) for build in builders]
    model = make_pipeline(make_union(*images), SVC(C=100)).fit(train, known)
    print(f"held-out accuracy: {model.score(test, hidden):.3f} on {len(test)} digits")


if __name__ == "__main__":
    main()
