"""The code in the docs, and the example."""

import re

import pytest

from support import example, manual, run_section

SECTIONS = manual()


@pytest.mark.parametrize("title", SECTIONS)
def test_the_docs(title, tmp_path, monkeypatch):
    run_section(SECTIONS[title], tmp_path, monkeypatch)


def test_the_clouds_are_classified_by_their_distances(capsys):
    example("clouds.py")
    printed = capsys.readouterr().out
    assert "4950 distances" in printed and float(re.search(r"accuracy: ([\d.]+)", printed)[1]) > 0.9


@pytest.mark.parametrize("folder", ["examples/python", "tests/release/eac3bce"])
def test_the_digits_are_classified(folder, capsys):
    example("digits.py", folder)
    assert float(re.search(r"held-out accuracy: ([\d.]+)", capsys.readouterr().out)[1]) > 0.95
