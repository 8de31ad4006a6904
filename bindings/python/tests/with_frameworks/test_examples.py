"""The manual's page, the docstrings and the two examples."""

import doctest

import numpy as np
import pytest

import flange
from support import manual, run_section

SECTIONS = manual(needs="torch|jax")


@pytest.mark.parametrize("title", SECTIONS)
def test_the_docs(title, tmp_path, monkeypatch):
    run_section(SECTIONS[title], tmp_path, monkeypatch)


@pytest.mark.parametrize("name", ["differentiable", "torch"])
def test_the_docstrings(name):
    failed, attempted = doctest.testmod(getattr(flange, name), globs={"flange": flange, "np": np})
    assert attempted and not failed
