"""The transformers, in scikit-learn and on Dask."""

import os
import pickle
import threading
from _thread import interrupt_main
from functools import partial

import joblib
import numpy as np
import pandas
import pytest
from dask import bag
from dask.distributed import Client
from numpy.testing import assert_allclose, assert_array_equal
from sklearn.exceptions import NotFittedError
from sklearn.linear_model import RidgeClassifier
from sklearn.model_selection import GridSearchCV
from sklearn.neighbors import KNeighborsClassifier
from sklearn.pipeline import make_pipeline
from sklearn.utils.estimator_checks import check_estimator

import flange
from flange.sklearn import Distances, Landscapes, PersistenceImages
from support import DATA, image, inf, rectangle, ring

rips = partial(flange.function_rips, density="knn:2")
CLOUDS = [ring(seed, 12 + seed % 3) if seed % 2 else ring(seed, 12)[:7] for seed in range(12)]
LABELS = [seed % 2 for seed in range(12)]


def signal(row):
    """scikit-learn's checks pass tables, so a row stands for a function on a line."""
    return flange.cubical(np.column_stack([row, np.arange(len(row))]))


TRANSFORMERS = [Landscapes, partial(PersistenceImages, bandwidth="auto")]


@pytest.mark.parametrize("transformer", TRANSFORMERS)
def test_scikit_learns_checks(transformer):
    results = check_estimator(transformer(degree=0, steps=3, build=signal), on_skip=None)
    assert sum(result["status"] == "passed" for result in results) > 40


def test_the_grid_is_learned_in_fit_and_kept():
    shifted = flange.Presentation([[-2, 1]], [[1, 6]], [[1]])
    with pytest.raises(NotFittedError):
        Landscapes().transform([shifted])
    fitted = Landscapes(layers=2, steps=4).fit([rectangle(), shifted])
    assert [axis.tolist() for axis in fitted.axes_] == [[-2, 0, 2, 4], [0, 2, 4, 6]]
    unseen = flange.Presentation([[-9, -9]], [[9, 9]], [[1]])
    for transformer in fitted, pickle.loads(pickle.dumps(fitted)):
        assert_array_equal(transformer.transform([unseen]), [unseen.landscape(fitted.axes_, 2).ravel()])
    assert len(fitted.get_feature_names_out()) == 32 and fitted.transform([]).shape == (0, 32)
    images = PersistenceImages(axes=[[0, 2, 4], [0, 3, 6]], kind="bars").fit([shifted])
    assert_array_equal(images.transform([unseen]), [unseen.persistence_image(images.axes, 3, "bars").ravel()])


def test_the_learned_grid_holds_the_peaks():
    strip, zero = flange.Presentation([[8, 1]], [[10, inf]], [[1]]), flange.Presentation([], [], [], parameters=2)
    fitted = Landscapes(steps=21).fit([strip, zero])
    assert_array_equal(fitted.axes_, strip.window().grid(21))
    assert fitted.transform([strip]).max() == 1


def test_a_bandwidth_that_erases_a_parameter_gets_one_note():
    thin = flange.Presentation([[0, 0]], [[100, 1]], [[1]])
    with pytest.warns(flange.Note, match="spans the whole axis") as notes:
        assert PersistenceImages(steps=11).fit([thin]).transform([thin] * 3).shape == (3, 121)
    assert len(notes) == 1
    assert_allclose(PersistenceImages(steps=11, bandwidth="auto").fit([thin]).bandwidth_, [20, 0.2])


def test_several_degrees_stand_side_by_side():
    both = Landscapes([0, 1], steps=5, build=rips).fit(CLOUDS)
    each = [Landscapes(degree, axes=both.axes_, build=rips).fit_transform(CLOUDS) for degree in (0, 1)]
    assert_array_equal(both.transform(CLOUDS), np.hstack(each))
    assert all(one.any() for one in each) and len(both.get_feature_names_out()) == 150


@pytest.mark.filterwarnings("ignore::sklearn.exceptions.InconsistentVersionWarning")
def test_the_fitted_transformers_of_eac3bce_give_their_features():
    for transformer, features in pickle.loads((DATA / "golden/eac3bce-transformers.pickle").read_bytes()).values():
        assert_allclose(transformer.transform([rectangle(), flange.Presentation([[-2, 1]], [[1, 6]], [[1]])]), features)


def test_samples_are_any_sources(tmp_path):
    filtrations = [flange.degree_rips(cloud) for cloud in CLOUDS[1:4]]
    expected = Landscapes(1, steps=5, build=flange.degree_rips).fit_transform(CLOUDS[1:4])
    filtrations[0].write(tmp_path / "first.scc")
    mixed = [tmp_path / "first.scc", filtrations[1], flange.present(filtrations[2], 1)]
    assert_array_equal(Landscapes(1, steps=5).fit(mixed).transform(mixed), expected)
    assert expected.any() and np.isfinite(expected).all()


def test_an_error_names_its_sample():
    with pytest.raises(flange.InvalidInputError, match=r"sample 2: .*point 1"):
        Landscapes(1, build=rips, n_jobs=2).fit([*CLOUDS[:2], [[0, 0], [np.nan, 0], [1, 1]]])
    with pytest.raises(flange.InvalidInputError, match="sample 1: its parameters differ"):
        Landscapes(0, build=flange.cubical).fit([image(3), image(3, channels=3)])


