"""Inputs, a plain twin of the rank invariant, and ways to run the docs and other processes."""

import re
import runpy
import subprocess
import sys
import textwrap
from itertools import combinations
from pathlib import Path

import numpy as np

import flange

CHECKOUT = Path(__file__).resolve().parents[3]
DATA = CHECKOUT / "tests/data"
PAPER = CHECKOUT / "examples/data/paper-example.scc"
COMMAND = Path(sys.executable).with_name("flange")
inf = float("inf")


def rectangle(**keywords):
    return flange.Presentation([[0, 0]], [[4, 2]], [[1]], **keywords)


def ring(seed, count=20, radius=1.0):
    rng = np.random.default_rng(seed)
    angles = np.linspace(0, 2 * np.pi, count, endpoint=False)
    return radius * np.column_stack([np.cos(angles), np.sin(angles)]) + 0.05 * rng.normal(size=(count, 2))


def image(side, seed=0, channels=2):
    return np.random.default_rng(seed).random((side, side, channels))


def full_rips(points, values):
    """The grades and the dense boundaries of the function-Rips complex up to triangles, from the definition."""
    distances = np.sqrt(((points[:, None] - points[None]) ** 2).sum(axis=2))
    cells = [list(combinations(range(len(points)), size)) for size in (1, 2, 3)]
    grades = [np.array([[distances[np.ix_(s, s)].max(), *values[list(s)].max(axis=0)] for s in own]) for own in cells]
    boundaries = [np.zeros((len(cells[d]), len(cells[d + 1])), int) for d in (0, 1)]
    for d, boundary in enumerate(boundaries):
        for column, simplex in enumerate(cells[d + 1]):
            for k in range(len(simplex)):
                boundary[cells[d].index(simplex[:k] + simplex[k + 1 :]), column] = (-1) ** k
    return grades, boundaries


def matrix_rank(matrix, prime):
    rows, rank = np.array(matrix) % prime, 0
    while rows.any():
        i, j = np.argwhere(rows)[0]
        rows, rank = (rows * rows[i, j] - np.outer(rows[:, j], rows[i])) % prime, rank + 1
    return rank


def plain_rank(grades, boundaries, degree, z, w, prime):
    """The cycles at z, less those that are boundaries at w."""
    present, filling = (grades[degree] <= z).all(axis=1), (grades[degree + 1] <= w).all(axis=1)
    cycles = present.sum() - (matrix_rank(boundaries[degree - 1][:, present], prime) if degree else 0)
    above = boundaries[degree][:, filling]
    return cycles - matrix_rank(above, prime) + matrix_rank(above[~present], prime)


def python(code, *arguments):
    """Runs `code` in a process of its own, which must succeed, and gives its output."""
    command = [sys.executable, "-c", "import flange, numpy as np\n" + textwrap.dedent(code), *map(str, arguments)]
    done = subprocess.run(command, capture_output=True, text=True, timeout=300, check=False)
    assert done.returncode == 0, done.stderr
    return done.stdout


def example(name, folder="examples/python"):
    runpy.run_path(str(CHECKOUT / folder / name), run_name="__main__")


def manual(*, needs=None):
    """The Python code of each section of the docs that `needs` "multipers", "torch|jax", or neither.

    A line `a  # == b` becomes an assertion.
    """
    sections = {}
    for page in [CHECKOUT / "README.md", CHECKOUT / "bindings/python/README.md", *sorted(CHECKOUT.glob("docs/*.md"))]:
        for section in re.split(r"^## ", page.read_text(), flags=re.MULTILINE):
            code = "".join(re.findall(r"^```python\n(.*?)^```", section, re.MULTILINE | re.DOTALL))
            if code and bool(re.search(f"(import|from) ({needs or 'multipers|torch|jax'})", code)) == bool(needs):
                title = f"{page.relative_to(CHECKOUT)}: {section.splitlines()[0]}"
                sections[title] = re.sub(
                    r"^( *)(.*?) +# == (.*)$", r"\1assert (\2) == (\3), \2", code, flags=re.MULTILINE
                )
    assert sections
    return sections


def run_section(code, folder, monkeypatch):
    (folder / "examples").symlink_to(CHECKOUT / "examples")
    monkeypatch.chdir(folder)
    monkeypatch.setenv("MPLBACKEND", "agg")
    exec(code, {"__name__": "__main__", "flange": flange, "np": np})  # noqa: S102
