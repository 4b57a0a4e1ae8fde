"""An explorer in a running notebook: its widgets, and the kernel's side of ``live.js``.

No frames queue up. ipywidgets holds back a control's next value until the kernel has dealt with
the last, and ``live.js`` does the same for the pointer.
"""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from fractions import Fraction
from importlib.resources import files
from math import dist, gcd, inf, isclose, lcm
from typing import Any, Protocol

import anywidget
import ipywidgets as widgets
import traitlets

from .._display import html_text, rounded
from .controls import Choice, Player, Setting, Slider
from .grips import Point, Shot, Turn
from .picture import SHOWN_WIDTH, Encoding, encode
from .recording import Scene
from .style import DPI, SHARP_DPI, WIDTH

__all__: list[str] = []


class Drawing(Protocol):
    """What `Live` needs of an explorer."""

    alt: str
    controls: dict[str, Slider | Choice]
    grips: list[Point | Turn]
    scenes: list[Scene]

    @property
    def first(self) -> Setting:
        """The setting at which it opens."""

    def shoot(self, values: Setting, dpi: float = DPI, draft: bool = False) -> Shot:
        """Draw a setting."""


class Screen(anywidget.AnyWidget):
    """The picture. ``shown`` holds its file, whether that is a draft, and what can be grabbed."""

    _esm = (files(__package__) / "live.js").read_text(encoding="utf-8")
    _css = (files(__package__) / "live.css").read_text(encoding="utf-8")
    alt = traitlets.Unicode().tag(sync=True)
    width = traitlets.Int(SHOWN_WIDTH).tag(sync=True)
    shown = traitlets.Dict().tag(sync=True)


def _build(control: Slider | Choice, presets: Sequence[Any]) -> tuple[Any, Any]:
    """The widget that holds a control's value, and the widget to show."""
    look = {
        "description": control.label,
        "style": {"description_width": "125px"},
        "layout": {"width": "370px", "max_width": "100%"},
    }
    if isinstance(control, Choice):
        menu = widgets.Dropdown(options=list(control.options), **look)
        return menu, menu
    # The browser moves a handle to the nearest step, so every preset has to lie on one.
    offsets = [value - control.low for value in presets]
    parts = [Fraction(offset / control.step).limit_denominator(1000) for offset in offsets]
    step = control.step / lcm(*(part.denominator for part in parts))
    if control.whole:
        step = gcd(int(control.step), *map(int, offsets))
    span = {"min": control.low, "max": control.high, "step": step, "value": control.value}
    if control.whole:
        slider = widgets.IntSlider(**span, **look)
    else:
        decimals = max(len(rounded(v, 8).partition(".")[2]) for v in (control.step, *presets))
        slider = widgets.FloatSlider(**span, readout_format=f".{decimals}f", **look)
    if not isinstance(control, Player):
        return slider, slider
    play = widgets.Play(**span, interval=200, show_repeat=False)
    widgets.jslink((play, "value"), (slider, "value"))
    return slider, widgets.HBox([slider, play])


