"""Use the scenes of each chapter's explorers as its text suggests, and move all their controls."""

import contextlib
from dataclasses import replace

import pytest
from playwright.sync_api import expect

from soctei_lib.classroom import Choice
from soctei_lib.classroom.recording import in_order
from soctei_lib.course import notebooks
from tools.publish import chapters, shooting
from tools.publish.films import Film
from tools.running import run_cells

from . import planted, suggestions
from .looking import pull, watching

pytestmark = pytest.mark.browser

CHAPTERS = [
    pytest.param(path, marks=pytest.mark.xdist_group(f"scenes of {path.stem}"))
    for path in notebooks()
    if chapters.explorers(chapters.read(path))
]


def narrowed(explorer, scene, rows):
    """The scene with only the values that these tests reach, since drawing frames is slow."""
    moves = [moves for name, moves, _ in rows if name == scene.name]
    values = {}
    for name, few in scene.thinned(1).values.items():
        asked = {shooting.text(move[name]) for move in moves if name in move}
        named = [value for value in scene.values[name] if shooting.text(value) in asked]
        values[name] = in_order(explorer.controls[name], [*few, *named])
    return replace(scene, values=values)


@pytest.fixture(scope="module", params=CHAPTERS, ids=lambda path: path.stem)
def explorers(request, tmp_path_factory):
    """For each explorer of a chapter: itself, its rows, its narrowed scenes, and its page."""
    with contextlib.chdir(tmp_path_factory.mktemp("elsewhere")):
        steps = run_cells(request.param)
    found = []
    for explorer, rows in suggestions.tried(steps):
        folder = tmp_path_factory.mktemp("scenes")
        scenes = {scene.name: narrowed(explorer, scene, rows) for scene in explorer.offered}
        shooting.shoot(explorer, list(scenes.values()), folder / "film", lambda _: None)
        file = planted.explorer_page(folder, explorer, Film(folder / "film"))
        found.append((explorer, rows, scenes, file))
    return found


def choose(page, scene):
    page.locator(".soctei-scene").get_by_role("button", name=scene.name, exact=True).click()


def move(page, explorer, scene, name, value):
    control, text = explorer.controls[name], shooting.text(value)
    field = page.get_by_label(control.label, exact=True)
    if isinstance(control, Choice):
        field.select_option(label=text)
    else:
        field.fill(str(list(map(shooting.text, scene.values[name])).index(text)))


def displayed(page, explorer):
    texts = page.locator(".soctei-value").all_text_contents()
    return dict(zip(explorer.controls, texts, strict=True))


def as_text(setting):
    return {name: shooting.text(value) for name, value in setting.items()}


def test_chapters_show_what_their_text_says(page, explorers):
    for explorer, rows, scenes, file in explorers:
        page.goto(file.as_uri())
        for name, moves, words in rows:
            choose(page, scenes[name])
            for control, value in moves.items():
                move(page, explorer, scenes[name], control, value)
            setting = scenes[name].opening | moves
            assert displayed(page, explorer) == as_text(setting)
            shown = page.locator(".soctei-words")
            expect(shown.locator("p")).to_have_text(explorer.shoot(setting).texts)
            expect(shown).to_contain_text(words)


def test_chapters_have_no_control_that_moves_another(page, explorers):
    for explorer, _, scenes, file in explorers:
        with watching(page, file.parent.as_uri()) as trouble:
            page.goto(file.as_uri())
            for scene in scenes.values():
                choose(page, scene)
                setting = dict(scene.opening)
                free = {name: values for name, values in scene.values.items() if len(values) > 1}
                assert page.locator("input, select").count() == len(free)
                for end in (0, -1):
                    for name, values in free.items():
                        move(page, explorer, scene, name, values[end])
                        setting[name] = values[end]
                        assert displayed(page, explorer) == as_text(setting), scene.name
                drag_everything(page, explorer, free)
            expect(page.locator(".soctei-trouble")).to_be_empty()
        assert [line for line in trouble if line.startswith("script")] == []


def drag_everything(page, explorer, free):
    """A drag in a panel may change only the controls of that panel's grips."""
    live = [grip for grip in explorer.grips if free.keys() & grip.names]
    panels = dict.fromkeys(grip.panel for grip in live)
    for panel, pad in zip(panels, page.locator(".soctei-room .soctei-grip").all(), strict=True):
        own = {name for grip in live if grip.panel == panel for name in grip.names}
        before = displayed(page, explorer)
        pull(pad, (0.3, 0.7), (0.8, 0.2), steps=1)
        after = displayed(page, explorer)
        assert {name for name in before if before[name] != after[name]} <= own & free.keys()
