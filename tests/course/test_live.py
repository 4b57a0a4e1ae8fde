"""Run each chapter in an empty folder, and use its pictures, explorers and exercises."""

import ast
import base64
import contextlib
import io
import itertools
from importlib import import_module

import nbformat
import numpy as np
import pytest
from PIL import Image

from soctei_lib.classroom import Explorer, Feedback, Picture, check, recording
from soctei_lib.course import notebooks
from soctei_lib.course.cells import solution_code, tags
from tests.browser import suggestions
from tests.classroom.forms import equivalents, roundings
from tools.running import execute, execute_aloud, run_cells


@pytest.fixture(scope="module", params=notebooks(), ids=lambda path: path.stem)
def steps(request, tmp_path_factory):
    folder = tmp_path_factory.mktemp("elsewhere")
    with contextlib.chdir(folder):
        yield run_cells(request.param)


def showing(steps, kind):
    return [step for step in steps if isinstance(step.value, kind)]


def extreme_settings(explorer):
    """Each control at each of its ends, then all the controls at their ends together."""
    ends = {name: list(control.extremes) for name, control in explorer.controls.items()}
    settings = [{name: value} for name in ends for value in ends[name]]
    for turn in range(max(map(len, ends.values()))):
        settings.append({name: values[turn % len(values)] for name, values in ends.items()})
    if len(ends) <= 3:
        corners = itertools.product(*((values[0], values[-1]) for values in ends.values()))
        settings += [dict(zip(ends, corner, strict=True)) for corner in corners]
    return [setting for i, setting in enumerate(settings) if setting not in settings[:i]]


def changed_share(first, second):
    """The share of pixels that differ by more than antialiasing and a palette account for."""
    a, b = (np.array(Image.open(io.BytesIO(png)).convert("RGB"), int) for png in (first, second))
    return (np.abs(a - b).max(axis=-1) > 60).mean() if a.shape == b.shape else 1.0


def test_stored_pictures_are_what_the_code_draws(steps):
    pictured = showing(steps, Picture | Explorer)
    assert pictured
    for step in pictured:
        fresh = step.value if isinstance(step.value, Picture) else step.value.still()
        stored = base64.b64decode(step.cell.outputs[-1].data["image/png"])
        assert changed_share(fresh.png, stored) < 2e-4, f"run `make outputs`: {fresh.alt}"


def test_explorers_draw_at_the_ends_of_their_controls(steps):
    for step in showing(steps, Explorer):
        explorer = step.value
        first, settings = explorer.frame(), extreme_settings(explorer)
        frames = [explorer.frame(**setting) for setting in settings]
        assert explorer.frame() == first, f"a frame leaves a trace in: {explorer.alt}"
        for name in explorer.controls:
            own = {png for png, s in zip(frames, settings, strict=True) if list(s) == [name]}
            assert own - {first}, f"{name} changes nothing in: {explorer.alt}"


def test_explorers_have_scenes_that_the_book_has_room_for(steps):
    for step in showing(steps, Explorer):
        explorer = step.value
        assert explorer.offered == explorer.scenes, f"begin with a first scene: {explorer.alt}"
        assert len(explorer.recorded) <= 1.1 * recording.FRAMES, explorer.alt


def test_what_the_text_suggests_can_be_done_in_a_scene_and_shows_those_words(steps):
    for explorer, rows in suggestions.tried(steps):
        scenes = {scene.name: scene for scene in explorer.scenes}
        assert {name for name, _, _ in rows} == set(scenes), "each scene needs a row"
        for name, moves, words in rows:
            assert moves.keys() <= scenes[name].values.keys(), f"locked in {name!r}: {moves}"
            wanted = pytest.approx(scenes[name].opening | moves)
            reached = [setting for setting in scenes[name].settings if setting == wanted]
            assert reached, f"{name!r} has no frame for {moves}"
            shown = explorer.words(**reached[0])
            assert any(words in line for line in shown), (name, moves, shown)
            assert "$" not in "".join(shown), "a page repeats these words, so use Unicode, not TeX"


def changed_by_going_back(steps):
    changed = []
    for step in steps:
        again, shown = execute_aloud(step.cell.source, dict(steps[-1].names))
        redrawn = isinstance(again, Picture) and again != step.value
        if redrawn or (repr(again), shown) != (repr(step.value), step.shown):
            changed.append(step.cell.source)
    return changed


def test_going_back_to_any_cell_after_run_all_shows_the_same(steps):
    assert changed_by_going_back(steps) == []


@pytest.mark.parametrize("showing_x", ["x", "print(x)", "display(x)"])
def test_a_planted_rebinding_is_found(tmp_path, showing_x):
    cells = [nbformat.v4.new_code_cell(source) for source in ("x = 1", showing_x, "x = 2")]
    nbformat.write(nbformat.v4.new_notebook(cells=cells), tmp_path / "planted.ipynb")
    assert changed_by_going_back(run_cells(tmp_path / "planted.ipynb")) == [showing_x]


def solved(step):
    """The checker's name and the right answer: the printed solution's, or else the tests' own."""
    call = ast.parse(step.cell.source).body[-1].value
    name, names = call.args[0].value, dict(step.names)
    solution = step.following[1]
    if "solution" not in tags(solution):
        topic, problem = name.split(".")
        return name, import_module(f"tests.classroom.wrong_answers.{topic}").RIGHT[problem]
    execute(solution_code(solution), names)
    return name, execute(ast.unparse(call.args[1]), names)


def test_exercises_start_blank_and_accept_their_solutions_in_any_form(steps):
    tasks = [step for step in steps if {"exercise", "problem"} & tags(step.cell)]
    assert tasks
    for step in tasks:
        assert isinstance(step.value, Feedback)
        assert step.value.status == "blank"
        name, answer = solved(step)
        for form, same in {"as solved": answer, **equivalents(answer)}.items():
            assert check(name, same), f"{name}, {form}"


def test_a_rounded_right_answer_is_accepted_or_asked_for_more_decimals(steps):
    for step in steps:
        if {"exercise", "problem"} & tags(step.cell):
            name, answer = solved(step)
            for short in roundings(answer):
                feedback = check(name, short)
                assert feedback or "decimals" in feedback.message, f"{name}, {short}: {feedback}"
