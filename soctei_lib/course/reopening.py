"""A Jupyter Server extension that lets a saved explorer show its picture when it is reopened.

JupyterLab prefers a widget to the picture stored beside it, even when the widget's kernel has gone
and all that it can show is "model not found". So our widgets are left out of what is saved. A file
in ``etc/jupyter/jupyter_server_config.d`` turns this on wherever the package is installed.
"""

from typing import Any

from .._widget_outputs import EXPLORER_TEXT, UPLOAD_TEXT, WIDGET_VIEW
from .cells import Notebook

_OURS = (EXPLORER_TEXT, UPLOAD_TEXT)


def drop_dead_views(notebook: Notebook) -> None:
    """Remove the widget from each of our outputs, and from no one else's."""
    for cell in notebook.get("cells", ()):
        for output in cell.get("outputs", ()):
            data = output.get("data", {})
            if WIDGET_VIEW in data and "".join(data.get("text/plain", "")).startswith(_OURS):
                del data[WIDGET_VIEW]


def _before_saving(model: dict[str, Any], **_: Any) -> None:
    if model.get("type") == "notebook" and isinstance(model.get("content"), dict):
        drop_dead_views(model["content"])


def _jupyter_server_extension_points() -> list[dict[str, str]]:
    return [{"module": __name__}]


def _load_jupyter_server_extension(server: Any) -> None:
    server.contents_manager.register_pre_save_hook(_before_saving)
