"""Each object and each invariant, against a plain twin or an answer known by hand."""

from itertools import product

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal

import flange
from support import PAPER, full_rips, image, inf, plain_rank, rectangle, ring

# Unlike lengths, so that a transposed result cannot pass. No grade is near these coordinates.
AXES = [np.array([0.01, 0.53, 0.81, 1.27, 1.83]), np.array([0.5, 2.5, 3.5])]


def cloud(seed):
    return ring(seed, 8), np.random.default_rng(seed).integers(0, 4, (8, 1))


@pytest.mark.parametrize(("seed", "degree", "prime"), [(0, 0, 2), (1, 1, 2), (2, 1, 3), (3, 0, 32003)])
@pytest.mark.parametrize("compute", [flange.resolve, flange.present])
def test_ranks_dimensions_and_signed_bars_agree_with_the_twin(seed, degree, prime, compute):
    grades, boundaries = full_rips(*cloud(seed))
    grid = np.array(list(product(*AXES)))
    z, w = np.array([(a, b) for a in grid for b in grid if (a <= b).all()]).transpose(1, 0, 2)
    ranks = np.array([plain_rank(grades, boundaries, degree, a, b, prime) for a, b in zip(z, w, strict=True)])
    dimensions = ranks[(z == w).all(axis=1)]
    assert ranks.any()
    for source in flange.Complex(grades, boundaries, field=prime), flange.function_rips(*cloud(seed), field=prime):
        module = compute(source, degree)
        assert (module.degree, module.field) == (degree, prime)
        assert_array_equal(module.rank(z, w), ranks)
        assert [module.rank(a, b) for a, b in zip(z[::9], w[::9], strict=True)] == ranks[::9].tolist()
        assert_array_equal(module.hilbert(AXES), dimensions.reshape(5, 3))
        assert_array_equal(module.dimension(grid.reshape(5, 3, 2)), dimensions.reshape(5, 3))
        for kind, alive in ("rectangles", np.all), ("hooks", np.any):
            births, deaths, signs = module.signed_barcode(kind)
            assert_array_equal(((births <= z[:, None]).all(2) & alive(w[:, None] < deaths, axis=2)) @ signs, ranks)
        births, deaths, signs = module.signed_barcode("hilbert")
        assert_array_equal((births <= grid[:, None]).all(2) @ signs, dimensions)
        assert deaths.shape == (len(births), 0)


def test_barcodes_and_landscapes_count_the_ranks():
    module = flange.resolve(flange.cubical(image(6)), 0)
    bases, direction = [[0, 0.3], [0.2, 0], [9, 9]], np.array([1, 2])
    for base, bars in zip(bases, module.barcodes(bases, direction), strict=True):
        assert_array_equal(bars, module.barcode(base, direction))
        for s, t in (0.15, 0.2), (0.25, 0.25), (0.3, 5):
            alive = np.sum((bars[:, 0] <= s) & (t < bars[:, 1]))
            assert alive == module.rank(base + s * direction, base + t * direction)
    axes = [[0.3, 0.5, 0.6, 0.7], [0.5, 0.7]]
    layers = module.landscape(axes, 3, direction)
    assert layers.shape == (3, 4, 2) and layers[2].any()
    for (k, i, j), reach in np.ndenumerate(layers):
        x, step = np.array([axes[0][i], axes[1][j]]), np.outer([max(reach - 1e-9, 0), reach + 1e-9], direction)
        inside, outside = module.rank(x - step, x + step)
        assert outside <= k and (inside > k or reach == 0)


def test_a_persistence_image_is_a_sum_of_gaussians():
    x, y = np.meshgrid(*AXES, indexing="ij")
    corners = {(0, 0): 1, (4, 0): -1, (0, 2): -1, (4, 2): 1}
    expected = sum(m * np.exp(-((x - a) ** 2 + (y - b) ** 2) / 4.5) for (a, b), m in corners.items()) / (4.5 * np.pi)
    assert_allclose(rectangle().persistence_image(AXES, bandwidth=1.5), expected, atol=1e-14)
    fine = [np.linspace(-1, 5, 61), np.linspace(-1, 3, 41)]
    assert rectangle().persistence_image(fine, 0.1, "bars", power=0)[30, 20] == pytest.approx(1)


