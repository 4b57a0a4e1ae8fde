"""The files that give a browser Python: Pyodide from npm, wheels from PyPI, and our own code."""

import json
import subprocess
import sys
import tempfile
import zipfile
from io import BytesIO
from pathlib import Path

from .. import vendor
from ..chapters import BUILD, ROOT, PublishError

FOLDER = "python"
STATIC = Path(__file__).with_name("static")
WHEELS = ["numpy==2.6.0rc1", "sympy==1.14.0", "mpmath==1.3.0", "tqdm==4.70.2"]
# These two must match the version of Pyodide in vendor.py.
_TARGET = ["--platform", "pyemscripten_2026_0_wasm32", "--python-version", "3.14"]
_PYODIDE = ["pyodide.mjs", "pyodide.asm.mjs", "pyodide.asm.wasm", "pyodide-lock.json"]
_PYODIDE += ["python_stdlib.zip", "package.json"]


def _without_tests(wheel: Path) -> bytes:
    """A wheel is nearly half tests, which no reader should have to download."""
    packed = BytesIO()
    with (
        zipfile.ZipFile(wheel) as whole,
        zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED) as lean,
    ):
        for name in whole.namelist():
            if "/tests/" not in name and not name.endswith(".pyi"):
                lean.writestr(name, whole.read(name))
    return packed.getvalue()


def _package(requirement: str) -> Path:
    """A package as a zip file, which is fetched into build/vendor on first use."""
    file = BUILD / "vendor" / f"{requirement.replace('==', '-')}.zip"
    if not file.exists():
        with tempfile.TemporaryDirectory() as scratch:
            options = ["--no-deps", "--only-binary", ":all:", "--dest", scratch, *_TARGET]
            command = [sys.executable, "-m", "pip", "download", *options, requirement]
            done = subprocess.run(command, capture_output=True, text=True, check=False)
            if done.returncode:
                raise PublishError(f"pip could not fetch {requirement}:\n{done.stderr}")
            vendor.write(file, _without_tests(next(Path(scratch).glob("*.whl"))))
    return file


def _our_code() -> bytes:
    """The library without its figures and its command, and `inside` as a package of that name."""
    library, inside = ROOT / "soctei_lib", Path(__file__).with_name("inside")
    packed = BytesIO()
    with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED) as archive:
        for folder in (library, inside):
            for file in sorted(folder.rglob("*.*")):
                name = file.relative_to(folder.parent)
                if not {"__pycache__", "figures", "course"} & set(name.parts):
                    archive.writestr(name.as_posix(), file.read_bytes())
    return packed.getvalue()


def write(folder: Path) -> None:
    """Put the runtime into ``folder``, with the list of files from which progress is shown."""
    pyodide = vendor.package("pyodide")
    packages = {file.name: file for file in map(_package, WHEELS)}
    scripts = {name: STATIC / name for name in ("python.mjs", "worker.mjs")}
    vendor.copy({name: pyodide / name for name in _PYODIDE} | packages | scripts, folder)
    vendor.write(folder / "soctei.zip", _our_code())
    listed = {
        "packages": [*packages, "soctei.zip"],
        "core": ["pyodide.asm.wasm", "python_stdlib.zip"],
    }
    sizes = {name: (folder / name).stat().st_size for names in listed.values() for name in names}
    vendor.write(folder / "files.json", json.dumps(listed | {"sizes": sizes}).encode())
