"""The viewer's page, saved and in a notebook."""

import io
import subprocess
from html.parser import HTMLParser

import numpy as np
import pytest

import flange
from support import COMMAND, rectangle, ring


def test_the_page_is_that_of_the_command(tmp_path):
    np.save(tmp_path / "ring.npy", ring(0))
    words = "view ring.npy --build function-delaunay --density knn:2 --degree 0,1 --title Ω -o command.html"
    subprocess.run([COMMAND, *words.split()], cwd=tmp_path, timeout=300, check=True)
    page = flange.view(flange.function_delaunay(ring(0), density="knn:2"), [0, 1], file=tmp_path / "own", title="Ω")
    assert (tmp_path / "own").read_bytes() == (tmp_path / "command.html").read_bytes() == page.html.encode()


def test_a_page_is_saved_or_the_error_names_the_file(tmp_path):
    text, binary = io.StringIO(), io.BytesIO()
    rectangle().view(text).write(binary)
    assert text.getvalue() == binary.getvalue().decode() == flange.view(rectangle()).html
    with pytest.raises(flange.FileError, match="absent"):
        rectangle().view(tmp_path / "absent/page.html")


def test_a_notebook_gets_the_whole_page_in_one_frame():
    page, tags, parser = rectangle().view(title="\"></iframe><b>&amp;'"), [], HTMLParser()
    parser.handle_starttag = lambda tag, attributes: tags.append((tag, dict(attributes)))
    parser.feed(page._repr_html_())
    ((tag, attributes),) = tags
    assert (tag, attributes["srcdoc"], attributes["sandbox"]) == ("iframe", page.html, "allow-scripts allow-downloads")
    assert len(repr(page)) < 100
