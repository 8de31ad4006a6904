"""Files, notes, pickles and the command."""

import csv
import errno
import gzip
import io
import pickle
import signal
import subprocess
import warnings

import numpy as np
import pytest
from numpy.testing import assert_array_equal

import flange
from support import COMMAND, DATA, PAPER, image, rectangle, ring


def listed(name):
    with (DATA / name / f"{name}.tsv").open() as table:
        return list(csv.DictReader(table, delimiter="\t", quoting=csv.QUOTE_NONE))


@pytest.mark.filterwarnings("ignore::flange.Note")
def test_every_spelling_of_a_file_gives_the_module():
    expected = flange.resolve(DATA / "forms/clean.scc", 1).betti
    for row in listed("forms"):
        path, degree = DATA / "forms" / row["file"], None if row["degree"] == "-" else int(row["degree"])
        with path.open("rb") as opened:
            assert {flange.resolve(one, degree, field=2).betti for one in (path, str(path), opened)} == {expected}, row


def test_a_bad_file_is_refused_with_its_place():
    # The multicritical file is refused only where a complex is asked for.
    for row in (row for row in listed("bad") if row["file"] != "multicritical.scc"):
        path = DATA / "bad" / row["file"]
        with pytest.raises(flange.Error) as caught:
            flange.present(path, field=None if row["field"] == "-" else row["field"])
        error = pickle.loads(pickle.dumps(caught.value))
        assert (type(error), error.file, str(error)) == (caught.type, str(path), str(caught.value))
        assert row["line"] in ("-", str(error.line)) and error.cause in str(error) and "--field" not in str(error)


def test_the_systems_refusals_are_os_errors(tmp_path):
    for use in flange.read, flange.read_table, rectangle().write:
        with pytest.raises(FileNotFoundError, match="absent") as caught:
            use(tmp_path / "absent/file")
        error = pickle.loads(pickle.dumps(caught.value))
        assert isinstance(error, flange.FileError) and error.errno == errno.ENOENT and "absent" in str(error)


def test_notes_are_warnings_about_the_callers_line():
    text = "scc2020\n2\n1 1 0\n2 2 ; 0\n1 1 ;\n"
    with pytest.warns(flange.Note) as notes:
        assert flange.resolve(io.StringIO(text), degree=0).betti[0] == 0
    assert any("lowest_degree=" in str(note.message) for note in notes)
    assert {note.filename for note in notes} == {__file__}
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        assert flange.resolve(io.StringIO(text), degree=0, lowest_degree=0).betti[0] == 1
    with pytest.warns(flange.Note, match="rows count from 1"):
        flange.read(DATA / "forms/one-based.scc")


@pytest.mark.filterwarnings("ignore::flange.Note")
@pytest.mark.parametrize("format", ["flange", "scc2020", "scc2020sum", "firep", "injective", "tamerop"])
def test_what_is_written_is_read(format, tmp_path):
    phi = flange.present(PAPER, field=2)
    text, binary, path = io.StringIO(), io.BytesIO(), tmp_path / "résultat.gz"
    for file in text, binary, path:
        phi.write(file, format)
    assert text.getvalue().encode() == binary.getvalue() == gzip.decompress(path.read_bytes())
    assert flange.compare(phi, path)


def test_summands_and_free_presentations_are_written(tmp_path):
    parts = flange.decompose(flange.cubical(image(6)), 0)
    parts.write(tmp_path / "sum", "scc2020sum")
    assert flange.compare(parts.presentation, tmp_path / "sum")
    assert (tmp_path / "sum").read_text().split()[:2] == ["scc2020sum", str(len(parts))]
    assert parts.to_complex().sizes[:2] == (parts.table["generators"].sum(), parts.table["relations"].sum())
    flange.resolve(PAPER, field=2).write(tmp_path / "free", free_presentation=True)
    assert "4 2 0" in (tmp_path / "free").read_text().splitlines()


def test_builders_read_tables_and_images(tmp_path):
    np.savetxt(tmp_path / "points.csv", ring(0), delimiter=",", header="x,y", comments="")
    np.save(tmp_path / "image.npy", np.asfortranarray(image(4)))
    assert flange.degree_rips(tmp_path / "points.csv") == flange.degree_rips(ring(0))
    assert flange.cubical(tmp_path / "image.npy") == flange.cubical(image(4))
    assert_array_equal(flange.read_table(tmp_path / "points.csv", [1, "x"]), ring(0)[:, ::-1])
    assert_array_equal(flange.read_image(tmp_path / "image.npy", [1]), image(4)[..., 1:])
    assert flange.read_distances(io.StringIO("1\n2 3\n")).tolist() == [[0, 1, 2], [1, 0, 3], [2, 3, 0]]


def test_a_table_gives_the_names_of_its_chosen_columns():
    names, table = flange.read_columns(io.StringIO('who,"x, <m>",y\nAda,1,2\n'), ["y", 1])
    assert (names, table.tolist()) == (["y", "x, <m>"], [[2, 1]])
    assert flange.read_columns(io.StringIO("1 2\n"))[0] == []


def test_columns_never_count_from_1():
    for column in "1", "1-2", 3:
        with pytest.raises(flange.Error, match="from 0"):
            flange.read_table(io.StringIO("id,2,1\n5,6,7\n"), [column])
    with pytest.raises(flange.Error, match="read_table"):
        flange.degree_rips(io.StringIO("name,x\nfirst,1\nsecond,2\n"))


@pytest.mark.filterwarnings("ignore::flange.Note")
def test_only_what_was_read_has_a_file_format(tmp_path):
    for format in "flange", "scc2020", "scc2020sum", "firep", "injective", "tamerop":
        rectangle().write(tmp_path / "file", format)
        found = flange.read(tmp_path / "file")
        assert (found.file_format, found.coarsen(3).file_format) == (format, None)
    assert rectangle().file_format is None


def test_the_limits_are_those_that_hold():
    most = flange.LIMITS["PARAMETERS"]
    assert flange.Presentation([], [], [], parameters=most).parameters.count == most
    with pytest.raises(flange.LimitError):
        flange.Presentation([], [], [], parameters=most + 1)
    with pytest.raises(flange.LimitError, match=str(flange.LIMITS["GRID_POINTS"])):
        rectangle().hilbert([range(10**5)] * 2)


def test_the_command_is_installed():
    def command(*arguments):
        return subprocess.run([COMMAND, *arguments], capture_output=True, text=True, timeout=300, check=False)

    assert command("--version").stdout.split() == ["flange", flange.__version__]
    assert flange.read(io.StringIO(command("present", PAPER).stdout)) == flange.present(PAPER)
    refused = command("present", DATA / "bad/nan-grade.scc")
    assert refused.returncode == 1 and "nan-grade.scc:4" in refused.stderr and "Traceback" not in refused.stderr
    assert command("present", "--no-such-flag").returncode == 2


def test_ctrl_c_ends_the_command():
    with subprocess.Popen([COMMAND, "present", "-"], stdin=subprocess.PIPE, stderr=subprocess.PIPE) as process:
        # More than a pipe holds, so the command is reading by the time that this returns.
        process.stdin.write(b"#\n" * 2**20)
        process.stdin.flush()
        process.send_signal(signal.SIGINT)
        assert (process.wait(60), process.stderr.read()) == (-signal.SIGINT, b"")
