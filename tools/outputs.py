"""Re-execute notebooks and store their outputs: ``python -m tools.outputs [NAME ...]``."""

import sys
from pathlib import Path
from typing import Any

import nbformat
from nbclient import NotebookClient

from soctei_lib._widget_outputs import WIDGET_VIEW
from soctei_lib.course import notebooks
from soctei_lib.course.master import appendices, course_files
from tools import editions, numbering, references
from tools.publish.live_deck import prepare


def select(names: list[str]) -> list[Path]:
    """The notebooks whose file names start with one of ``names``, or all of them."""
    chosen = []
    for name in names or [""]:
        matches = [path for path in notebooks() if path.name.startswith(Path(name).name)]
        if not matches:
            raise SystemExit(f"No notebook's name starts with {name!r}. Try a number, such as 10.")
        chosen += matches
    return chosen


def tidy(notebook: Any) -> None:
    """Remove what belongs to one run: widget models, timings and the state of the editor."""
    notebook.metadata = nbformat.from_dict(numbering.METADATA)
    for cell in notebook.cells:
        for key in set(cell.metadata) - {"tags", "slideshow", "index"}:
            del cell.metadata[key]
        for output in cell.get("outputs", ()):
            output.get("data", {}).pop(WIDGET_VIEW, None)
    prepare(notebook)
    editions.stamp(notebook)


def refresh(path: Path) -> bool:
    """Execute one notebook and link its references, and rewrite it if anything changed.

    A failure leaves it as it was.
    """
    before = path.read_text(encoding="utf-8")
    notebook = nbformat.reads(before, as_version=4)
    NotebookClient(
        notebook,
        kernel_name="python3",
        timeout=600,
        coalesce_streams=True,
        store_widget_state=False,
        resources={"metadata": {"path": str(path.parent)}},
    ).execute()
    for cell in notebook.cells:
        if cell.cell_type == "markdown":
            cell.source = numbering.link_chapters(cell.source, path.name)
    tidy(notebook)
    after: str = nbformat.writes(notebook) + "\n"
    if after != before:
        path.write_text(after, encoding="utf-8", newline="\n")
    return after != before


def refresh_appendices() -> None:
    """Make the lists of results and references again, and link the other appendices."""
    references.refresh()
    numbering.RESULTS.write_text(numbering.results_text(), encoding="utf-8", newline="\n")
    for path in set(appendices()) - {references.NOTEBOOK, numbering.RESULTS}:
        refresh(path)
    for file in set(course_files()) - set(notebooks()):
        editions.record(file)


if __name__ == "__main__":
    for chosen in select(sys.argv[1:]):
        print(f"{chosen.name}: {'rewritten' if refresh(chosen) else 'unchanged'}", flush=True)
        editions.record(chosen)
    refresh_appendices()
