"""Faults in the numbers of statements, equations and figures, and in references to them."""

import re
from collections import Counter

import nbformat

from soctei_lib.course.cells import tags
from soctei_lib.course.numbering import STATEMENTS, references_in, targets_in
from tools import numbering

LOOKS_NUMBERED = re.compile(rf"^\*\*(?:{'|'.join(STATEMENTS)}|Figure)\b.*", re.M)
NOT_OURS = re.compile(
    rf"(?<!HLH\s)\bTables? \d|[Pp]aper's (?:(?:{'|'.join(STATEMENTS)})s? \d|\(\d\.\d)"
)


def sequence_faults(notebook, file):
    """Statements, equations and figures each count from 1, and every statement has a name."""
    chapter = str(int(file[:2])) if file[:2].isdigit() else "P"
    targets, counts, faults = list(targets_in(notebook, file)), Counter(), []
    for target in targets:
        counter = "statement" if target.kind in STATEMENTS else target.kind
        counts[counter] += 1
        if target.number != (due := f"{chapter}.{counts[counter]}"):
            faults.append(f"{target.label} is out of sequence: {due} is due")
        if counter == "statement" and not target.name:
            faults.append(f"{target.label} has no name")
    starts = {(target.cell, target.start) for target in targets}
    for cell in notebook.cells:
        for found in LOOKS_NUMBERED.finditer(cell.source):
            if (cell.id, found.start()) not in starts:
                faults.append(f"{found[0][:50]!r} is not headed as **Theorem 8.4 (name).**")
        if tags(cell) and any(target.cell == cell.id for target in targets):
            faults.append(f"cell {cell.id} numbers something in a question, hint or solution")
    return faults


def caption_faults(notebook):
    """The cell after each picture is its caption, and no other cell is one."""
    faults = []
    for cell, following in zip(notebook.cells, notebook.cells[1:], strict=False):
        pictured = any("image/png" in out.get("data", {}) for out in cell.get("outputs", ()))
        if pictured != following.source.startswith("**Figure "):
            faults.append(f"cell {cell.id}: a picture and its caption come in consecutive cells")
    return faults


def reference_faults(text, targets):
    faults = [f"{found[0]!r}: the paper's numbers follow HLH" for found in NOT_OURS.finditer(text)]
    for reference in references_in(text):
        if reference.label not in targets:
            faults.append(f"{reference.label} lands nowhere; if it is the paper's, write HLH first")
        elif reference.address is not None:
            right = targets[reference.label].address
            if not (reference.address.endswith(right) or right.endswith(reference.address)):
                faults.append(f"the link to {reference.label} should lead to {right}")
    return faults


def problem_faults(notebook):
    """A chapter has no problems or at least six, each marked with its difficulty and its tools."""
    mark = r"\*\*Problem \d+\.\*\* \*\((easy|medium|hard), (paper|computer|paper and computer)\)\*"
    problems = [c for c in notebook.cells if c.cell_type == "markdown" and "problem" in tags(c)]
    faults = [f"{c.source[:14]} is not marked" for c in problems if not re.match(mark, c.source)]
    return faults + ["there are fewer than six problems"] * (0 < len(problems) < 6)


def all_faults(path):
    notebook = nbformat.read(path, 4)
    faults = sequence_faults(notebook, path.name) + caption_faults(notebook)
    for cell in notebook.cells:
        if cell.cell_type == "markdown":
            found = reference_faults(cell.source, numbering.targets())
            faults += [f"cell {cell.id}: {fault}" for fault in found]
    return faults + problem_faults(notebook)