class Live:
    """Keeps an explorer's controls, its picture and the pointer in step."""

    def __init__(self, explorer: Drawing, still: bytes) -> None:
        presets = [explorer.first, *(scene.opening for scene in explorer.scenes)]
        built = {
            name: _build(control, [preset[name] for preset in presets])
            for name, control in explorer.controls.items()
        }
        self._players = [
            shown.children[1] for holder, shown in built.values() if shown is not holder
        ]
        self._explorer = explorer
        self._holders = {name: holder for name, (holder, _) in built.items()}
        self._shot: Shot | None = explorer.shoot({}) if explorer.grips else None
        self._drawn: tuple[Setting, float, bool] = explorer.first, DPI, False
        self._held: tuple[int, list[float], Setting] | None = None
        self._following = False
        self._screen = Screen(alt=explorer.alt, shown=self._shown(still, draft=False))
        self._trouble = widgets.HTML(layout={"display": "none"})
        self._screen.on_msg(self._hear)
        for holder in self._holders.values():
            holder.observe(self._control_moved, "value")
        layout = {"flex_flow": "row wrap", "max_width": f"{SHOWN_WIDTH}px"}
        controls = widgets.Box([shown for _, shown in built.values()], layout=layout)
        buttons = [self._button(scene) for scene in explorer.scenes]
        scenes = widgets.Box(buttons, layout={"flex_flow": "row wrap"})
        scenes.add_class("soctei-scene")
        self.box = widgets.VBox([scenes, controls, self._screen, self._trouble])
        self.box.add_class("soctei-explorer")

    def _button(self, scene: Scene) -> Any:
        def choose(_: object) -> None:
            for player in self._players:
                player.playing = False
            with self._reporting():
                self._move(scene.opening)

        button = widgets.Button(description=scene.name, tooltip="Set the controls for this scene")
        button.on_click(choose)
        return button

    @property
    def _setting(self) -> Setting:
        return {name: holder.value for name, holder in self._holders.items()}

    def _shown(self, file: bytes, *, draft: bool) -> dict[str, Any]:
        boxes = self._shot.boxes if self._shot else []
        panels = {
            grip.panel: {"panel": grip.panel, "box": box, "turns": isinstance(grip, Turn)}
            for grip, box in zip(self._explorer.grips, boxes, strict=True)
        }
        return {"file": file, "draft": draft, "panels": list(panels.values())}

    @contextmanager
    def _reporting(self) -> Iterator[None]:
        """Jupyter hides what a callback raises, so show it under the picture."""
        try:
            yield
        except Exception as error:
            text = html_text(f"{type(error).__name__}: {error}")
            self._trouble.value = f"<b>This setting could not be drawn.</b> {text}"
            self._trouble.layout.display = None

    def _redraw(self, encoding: Encoding, dpi: float = DPI) -> None:
        wanted = self._setting, dpi, encoding == "draft"
        if self._shot is None or self._drawn != wanted:
            self._shot, self._drawn = self._explorer.shoot(*wanted), wanted
        file = encode(self._shot.image, encoding)
        self._screen.shown = self._shown(file, draft=encoding == "draft")
        self._trouble.value, self._trouble.layout.display = "", "none"

    def _control_moved(self, change: Any) -> None:
        # The browser echoes a slider that we moved, with round-off of its own.
        echo = isinstance(change.new, float) and isclose(change.new, change.old, abs_tol=1e-12)
        if not (self._following or echo):
            with self._reporting():
                self._redraw("draft")

    def _hear(self, _: object, message: dict[str, Any], __: object) -> None:
        """Answer a press, a move or a rest, and then say that the next may be sent."""
        try:
            with self._reporting():
                if "press" in message:
                    self._press(message["panel"], message["press"])
                if "pointer" in message:
                    self._follow(message["pointer"])
                if "rest" in message:  # how many of the screen's pixels there are to one shown
                    dense = message["rest"] * SHOWN_WIDTH > DPI * WIDTH
                    self._redraw("exact", SHARP_DPI if dense else DPI)
        finally:  # even if the kernel is interrupted
            self._screen.send({"answered": message["id"]})

    def _press(self, panel: int, pointer: list[float]) -> None:
        """Take hold of the panel's nearest point, or else of its view."""
        assert self._shot
        wide, high = self._shot.image.size
        gaps = {
            index: dist((at[0] * wide, at[1] * high), (pointer[0] * wide, pointer[1] * high))
            if (at := self._shot.points[index])
            else inf
            for index, grip in enumerate(self._explorer.grips)
            if grip.panel == panel
        }
        self._held = min(gaps, key=gaps.__getitem__), pointer, self._setting

    def _follow(self, pointer: list[float]) -> None:
        """Move the held grip's sliders."""
        assert self._shot and self._held
        index, start, pressed = self._held
        grip = self._explorer.grips[index]
        origin = pressed if isinstance(grip, Turn) else self._setting
        self._move(grip.moved(self._shot.panels[index], origin, start, pointer))

    def _move(self, values: Mapping[str, Any]) -> None:
        """Set these controls, and redraw once if any has changed."""
        before, self._following = self._setting, True
        try:
            for name, value in values.items():
                self._holders[name].value = value
        finally:
            self._following = False
        if self._setting != before:
            self._redraw("draft")
