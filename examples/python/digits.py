"""Classifies scikit-learn's handwritten digits by their two-parameter persistence landscapes.

    pip install flange-presentations[all]
    python examples/python/digits.py

Topology alone cannot tell a 6 from a 9. So each picture is filtered by ink and, as a second parameter, by a sweep across
it: the module then knows where strokes begin, merge and close up, at every threshold of ink at once.
"""

from functools import partial

import flange
import numpy as np
from flange.sklearn import Landscapes
from numpy.typing import NDArray
from sklearn.datasets import load_digits
from sklearn.model_selection import train_test_split
from sklearn.pipeline import make_pipeline, make_union
from sklearn.svm import SVC

SIDE, DARKEST = 8, 16


def swept(pixels: NDArray[np.float64], turns: int) -> flange.Filtration:
    """Dark pixels enter first, and so do those near one side. Both parameters run from 0 to 1."""
    paleness = 1 - pixels.reshape(SIDE, SIDE) / DARKEST
    sweep = np.rot90(np.tile(np.linspace(0, 1, SIDE), (SIDE, 1)), turns)
    return flange.cubical(np.stack([paleness, sweep], axis=-1), max_degree=0)


def main() -> None:
    pictures, digits = load_digits(return_X_y=True)
    train, test, known, hidden = train_test_split(pictures, digits, stratify=digits, random_state=0)
    sweeps = [Landscapes(degree=0, layers=2, steps=SIDE, build=partial(swept, turns=turns)) for turns in range(4)]
    model = make_pipeline(make_union(*sweeps), SVC(C=100)).fit(train, known)
    print(f"held-out accuracy: {model.score(test, hidden):.3f} on {len(test)} digits")


if __name__ == "__main__":
    main()
