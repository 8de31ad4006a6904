"""The viewer's page in Chromium. It needs `npm ci`."""

import hashlib
import json
import re
import shutil
import subprocess

from . import table
from .bench import ROOT, Bench
from .process import run


def viewer(bench: Bench) -> None:
    legend = "Function-Delaunay in degree 1, from the points. The drag crosses the whole module."
    columns = ("writing, s", "MB", "opening, s", "frames a second", "over the slowest ten", "simplified by")
    table.start("The viewer", legend, "points", *columns)
    if not (shutil.which("node") and shutil.which("chromium") and (ROOT / "node_modules").exists()):
        return
    page, timeout = bench.settings.cache / "page.html", bench.settings.timeout
    for suite in bench.suites:
        words = [str(suite.cloud.file(bench.settings.cache)), "--build", "function-delaunay", "--density", "knn:10"]
        words += ["--degree", "1", "--threads", str(bench.settings.threads)]
        written = run([bench.program, "view", *words, "-o", page], timeout)
        dragged = written and run(["node", ROOT / "benches/viewer.js", page], timeout)
        if not (written and dragged):
            table.row(suite.cloud, *"–" * len(columns))
            continue
        found, simplified = json.loads(dragged.head), re.search(r"simplified by \((.*?)\)", written.errors)
        words += [f"--{name}={','.join(map(str, found[name]))}" for name in ("base", "direction")]
        words += [f"--simplify={simplified[1].replace(' ', '')}"] if simplified else []
        barcode = subprocess.run([bench.program, "barcode", *words], capture_output=True, check=True).stdout
        if hashlib.sha256(barcode).hexdigest() != found["digest"]:
            bench.disagreements.append(f"{suite.cloud}: the page has another barcode than the command")
        times = (found["opening"], found["rate"], found["slowest"])
        table.row(suite.cloud, written.seconds, page.stat().st_size / 1e6, *times, simplified[1] if simplified else "")


SECTIONS = (viewer,)
