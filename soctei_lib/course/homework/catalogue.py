"""Look up questions by their short names, such as 02:E3, and whatever a question cites."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

from .. import master
from ..cells import Cell, Notebook, parse, source
from ..numbering import STATEMENTS, Target, references_in, targets_in
from .questions import Question, parts

LINK = re.compile(r"\[((?:[^][]|\[[^][]*\])*)\]\((?=[\w./-]*(?:\.ipynb|\.md|#))[\w./-]*#?([^)]*)\)")
_SHORT_NAME = re.compile(r"(\d{1,2})[:.]([EP])(\d+)", re.I)
_MENTION = re.compile(
    r"(?:[Cc]hapter (\d\d)(?:'s|,) )?\b(Exercise|Problem) (\d+)(?!\.\d)"
    r"(?:(?: ?\(\w\))? (?:of|in) chapter (\d\d))?"
)
_PROOF = re.compile(
    rf"(?:(?!^\*\*(?:{'|'.join(STATEMENTS)}) ).)*?^\*\*Proof[^*]*\*\*(.*?\\blacksquare[^$]*\$+)",
    re.M | re.S,
)
_SENTENCE_END = re.compile(r"(?<=[.?])(?:\*\*)?\s+(?=[A-Z])")


@dataclass(frozen=True)
class Quotation:
    """Text that is copied from a notebook. A caption comes with the cells that lead up to it."""

    place: tuple[str, int, int]  # the file, the cell and the character at which it starts
    text: str
    drawn_by: tuple[Cell, ...] = ()


class Catalogue:
    """The notebooks of the course, read once."""

    def __init__(self) -> None:
        paths = [path for path in master.course_files() if path.suffix == ".ipynb"]
        self.notebooks: dict[str, Notebook] = {p.name: parse(p.read_bytes()) for p in paths}
        self.chapters = {path.name[:2]: path for path in master.notebooks()}

    @cached_property
    def questions(self) -> dict[str, Question]:
        """Every question by its short name, in the course's order."""
        return {
            f"{number}:{part.title[0]}{part.title.split()[1]}": part
            for number, path in self.chapters.items()
            for part in parts(self.notebooks[path.name], path.stem)
            if isinstance(part, Question)
        }

    @cached_property
    def _targets(self) -> dict[str, Target]:
        found = (targets_in(notebook, name) for name, notebook in self.notebooks.items())
        return {target.label: target for targets in found for target in targets}

    def short_name(self, text: str) -> str:
        """A question's short name in its usual form, or a `ValueError` that says what is wrong."""
        if not (found := _SHORT_NAME.fullmatch(text)):
            raise ValueError(
                f"{text!r} names no question. Write 02:E3 for Exercise 3 of chapter 02, "
                "and 02:P2 for its Problem 2."
            )
        number = found[1].zfill(2)
        if number not in self.chapters:
            raise ValueError(f"there is no chapter {number}, so no question {text}.")
        if (name := f"{number}:{found[2].upper()}{int(found[3])}") not in self.questions:
            offered = " ".join(key for key in self.questions if key.startswith(number)) or "none"
            raise ValueError(f"there is no question {text}. Chapter {number} has: {offered}.")
        return name

    def _quote(self, target: Target) -> Quotation:
        """A statement or caption. An equation comes with the statement or sentence around it."""
        for other in self._targets.values():
            same_cell = (other.file, other.cell) == (target.file, target.cell)
            if same_cell and other.kind in STATEMENTS and other.start < target.start < other.end:
                target = other
        cells = self.notebooks[target.file]["cells"]
        index = [cell["id"] for cell in cells].index(target.cell)
        whole = source(cells[index])
        text = whole[target.start : target.end].strip()
        if target.kind == "Equation":
            paragraph = whole[: target.start].strip().rpartition("\n\n")[2]
            lead = _SENTENCE_END.split(paragraph)[-1]
            rest = _SENTENCE_END.split(whole[target.end :].strip().partition("\n\n")[0])[0]
            lead = "" if lead.endswith((".", "$$")) or lead.startswith("#") else lead
            pieces = [f"**Equation {target.label}.** {lead}", text, rest * rest[:1].islower()]
            text = "\n\n".join(piece.strip() for piece in pieces if piece)
        drawn_by = tuple(cells[:index]) if target.kind == "Figure" else ()
        return Quotation((target.file, index, target.start), text, drawn_by)

    def _proof(self, target: Target) -> Iterator[Quotation]:
        """The proof of a statement, if one comes before the next statement."""
        cells = self.notebooks[target.file]["cells"]
        index = [cell["id"] for cell in cells].index(target.cell)
        rest = "\n\n".join(source(c) for c in cells[index:] if c["cell_type"] == "markdown")
        if found := _PROOF.match(rest, target.end):
            text = f"**Proof of {target.label}.**{found[1]}"
            yield Quotation((target.file, index, target.end), text)

    def _cited_in(self, text: str, chapter: str, beside: list[str]) -> Iterator[Quotation]:
        text = LINK.sub(r"\1", text)
        for reference in references_in(text):
            if target := self._targets.get(reference.label):
                displayed = target.kind == "Equation" and rf"\tag{{{target.number}}}" in text
                if not displayed:
                    yield self._quote(target)
                if re.search(r"\bproofs? of\s+$", text[: reference.start], re.I):
                    yield from self._proof(target)
        for before, kind, count, after in _MENTION.findall(text):
            number = before or after or chapter
            if (name := f"{number}:{kind[0]}{count}") in self.questions and name not in beside:
                question = self.questions[name]
                title = f"{question.title} of chapter {number}"
                quoted = question.statement.replace(question.title, title, 1)
                file = self.chapters[number].name
                place = file, len(self.notebooks[file]["cells"]), int(count)
                yield Quotation(place, f"*For reference only; do not answer it.* {quoted}")

    def cited_by(self, name: str, beside: list[str]) -> list[Quotation]:
        """What a question and its hint cite, and what that cites. ``beside`` need no quoting."""
        question = self.questions[name]
        waiting = [(name[:2], text) for text in (question.statement, *map(source, question.hints))]
        found: dict[str, Quotation] = {}
        while waiting:
            chapter, text = waiting.pop()
            for quotation in self._cited_in(text, chapter, beside):
                if quotation.text not in found:
                    found[quotation.text] = quotation
                    waiting.append((quotation.place[0][:2], quotation.text))
        return sorted(found.values(), key=lambda quotation: quotation.place)
