"""Draw one explorer's frames, with its own Python function, into a folder.

The folder holds ``N.webp`` for a screen and ``N.png`` for paper. Frame 0 has the still's setting.
The manifest lists:

- ``controls``: the label and the kind of each;
- ``scenes``: the ``name`` of each; the ``values`` of every control, as text, of which a locked
  control has one; the place of each ``opening`` value among those; and the number of the frame for
  every combination of values, with the last control changing fastest;
- ``words``: for each frame, its titles and readouts, as places in the list ``texts``;
- ``grips``: for each thing to drag, its controls, its panel, and where a point is in each frame;
- ``tiles``: the parts of the picture that a narrow screen stacks.
"""

import json
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path
from typing import Any, Literal

import numpy as np
from matplotlib.figure import Figure
from PIL import Image, ImageChops

from soctei_lib._display import rounded
from soctei_lib.classroom import Choice, Explorer, Player, Slider
from soctei_lib.classroom.controls import Setting
from soctei_lib.classroom.grips import Shot, Turn
from soctei_lib.classroom.recording import Scene, grid

from . import tiling
from .films import CAPTIONS, MANIFEST

# Every setting of every scene, a few of each scene, or none but those for print.
Grain = Literal["fine", "coarse", "paper"]
DPI = 144  # 1152 pixels across
_COARSE_FRAMES = 4


def scenes(explorer: Explorer, grain: Grain) -> list[Scene]:
    """The scenes to draw for a screen."""
    if grain == "coarse":
        return [scene.thinned(_COARSE_FRAMES) for scene in explorer.offered]
    return explorer.offered if grain == "fine" else []


def text(value: Any) -> str:
    """A control's value as a page shows it."""
    return rounded(value, 6)


def _key(setting: Setting) -> tuple[str, ...]:
    return tuple(map(text, setting.values()))


def _kind(control: Slider | Choice) -> str:
    if isinstance(control, Choice):
        return "choice"
    return "player" if isinstance(control, Player) else "slider"


def _scene(scene: Scene, numbers: dict[tuple[str, ...], int]) -> dict[str, Any]:
    values = {name: scene.values.get(name, [value]) for name, value in scene.opening.items()}
    return {
        "name": scene.name,
        "values": [list(map(text, each)) for each in values.values()],
        "opening": [values[name].index(value) for name, value in scene.opening.items()],
        "frames": [numbers[_key(setting)] for setting in grid(values)],
    }


def _grip(explorer: Explorer, k: int, shots: list[Shot]) -> dict[str, Any]:
    grip, points = explorer.grips[k], (shot.points[k] for shot in shots)
    boxes = np.round([shot.boxes[k] for shot in shots], 3)  # an option may reshape the panel
    shared = {
        "controls": [list(explorer.controls).index(name) for name in grip.names],
        "box": [*boxes[:, :2].min(axis=0).tolist(), *boxes[:, 2:].max(axis=0).tolist()],
    }
    if isinstance(grip, Turn):
        return shared | {"rates": grip.rates}
    return shared | {"at": [point and np.round(point, 3).tolist() for point in points]}


def shoot(
    explorer: Explorer, chosen: list[Scene], folder: Path, advance: Callable[[float], None]
) -> None:
    """Make ``folder`` and film these scenes into it. ``advance`` hears each frame's share."""
    folder.mkdir()
    if not chosen:
        advance(1)
        return
    every = [explorer.first, *(setting for scene in chosen for setting in scene.settings)]
    settings = {_key(setting): setting for setting in every}
    shots: list[Shot] = []
    darkest: Image.Image | None = None
    for number, setting in enumerate(settings.values()):
        try:
            shot = explorer.shoot(setting, DPI)
        except Exception as error:
            error.add_note(f"The explorer was set to {setting}.")
            raise
        shot.image.save(folder / f"{number}.webp", quality=70, method=4)
        darkest = ImageChops.darker(darkest or shot.image, shot.image)
        shots.append(replace(shot, image=Image.Image(), figure=Figure()))  # to spare the memory
        advance(1 / len(settings))

    numbers = {key: number for number, key in enumerate(settings)}
    texts = list(dict.fromkeys(each for shot in shots for each in shot.texts))
    manifest = {
        "controls": [{"label": c.label, "kind": _kind(c)} for c in explorer.controls.values()],
        "scenes": [_scene(scene, numbers) for scene in chosen],
        "texts": texts,
        "words": [list(map(texts.index, shot.texts)) for shot in shots],
        "grips": [_grip(explorer, k, shots) for k in range(len(explorer.grips))],
        "tiles": darkest and tiling.tiles(darkest, shot.figure),
    }
    (folder / MANIFEST).write_text(json.dumps(manifest), encoding="utf-8")


def shoot_for_paper(explorer: Explorer, folder: Path) -> None:
    """Add to ``folder`` the frames that stand for the explorer in print."""
    for number, (_, setting) in enumerate(explorer.printed):
        (folder / f"{number}.png").write_bytes(explorer.still(**setting).png)
    captions = [caption for caption, _ in explorer.printed]
    (folder / CAPTIONS).write_text(json.dumps(captions), encoding="utf-8")
