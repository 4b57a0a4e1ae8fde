"""Small chapters with a fault in them, to prove that the checks can fail."""

import nbformat
from nbformat.v4 import new_markdown_cell, new_notebook


def chapter(folder, *slides):
    metadata = {"slideshow": {"slide_type": "slide"}}
    cells = [new_markdown_cell(text, metadata=metadata) for text in ("# 99. Planted", *slides)]
    path = folder / "99_planted.ipynb"
    nbformat.write(new_notebook(cells=cells), path)
    return path
