"""Pictures with controls: a still without a kernel, live sliders and dragging with one."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import cached_property
from html import escape
from importlib import import_module
from types import EllipsisType
from typing import Any, Self

import numpy as np
from matplotlib.figure import Figure
from numpy.typing import ArrayLike

from .._widget_outputs import EXPLORER_TEXT, WIDGET_VIEW
from . import recording
from .controls import Choice, Player, Setting, Slider
from .grips import Panel, Point, Shot, Turn
from .picture import SHOWN_WIDTH, Picture, drawing, encode, paint, render
from .style import DPI, READOUT

__all__ = ["Choice", "Explorer", "Player", "Slider"]

_UPGRADE = 'For the controls, run %pip install -U "ipywidgets>=8.1" anywidget and restart Jupyter.'


def _can_be_live() -> bool:
    try:
        import_module("anywidget")
        return int(import_module("ipywidgets").__version__.partition(".")[0]) >= 8
    except ImportError:
        return False


def _texts(figure: Figure) -> list[str]:
    shown = (
        text.get_text()
        for ax in figure.axes
        for text in (ax.title, *(each for each in ax.texts if each.get_gid() == READOUT))
    )
    return [text for text in shown if text]


class Explorer:
    """A picture that is redrawn whenever one of its controls moves.

    `drag`, `turn`, `scene` and `on_paper` each add to it and return it, so they can be chained.

    Parameters
    ----------
    draw : callable
        Takes each control's value by keyword and returns a matplotlib figure. It must depend on
        nothing else that can change.
    alt : str
        What the picture shows.
    **controls : Slider, Player or Choice

    Examples
    --------
    >>> from soctei_lib.classroom import canvas
    >>> def line(slope):
    ...     figure, (ax,) = canvas()
    ...     ax.plot([0, 1], [0, slope])
    ...     ax.set_ylim(-1, 1)
    ...     return figure
    >>> explorer = Explorer(line, "A line.", slope=Slider("slope", -1, 1, 0.1, 0.5))
    >>> explorer.drag(0, "slope", at=lambda slope: (1, slope))
    Explorer (run this cell for its controls): A line.
    """

    def __init__(
        self, draw: Callable[..., Figure], alt: str, /, **controls: Slider | Choice
    ) -> None:
        self._draw, self.alt, self.controls = draw, alt, controls
        self.grips: list[Point | Turn] = []
        self.scenes: list[recording.Scene] = []
        self._recorded: list[list[Setting]] = []
        self._printed: dict[str, Setting] = {}

    def drag(
        self,
        panel: int,
        *sliders: str,
        at: Callable[..., ArrayLike | None] | None = None,
        given: Sequence[str] = (),
    ) -> Self:
        """Let a pointer in ``figure.axes[panel]`` set these sliders, to the nearest point.

        ``at`` takes the sliders' values in order, and the ``given`` controls by keyword. It
        returns (across, up) on the axes, or a vector of the panel's `BaseView`, or None to rule
        the values out. Without it the sliders are the panel's own coordinates.
        """
        for name in given:
            self._control(name)
        held = {}
        for name in sliders:
            if not isinstance(control := self._control(name), Slider):
                raise ValueError(f"{name!r} is not a slider, so it cannot be dragged.")
            held[name] = control
        self.grips.append(Point(panel, held, at, given))
        return self

    def turn(
        self, panel: int, turn: int = 25, tilt: int = 16, names: tuple[str, str] = ("turn", "tilt")
    ) -> Self:
        """Add two sliders for `Space.seen_from`, and let a drag in the panel move them."""
        if taken := [name for name in names if name in self.controls]:
            raise ValueError(f"There is already a control {taken[0]!r}. Pass other `names`.")
        self.controls[names[0]] = Slider("view: turn (°)", -180, 180, 1, (turn + 180) % 360 - 180)
        self.controls[names[1]] = Slider("view: tilt (°)", *Turn.tilts, 1, tilt)
        self._checked({names[1]: tilt})
        self.grips.append(Turn(panel, names))
        return self

    def scene(
        self, name: str, opening: Setting | None = None, /, **values: Iterable[Any] | EllipsisType
    ) -> Self:
        """Add a scene: one thing that the text asks the reader to try.

        The scene opens on ``opening``, in which a control that is not named has its first value.
        Without a kernel, the controls named in ``values`` take every combination of those values,
        and the others are locked. ``...`` stands for all of a control's values.
        """
        if any(scene.name == name for scene in self.scenes):
            raise ValueError(f"There is already a scene {name!r}. Give each its own name.")
        start, axes = self.first | self._checked(opening or {}), self._axes(values)
        for control, each in axes.items():
            if start[control] not in each:
                raise ValueError(
                    f"The scene {name!r} opens with {control} = {start[control]!r}, "
                    "which is not among the values given for that control."
                )
        self.scenes.append(recording.Scene(name, start, axes))
        return self

    def record(self, /, *settings: Setting, **values: Iterable[Any] | EllipsisType) -> Self:
        """Add a scene that covers the grid of these values, at each of these settings.

        The scene is named after its controls. `scene` lets you choose the name and the opening.
        """
        rows = recording.grid(self._axes(values))
        if covered := [self._checked(base | row) for base in settings or [{}] for row in rows]:
            self._recorded.append(covered)
        return self

    def _axes(self, values: Mapping[str, Iterable[Any] | EllipsisType]) -> dict[str, list[Any]]:
        axes = {}
        for name, each in values.items():
            control = self._control(name)
            every = control.notches if isinstance(each, EllipsisType) else each
            axes[name] = recording.in_order(
                control, (self._checked({name: v})[name] for v in every)
            )
        return axes

    def on_paper(self, settings: Mapping[str, Setting]) -> Self:
        """Name the two or three settings that stand for the explorer in print, by caption."""
        self._printed = {caption: self._checked(values) for caption, values in settings.items()}
        return self

    def _control(self, name: str) -> Slider | Choice:
        if name not in self.controls:
            raise ValueError(f"No control is called {name!r}. There are {list(self.controls)}.")
        return self.controls[name]

    def _checked(self, values: Setting) -> Setting:
        for name, value in values.items():
            if not self._control(name).allows(value):
                raise ValueError(f"The control {name!r} cannot be set to {value!r}.")
        return {name: v.item() if isinstance(v, np.generic) else v for name, v in values.items()}

    @property
    def first(self) -> Setting:
        """The setting at which the explorer opens."""
        return {name: control.value for name, control in self.controls.items()}

    @property
    def printed(self) -> list[tuple[str, Setting]]:
        """The captions and whole settings named by `on_paper`."""
        return [(caption, self.first | values) for caption, values in self._printed.items()]

    @property
    def offered(self) -> list[recording.Scene]:
        """The scenes of a page with no kernel. The first of them opens on the first setting.

        If `scene` was never called, every control moves in at least one of them.
        """
        first, controls = self.first, self.controls
        wholes = ([first | values for values in settings] for settings in self._recorded)
        scenes = self.scenes + [recording.covering(controls, first, each) for each in wholes]
        if not self.scenes:
            idle = [name for name in controls if all(name not in s.values for s in scenes)]
            turns = [g for g in self.grips if isinstance(g, Turn) and g.names[0] in idle]
            views = [recording.of_view(grip, first) for grip in turns]
            if idle := [name for name in idle if all(name not in s.values for s in views)]:
                left = recording.FRAMES - sum(len(scene.settings) for scene in scenes + views)
                scenes.append(recording.of_controls(controls, first, idle, max(left, 9)))
            scenes = sorted(scenes + views, key=lambda scene: scene.opening != first)
        if not scenes or scenes[0].opening != first:
            scenes.insert(0, recording.covering(controls, first, [first]))
        return recording.told_apart(scenes)

    @property
    def recorded(self) -> list[Setting]:
        """The whole settings to draw for pages with no kernel, beginning with the first."""
        settings = [self.first, *(each for scene in self.offered for each in scene.settings)]
        return list({tuple(setting.values()): setting for setting in settings}.values())

    def shoot(self, values: Setting, dpi: float = DPI, draft: bool = False) -> Shot:
        """Draw a setting, and say where in the picture each grip is. A draft is quicker."""
        setting = self.first | values
        with drawing():
            figure = self._draw(**setting)
            image = paint(figure, dpi, draft=draft)
            if missing := [grip.panel for grip in self.grips if grip.panel >= len(figure.axes)]:
                raise ValueError(f"The figure has no panel {missing[0]}. They count from 0.")
            panels = [Panel(figure.axes[grip.panel]) for grip in self.grips]
            texts = _texts(figure)
        points = [g.where(panel, setting) for g, panel in zip(self.grips, panels, strict=True)]
        return Shot(image, panels, points, texts, figure)

    def words(self, **values: Any) -> list[str]:
        """The numbers and verdicts at this setting: the panels' titles and their readouts."""
        with drawing():
            texts = _texts(self._draw(**self.first | values))
        return [line for text in texts for line in text.splitlines() if line]

    def frame(self, **values: Any) -> bytes:
        """The PNG for these values of the controls; the others keep their first value."""
        return encode(self.shoot(values).image, "exact")

    def still(self, **values: Any) -> Picture:
        """The same as a `Picture`."""
        return Picture(render(lambda: self._draw(**self.first | values)), self.alt)

    @cached_property
    def _still(self) -> Picture:
        return self.still()

    @cached_property
    def widget(self) -> Any:
        """The live controls and picture."""
        from .live import Live  # needs packages that a still can do without

        return Live(self, self._still.png).box

    def __repr__(self) -> str:
        return f"{EXPLORER_TEXT}: {self.alt}"

    def _repr_mimebundle_(self, **_: Any) -> tuple[dict[str, Any], dict[str, Any]]:
        data, metadata = self._still._repr_mimebundle_()
        data["text/plain"] = repr(self)
        if _can_be_live():
            data[WIDGET_VIEW] = self.widget._repr_mimebundle_()[WIDGET_VIEW]
        else:
            data["text/html"] = (
                f'<img src="data:image/png;base64,{data["image/png"]}" width="{SHOWN_WIDTH}" '
                f'alt="{escape(self.alt)}"><p>{escape(_UPGRADE)}</p>'
            )
        return data, metadata
