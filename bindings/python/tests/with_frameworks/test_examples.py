"""The manual's page, the docstrings and the two examples."""

import doctest
import re
import runpy

import numpy as np
import pytest
from matplotlib.image import imread

import flange
from support import CHECKOUT, example, manual, run_section

SECTIONS = manual(needs="torch|jax")


@pytest.mark.parametrize("title", SECTIONS)
def test_the_docs(title, tmp_path, monkeypatch):
    run_section(SECTIONS[title], tmp_path, monkeypatch)


@pytest.mark.parametrize("name", ["differentiable", "torch"])
def test_the_docstrings(name):
    failed, attempted = doctest.testmod(getattr(flange, name), globs={"flange": flange, "np": np})
    assert attempted and not failed


def test_a_cloud_becomes_two_dense_rings(tmp_path):
    clouds = runpy.run_path(str(CHECKOUT / "examples/python/two_rings.py"))["main"](tmp_path / "rings.png")
    modules = [flange.module(flange.function_delaunay(np.asarray(one), density="dtm:8"), 1) for one in clouds]
    # The holes among the dense points that outlast the radii from 0.07 to 0.17, and those that are far smaller.
    assert [M.rank([0.07, 0.13], [0.17, 0.13]) for M in modules] == [0, 2]
    assert modules[1].rank([0.05, 0.13], [0.08, 0.13]) == 2
    picture = imread(tmp_path / "rings.png")
    is_dot = picture[..., 2] - picture[..., 0] > 0.3
    assert all(half.sum() > 1000 for half in np.array_split(is_dot, 2, axis=1))


def test_the_learned_filtration_beats_the_fixed_one(capsys):
    example("learned_filtration.py")
    found = dict(re.findall(r"(\w+) filtration: held-out accuracy ([\d.]+)", capsys.readouterr().out))
    assert float(found["learned"]) > float(found["fixed"]) + 0.1 > 0.5
