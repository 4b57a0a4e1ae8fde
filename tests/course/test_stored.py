"""The notebooks and pages as they are stored, and proof that each test here can fail."""

from pathlib import Path

import nbformat
import pytest
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook, new_output

from soctei_lib.course import notebooks

from . import faults

ROOT = Path(__file__).parents[2]
PAGES = [*ROOT.glob("*.md"), *ROOT.glob("docs/*.md")]
FINDERS = [faults.order_faults, faults.output_faults, faults.source_faults, faults.exercise_faults]

each_notebook = pytest.mark.parametrize("path", notebooks(), ids=lambda path: path.stem)


@each_notebook
def test_notebook_is_sound(path):
    notebook = nbformat.read(path, 4)
    nbformat.validate(notebook)
    assert [fault for find in FINDERS for fault in find(notebook)] == []
    assert path.stat().st_size < 1_000_000


@pytest.mark.parametrize("path", [*notebooks(), *sorted(PAGES)], ids=lambda path: path.stem)
def test_links_land(path):
    assert faults.link_faults(path) == []


@each_notebook
def test_chapter_is_on_the_map_and_linked_to_its_neighbours(path):
    course = notebooks()
    place = course.index(path)
    for neighbour in course[max(place - 1, 0) : place] + course[place + 1 : place + 2]:
        assert f"]({neighbour.name})" in faults.prose(path)
    assert place == 0 or f"]({path.name})" in faults.prose(course[0])


def ran(source="1", *outputs, count=1):
    return new_code_cell(source, execution_count=count, outputs=list(outputs))


def tagged(tag, source="<details></details>"):
    return new_markdown_cell(source, metadata={"tags": [tag]})


@pytest.mark.parametrize(
    ("cells", "fault"),
    [
        ([ran(count=None)], "execution count"),
        ([ran(count=2), ran(count=1)], "execution count"),
        ([ran("1", new_output("error", ename="E", evalue="", traceback=[]))], "an error"),
        ([ran("1", new_output("stream", name="stderr", text="careful"))], "a warning"),
        ([ran("1", new_output("stream", text="(1, -0.0)"))], "-0.0"),
        ([ran("1", new_output("display_data", {"image/png": "AA=="}))], "alt text"),
        ([ran("%matplotlb inline")], "magic"),
        ([ran("1  # NBVAL_IGNORE_OUTPUT")], "NBVAL_"),
        ([tagged("exercise", "Do it.")], "lacks"),
        ([tagged("problem", "**Problem 2.** Do it."), tagged("hint")], "not headed"),
        ([tagged("problem", "**Problem 1.** Do it."), tagged("hint")], "the odd ones"),
    ],
)
def test_a_planted_fault_is_found(cells, fault):
    notebook = new_notebook(cells=cells)
    assert any(fault in found for find in FINDERS for found in find(notebook))


def test_a_planted_broken_link_is_found(tmp_path):
    page = tmp_path / "page.md"
    page.write_text("# Top\n[fine](#top) [lost](gone.ipynb) [astray](page.md#bottom)")
    assert faults.link_faults(page) == [
        "gone.ipynb: no such file",
        "page.md#bottom: no such heading",
    ]


def test_the_paper_map_has_no_gaps():
    rows = (ROOT / "docs/paper-map.md").read_text(encoding="utf-8").splitlines()
    mapped = {item for row in rows if "](" in row for item in row[2:].split(" |")[0].split(", ")}
    counts = {"(1.%d)": 3, "(2.%d)": 9, "(3.%d)": 12, "(4.%d)": 5, "Table %d": 6, "Example 4.%d": 2}
    counts |= {"Proposition 2.%d": 2, "Theorem 2.%d": 1, "Theorem 3.%d": 4}
    counts |= {"Lemma 3.%d": 1, "Corollary 3.%d": 1}
    assert {
        f"HLH {name % (i + 1)}" for name, count in counts.items() for i in range(count)
    } <= mapped
