"""Downloads what the tests of the Python package need into a folder, unless it is there already.

tools/    an environment with maturin, NumPy and pytest, and without --light with requirements.txt too
wheels/   what pip needs to install the package with no index
pytest/   pytest alone, for the interpreters that have multipers; not with --light
"""

import argparse
import shutil
import subprocess
import sys
import venv
from pathlib import Path

OLDEST = "3.10"
SECONDS = 1200

parser = argparse.ArgumentParser(description=__doc__)
parser.add_argument("folder", type=Path)
parser.add_argument("--light", action="store_true")
arguments = parser.parse_args()
folder, requirements = arguments.folder.resolve(), Path(__file__).with_name("requirements.txt")
stamp, light = folder / "ready", f"{folder}\n{sys.version}\n"
full, found = light + requirements.read_text(), stamp.read_text() if stamp.exists() else ""


def pip(*words):
    subprocess.run([folder / "tools/bin/python", "-m", "pip", "-q", *words], timeout=SECONDS, check=True)


if not found.startswith(light):
    stamp.unlink(missing_ok=True)
    for part in ("tools", "wheels"):
        shutil.rmtree(folder / part, ignore_errors=True)
    venv.create(folder / "tools", symlinks=True, with_pip=True)
    pip("download", "--dest", folder / "wheels", "maturin", "numpy", "pytest>=9")
    pip("install", "--no-compile", "--no-index", "--find-links", folder / "wheels", "maturin", "numpy", "pytest")
    stamp.write_text(light)

if found != full and not arguments.light:
    pip("install", "--no-compile", "-r", requirements)
    pip("install", "--no-compile", "--upgrade", "--target", folder / "pytest", "pytest")
    pip("download", "--dest", folder / "wheels", "--python-version", OLDEST, "--only-binary", ":all:", "numpy")
    stamp.write_text(full)
