"""Dragging, turning and recording, without a browser."""

import io
import sys

import ipywidgets
import numpy as np
import pytest
from PIL import Image, ImageColor

from soctei_lib._widget_outputs import WIDGET_VIEW
from soctei_lib.classroom import Choice, Explorer, Slider, canvas, recording, style
from soctei_lib.classroom.space import Space

from .toy import toy


def plain(**_):
    figure, (ax,) = canvas()
    ax.set(xlim=(-2, 2), ylim=(-2, 2))
    return figure


def square(**more):
    return Explorer(
        plain, "Axes.", a=Slider("a", -1, 1, 0.5, 0), b=Slider("b", -1, 1, 1, 0), **more
    )


def press(explorer, across, down, **setting):
    """What a press at these shares of the first grip's panel does."""
    shot = explorer.shoot(setting)
    left, top, right, bottom = shot.boxes[0]
    at = left + across * (right - left), top + down * (bottom - top)
    return explorer.grips[0].moved(shot.panels[0], explorer.first | setting, at, at)


@pytest.mark.parametrize("dpi", [style.DPI, style.SHARP_DPI])
def test_a_point_is_said_to_be_where_it_is_drawn(dpi):
    shot = toy().shoot({"radius": 0.8, "angle": 130}, dpi)
    pixel = np.multiply(shot.points[0], shot.image.size).astype(int).tolist()
    assert shot.image.width == 8 * dpi
    assert shot.image.getpixel(tuple(pixel)) == ImageColor.getrgb(style.X)


def test_a_press_takes_the_nearest_point_of_the_region():
    assert press(toy(), 0.5, 0.3) == {"radius": 0.5, "angle": 90}
    assert press(toy(), -3, 4) == {"radius": 1, "angle": 225}
    assert press(toy(), 0.5, 0.5, angle=200) == {"radius": 0, "angle": 200}
    assert press(square().drag(0, "a", "b"), 0.63, 1) == {"a": 0.5, "b": -1}
    assert press(square().drag(0, "a"), 0.37, 0) == {"a": -0.5}


def test_a_region_may_have_holes_and_depend_on_other_controls():
    def at(a, b, side):
        return (a, b) if (a > 0) == (side == "right") else None

    explorer = square(side=Choice("side", ["left", "right"]))
    explorer.drag(0, "a", "b", at=at, given=["side"])
    assert press(explorer, 1, 0) == {"a": 0, "b": 1}
    assert press(explorer, 0, 0, side="right") == {"a": 0.5, "b": 1}


def test_a_turn_wraps_round_and_its_tilt_stops():
    explorer = toy()
    shot = explorer.shoot({})
    left, top, right, bottom = shot.boxes[1]
    view = explorer.grips[1].moved(shot.panels[1], explorer.first, (right, top), (left, bottom))
    assert view == {"turn": -155, "tilt": 60}


@pytest.mark.parametrize("tilt", [0, 16, 44, 60])
@pytest.mark.parametrize("height", [1, -1])
def test_a_cone_is_shaded_from_its_apex_to_all_of_its_rim(tilt, height):
    space = Space(canvas()[1][0]).seen_from(200, tilt)
    space.cone(height=height)
    (shade,), (_, rim) = space.ax.patches, space.ax.lines
    points = np.vstack([rim.get_xydata(), [0, 0]])
    assert shade.get_path().contains_points(0.99 * points + 0.01 * points.mean(axis=0)).all()


def test_the_default_recording_has_every_option_and_the_first_setting():
    explorer = toy()
    recorded = explorer.recorded
    assert recorded[0] == explorer.first and 100 <= len(recorded) <= recording.FRAMES
    assert {setting["mood"] for setting in recorded} == {"fine", "broken"}
    assert len({setting["turn"] for setting in recorded}) == 12


def test_each_call_of_record_becomes_a_scene_with_a_full_grid():
    explorer = square().record(a=np.array([-1.0])).record({"a": 0}, {"a": 1, "b": 1})
    both, fixed = explorer.record(b=[]).on_paper({"Half": {"a": 0.5}}).offered
    assert (both.name, both.values) == ("Change a, b", {"a": [0, 1], "b": [0, 1]})
    assert (fixed.name, fixed.settings) == ("a = -1", [{"a": -1, "b": 0}])
    assert len(explorer.recorded) == 5
    assert explorer.printed == [("Half", {"a": 0.5, "b": 0})]


def test_record_leaves_no_control_without_a_scene_and_no_two_scenes_with_one_name():
    names = [scene.name for scene in square().record(a=[0, 1]).record(a=[-1, 0]).offered]
    assert names == ["Change a", "Change a (2)", "Change b"]


def test_scattered_settings_do_not_become_a_huge_grid():
    settings = [{"radius": k / 60, "angle": k, "turn": k} for k in range(60)]
    assert len(toy().record(*settings).recorded) < 2 * recording.FRAMES


def test_a_scene_orders_its_values_and_a_page_opens_on_the_first_setting():
    explorer = square().scene("Up", {"b": 1}, a=[1, 0, -1, 0])
    opening, up = explorer.offered
    assert opening.settings == [explorer.first] and explorer.scenes == [up]
    assert up.settings == [{"a": a, "b": 1} for a in (-1, 0, 1)]


@pytest.mark.parametrize(
    ("mistake", "words"),
    [
        (lambda: square().drag(0, "c"), "No control is called 'c'"),
        (lambda: toy().drag(0, "mood"), "not a slider"),
        (lambda: square().drag(3, "a").frame(), "no panel 3"),
        (lambda: square(c=Slider("c", 0, 1, 1e-5, 0)).drag(0, "a", "c"), "larger steps"),
        (lambda: square().drag(0, "a", at=lambda a: (1, a, a)).frame(), "no BaseView"),
        (lambda: toy().turn(1), "already a control 'turn'"),
        (lambda: square().record(a=[7]), "cannot be set to 7"),
        (lambda: square().scene("Far", a=[0.5, 1]), "opens with a = 0"),
        (lambda: square().scene("Same").scene("Same"), "already a scene 'Same'"),
        (lambda: toy().on_paper({"Sad": {"mood": "sad"}}), "cannot be set to 'sad'"),
    ],
)
def test_a_wrong_declaration_is_named(mistake, words):
    with pytest.raises(ValueError, match=words):
        mistake()


def test_a_still_is_sharp_and_keeps_its_flat_colours():
    still = Image.open(io.BytesIO(toy().still().png)).convert("RGB")
    commonest = [colour for _, colour in sorted(still.getcolors(), reverse=True)[:2]]
    assert still.width == 1536
    assert commonest == [(255, 255, 255), ImageColor.getrgb(style.CONE_FILL)]


@pytest.mark.parametrize("lack", ["ipywidgets 8", "anywidget"])
def test_without_the_widget_packages_the_still_shows_with_advice(lack, monkeypatch):
    if lack == "anywidget":
        monkeypatch.setitem(sys.modules, "anywidget", None)
    else:
        monkeypatch.setattr(ipywidgets, "__version__", "7.7.1")
    data, _ = square()._repr_mimebundle_()
    assert WIDGET_VIEW not in data
    assert data["image/png"] in data["text/html"] and "pip install -U" in data["text/html"]