def test_the_papers_example():
    F = flange.resolve(PAPER, field="Q")
    phi = flange.present(F)
    assert (F.betti, phi.shape, phi.nnz) == ((2, 4, 2), (2, 2), 3)
    assert (phi.births.tolist(), phi.deaths.tolist()) == ([[0, 1], [1, 0]], [[2, 2], [3, 3]])
    assert phi.matrix().toarray().tolist() == [[-1, 0], [-1, -1]]
    assert phi.paper_row_grades().tolist() == [[1, 1], [2, 2]]
    assert not (F.boundary(1).toarray() @ F.boundary(2).toarray()).any()
    assert sorted(F.grades(2).tolist()) == [[2, 2], [3, 3]]
    assert phi.basis([1, 0]).tolist() == [1] and phi.structure_map([1, 0], [1, 1]).shape == (2, 1)
    assert phi.dual().births.tolist() == [[-2, -2], [-3, -3]]
    assert F.is_minimal() and phi.is_minimal() and flange.compare(phi, PAPER, field="Q").verdict == "proved"
    assert flange.compare(phi, F.injective()) and not flange.compare(rectangle(field="Q"), F)
    assert F.injective().is_minimal() and F.injective().higher_cohomology() is None
    for method in "preimage", "contraction", "homology":
        assert flange.compare(flange.present(F, method=method), F)
    with pytest.raises(ValueError, match="read-only"):
        phi.births[0, 0] = 5


def test_operations_on_complexes():
    K = flange.read(PAPER, field=3)
    assert K.kind() == "resolution" and flange.Resolution(K).betti == K.sizes == (2, 4, 2)
    assert_array_equal(K.shift([10, 20]).grades(1), K.grades(1) + [10, 20])
    assert_array_equal(K.transpose().grades(0), -K.grades(2))
    assert_array_equal(K.nakayama().deaths(0), K.grades(2))
    assert_array_equal(K.nakayama().coboundary(0).toarray(), K.boundary(2).toarray())
    assert flange.resolve(K.truncate([2, 2])).dimension([[1, 1], [2, 1]]).tolist() == [2, 0]
    s = K.contraction(0)[0]
    assert_array_equal(K.boundary(1).toarray() @ s.matrix.toarray() % 3, np.eye(2))
    assert_array_equal(s.row_grades[:, 1], K.grades(1)[:, 1])
    assert_array_equal(K.graded_boundary(2).row_grades, K.grades(1))
    assert K.chain_map()[0].matrix.shape == (2, 2)

    padded = flange.Complex([[[0, 0], [1, 1]], [[1, 1]]], [[[1], [1]]])
    assert (padded.redundant_pair(), padded.minimize().sizes[0], padded.is_minimal()) == ((1, 0, 1), 1, False)
    twice = flange.Complex([[[0, 0]], [[1, 1], [2, 2]]], [[[1, 1]]])
    assert (twice.kind(), twice.redundant_relation().tolist(), K.redundant_relation()) == ("presentation", [2, 2], None)
    with pytest.raises(flange.NotExactError):
        flange.Resolution(twice)
    with pytest.raises(flange.NotEventuallyAcyclicError):
        padded.contraction(0)
    doubled = flange.Presentation([[0, 0], [1, 1]], [[2, 2]], [[1, 1]])
    assert (doubled.redundancy(), doubled.minimize().shape) == (("generator", 1), (1, 1))
    assert flange.Resolution(padded).minimize().betti[:2] == (1, 0)
    assert padded.nakayama().redundant_pair() == (0, 0, 1)


def test_grids_coarsening_slices_and_reversed_parameters():
    assert [axis.tolist() for axis in rectangle().grid()] == [[0, 4], [0, 2]]
    assert flange.Presentation([-inf], [1], [[1]]).hilbert_grid()[0].tolist() == [-inf, 1]
    coarse = rectangle().coarsen([[1, 5], [0, 3]])
    assert (coarse.births.tolist(), coarse.deaths.tolist()) == ([[1, 0]], [[5, 3]])
    for spacing in "even", "quantiles":
        assert len(np.unique(flange.cubical(image(6)).coarsen(4, spacing).grades(0)[:, 0])) <= 4
    assert rectangle().slice([1], at=[1, 0]).barcode().tolist() == [[0, 2]]
    assert flange.Presentation([[0, 9], [1, 7], [5, 8]], [[inf, inf]], [[1, 1, 1]]).median_birth().tolist() == [1, 8]
    downward = flange.Presentation([[0, 5]], [[4, 3]], [[1]], parameters=flange.Parameters(2, reversed=[1]))
    assert downward.barcode([0, 5]).tolist() == [[0, 2]] and downward.landscape([[2], [4]]).item() == 1


