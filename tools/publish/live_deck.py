"""What a stored notebook needs in order to present well with jupyterlab-deck."""

from typing import Any

import nbformat

# Read by jupyterlab-fonts, which comes with jupyterlab-deck. The rules apply only while presenting.
_STYLES = {
    "&.jp-Deck": {
        "--jp-content-font-size1": "21px",
        "--jp-content-line-height": "1.35",
        "--jp-code-font-size": "17px",
    },
    "&.jp-Deck .jp-RenderedHTMLCommon table": {"font-size": "18px"},
    # The deck would scroll into the room that JupyterLab leaves after the last cell.
    "&.jp-Deck .jp-WindowedPanel-outer::after": {"display": "none"},
}


def prepare(notebook: Any) -> None:
    """Set the deck's type size, and store the slide type "-" as JupyterLab does."""
    notebook.metadata["@deathbeds/jupyterlab-fonts"] = nbformat.from_dict(
        {"styles": {":root": _STYLES}}
    )
    for cell in notebook.cells:
        if cell.metadata.get("slideshow", {}).get("slide_type") == "-":
            cell.metadata.slideshow.slide_type = ""  # the deck never shows a cell marked "-"
