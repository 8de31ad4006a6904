"""Downloads what the tests of the Python package need into a folder, unless it is there already.

tools/    an environment with requirements.txt
pytest/   pytest alone, for the interpreters that have multipers
wheels/   what pip needs to install the package with no index
"""

import shutil
import subprocess
import sys
import venv
from pathlib import Path

OLDEST = "3.10"

folder, requirements = Path(sys.argv[1]).resolve(), Path(__file__).with_name("requirements.txt")
stamp, wanted = folder / "ready", f"{folder}\n{sys.version}\n{requirements.read_text()}"


def pip(*arguments):
    subprocess.run([folder / "tools/bin/python", "-m", "pip", "-q", *arguments], check=True)


if not stamp.exists() or stamp.read_text() != wanted:
    for part in ("tools", "pytest", "wheels"):
        shutil.rmtree(folder / part, ignore_errors=True)
    venv.create(folder / "tools", symlinks=True, with_pip=True)
    pip("install", "--no-compile", "-r", requirements)
    pip("install", "--no-compile", "--target", folder / "pytest", "pytest")
    pip("download", "--dest", folder / "wheels", "maturin", "numpy")
    pip("download", "--dest", folder / "wheels", "--python-version", OLDEST, "--only-binary", ":all:", "numpy")
    stamp.write_text(wanted)
