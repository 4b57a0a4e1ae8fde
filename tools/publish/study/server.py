"""Serve the built book to this computer alone. Browsers forbid Python in a page from the disk."""

from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from typing import Any

from ..chapters import PublishError


class _Handler(SimpleHTTPRequestHandler):
    # On Windows the registry may give these files types that a browser refuses to run.
    extensions_map = {  # noqa: RUF012
        ".js": "text/javascript",
        ".mjs": "text/javascript",
        ".wasm": "application/wasm",
    }

    def log_message(self, format: str, *args: Any) -> None:
        """Keep the terminal quiet."""


def server(folder: Path, port: int) -> ThreadingHTTPServer:
    """A server of ``folder``, which is listening but not yet answering. Port 0 is any free one."""
    try:
        return ThreadingHTTPServer(("127.0.0.1", port), partial(_Handler, directory=folder))
    except (OSError, OverflowError) as error:
        raise PublishError(
            f'Port {port} cannot be used ({error}). Choose another: make serve ARGS="--port 8001"'
        ) from None