@pytest.mark.skipif(joblib.cpu_count() < 2, reason="it needs two jobs")
def test_an_interrupt_stops_the_jobs():
    started, stopped = threading.Event(), threading.Event()

    def build(is_interrupted):
        if is_interrupted:
            started.wait(60)
            interrupt_main()
            return rectangle()
        started.set()
        try:
            while not stopped.wait(0.01):
                flange.resolve(rectangle())
        except flange.CancelledError:
            stopped.set()
            raise

    try:
        with pytest.raises(KeyboardInterrupt):
            Landscapes(build=build, n_jobs=2).fit([False, True])
        assert stopped.wait(60)
    finally:
        stopped.set()


@pytest.mark.parametrize("transformer", TRANSFORMERS)
def test_a_grid_search_finds_that_loops_tell_rings_from_arcs(transformer):
    pipeline = make_pipeline(transformer(1, build=flange.degree_rips, n_jobs=2), RidgeClassifier(alpha=1e-6))
    steps = f"{pipeline.steps[0][0]}__steps"
    search = GridSearchCV(pipeline, {steps: [8, 12]}, cv=2, n_jobs=2, error_score="raise").fit(CLOUDS, LABELS)
    assert search.best_score_ > 0.9
    assert len(search.best_estimator_[0].axes_[0]) == search.best_params_[steps]


@pytest.mark.parametrize("metric", ["matching", "sliced-wasserstein"])
def test_distances_feed_an_estimator(metric):
    measure = Distances(1, metric=metric, scale="box", until=[3, 3], build=rips, n_jobs=2)
    model = make_pipeline(measure, KNeighborsClassifier(1, metric="precomputed")).fit(CLOUDS[:8], LABELS[:8])
    assert model.score(CLOUDS[8:], LABELS[8:]) == 1
    modules = [flange.module(rips(cloud), 1).until([3, 3]) for cloud in CLOUDS]
    expected = flange.distances(modules[8:], modules[:8], metric=metric, scale=measure.scale_).matrix()
    assert_array_equal(pickle.loads(pickle.dumps(measure)).transform(CLOUDS[8:]), expected)
    assert measure.transform([]).shape == (0, 8)


def test_the_matching_distance_in_several_degrees_is_the_greatest():
    each = [Distances(degree, until=[3, 3], build=rips).fit_transform(CLOUDS[:4]) for degree in (0, 1, [0, 1])]
    assert_array_equal(each[2], np.maximum(each[0], each[1]))
    assert (each[0] > each[1]).any() and (each[0] < each[1]).any()


def test_no_more_threads_than_cores():
    callers, most, before = set(), [], set(os.listdir("/proc/self/task"))

    def count(*_):
        python = {str(thread.native_id) for thread in threading.enumerate()}
        most.append(len(set(os.listdir("/proc/self/task")) - before - python))

    def build(pixels):
        callers.add(threading.get_ident())
        return flange.resolve(flange.cubical(pixels), 1, progress=count)

    Landscapes(steps=3, build=build, n_jobs=64).fit([image(100)] + [image(4)] * 63)
    assert len(callers) <= joblib.cpu_count() and max(most) == 0


@pytest.mark.parametrize("backend", ["loky", "threading"])
def test_jobs_inside_jobs_share_the_cores(backend):
    def threads():
        callers = set()

        def build(pixels):
            callers.add(threading.get_ident())
            return flange.cubical(pixels)

        Landscapes(1, build=build, n_jobs=-1).fit([image(10)] * 32)
        return len(callers)

    assert sum(joblib.Parallel(2, backend=backend)([joblib.delayed(threads)()] * 2)) <= max(joblib.cpu_count(), 2)


def test_a_dask_cluster_gives_the_same_features(tmp_path):
    def build(path):
        (tmp_path / f"{os.getpid()}.pid").touch()
        return rips(path)

    paths = [tmp_path / f"{k}.npy" for k in range(48)]
    for k, path in enumerate(paths):
        np.save(path, ring(k))
    expected = Landscapes(1, steps=5, build=rips).fit_transform(paths)
    with Client(n_workers=2, threads_per_worker=1, host="127.0.0.1", dashboard_address=None) as client:
        workers = set(client.run(os.getpid).values())
        transformer = Landscapes(1, steps=5, build=build, n_jobs=-1)
        with joblib.parallel_config(backend="dask"):
            assert_array_equal(transformer.fit_transform(paths), expected)
        assert {int(file.stem) for file in tmp_path.glob("*.pid")} == workers and len(workers) == 2
        rows = bag.from_sequence(paths, npartitions=4).map_partitions(lambda part: list(transformer.transform(part)))
        assert_array_equal(rows.compute(), expected)
        measure = Distances(1, tolerance=0.1, build=rips, n_jobs=-1)
        with joblib.parallel_config(backend="dask"):
            square, some = measure.fit_transform(paths[:14]), measure.transform(paths[14:17])
        whole = measure.set_params(n_jobs=1).fit_transform(paths[:14])
        assert_array_equal(square, whole)
        assert_array_equal(some, measure.transform(paths[14:17]))
        assert client.submit(flange.present, rectangle()).result(120) == rectangle()
        with pytest.raises(flange.FileError, match="absent"):
            client.submit(flange.present, tmp_path / "absent").result(120)


def test_the_labels_of_a_frame_are_not_taken_for_samples():
    frame = pandas.DataFrame({"module": [rectangle()] * 2})
    assert len(Landscapes().fit_transform(frame["module"])) == 2
    for labelled in frame, frame.to_dict():
        with pytest.raises(flange.InvalidArgumentError, match="give one column"):
            Landscapes().fit(labelled)
