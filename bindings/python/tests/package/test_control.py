"""A call is a guest in the user's process: threads, signals, memory, panics and forks."""

import ast
import os
import pty
import signal
import subprocess
import sys
import threading
from concurrent.futures import ThreadPoolExecutor
from graphlib import TopologicalSorter
from pathlib import Path

import numpy as np
import pytest

import flange
from support import image, python, rectangle

linux = pytest.mark.skipif(sys.platform != "linux", reason="it reads /proc")


@pytest.fixture(scope="module")
def cells():
    return flange.cubical(image(60))


@pytest.fixture(scope="module")
def endless(cells):
    """A call that would take many minutes."""
    F, bases = flange.resolve(cells, 0), np.random.default_rng(0).random((10**6, 2))
    lines = [bases[:, 0], bases[:1000, 1] / 7]
    return lambda **options: F.landscape([lines[0][:4000], lines[1]], **options)


def test_other_threads_run_and_cancel(endless):
    token = flange.CancelToken()
    threading.Timer(0.5, token.cancel).start()
    # With the GIL held the timer could not run, even at the moments when the call looks for signals.
    earlier = sys.getswitchinterval()
    sys.setswitchinterval(1000)
    try:
        with pytest.raises(flange.CancelledError):
            endless(token=token)
    finally:
        sys.setswitchinterval(earlier)
    assert token.is_cancelled()


@pytest.mark.parametrize("threads", [1, 2])
def test_ctrl_c_stops_a_call(endless, threads):
    token = flange.CancelToken()
    timers = [threading.Timer(0.5, os.kill, [os.getpid(), signal.SIGINT]), threading.Timer(60, token.cancel)]
    for timer in timers:
        timer.start()
    with pytest.raises(KeyboardInterrupt):
        endless(threads=threads, token=token)
    timers[1].cancel()
    assert not token.is_cancelled()


def test_a_progress_function_reports_cancels_and_raises(cells):
    seen = []
    F = flange.resolve(cells, 1, progress=lambda *report: seen.append((threading.get_ident(), *report)), threads=2)
    assert seen and all(thread == threading.get_ident() and stage and done >= 0 for thread, stage, done, _ in seen)
    for stop in lambda *_: False, lambda *_: np.False_:
        with pytest.raises(flange.CancelledError):
            flange.resolve(cells, 1, progress=stop)
    with pytest.raises(ZeroDivisionError):
        flange.resolve(cells, 1, progress=lambda *_: 1 / 0)
    assert flange.resolve(cells, 1, progress=lambda *_: rectangle().rank([0, 0], [9, 9])) == F


def test_a_terminal_shows_a_bar_and_is_left_clean():
    reader, terminal = pty.openpty()
    code = "import flange; flange.resolve(flange.cubical([[[0, 1], [1, 0]]]), progress=True)"
    subprocess.run([sys.executable, "-c", code], stderr=terminal, timeout=300, check=True)
    os.close(terminal)
    *bars, last, end = os.read(reader, 1 << 16).decode().split("\r")
    assert bars[-1].startswith("[") and "%" in bars[-1] and (last, end) == (" " * len(bars[-1].rstrip()), "")


def test_threads_share_objects(cells):
    with ThreadPoolExecutor(4) as pool:
        results = list(pool.map(lambda threads: flange.present(cells, 1, threads=threads), [1, 2, 3, 8]))
    assert all(result == results[0] for result in results)


def test_the_memory_limit_is_an_exception(cells):
    with pytest.raises(MemoryError, match="memory_limit=") as caught:
        flange.resolve(cells, 1, memory_limit=1e4)
    assert isinstance(caught.value, flange.OutOfMemoryError) and caught.value.settings == ("memory_limit",)


@linux
def test_a_refused_allocation_is_an_exception():
    code = """
        import resource
        pixels, refused = np.random.default_rng(0).random((500, 500, 2)), set()
        hard = resource.getrlimit(resource.RLIMIT_AS)[1]
        for megabytes in range(0, 24, 2):
            size = int(open("/proc/self/statm").read().split()[0]) * resource.getpagesize()
            resource.setrlimit(resource.RLIMIT_AS, (size + megabytes * 2**20, hard))
            try:
                flange.present(flange.cubical(pixels, threads=2), 0, threads=2)
            except MemoryError as error:
                refused.add(type(error).__name__)
            resource.setrlimit(resource.RLIMIT_AS, (hard, hard))
        print(*refused, flange.resolve(flange.cubical(pixels[:1, :1])).betti)
    """
    output = python(code)
    assert "OutOfMemoryError" in output and "(1, 0, 0)" in output


@pytest.mark.skipif(not hasattr(flange._flange.Call, "_panic"), reason="only a debug build can panic on request")
def test_a_panic_is_an_exception():
    with pytest.raises(flange.InternalError, match="on purpose"):
        flange._options.call({})._panic()


@linux
def test_a_fork_after_a_call_computes():
    code = """
        import multiprocessing, os
        cells = flange.cubical(np.random.default_rng(0).random((100, 100, 2)))
        most = before = len(os.listdir("/proc/self/task"))
        def count(*_):
            global most
            most = max(most, len(os.listdir("/proc/self/task")))
        def work(_):
            return flange.present(cells, 1, threads=3, progress=count)
        phi = work(0)
        assert most > before
        with multiprocessing.get_context("fork").Pool(2) as pool:
            assert pool.map(work, range(2)) == [phi, phi]
    """
    python(code)


def test_the_interpreter_ends_while_a_daemon_thread_computes():
    code = """
        import threading
        cells, started = flange.cubical(np.random.default_rng(0).random((40, 40, 2))), threading.Event()
        def work():
            while True:
                flange.present(cells, 1, progress=lambda *_: started.set())
        threading.Thread(target=work, daemon=True).start()
        assert started.wait(60)
    """
    python(code)


def test_no_file_imports_itself_through_others():
    needs = {}
    for path in Path(flange.__file__).parent.rglob("*.py"):
        nodes = [node for node in ast.walk(ast.parse(path.read_text("utf-8"))) if isinstance(node, ast.ImportFrom)]
        needs[path] = {
            path.parents[node.level - 1].joinpath(*name.split(".")).with_suffix(".py")
            for node in nodes
            if node.level
            for name in ([node.module] if node.module else [alias.name for alias in node.names])
        }
    assert len(list(TopologicalSorter(needs).static_order())) > 20


def test_only_numpy_is_imported():
    loaded = python(
        "import sys; flange.present(flange.degree_rips([[0], [1]]), 0).signed_barcode(); print(*sys.modules)"
    )
    assert not {"scipy", "sklearn", "joblib", "matplotlib", "multipers", "torch", "jax", "typing_extensions"} & set(
        loaded.split()
    )
