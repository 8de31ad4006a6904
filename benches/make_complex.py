#!/usr/bin/env python3
"""Writes a multifiltered chain complex of a usual kind in scc2020, to standard output. Needs numpy and scipy.

  delaunay N   Delaunay triangulation of N noisy points on a sphere; longest edge and codensity (no function-Delaunay complex)
  rips N       full 2-skeleton on N such points; longest edge and codensity
  image N      cubical grid of side N; one random channel per parameter (unless smoothed, the hard family: much fill-in)
  vertices N   N vertices at random grades and nothing else: a free module
  core N       multicritical: the Delaunay triangulation; a radius, and minus the neighbours within it, up to 16
  stairs N     multicritical: one triangle, each of whose seven cells has N incomparable grades
  cloud N      no complex, but the points themselves as CSV; or points of another --shape

A third and further parameter of the first two kinds are the points' coordinates.
"""

import argparse
import sys
from itertools import combinations
from typing import TextIO

import numpy as np
from scipy.ndimage import gaussian_filter  # type: ignore[import-untyped, import-not-found, unused-ignore]
from scipy.spatial import Delaunay, cKDTree  # type: ignore[import-untyped, import-not-found, unused-ignore]

Cells = list[tuple[np.ndarray, np.ndarray]]  # per degree: grades, and facets with alternating signs


