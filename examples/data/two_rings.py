"""Writes two-rings.csv: 500 points near a small circle, 250 near a larger one, and 150 outliers, in a random order.

Run as `python two_rings.py`; the file appears beside this one.
"""

import math
import random
from pathlib import Path


def ring(rng: random.Random, count: int, x: float, y: float, radius: float, noise: float) -> list[tuple[float, float]]:
    polar = [(rng.gauss(radius, noise), rng.uniform(0, math.tau)) for _ in range(count)]
    return [(x + length * math.cos(angle), y + length * math.sin(angle)) for length, angle in polar]


def main() -> None:
    rng = random.Random(0)
    points = ring(rng, 500, -1.7, 0.3, 1.0, 0.06) + ring(rng, 250, 1.5, -0.1, 1.5, 0.06)
    points += [(rng.uniform(-3.2, 3.4), rng.uniform(-2.2, 2.2)) for _ in range(150)]
    rng.shuffle(points)
    Path(__file__).with_name("two-rings.csv").write_text("x,y\n" + "".join(f"{x:.3f},{y:.3f}\n" for x, y in points))


if __name__ == "__main__":
    main()
