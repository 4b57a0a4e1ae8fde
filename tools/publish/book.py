"""The web book: gather its sources in a temporary folder, and run Sphinx on them."""

import json
import re
import shutil
import subprocess
import sys
import tempfile
from base64 import b64decode
from pathlib import Path

import nbformat

from soctei_lib.course.master import appendices
from tools import numbering, references

from . import chapters, obtaining, recording, reference, slides, vendor
from .chapters import ROOT, PublishError
from .films import Films, bring_alive, screen
from .markup import page, shown_size
from .statements import NUMBERED, link_references
from .study import pages as study

PDF = "soctei.pdf"
# Without the comment Sphinx would hand the entry's anchor to what follows, and raw HTML drops it.
_INDEX_ENTRY = "```{{index}} ! single: {}\n```\n\n% indexed\n\n"
_LINK_OR_CODE = re.compile(
    r"(?s:```.*?```)|`[^`\n]*`|(?s:\$\$.*?\$\$)|\$[^$\n]*\$"
    r"|(?<!!)\[(?P<words>[^\[\]]*)\]\((?P<file>[^()\s#:]*)(?:#(?P<heading>[^()\s]*))?\)"
)


def relink(markdown: str, folder: Path) -> str:
    """Spell links as Sphinx needs them. Those to project files outside the book become words.

    >>> relink("[See](05_a.ipynb#A-near-miss) [the rules](../Makefile).", ROOT / "docs")
    '[See](05_a.ipynb#a-near-miss) the rules.'
    >>> relink("[Qi (2005)](references.ipynb#Qi2005)", ROOT / "notebooks")
    '<a href="references.html#Qi2005">Qi (2005)</a>'
    """

    def mend(found: re.Match[str]) -> str:
        if found["words"] is None:
            return found[0]
        target = (folder / found["file"]).resolve()
        inside = target.parent in (folder.resolve(), ROOT / "notebooks", ROOT / "docs")
        if found["file"] and target.exists() and not inside:
            return found["words"]
        place = found["heading"] or ""
        if place and (target == references.NOTEBOOK or NUMBERED.fullmatch(place)):
            # Sphinx can link only to headings.
            address = f"{found['file'].replace('.ipynb', '.html')}#{place}"
            return f'<a href="{address}">{found["words"]}</a>'
        heading = f"#{chapters.slug(found['heading'])}" if found["heading"] else ""
        return f"[{found['words']}]({found['file']}{heading})"

    return _LINK_OR_CODE.sub(mend, markdown)


def _chapter(path: Path, films: Films, site: Path) -> bytes:
    notebook = chapters.read(path)
    bring_alive(notebook, films.get(path.name, {}), site, "../")
    if path not in appendices():
        links = page("chapter_links.html", name=path.stem, deck=slides.split(notebook)).decode()
        title, _, rest = notebook.cells[0].source.partition("\n")
        notebook.cells[0].source = f"{title}\n\n{links}\n\n{rest}"
    for cell in notebook.cells:
        if cell.cell_type == "markdown":
            entries = [_INDEX_ENTRY.format(term) for term in chapters.terms(cell)]
            cell.source = "".join(entries) + relink(cell.source, path.parent)
        for output in cell.get("outputs", ()):
            if (shown := output.get("metadata", {}).get("image/png", {})).get("alt"):
                # With its size known, a picture that loads late does not move the text.
                width, height = map(str, shown_size(b64decode(output.data["image/png"]), shown))
                output.metadata = {}
                image = {"alt": shown["alt"], "width": width, "height": height}
                cell.metadata["mystnb"] = {"image": image}
    return str(nbformat.writes(notebook)).encode()


