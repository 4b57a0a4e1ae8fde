"""Print the course, and read the PDF."""

import re

import nbformat
import pytest
from pypdf import PdfReader

from soctei_lib.course import notebooks
from tools.publish import chapters, pdf
from tools.publish.chapters import PublishError

from . import planted

pytestmark = [pytest.mark.browser, pytest.mark.xdist_group("pdf")]


def squeezed(text):
    """Text without its spaces and ligatures, which a PDF does not keep."""
    return re.sub(r"\s", "", text).replace("ﬁ", "fi").replace("ﬂ", "fl").replace("ﬀ", "ff")


@pytest.fixture(scope="module")
def reader(browser, tmp_path_factory):
    file = tmp_path_factory.mktemp("pdf") / "course.pdf"
    pdf.build(browser, pdf.contents(), file)
    return PdfReader(file)


def test_the_contents_give_the_page_on_which_each_chapter_starts(reader):
    marks = [mark for mark in reader.outline if not isinstance(mark, list)]
    starts = {squeezed(mark.title): reader.get_destination_page_number(mark) for mark in marks}
    titles = [squeezed(chapters.title(nbformat.read(path, 4))) for path in notebooks()]
    contents = squeezed("".join(p.extract_text() for p in reader.pages[1 : starts[titles[0]]]))
    for title in titles:
        assert f"{title}{starts[title] + 1}" in contents
        assert squeezed(reader.pages[starts[title]].extract_text()).count(title) == 2  # and footer


def test_solutions_are_printed_and_blank_feedback_is_not(reader):
    first, last = (
        reader.get_destination_page_number(reader.named_destinations[f"/{name}"])
        for name in ("10_spa_live-10-spa-live", "11_reproducing_the_tables")
    )
    text = squeezed("".join(page.extract_text() for page in reader.pages[first:last]))
    assert "matching_alpha=4*5" in text.partition("Hintsandsolutions")[2]
    assert "Notansweredyet" not in text


def test_links_stay_inside_the_file_or_go_to_the_web(reader):
    links = [link.get_object() for page in reader.pages for link in page.get("/Annots", ())]
    places = {link["/Dest"] for link in links if "/Dest" in link}
    assert "/05_the_problem-measuring-a-near-miss" in places
    assert places <= set(reader.named_destinations)
    assert all(link["/A"]["/URI"].startswith("https://") for link in links if "/A" in link)


def test_planted_faults_stop_the_printing(browser, tmp_path):
    path = planted.chapter(tmp_path, r"$\nosuch$ [lost](#Nowhere)", "$$" + "x + " * 60 + "x$$")
    with pytest.raises(PublishError, match=r"(?s)nosuch.*lands nowhere.*too wide"):
        pdf.build(browser, [path], tmp_path / "course.pdf")
    assert not (tmp_path / "course.pdf").exists()