def test_summands():
    F = flange.resolve(flange.cubical(image(8)), 0)
    parts, axes = flange.decompose(F), F.grid(9)
    assert len(parts) > 3 and parts.table["proved"].all() and parts.table["relations"].sum() == F.betti[1]
    assert_array_equal(sum(part.hilbert(axes) for part in parts), F.hilbert(axes))
    whole, corner = parts.presentation.matrix().toarray(), np.zeros(2, int)
    for part in parts:
        (top, left), corner = corner, corner + part.shape
        assert_array_equal(whole[top : corner[0], left : corner[1]], part.matrix().toarray())
    assert sum(part.nnz for part in parts) == parts.presentation.nnz
    assert [kind == "rectangle" for kind in parts.table["kind"]] == [part.shape == (1, 1) for part in parts]
    assert parts[-1] == parts[len(parts) - 1] and parts[1:3] == [parts[1], parts[2]]
    assert flange.compare(flange.present(F, sparse=True), parts)
    with pytest.raises(IndexError):
        parts[len(parts)]


def test_cycles_are_cycles_and_present_at_their_birth():
    filtration = flange.cubical(image(7), field=3)
    births, matrix = flange.cycles(filtration, 1)
    assert_array_equal(births, flange.resolve(filtration, 1).grades(0))
    assert len(births) and not (filtration.boundary(1).toarray() @ matrix.toarray() % 3).any()
    for birth, column in zip(births, matrix.toarray().T, strict=True):
        assert (image(7).reshape(-1, 2)[filtration.vertices(1)[column != 0]] <= birth).all() and column.any()


def test_a_multicritical_filtration_gives_back_its_arrays():
    built = flange.degree_rips(ring(0, 8))
    grades, offsets = zip(*((built.grades(d), built.grade_offsets(d)) for d in range(3)), strict=True)
    assert len(grades[0]) > len(offsets[0])
    twin = flange.Filtration(grades, offsets, [built.boundary(1), built.boundary(2)], parameters=built.parameters)
    expected = flange.resolve(built, 1)
    assert expected.betti[0] and flange.resolve(twin, 1) == flange.resolve(built.complex(1)) == expected


def test_the_ways_to_give_a_metric_agree():
    points, values = cloud(5)
    square = np.linalg.norm(points[:, None] - points, axis=2)
    for build in flange.degree_rips, lambda *given, **keywords: flange.function_rips(*given, values=values, **keywords):
        expected = flange.resolve(build(points), 1)
        for distances in square[np.triu_indices(len(points), 1)], square:
            assert_allclose(flange.resolve(build(distances=distances), 1).grades(0), expected.grades(0))
        assert expected.betti[0] and flange.resolve(build(points, max_radius=0.1), 1).betti[0] == 0
    nearest = np.sort(square)[:, 1:3].mean(axis=1)
    assert_allclose(np.sort(flange.function_rips(points, density="knn:2").grades(0)[:, 1]), np.sort(nearest))


def test_the_zero_module_answers_everything():
    for zero in (
        flange.resolve(flange.function_rips(np.empty((0, 2)), []), 1),
        flange.Presentation([], [], [], parameters=2),
    ):
        assert zero.hilbert(AXES).shape == (5, 3) and not zero.landscape(AXES, 2).any()
        assert zero.barcode().shape == zero.signed_barcode().births.shape == (0, 2)
        assert zero.barcodes([]) == [] and zero.rank([], []).shape == (0,) and zero.hilbert([[], [1]]).shape == (0, 1)
        assert len(flange.decompose(zero)) == 0 and flange.present(zero).matrix().shape == (0, 0)


@pytest.mark.parametrize("field", [3, "Q"])
def test_a_graded_matrix_is_shifted_and_transposed_as_its_complex_is(field):
    K = flange.read(PAPER, field=field)
    graded = K.graded_boundary(1)
    pairs = [
        (graded.shift([0.5, -2]), K.shift([0.5, -2]).graded_boundary(1)),
        (graded.transpose(), K.transpose().graded_boundary(2)),
    ]
    for found, expected in pairs:
        assert type(found.matrix) is type(expected.matrix)
        assert_array_equal(found.matrix.toarray(), expected.matrix.toarray())
        assert_array_equal(found.row_grades, expected.row_grades)
        assert_array_equal(found.column_grades, expected.column_grades)
    for by in [1], [inf, 0], [np.nan, 0], [1e308, 0]:
        with pytest.raises(flange.InvalidArgumentError):
            graded.shift([1e308, 0]).shift(by)