def noisy_sphere(count: int, dimension: int, rng: np.random.Generator) -> np.ndarray:
    signal = rng.normal(size=(count * 4 // 5, dimension))
    signal = signal / np.linalg.norm(signal, axis=1)[:, None] + 0.08 * rng.normal(size=signal.shape)
    return np.vstack([signal, rng.uniform(-1.5, 1.5, size=(count - len(signal), dimension))])


def cloud(shape: str, count: int, dimension: int, rng: np.random.Generator) -> np.ndarray:
    """Clusters have widths over four orders of magnitude. A genome is one or two earlier ones, with a few bits changed."""
    if shape == "grid":
        side = round(count ** (1 / dimension))
        return np.indices((side,) * dimension).reshape(dimension, -1).T
    if shape == "clustered":
        cluster = np.arange(count) * 100 // count
        widths = 10.0 ** -(2 + cluster[:, None] % 5)
        return np.asarray(rng.random((100, dimension))[cluster] + widths * rng.normal(size=(count, dimension)))
    if shape == "genomes":
        genomes = np.zeros((count, dimension), dtype=int)
        for child in range(1, count):
            cut = rng.integers(dimension) if rng.random() < 0.3 else dimension
            mother, father = genomes[rng.integers(child, size=2)]
            genomes[child] = np.append(mother[:cut], father[cut:])
            genomes[child, rng.integers(dimension, size=rng.integers(1, 13))] ^= 1
        return genomes
    points = noisy_sphere(count, dimension, rng)
    return points[np.argsort(points[:, 0])] if shape == "sorted" else points


def codensity(points: np.ndarray) -> np.ndarray:
    """The mean distance to the ten nearest other points."""
    return np.asarray(cKDTree(points).query(points, k=min(11, len(points)))[0][:, 1:].mean(axis=1))


def simplicial(points: np.ndarray, top: np.ndarray, parameters: int) -> Cells:
    values = np.column_stack([codensity(points), points])[:, : parameters - 1]
    if values.shape[1] < parameters - 1:
        raise SystemExit(f"points of dimension {points.shape[1]} give at most {values.shape[1] + 1} parameters")
    cells: Cells = []
    simplices = np.sort(top, axis=1)
    for width in range(top.shape[1], 1, -1):
        edges = combinations(range(width), 2)
        longest = np.max(
            [np.linalg.norm(points[simplices[:, a]] - points[simplices[:, b]], axis=1) for a, b in edges], axis=0
        )
        grades = np.column_stack([longest, values[simplices].max(axis=1)])
        faces = np.vstack([np.delete(simplices, i, axis=1) for i in range(width)])
        simplices, index = np.unique(faces, axis=0, return_inverse=True)
        cells.insert(0, (grades, index.reshape(width, -1).T))
    vertices = np.column_stack([np.zeros(len(simplices)), values[simplices[:, 0]]])
    return [(vertices, np.empty((len(vertices), 0), dtype=int)), *cells]


def core(points: np.ndarray, steps: int = 16) -> Cells:
    """A simplex has a grade for each k: the radius at which it is there and its vertices have k neighbours, and -k."""
    radii = cKDTree(points).query(points, k=steps)[0]
    cells: Cells = []
    for grades, facets in simplicial(points, Delaunay(points).simplices, 1):
        radii = np.maximum(radii[facets].max(axis=1), grades) if cells else radii
        pairs = np.stack(np.broadcast_arrays(radii, -np.arange(steps)), axis=2)
        cells.append((pairs.reshape(len(radii), -1), facets))
    return cells


def stairs(steps: int, rng: np.random.Generator) -> Cells:
    """Each grade of a cell is above a good share of the grades of its faces, which makes for long ways between them."""
    cells: Cells = []
    boundaries = (np.empty((3, 0), dtype=int), np.array([[1, 0], [2, 0], [2, 1]]), np.array([[2, 1, 0]]))
    for low, facets in zip((0, 0.5, 0.75), boundaries, strict=True):
        x = low + (1 - low) * (np.arange(steps) + rng.random((len(facets), steps))) / steps
        cells.append((np.stack([x, 1 + low - x], axis=2).reshape(len(x), -1), facets))
    return cells


def channels(shape: tuple[int, ...], count: int, deviation: float, rng: np.random.Generator) -> np.ndarray:
    noise = rng.random((*shape, count))
    return np.asarray(gaussian_filter(noise, [deviation] * len(shape) + [0])) if deviation else noise


def cubical(pixels: np.ndarray) -> Cells:
    """The cubes of a grid whose vertices are the pixels. A cube is named by its lowest vertex and the axes it spans."""
    *shape, parameters = pixels.shape
    vertices = np.arange(np.prod(shape)).reshape(shape)
    cells: Cells = [(pixels.reshape(-1, parameters), np.empty((vertices.size, 0), dtype=int))]
    numbers: dict[tuple[int, ...], np.ndarray] = {(): vertices}
    for degree in range(1, len(shape) + 1):
        tables: list[np.ndarray] = []
        for axes in combinations(reversed(range(len(shape))), degree):
            sides = []
            for i, axis in enumerate(axes):
                facets = numbers[axes[:i] + axes[i + 1 :]]
                upper, lower = np.delete(facets, 0, axis), np.delete(facets, -1, axis)
                sides += [lower, upper] if i % 2 else [upper, lower]
            numbers[axes] = sum(map(len, tables)) + np.arange(sides[0].size).reshape(sides[0].shape)
            tables.append(np.column_stack([side.ravel() for side in sides]))
        facets = np.vstack(tables)
        cells.append((cells[-1][0][facets].max(axis=1), facets))
    return cells


def coarsen(cells: Cells, steps: int) -> Cells:
    every = np.vstack([grades for grades, _ in cells])
    cuts = [np.quantile(axis, np.arange(1, steps) / steps) for axis in every.T]
    return [
        (np.column_stack([np.searchsorted(c, a) for c, a in zip(cuts, g.T, strict=True)]), facets)
        for g, facets in cells
    ]


def write(arguments: list[str], out: TextIO) -> None:
    """Writes the complex that these command-line arguments describe."""
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("kind", choices=["delaunay", "rips", "image", "vertices", "core", "stairs", "cloud"])
    parser.add_argument("size", type=int)
    parser.add_argument("--parameters", type=int, default=2)
    parser.add_argument("--dimension", type=int, default=2, help="of the space that holds the points or pixels")
    parser.add_argument("--shape", choices=["sphere", "sorted", "clustered", "grid", "genomes"], default="sphere")
    parser.add_argument("--smooth", type=float, default=0, help="blur an image by a Gaussian of so many pixels")
    parser.add_argument("--grid", type=int, help="round grades to this many integer steps per parameter")
    parser.add_argument("--constant", type=int, default=0, help="add so many parameters that are 0 on every cell")
    parser.add_argument("--signs", action="store_true", help="write coefficients, for fields other than GF(2)")
    parser.add_argument("--seed", type=int, default=0)
    args = parser.parse_args(arguments)
    rng = np.random.default_rng(args.seed)
    if args.kind == "cloud":
        np.savetxt(out, cloud(args.shape, args.size, args.dimension, rng), fmt="%.17g", delimiter=",")
        return
    if args.kind == "image":
        cells = cubical(channels((args.size,) * args.dimension, args.parameters, args.smooth, rng))
    elif args.kind == "core":
        cells = core(noisy_sphere(args.size, args.dimension, rng))
    elif args.kind == "stairs":
        cells = stairs(args.size, rng)
    elif args.kind == "vertices":
        cells = [(rng.random((args.size, args.parameters)), np.empty((args.size, 0), dtype=int))]
    else:
        points = noisy_sphere(args.size, args.dimension, rng)
        top = (
            Delaunay(points).simplices if args.kind == "delaunay" else np.array(list(combinations(range(args.size), 3)))
        )
        cells = simplicial(points, top, args.parameters)
    if args.kind in ("core", "stairs") and (args.grid or args.constant or args.parameters != 2):
        parser.error("a multicritical kind has two parameters, and no grid")
    if args.grid:
        cells = coarsen(cells, args.grid)
    cells = [(np.pad(grades, [(0, 0), (0, args.constant)]), facets) for grades, facets in cells]
    sizes = " ".join(str(len(grades)) for grades, _ in reversed(cells))
    print("scc2020", args.parameters + args.constant, sizes, sep="\n", file=out)
    for grades, facets in reversed(cells):
        for grade, column in zip(grades.tolist(), facets.tolist(), strict=True):
            entries = [f"{row}:{(-1) ** i}" if args.signs else str(row) for i, row in enumerate(column)]
            out.write(" ".join([*map(repr, grade), ";", *entries]) + "\n")


if __name__ == "__main__":
    write(sys.argv[1:], sys.stdout)
