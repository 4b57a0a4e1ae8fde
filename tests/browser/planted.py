"""Small chapters and pages, many with a fault in them to prove that the checks can fail."""

import nbformat
from nbformat.v4 import new_markdown_cell, new_notebook, new_output

from tools.publish import films, vendor


def chapter(folder, *slides):
    metadata = {"slideshow": {"slide_type": "slide"}}
    cells = [new_markdown_cell(text, metadata=metadata) for text in ("# 99. Planted", *slides)]
    path = folder / "99_planted.ipynb"
    nbformat.write(new_notebook(cells=cells), path)
    return path


def explorer_page(folder, explorer, film):
    """A long page with nothing but this explorer, as the book would have it."""
    data, metadata = explorer.still()._repr_mimebundle_()
    html = films.screen(new_output("display_data", data, metadata=metadata), film, folder, "")
    vendor.copy(vendor.static("explorer.css", "explorer.js"), folder)
    head = '<link rel="stylesheet" href="explorer.css"><script src="explorer.js"></script>'
    page = f'<!doctype html><meta charset="utf-8">{head}<body style="height: 300vh">{html}'
    vendor.write(folder / "explorer.html", page.encode())
    return folder / "explorer.html"
