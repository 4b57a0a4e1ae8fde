"""Write notebooks/references.ipynb from references.bib: ``python -m tools.references``."""

from typing import Any
from urllib.parse import quote

import nbformat
from nbformat.v4 import new_markdown_cell, new_notebook
from pybtex.database import parse_file
from pybtex.richtext import Text

from tools.numbering import METADATA
from tools.publish.chapters import REFERENCES

NOTEBOOK = REFERENCES
SOURCE = NOTEBOOK.with_suffix(".bib")

_OPENING = """# References

The works that the chapters cite, by author and year.

The details of each work were checked against public text, mostly other authors' reference lists.
Apart from the paper that the course follows, we have read none of these works beyond its abstract
and opening. What the chapters' Notes say of a work comes from those or from other authors, or is
common knowledge in the field. Read a work yourself before you cite it."""


def _plain(latex: str) -> str:
    r"""Unicode for BibTeX's accents, dashes and braces.

    >>> _plain(r"Kor{\'a}nyi \& {N}ewton, 3--51")
    'Korányi & Newton, 3–51'
    """
    return str(Text.from_latex(latex))


def _surname(person: Any) -> str:
    return _plain(" ".join(person.prelast_names + person.last_names))


def _listed(names: list[str]) -> str:
    return " and ".join(filter(None, [", ".join(names[:-1]), names[-1]]))


def entries() -> dict[str, Any]:
    """The works by key, in the order of their authors and years."""

    def order(item: tuple[str, Any]) -> tuple[list[str], str]:
        surnames = [_surname(person).casefold() for person in item[1].persons["author"]]
        return surnames, item[1].fields["year"]

    return dict(sorted(parse_file(SOURCE, encoding="utf-8").entries.items(), key=order))


def spellings(entry: Any) -> tuple[str, str]:
    """The two ways to cite a work: "Qi (2005)" and, inside brackets, "Qi, 2005"."""
    surnames = [_surname(person) for person in entry.persons["author"]]
    authors = _listed(surnames) if len(surnames) <= 3 else f"{surnames[0]} et al."
    return f"{authors} ({entry.fields['year']})", f"{authors}, {entry.fields['year']}"


def _details(entry: Any) -> list[str]:
    """What follows the authors and year, a sentence at a time."""
    field = {name.lower(): _plain(value) for name, value in entry.fields.items()}
    holder = field.get("journal") or field.get("booktitle")
    issue = field.get("volume", "") + (f"({field['number']})" if "number" in field else "")
    where = f"*{holder}* {issue}" if holder else f"{field.get('series', '')} {issue}"
    sentences = [
        field["title"] if holder else f"*{field['title']}*",
        f"{field['edition']} edition" if "edition" in field else "",
        ", ".join(filter(None, [where.strip(), field.get("pages")])),
        ", ".join(filter(None, map(field.get, ("publisher", "school", "institution", "address")))),
        field.get("note", ""),
    ]
    if doi := entry.fields.get("doi"):
        sentences.append(f"[doi:{doi}](https://doi.org/{quote(doi)})")
    if eprint := entry.fields.get("eprint"):
        sentences.append(f"[arXiv:{eprint}](https://arxiv.org/abs/{eprint})")
    return [sentence for sentence in sentences if sentence]


def _described(key: str, entry: Any) -> str:
    authors = [
        f"{_surname(person)}, {_plain(' '.join(person.first_names + person.middle_names))}"
        for person in entry.persons["author"]
    ]
    details = " ".join(text if text[-1] in ".?" else f"{text}." for text in _details(entry))
    return f"#### {key}\n\n**{_listed(authors)} ({entry.fields['year']}).** {details}"


def text() -> str:
    """The notebook's file. Each work is a cell, whose id and heading are the work's key.

    JupyterLab can follow a link into a notebook that is not yet open only to a heading.
    """
    cells = [new_markdown_cell(_OPENING, id="opening")]
    cells += [new_markdown_cell(_described(key, work), id=key) for key, work in entries().items()]
    return str(nbformat.writes(new_notebook(cells=cells, metadata=METADATA))) + "\n"


def refresh() -> bool:
    """Rewrite the notebook if it is out of date, and say whether it was."""
    wanted = text()
    if NOTEBOOK.exists() and NOTEBOOK.read_text(encoding="utf-8") == wanted:
        return False
    NOTEBOOK.write_text(wanted, encoding="utf-8", newline="\n")
    return True


if __name__ == "__main__":
    print(f"{NOTEBOOK.name}: {'rewritten' if refresh() else 'unchanged'}")
