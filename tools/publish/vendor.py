"""Scripts and fonts that the published pages carry with them, so that they need no network."""

import os
import shutil
import subprocess
import tempfile
from io import BytesIO
from pathlib import Path
from zlib import crc32

import matplotlib as mpl
from fontTools import subset  # type: ignore[import-untyped]

from .chapters import BUILD, STATIC, PublishError

VERSIONS = {
    "@fontsource/source-sans-3": "5.2.8",
    "axe-core": "4.14.1",
    "mathjax": "3.2.2",
    "pyodide": "314.0.8",
    "reveal.js": "5.2.1",
}

# MathJax in parts is little more than half as heavy as its bundles, which carry a menu.
MATHJAX = {
    "loader": {
        "load": ["input/tex", "[tex]/mathtools", "output/chtml", "a11y/assistive-mml"],
    },
    # Without "noundefined" a mistake in a formula is an error that the checks can find.
    "tex": {"packages": {"[+]": ["mathtools"], "[-]": ["noundefined"]}},
}
# Latin, accents, Greek, punctuation, indices, letter-like signs, arrows, operators and shapes.
_CHARACTERS = "20-17f,2b0-3ff,1d2c-1dbf,2000-22ff,2500-25ff,2605,2713-2717,27e8-27ff,2c7c"


def package(name: str) -> Path:
    """The folder of an npm package, which is fetched into build/vendor on first use."""
    wanted = f"{name}@{VERSIONS[name]}"
    folder = BUILD / "vendor" / wanted.replace("/", "-")
    if folder.is_dir():
        return folder
    npm = shutil.which("npm")
    if npm is None:
        raise PublishError(f"npm is needed once, to fetch {wanted}. Install Node.js, which has it.")
    folder.parent.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory(dir=folder.parent) as scratch:
        options = ["--no-save", "--no-package-lock", "--ignore-scripts", "--no-audit", "--no-fund"]
        command = [npm, "install", "--prefix", scratch, *options, wanted]
        done = subprocess.run(command, capture_output=True, text=True, check=False)
        if done.returncode:
            raise PublishError(f"npm could not fetch {wanted}:\n{done.stderr}")
        try:
            Path(scratch, "node_modules", name).rename(folder)
        except OSError:
            if not folder.is_dir():  # otherwise another build has just fetched it
                raise
    return folder


def mathjax() -> dict[str, Path]:
    """MathJax for running text, by the name that each file is published under."""
    root = package("mathjax")
    parts = ["startup.js", "core.js", "input/tex.js", "input/tex/extensions/*", "output/chtml.js"]
    parts += ["output/chtml/fonts/tex.js", "output/chtml/fonts/woff-v2/*", "a11y/assistive-mml.js"]
    files = [file for part in parts for file in root.glob(f"es5/{part}")]
    named = {f"mathjax/{file.relative_to(root / 'es5').as_posix()}": file for file in files}
    return named | {"mathjax/LICENSE": root / "LICENSE"}


def _trimmed(font: Path) -> Path:
    """A font cut down to the characters that mathematics in English needs."""
    file = BUILD / "vendor" / f"{font.stem}-{crc32(_CHARACTERS.encode()):x}.woff"
    if not file.exists():
        options = subset.Options(drop_tables=["FFTM", "MATH"], hinting=False, flavor="woff")
        cutter, face, stream = subset.Subsetter(options), subset.load_font(font, options), BytesIO()
        cutter.populate(unicodes=subset.parse_unicodes(_CHARACTERS))
        cutter.subset(face)
        subset.save_font(face, stream, options)
        write(file, stream.getvalue())
    return file


def typefaces() -> dict[str, Path]:
    """The fonts of the decks and the PDF. With them, lines break alike on every computer."""
    sans = package("@fontsource/source-sans-3")
    dejavu = Path(mpl.get_data_path(), "fonts", "ttf")
    cuts = ("400-normal", "400-italic", "600-normal", "600-italic")
    files = [sans / f"files/source-sans-3-latin-{cut}.woff2" for cut in cuts]
    named = {f"fonts/{file.name}": file for file in [*files, dejavu / "LICENSE_DEJAVU"]}
    for name in ("DejaVuSans", "DejaVuSansMono"):
        named[f"fonts/{name}.woff"] = _trimmed(dejavu / f"{name}.ttf")
    return named | {"fonts/LICENSE_SOURCE_SANS": sans / "LICENSE"}


def static(*names: str) -> dict[str, Path]:
    """Files of our own."""
    return {name: STATIC / name for name in names}


def write(path: Path, content: bytes) -> None:
    """Replace a file in one step, so that two builds at once never see half of it."""
    path.parent.mkdir(parents=True, exist_ok=True)
    draft = path.with_name(f".{path.name}.{os.getpid()}")
    draft.write_bytes(content)
    draft.replace(path)


def copy(files: dict[str, Path], folder: Path) -> None:
    """Put each file into ``folder`` under its name."""
    for name, source in files.items():
        write(folder / name, source.read_bytes())
