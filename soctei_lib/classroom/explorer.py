"""Pictures with controls: a still without a kernel, live sliders with one."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import ipywidgets as widgets
from matplotlib.figure import Figure

from .._display import html_text, rounded
from .picture import SHOWN_WIDTH, Picture, render

__all__ = ["Choice", "Explorer", "Player", "Slider"]

WIDGET_VIEW = "application/vnd.jupyter.widget-view+json"
_UNSEEN = "position: absolute; width: 1px; height: 1px; overflow: hidden; clip-path: inset(50%)"


def _look(label: str) -> dict[str, Any]:
    return {
        "description": label,
        "style": {"description_width": "125px"},
        "layout": {"width": "370px", "max_width": "100%"},
    }


@dataclass(frozen=True)
class Slider:
    """A number from ``low`` to ``high``; a whole number if ``low`` and ``step`` are."""

    label: str
    low: float
    high: float
    step: float
    value: float

    @property
    def extremes(self) -> Sequence[Any]:
        """The values at which drawing is most likely to break."""
        return (self.low, self.high)

    def _build(self) -> tuple[Any, Any]:
        """Return the widget that holds the value, and the widget to show."""
        span = {"min": self.low, "max": self.high, "step": self.step, "value": self.value}
        if isinstance(self.low, int) and isinstance(self.step, int):
            slider = widgets.IntSlider(**span, **_look(self.label))
        else:
            decimals = len(rounded(self.step, 8).partition(".")[2])
            slider = widgets.FloatSlider(
                **span, readout_format=f".{decimals}f", **_look(self.label)
            )
        return slider, slider


@dataclass(frozen=True)
class Player(Slider):
    """A whole-number slider with play, pause and rewind buttons."""

    def _build(self) -> tuple[Any, Any]:
        slider, _ = super()._build()
        play = widgets.Play(self.value, min=self.low, max=self.high, step=self.step, interval=200)
        play.show_repeat = False
        widgets.jslink((play, "value"), (slider, "value"))
        return slider, widgets.HBox([slider, play])


@dataclass(frozen=True)
class Choice:
    """One of several named options, at first the first."""

    label: str
    options: Sequence[str]

    @property
    def value(self) -> str:
        """The option shown first."""
        return self.options[0]

    @property
    def extremes(self) -> Sequence[Any]:
        """Every option."""
        return self.options

    def _build(self) -> tuple[Any, Any]:
        menu = widgets.Dropdown(options=list(self.options), **_look(self.label))
        return menu, menu


class Explorer:
    """A picture that is redrawn whenever one of its controls moves.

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
    ...     return figure
    >>> Explorer(line, "A line.", slope=Slider("slope", -1, 1, 0.1, 0.5))
    Explorer (run this cell for its controls): A line.
    """

    def __init__(
        self, draw: Callable[..., Figure], alt: str, /, **controls: Slider | Choice
    ) -> None:
        self._draw, self.alt, self.controls = draw, alt, controls

    def frame(self, **values: Any) -> bytes:
        """The PNG for these values of the controls; the others keep their first value."""
        return self._render(values, quick=True)

    def still(self, **values: Any) -> Picture:
        """The same as a `Picture`."""
        return Picture(self._render(values, quick=False), self.alt)

    def _render(self, values: dict[str, Any], *, quick: bool) -> bytes:
        values = {name: control.value for name, control in self.controls.items()} | values
        return render(lambda: self._draw(**values), quick=quick)

    @cached_property
    def _first(self) -> Picture:
        return self.still()

    @cached_property
    def widget(self) -> Any:
        """The live controls and picture."""
        built = {name: control._build() for name, control in self.controls.items()}
        image = widgets.Image(value=self._first.png, width=SHOWN_WIDTH)
        # An Image has no alt text, and a tooltip on one stops JupyterLab from showing it.
        caption = widgets.HTML(f'<span style="{_UNSEEN}">{html_text(self.alt)}</span>')
        caption.layout = {"height": "0", "margin": "0"}
        trouble = widgets.HTML(layout={"display": "none"})

        def redraw(_: object) -> None:
            # Jupyter hides what a callback raises, so it is shown under the picture.
            try:
                image.value = self.frame(**{name: pair[0].value for name, pair in built.items()})
                trouble.value, trouble.layout.display = "", "none"
            except Exception as error:
                text = html_text(f"{type(error).__name__}: {error}")
                trouble.value = f"<b>This setting could not be drawn.</b> {text}"
                trouble.layout.display = None

        for holder, _ in built.values():
            holder.observe(redraw, "value")
        layout = {"flex_flow": "row wrap", "max_width": f"{SHOWN_WIDTH}px"}
        controls = widgets.Box([shown for _, shown in built.values()], layout=layout)
        box = widgets.VBox([controls, image, caption, trouble])
        box.add_class("soctei-explorer")
        return box

    def __repr__(self) -> str:
        return f"Explorer (run this cell for its controls): {self.alt}"

    def _repr_mimebundle_(self, **_: Any) -> tuple[dict[str, Any], dict[str, Any]]:
        data, metadata = self._first._repr_mimebundle_()
        view = self.widget._repr_mimebundle_()[WIDGET_VIEW]
        return {**data, "text/plain": repr(self), WIDGET_VIEW: view}, metadata
