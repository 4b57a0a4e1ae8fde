"""Lay out the whole course for paper. Printing is slow, so print and read two chapters of it."""

import re

import nbformat
import pytest
from nbformat.v4 import new_markdown_cell
from pypdf import PdfReader

from soctei_lib.course import notebooks
from tools import references
from tools.publish import chapters, pdf, recording
from tools.publish.chapters import PublishError

from . import planted

pytestmark = [pytest.mark.browser, pytest.mark.xdist_group("pdf")]


PRINTED = [path for path in notebooks() if path.name[:2] in ("00", "01")]
FOOTER = 50  # points above the foot of the paper
SWEEP = 13
# Only a reader at a screen can do these things. A mass may still press on its seat, or slide.
ORDERS = re.compile(
    r"(?:^|[.:;,?] |\b(?:and|then|or|now|you|can|to) )(?:drag|click|tap)\b"
    r"|(?:^|[.:;?] |, then )(?:press|slide)\b|\bpress (?:▶|play|shift|anywhere)"
    r"|▶|\bsliders?\b|\bby dragging\b|\bthe (?:menu|play button)\b",
    re.IGNORECASE,
)


def squeezed(text):
    """Text without its spaces and ligatures, which a PDF does not keep."""
    return re.sub(r"\s", "", text).replace("ﬁ", "fi").replace("ﬂ", "fl").replace("ﬀ", "ff")


def test_the_whole_course_fits_the_page_and_never_asks_for_a_pointer(browser):
    with pdf.laid_out(browser, pdf.contents(), {}) as tab:
        texts = tab.locator("article :is(p, li, td, th, h2, h3)").all_text_contents()
        assert tab.locator(".live").count() == 0
    assert len(texts) > 1000
    assert [text for text in texts if ORDERS.search(text.strip())] == []


@pytest.mark.parametrize(
    "order", ["Drag z.", "Look, then press ▶.", "Why? Slide α up.", "Move a slider"]
)
def test_a_planted_order_is_found(order):
    assert ORDERS.search(pdf.for_paper(f"See. {order}"))
    assert pdf.for_paper(f'See. <span class="live">{order}</span>') == "See. "


@pytest.fixture(scope="module")
def films():
    return recording.record(PRINTED, "paper")


@pytest.fixture(scope="module")
def reader(browser, films, tmp_path_factory):
    file = tmp_path_factory.mktemp("pdf") / "course.pdf"
    pdf.build(browser, [*PRINTED, references.NOTEBOOK], file, films)
    return PdfReader(file)


def test_the_contents_give_the_page_on_which_each_chapter_starts(reader):
    marks = [mark for mark in reader.outline if not isinstance(mark, list)]
    starts = {squeezed(mark.title): reader.get_destination_page_number(mark) for mark in marks}
    titles = [squeezed(chapters.title(nbformat.read(path, 4))) for path in PRINTED]
    contents = squeezed("".join(p.extract_text() for p in reader.pages[1 : starts[titles[0]]]))
    for title in titles:
        assert f"{title}{starts[title] + 1}" in contents
        assert squeezed(reader.pages[starts[title]].extract_text()).count(title) == 2  # and footer


@pytest.fixture(scope="module")
def pages(reader):
    return [squeezed(page.extract_text()) for page in reader.pages]


def test_solutions_are_printed_and_blank_feedback_is_not(pages):
    answers = "".join(pages).rpartition("Hintsandsolutions")[2]
    assert re.search("Exercise1.*defin_cone.*Problem1.*Problem2", answers)
    assert "Notansweredyet" not in "".join(pages)


def test_each_explorer_is_two_or_three_captioned_frames(pages, films):
    named = [film.captions for chapter in films.values() for film in chapter.values()]
    assert {len(captions) for captions in named} in ({2}, {3}, {2, 3})
    for captions in named:
        for letter, caption in zip("abc", captions, strict=False):
            assert squeezed(f"({letter}){caption}")[:15] in "".join(pages)


def bookmarks(reader):
    marks = [m for each in reader.outline for m in (each if isinstance(each, list) else [each])]
    return [(mark.title, reader.get_destination_page_number(mark)) for mark in marks]