def _front_page(paths: list[Path], names: list[str], films: Films, site: Path) -> bytes:
    """A page with the course's first explorer, which leads to the sources called ``names``."""

    def link(start: str, words: str) -> str:
        return next((f"[{words}]({name})" for name in names if name.startswith(start)), words)

    course = {path: chapters.read(path) for path in paths}
    stills, recorded = chapters.explorers(course[paths[0]]), films.get(paths[0].name, {})
    alive = (screen(stills[name], recorded[name], site, "") for name in stills if name in recorded)
    parts = {
        caption: [name for name in names if name.startswith(folder)]
        for caption, folder in (("Course", "notebooks"), ("Manual", "docs"), ("Library", "ref"))
    }
    parts["Course"] += [study.SOLVE, "genindex"]
    rows = [(p.stem, chapters.title(book), slides.split(book)) for p, book in course.items()]
    address = obtaining.address()
    offers = {
        "pdf": PDF if (site / PDF).exists() else None,
        "address": address,
        "wheel": None if address else obtaining.wheel(site),
    }
    return page(
        "index.md", explorer=next(alive, ""), link=link, chapters=rows, parts=parts, **offers
    )


def _numbered(paths: list[Path]) -> bytes:
    """A script that tells the search where each numbered thing of these notebooks is."""
    files = {path.name for path in paths}
    rows = [
        (target.label, target.name, f"notebooks/{Path(target.file).stem}", target.anchor)
        for target in numbering.targets().values()
        if target.file in files
    ]
    return f"const NUMBERED = {json.dumps(rows)};".encode()


def _sources(paths: list[Path], pages: list[Path], films: Films, site: Path) -> dict[str, bytes]:
    shown = [*paths, *appendices()]
    sources = {f"notebooks/{path.name}": _chapter(path, films, site) for path in shown}
    for path in pages:
        text = link_references(path.read_text(encoding="utf-8"), folder="../notebooks/")
        sources[f"docs/{path.name}"] = relink(text, path.parent).encode()
    sources |= {f"reference/{name}.rst": text.encode() for name, text in reference.pages().items()}
    sources[f"{study.SOLVE}.md"] = study.solve_source()
    front = _front_page(paths, list(sources), films, site)
    return sources | {"index.md": front, "_static/numbered.js": _numbered(shown)}


def _run_sphinx(source: Path, site: Path) -> None:
    assets = vendor.mathjax() | vendor.static("book.css", "book.js", "explorer.css", "explorer.js")
    vendor.copy(assets | vendor.static("statements.css", "search.js"), source / "_static")
    vendor.copy(vendor.static("layout.html", "genindex.html", "search.html"), source / "_templates")
    # The theme's icons also come as a font, so an empty file can replace their 1.5 MB of script.
    vendor.write(source / "_static/scripts/fontawesome.js", b"")
    vendor.copy({path.name: path for path in ROOT.glob("docs/images/*")}, source / "docs/images")
    shutil.copy(references.SOURCE, source / "notebooks")
    shutil.copy(Path(__file__).with_name("sphinx_settings.py"), source / "conf.py")
    options = ["--quiet", "--fail-on-warning", "--doctree-dir", str(site.with_name("doctrees"))]
    command = [sys.executable, "-m", "sphinx", *options, str(source), str(site)]
    done = subprocess.run(command, cwd=ROOT, capture_output=True, text=True, check=False)
    if done.returncode:
        warnings = done.stderr.replace(f"{source}/", "")
        raise PublishError(f"{warnings}The book was not built: mend what Sphinx reports above.")


def build(
    paths: list[Path],
    pages: list[Path],
    folder: Path,
    films: Films | None = None,
    pdf: Path | None = None,
) -> None:
    """Replace ``folder`` with the book of these notebooks and pages. A warning is a failure.

    The folder also gets all that the front page offers: the decks, the notebooks and ``pdf``.
    Without ``films`` the explorers are recorded.
    """
    films = recording.record(paths) if films is None else films
    with tempfile.TemporaryDirectory() as scratch:
        source, site = Path(scratch, "source"), Path(scratch, "site")
        downloads = [*paths, *appendices(), references.SOURCE]
        vendor.copy({f"notebooks/{path.name}": path for path in downloads}, site)
        vendor.copy({PDF: pdf} if pdf else {}, site)
        slides.build(paths, site / "slides", films, root="../")
        for name, content in _sources(paths, pages, films, site).items():
            vendor.write(source / name, content)
        _run_sphinx(source, site)
        study.add(site, paths)
        if folder.exists():
            shutil.rmtree(folder)
        shutil.copytree(site, folder, ignore=shutil.ignore_patterns("*.map"))
