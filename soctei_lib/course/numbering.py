"""The course's numbered statements, equations and figures, and the references to them."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from .cells import Notebook, source

STATEMENTS = ("Definition", "Theorem", "Lemma", "Proposition", "Corollary", "Algorithm", "Example")

_KIND = "|".join([*STATEMENTS, "Figure"])
_PLURAL = r"(?:Definition|Theorem|Lemma|Proposition|Algorithm|Example|Figure)s|Corollaries"
_NUMBER = r"(?:\d+|P)\.\d+"  # the primer's numbers begin with P
_JOIN = r"(?:,?\s+(?:and|or|to)\s+|,\s+|–)"
_HEADING = rf"^\*\*(?P<kind>{_KIND}) (?P<number>{_NUMBER})(?: \((?P<name>[^*]*)\))?\.\*\*"
_TARGET = re.compile(rf"^#+ +(?P<section>.*?) *$|{_HEADING}|\\tag\{{(?P<tag>{_NUMBER})\}}", re.M)
_END = re.compile(rf"^(?:#+ |\*\*Proof|\*\*(?:{_KIND}) {_NUMBER}[ .].*?\*\*)|\Z", re.M)
_REFERENCE = re.compile(
    # Code, maths, headings and the paper's numbers are matched only to be passed over.
    r"(?s:```.*?```)|`[^`\n]*`|(?s:\$\$.*?\$\$)|\$[^$\n]*\$|^#+ .*$"
    rf"|^\*\*(?:{_KIND}) {_NUMBER}(?: \([^*]*\))?\.\*\*"
    rf"|HLH\s+(?:(?:{_KIND})\s+{_NUMBER}|(?:{_PLURAL})\s+{_NUMBER}(?:{_JOIN}{_NUMBER})+"
    rf"|\({_NUMBER}\)(?:{_JOIN}\([1-4]\.\d+\))*)"
    r"|\[(?P<words>[^\[\]]*)\]\((?P<address>[^()\s]*)\)"
    rf"|\b(?:{_KIND})\s+(?P<one>{_NUMBER})"
    rf"|\b(?P<plural>{_PLURAL})\s+(?P<several>{_NUMBER}(?:{_JOIN}{_NUMBER})+)"
    rf"|(?<!\w)(?P<equation>\({_NUMBER}\))",
    re.M,
)


@dataclass(frozen=True)
class Target:
    """Something with a number: where it stands, and the span of its cell's text that it fills."""

    kind: str  # one of STATEMENTS, "Figure" or "Equation"
    number: str
    name: str
    file: str
    section: str
    cell: str
    start: int
    end: int

    @property
    def label(self) -> str:
        """How the text cites it: "Theorem 8.4", or "(8.3)" for an equation."""
        return f"({self.number})" if self.kind == "Equation" else f"{self.kind} {self.number}"

    @property
    def anchor(self) -> str:
        """Its id in a web page."""
        return f"{self.kind.lower()}-{self.number.lower().replace('.', '-')}"

    @property
    def address(self) -> str:
        """A link that JupyterLab can follow, which can only be one to a heading."""
        return f"{self.file}#{self.section.replace(' ', '-')}" if self.section else self.file


@dataclass(frozen=True)
class Reference:
    """The span of a text that cites a label. If the span is a link, ``address`` is its target."""

    label: str
    words: str
    start: int
    end: int
    address: str | None = None


def targets_in(notebook: Notebook, file: str) -> Iterator[Target]:
    """Everything that the notebook called ``file`` numbers, in order.

    A statement or caption runs to its proof, the next heading or statement, or the end of its cell.
    """
    section = ""
    for cell in notebook["cells"]:
        text = source(cell) if cell["cell_type"] == "markdown" else ""
        for found in _TARGET.finditer(re.sub(r"(?s)```.*?```", lambda m: " " * len(m[0]), text)):
            place = file, section, cell["id"]
            if found["section"] is not None:
                section = found["section"] if found[0].startswith("##") else ""
            elif found["tag"]:
                start, end = text.rfind("$$", 0, found.start()), text.find("$$", found.end()) + 2
                yield Target("Equation", found["tag"], "", *place, start, end)
            else:
                end = next(_END.finditer(text, found.end())).start()
                name = " ".join((found["name"] or "").split())
                yield Target(found["kind"], found["number"], name, *place, found.start(), end)


def references_in(text: str) -> Iterator[Reference]:
    """The references to our own numbers in some Markdown. A link cites the first in its words.

    >>> text = "Lemmas 7.1 and 7.2 give (8.3), or HLH (3.2). See [Figure 1.1](01_cones.ipynb)."
    >>> [reference.label for reference in references_in(text)]
    ['Lemma 7.1', 'Lemma 7.2', '(8.3)', 'Figure 1.1']
    """
    for found in _REFERENCE.finditer(text):
        if found["one"] or found["equation"]:
            yield Reference(" ".join(found[0].split()), found[0], *found.span())
        elif found["several"]:
            kind = found["plural"].replace("ies", "y").removesuffix("s")
            for number in re.compile(_NUMBER).finditer(text, *found.span("several")):
                yield Reference(f"{kind} {number[0]}", number[0], *number.span())
        elif found["words"] and (first := next(references_in(found["words"]), None)):
            yield Reference(first.label, found["words"], *found.span(), found["address"])