def last_lines(reader):
    """The lowest line of each page, above its footer."""

    def last_line(page):
        pieces = []

        def note(text, cm, tm, *_):
            height = tm[5] * cm[3] + cm[5]
            if text.strip() and height > FOOTER:
                pieces.append((round(height), text))

        page.extract_text(visitor_text=note)
        lowest = min((height for height, _ in pieces), default=0)
        return squeezed("".join(text for height, text in pieces if height == lowest))

    return [last_line(page) for page in reader.pages]


def stranded(reader):
    """The headings and titles that end a page, apart from those in the contents."""
    marks = bookmarks(reader)
    titles = {squeezed(title) for title, _ in marks}
    lone = re.compile(r"(Hint|Solution|Proof)\.|(Exercise|Problem)\d+")
    lines = last_lines(reader)[marks[0][1] :]
    return [line for line in lines if line in titles or lone.fullmatch(line)]


def test_bookmarks_are_the_headings_and_no_page_ends_on_one(reader, pages):
    for title, number in bookmarks(reader):
        assert squeezed(title) in pages[number]
    assert [title for title, _ in bookmarks(reader)].count("Notes") >= 1
    assert stranded(reader) == []


@pytest.fixture(scope="module")
def awkward(browser, tmp_path_factory):
    """A chapter in which headings, terms and solutions fall at every height near a page's foot."""
    folder = tmp_path_factory.mktemp("awkward")
    notebook = nbformat.read(path := planted.chapter(folder, "Opening words."), 4)
    for k in range(SWEEP):
        gap = f'<div style="break-before: page; height: {221 + 3 * k}mm">Gap</div>'
        body = "Some words that fill a line. " * 12 + f"Here is **term{k}z**."
        fold = f"<details>\n<summary>Solution</summary>\n\n{('It is.', '$$x$$')[k % 2]}\n</details>"
        section = new_markdown_cell(f"## Part {k}z\n\n{body}", metadata={"index": [f"term{k}z"]})
        notebook.cells += [new_markdown_cell(gap), section]
        notebook.cells += [new_markdown_cell(gap), new_markdown_cell("Words\n\nWords")]
        notebook.cells.append(new_markdown_cell(fold))
    nbformat.write(notebook, path)
    pdf.build(browser, [path], folder / "course.pdf")
    return PdfReader(folder / "course.pdf")


def test_wherever_a_page_breaks_each_heading_has_one_bookmark_and_stays_with_its_text(awkward):
    marks = bookmarks(awkward)
    parts = [f"Part {k}z" for k in range(SWEEP)]
    assert [title for title, _ in marks] == ["99. Planted", *parts, "Index"]
    for title, number in marks:
        assert squeezed(title) in squeezed(awkward.pages[number].extract_text())
    assert stranded(awkward) == []


def test_wherever_a_page_breaks_the_index_gives_the_page_that_has_the_term(awkward):
    texts = [squeezed(page.extract_text()) for page in awkward.pages]
    for k in range(SWEEP):
        number = next(n for n, text in enumerate(texts, 1) if f"term{k}z" in text)
        assert re.search(rf"term{k}z,{number}(?!\d)|term{k}z,{number}Index", texts[-1])


def test_a_planted_lone_title_is_found(browser, tmp_path):
    path = planted.chapter(tmp_path, "**Solution.**", '<p style="break-before: page">It is.</p>')
    pdf.build(browser, [path], tmp_path / "course.pdf")
    assert stranded(PdfReader(tmp_path / "course.pdf")) == ["Solution."]


def test_links_stay_inside_the_file_or_go_to_the_web(reader):
    links = [link.get_object() for page in reader.pages for link in page.get("/Annots", ())]
    places = {link["/Dest"] for link in links if "/Dest" in link}
    assert "/01_cones" in places
    assert places & {f"/references-{key.lower()}" for key in references.entries()}
    assert places <= set(reader.named_destinations)
    assert all(link["/A"]["/URI"].startswith("https://") for link in links if "/A" in link)


def test_planted_faults_stop_the_printing(browser, tmp_path):
    path = planted.chapter(tmp_path, r"$\nosuch$ [lost](#Nowhere)", "$$" + "x + " * 60 + "x$$")
    with pytest.raises(PublishError, match=r"(?s)nosuch.*lands nowhere.*too wide"):
        pdf.build(browser, [path], tmp_path / "course.pdf")
    assert not (tmp_path / "course.pdf").exists()
