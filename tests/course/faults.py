"""Faults in a stored notebook or page that nbval does not notice. Each function lists them."""

import ast
import re
from urllib.parse import unquote

import nbformat

from soctei_lib._widget_outputs import WIDGET_VIEW
from soctei_lib.course.cells import tags

UNSTEADY = re.compile(r"np\.float64\(|np\.int64\(|np\.True_|-0\.0*(?![\d.])| at 0x|Warning\b")


def code_cells(notebook):
    return [cell for cell in notebook.cells if cell.cell_type == "code"]


def order_faults(notebook):
    return [
        f"cell {cell.id} has execution count {cell.execution_count}, not {count}"
        for count, cell in enumerate(code_cells(notebook), 1)
        if cell.execution_count != count
    ]


def output_faults(notebook):
    faults = ["widget state is stored"] if "widgets" in notebook.metadata else []
    for cell in code_cells(notebook):
        for output in cell.outputs:
            data = output.get("data", {})
            if output.output_type == "error" or output.get("name") == "stderr":
                faults.append(f"cell {cell.id} shows an error or a warning")
            if found := UNSTEADY.search(output.get("text", "") + data.get("text/plain", "")):
                faults.append(f"cell {cell.id} shows {found[0]!r}")
            if WIDGET_VIEW in data:
                faults.append(f"cell {cell.id} stores a widget view")
            if "image/png" in data and not output.metadata.get("image/png", {}).get("alt"):
                faults.append(f"cell {cell.id} has a picture without alt text")
    return faults


def source_faults(notebook):
    faults = []
    for cell in code_cells(notebook):
        try:
            ast.parse(cell.source)
        except SyntaxError:
            faults.append(f"cell {cell.id} is not plain Python: it may hold a magic")
        if found := re.search(r"sys\.path|chdir|get_ipython|NBVAL_|PYTEST_VALIDATE", cell.source):
            faults.append(f"cell {cell.id} uses {found[0]}")
        if unknown := tags(cell) - {"exercise", "problem"}:
            faults.append(f"cell {cell.id} has the tags {unknown}")
    return faults


def exercise_faults(notebook):
    """A statement, perhaps a code cell, a folded hint and, but for even problems, a solution."""
    letters = {"exercise": "E", "problem": "P", "hint": "H", "solution": "S"}
    shape, faults = "", []
    for cell in notebook.cells:
        letter = next((letters[tag] for tag in sorted(tags(cell)) if tag in letters), ".")
        shape += letter.lower() if cell.cell_type == "code" else letter
        if letter in "HS" and not re.fullmatch(r"<details>.*</details>", cell.source, re.S):
            faults.append(f"cell {cell.id} is not folded")
    if set(re.sub("Ee?HS|Pp?HS?", "", shape)) - {"."}:
        faults.append(f"an exercise lacks its statement, hint or solution: {shape}")
    for number, found in enumerate(re.finditer("Pp?H(S?)", shape), 1):
        if not notebook.cells[found.start()].source.startswith(f"**Problem {number}.**"):
            faults.append(f"problem {number} is not headed **Problem {number}.**")
        if bool(found[1]) != (number % 2 == 1):
            faults.append(f"problem {number}: the odd ones have a solution, and only they")
    return faults


def prose(path):
    """The Markdown of a notebook or page, without its code."""
    if path.suffix == ".ipynb":
        cells = nbformat.read(path, 4).cells
        text = "\n\n".join(cell.source for cell in cells if cell.cell_type == "markdown")
    else:
        text = path.read_text(encoding="utf-8")
    return re.sub(r"```.*?```", "", text, flags=re.S)


def anchors(path):
    """JupyterLab keeps a heading's case and punctuation; GitHub, which shows pages, does not."""
    headings = re.findall(r"^#+ +(.*?) *$", prose(path), flags=re.M)
    if path.suffix == ".md":
        headings = [re.sub(r"[^\w\- ]", "", heading).lower() for heading in headings]
    return {heading.replace(" ", "-") for heading in headings}


def link_faults(path):
    faults = []
    text = re.sub(r"`[^`\n]*`|\$\$.*?\$\$|\$[^$\n]*\$", "", prose(path), flags=re.S)
    for link in re.findall(r"\]\(([^)\s]+)\)", text):
        if link.startswith("https://"):
            continue
        name, _, anchor = unquote(link).partition("#")
        target = path.parent / name if name else path
        if not target.exists():
            faults.append(f"{link}: no such file")
        elif path.suffix == ".ipynb" and target.resolve().parent != path.resolve().parent:
            faults.append(f"{link}: a learner's copy holds only the notebooks")
        elif anchor and anchor not in anchors(target):
            faults.append(f"{link}: no such heading")
    return faults
