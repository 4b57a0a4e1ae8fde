"""The web book: gather its sources in a temporary folder, and run Sphinx on them."""

import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

import nbformat

from . import chapters, reference, vendor
from .chapters import ROOT, PublishError
from .markup import page

_LINK_OR_CODE = re.compile(
    r"(?s:```.*?```)|`[^`\n]*`|(?s:\$\$.*?\$\$)|\$[^$\n]*\$"
    r"|(?<!!)\[(?P<words>[^\[\]]*)\]\((?P<file>[^()\s#:]*)(?:#(?P<heading>[^()\s]*))?\)"
)


def relink(markdown: str, folder: Path) -> str:
    """Spell links as Sphinx needs them. Those to project files outside the book become words.

    >>> relink("[See](05_a.ipynb#A-near-miss) [the rules](../Makefile).", ROOT / "docs")
    '[See](05_a.ipynb#a-near-miss) the rules.'
    """

    def mend(found: re.Match[str]) -> str:
        if found["words"] is None:
            return found[0]
        target = (folder / found["file"]).resolve()
        inside = target.parent in (folder.resolve(), ROOT / "notebooks", ROOT / "docs")
        if found["file"] and target.exists() and not inside:
            return found["words"]
        heading = f"#{chapters.slug(found['heading'])}" if found["heading"] else ""
        return f"[{found['words']}]({found['file']}{heading})"

    return _LINK_OR_CODE.sub(mend, markdown)


def _chapter(path: Path) -> bytes:
    notebook = chapters.read(path)
    for cell in notebook.cells:
        if cell.cell_type == "markdown":
            cell.source = relink(cell.source, path.parent)
        for output in cell.get("outputs", ()):
            if alt := output.get("metadata", {}).get("image/png", {}).get("alt"):
                cell.metadata["mystnb"] = {"image": {"alt": alt}}
    return str(nbformat.writes(notebook)).encode()


def _sources(paths: list[Path], pages: list[Path]) -> dict[str, bytes]:
    sources = {f"notebooks/{path.name}": _chapter(path) for path in paths}
    for path in pages:
        text = relink(path.read_text(encoding="utf-8"), path.parent)
        sources[f"docs/{path.name}"] = text.encode()
    sources |= {f"reference/{name}.rst": text.encode() for name, text in reference.pages().items()}
    parts = {
        caption: [name for name in sources if name.startswith(folder)]
        for caption, folder in (("Course", "notebooks"), ("Manual", "docs"), ("Library", "ref"))
    }
    return sources | {"index.md": page("index.md", parts=parts)}


def build(paths: list[Path], pages: list[Path], folder: Path) -> None:
    """Replace ``folder`` with the book of these notebooks and pages. A warning is a failure."""
    with tempfile.TemporaryDirectory() as scratch:
        source, site = Path(scratch, "source"), Path(scratch, "site")
        for name, content in _sources(paths, pages).items():
            vendor.write(source / name, content)
        vendor.copy(vendor.mathjax() | vendor.static("book.css"), source / "_static")
        pictures = {path.name: path for path in ROOT.glob("docs/images/*")}
        vendor.copy(pictures, source / "docs/images")
        shutil.copy(Path(__file__).with_name("sphinx_settings.py"), source / "conf.py")
        options = ["--quiet", "--fail-on-warning", "--doctree-dir", f"{scratch}/doctrees"]
        command = [sys.executable, "-m", "sphinx", *options, str(source), str(site)]
        done = subprocess.run(command, cwd=ROOT, capture_output=True, text=True, check=False)
        if done.returncode:
            warnings = done.stderr.replace(f"{source}/", "")
            raise PublishError(f"{warnings}The book was not built: mend what Sphinx reports above.")
        if folder.exists():
            shutil.rmtree(folder)
        shutil.copytree(site, folder)
