"""Recorded explorers in a published page: alive on a screen, and a few frames on paper."""

import json
import shutil
from base64 import b64decode, b64encode
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from . import vendor
from .chapters import explorers
from .markup import page, shown_size

FOLDER = "frames"
MANIFEST = "film.json"
CAPTIONS = "captions.json"


@dataclass(frozen=True)
class Film:
    """One explorer's folder in the cache. `shooting` says what it holds."""

    folder: Path

    @property
    def manifest(self) -> dict[str, Any]:
        """The controls, the scenes, the words of each frame, and what can be dragged."""
        return dict(json.loads((self.folder / MANIFEST).read_text(encoding="utf-8")))

    @property
    def captions(self) -> list[str]:
        """The caption of each frame on paper."""
        return list(json.loads((self.folder / CAPTIONS).read_text(encoding="utf-8")))


# By the notebook's file name and then the cell's id. An explorer with no film stays a still.
Films = Mapping[str, Mapping[str, Film]]


def screen(output: Any, film: Film, site: Path, root: str) -> str:
    """Put a film into ``site``. Return its HTML, for a page from which ``root`` leads there."""
    name = f"{FOLDER}/{film.folder.name}"
    shutil.rmtree(site / name, ignore_errors=True)
    shutil.copytree(film.folder, site / name, ignore=shutil.ignore_patterns("*.json", "*.png"))
    still = b64decode(output.data["image/png"])
    vendor.write(site / name / "still.png", still)
    shown = output.metadata["image/png"]
    values = {"frames": root + name, "film": film.manifest, "size": shown_size(still, shown)}
    return page("explorer.html", alt=shown["alt"], **values).decode()


def _replace(output: Any, html: str) -> None:
    output.data, output.metadata = {"text/html": html}, {}


def bring_alive(notebook: Any, films: Mapping[str, Film], site: Path, root: str) -> None:
    """Replace the stills of a notebook's explorers with their films."""
    for name, output in explorers(notebook).items():
        if name in films:
            _replace(output, screen(output, films[name], site, root))


def put_on_paper(notebook: Any, films: Mapping[str, Film]) -> None:
    """Replace the stills with the captioned frames that the explorers name for print."""
    for name, output in explorers(notebook).items():
        if name in films and (captions := films[name].captions):
            files = [films[name].folder / f"{number}.png" for number in range(len(captions))]
            frames = zip((b64encode(f.read_bytes()).decode() for f in files), captions, strict=True)
            alt = output.metadata["image/png"]["alt"]
            _replace(output, page("printed.html", frames=frames, alt=alt).decode())
