"""The examples in the docstrings of the installed package."""

import ast
import doctest
from importlib.util import find_spec
from pathlib import Path

import numpy as np
import pytest

import flange
from support import rectangle


def is_missing(path):
    needs = {"sklearn": "sklearn", "torch": "torch", "differentiable": "torch"}
    return path.stem in needs and not find_spec(needs[path.stem])


def docstrings():
    for path in sorted(Path(flange.__file__).parent.glob("*.py")):
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            text = isinstance(node, ast.Module | ast.ClassDef | ast.FunctionDef) and ast.get_docstring(node)
            if text and ">>>" in text:
                skip = pytest.mark.skipif(is_missing(path), reason="what it wraps is not installed")
                yield pytest.param(text, id=f"{path.stem}.{getattr(node, 'name', '')}", marks=skip)


@pytest.mark.parametrize("text", list(docstrings()))
def test_the_example_prints_what_it_shows(text):
    names = {"flange": flange, "np": np, "rectangle": rectangle()}
    failed, attempted = doctest.DocTestRunner().run(doctest.DocTestParser().get_doctest(text, names, "", None, 0))
    assert attempted and not failed


def test_every_public_name_has_a_docstring():
    for public in map(flange.__dict__.get, flange.__all__):
        owners = [one for one in getattr(public, "__mro__", ()) if one.__module__.startswith("flange")]
        methods = [
            one for owner in owners for name, one in vars(owner).items() if callable(one) and not name.startswith("_")
        ]
        assert all(one.__doc__ for one in [public, *methods]), public
