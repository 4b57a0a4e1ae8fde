"""Every number is in sequence and every reference lands, and each of these tests can fail."""

import nbformat
import pytest
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook, new_output

from soctei_lib.course.master import course_files
from soctei_lib.course.numbering import targets_in
from tools import numbering
from tools.publish.chapters import ROOT
from tools.publish.markup import Markup
from tools.publish.statements import set_apart

from . import faults, numbering_faults

NOTEBOOKS = [path for path in course_files() if path.suffix == ".ipynb"]
PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md")), *ROOT.glob("instructors/**/*.md")]
THEOREM = (
    "## Sums\n\n**Theorem 8.1 (a sum).** We have\n\n$$1 + 1 = 2. \\tag{8.1}$$\n\n**Proof.** Count."
)


def written(*texts):
    return new_notebook(cells=[new_markdown_cell(text) for text in texts])


@pytest.mark.parametrize("path", NOTEBOOKS, ids=lambda path: path.stem)
def test_a_notebook_is_numbered_and_its_references_are_links(path):
    assert numbering_faults.all_faults(path) == []
    for cell in nbformat.read(path, 4).cells:
        if cell.cell_type == "markdown":
            assert numbering.link_chapters(cell.source, path.name) == cell.source, "make outputs"


@pytest.mark.parametrize("path", sorted(PAGES), ids=lambda path: path.stem)
def test_the_references_of_a_page_land(path):
    assert numbering_faults.reference_faults(faults.prose(path), numbering.targets()) == []


def test_the_list_of_results_is_current():
    stored = numbering.RESULTS.read_text(encoding="utf-8")
    assert stored == numbering.results_text(), "Run `make outputs`."


@pytest.mark.parametrize(
    ("text", "fault"),
    [
        ("**Lemma 8.3 (a gap).** True.", "8.2 is due"),
        ("**Lemma 9.2 (astray).** True.", "8.2 is due"),
        ("$$2 = 2 \\tag{8.1}$$", "8.2 is due"),
        ("**Figure 8.2.** Nothing.", "8.1 is due"),
        ("**Lemma 8.2.** True.", "no name"),
        ("**Proposition.** True.", "not headed"),
    ],
)
def test_a_planted_number_is_found(text, fault):
    assert numbering_faults.sequence_faults(written(THEOREM), "08_a.ipynb") == []
    (found,) = numbering_faults.sequence_faults(written(THEOREM, text), "08_a.ipynb")
    assert fault in found


@pytest.mark.parametrize(
    ("text", "fault"),
    [
        ("See Lemma 8.1.", "lands nowhere"),
        ("See Theorems 8.1 and 8.2.", "Theorem 8.2 lands nowhere"),
        ("By (3.2).", "lands nowhere"),
        ("See [Theorem 8.1](08_a.ipynb#Products).", "should lead to 08_a.ipynb#Sums"),
        ("See Table 5.", "follow HLH"),
    ],
)
def test_a_planted_reference_is_found(text, fault):
    targets = {target.label: target for target in targets_in(written(THEOREM), "08_a.ipynb")}
    sound = "By [Theorem 8.1](08_a.ipynb#Sums), (8.1), HLH (3.2), HLH Table 5 and $f(0.5)$. "
    (found,) = numbering_faults.reference_faults(sound + text, targets)
    assert fault in found


def test_a_picture_without_a_caption_is_found():
    picture = new_code_cell(outputs=[new_output("display_data", {"image/png": "AA=="})])
    notebook = new_notebook(cells=[picture, new_markdown_cell("We go on.")])
    assert len(numbering_faults.caption_faults(notebook)) == 1


def test_a_published_statement_is_boxed_without_its_proof_and_references_are_links():
    notebook = written(f"{THEOREM} Use Theorem P.2, and not HLH Theorem 3.1.")
    set_apart(notebook, "08_a.ipynb")
    html = Markup(lambda name, heading: f"{name}#{heading}").cell(notebook.cells[0])
    box, proof = html.split('<div class="soctei-statement soctei-theorem">')[1].split("Proof.")
    assert 'id="theorem-8-1"' in box and 'id="equation-8-1"' in box
    assert box.count("</div>") == box.count("<div") + 1
    assert proof.count("<a ") == 1 and 'href="primer.ipynb#theorem-p-2"' in proof
