import io

import matplotlib as mpl
import numpy as np
import pytest
from PIL import Image

from soctei_lib import Cone
from soctei_lib._widget_outputs import WIDGET_VIEW
from soctei_lib.classroom import Explorer, Slider, Table, canvas, check, picture, show
from soctei_lib.classroom.backdrop import backdrop
from soctei_lib.classroom.base_view import BaseView
from soctei_lib.classroom.picture import encode


def line(slope):
    figure, (ax,) = canvas()
    ax.plot([0, 1], [0, 1 / slope])
    return figure


def descendants(widget):
    return [widget, *(w for child in getattr(widget, "children", ()) for w in descendants(child))]


def test_an_explorer_is_a_still_and_a_widget_that_redraws_and_reports_trouble():
    explorer = Explorer(line, "A line.", slope=Slider("slope", 0, 3, 1, 1))
    data, metadata = explorer._repr_mimebundle_()
    assert set(data) == {"image/png", "text/plain", WIDGET_VIEW}
    assert metadata["image/png"]["alt"] == "A line."
    parts = {type(widget).__name__: widget for widget in descendants(explorer.widget)}
    parts["IntSlider"].value = 0
    assert "ZeroDivisionError" in parts["HTML"].value
    parts["IntSlider"].value = 2
    assert parts["Screen"].shown["file"] == encode(explorer.shoot({"slope": 2}).image, "draft")
    assert parts["HTML"].value == ""


def test_pictures_are_opaque_and_neither_use_nor_change_the_learners_settings():
    draw = picture("A line.")(line)
    plain = draw(1).png
    with mpl.rc_context({"axes.facecolor": "black", "font.size": 30}):
        assert draw(1).png == plain
        assert mpl.rcParams["font.size"] == 30
    assert Image.open(io.BytesIO(plain)).convert("RGBA").getpixel((0, 0)) == (255, 255, 255, 255)


def test_frames_over_a_backdrop_match_figures_drawn_from_nothing():
    built = []

    def stage():
        figure, (ax,) = canvas()
        ax.plot([0, 1], [1, 1], color="red", zorder=1)
        ax.set(xlim=(-1, 2), ylim=(-1, 2), xlabel="x")
        built.append(figure)
        return figure, ax

    def frame(start, height):
        figure, ax = start()
        ax.bar([0.5], [height], color="blue", zorder=2, label=str(height))
        ax.legend(loc="upper left")
        if height > 1:
            ax.set_title("tall")
        return figure

    draw, kept = picture("A bar.")(frame), backdrop(stage)
    layered = [draw(kept, height) for height in (1.5, 0.5, 1.5)]
    assert len(built) == 1
    assert layered == [draw(stage, height) for height in (1.5, 0.5, 1.5)]
    assert layered[0] != layered[1]


def test_text_in_a_table_stays_text():
    html = Table([["<script>$x$"]], header=["<b>"])._repr_html_()
    assert "<script>" not in html and "<b>" not in html and "$x$" not in html
    with pytest.raises(ValueError, match="lengths"):
        Table([[1, 2]], header=["one"])


def test_numbers_are_shown_steadily(capsys):
    show(v=np.array([-1e-17, 100.0, 0.25]), ok=np.True_, n=np.int64(30))
    assert capsys.readouterr().out == "v  = (0, 100, 0.25)\nok = True\nn  = 30\n"


def test_a_checker_tells_blank_from_half_done_and_quotes_the_failing_input():
    assert check("spa_live.step", [..., ...]).status == "blank"
    assert check("spa_live.scale", lambda A, u: ...).status == "blank"
    assert "still has a ..." in check("spa_live.step", [2, ...]).message
    assert "u = (2, 1)" in check("spa_live.scale", lambda A, u: u).message
    assert "`return`" in check("spa_live.scale", lambda A, u: None).message


def test_a_base_that_cannot_be_drawn_is_refused():
    with pytest.raises(ValueError, match="cannot be drawn"):
        BaseView(canvas()[1][0], Cone([5]))
