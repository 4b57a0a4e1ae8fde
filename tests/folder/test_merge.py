"""Each thing that a learner and the authors can do to one notebook, on a tiny one."""

from copy import deepcopy

import nbformat
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from soctei_lib.course.cells import new_cell, slide_type, source, without_solutions
from soctei_lib.course.master import edition_of
from soctei_lib.course.merge import BOTH_CHANGED, DROPPED, REPLACED, RETIRED, merge
from tools.editions import stamp

from .learner import texts


def prose(name, text, *tags, slide="slide"):
    return new_cell("markdown", name, text, tags=list(tags), slideshow={"slide_type": slide})


def question(name, number):
    return [
        prose(name, f"**Exercise {number}.** {name}?", "exercise"),
        new_cell("code", f"{name}-code", f't = ...\ncheck("a.{name}", t)', tags=["exercise"]),
        prose(f"{name}-hint", f"{name} hint", "hint"),
        prose(f"{name}-solution", f"{name} solution", "solution"),
    ]


def edition(*cells):
    notebook = {"cells": list(cells), "metadata": {}, "nbformat": 4, "nbformat_minor": 5}
    stamp(notebook)
    return notebook


OLD = edition(
    prose("title", "Title"),
    prose("slip", "A slip"),
    prose("cut", "Padding"),
    *question("kept", 1),
    *question("dull", 2),
    prose("end", "End"),
)
NEW = edition(
    prose("title", "Title", slide="notes"),
    prose("slip", "Corrected"),
    prose("more", "More"),
    *question("kept", 1),
    *question("better", 2),
    prose("end", "End"),
)
NEWER = edition(NEW["cells"][0], prose("slip", "Corrected again"), *NEW["cells"][2:])
HISTORY = [edition_of(notebook) for notebook in (OLD, NEW, NEWER)]


def edited(notebook, **changes):
    copy = deepcopy(notebook)
    for cell in copy["cells"]:
        cell["source"] = changes.get(cell["id"].replace("-", "_"), cell["source"])
    return copy


def updated(notebook, master=NEW, student=False):
    result = merge(notebook, master, HISTORY, student=student).notebook
    nbformat.validate(deepcopy(result))
    assert len({cell["id"] for cell in result["cells"]}) == len(result["cells"])
    assert merge(result, master, HISTORY, student=student) is None
    return result


def test_an_untouched_notebook_becomes_todays():
    assert texts(updated(OLD)) == texts(NEW)
    assert texts(updated(OLD, NEWER)) == texts(NEWER)


def test_an_answer_stays_in_its_exercise_with_its_output():
    mine = edited(OLD, kept_code="t = 3")
    mine["cells"][4]["outputs"] = [{"output_type": "stream", "name": "stdout", "text": "3"}]
    result = updated(mine)
    assert texts(result) == texts(edited(NEW, kept_code="t = 3"))
    assert result["cells"][4] == mine["cells"][4]


def test_where_both_changed_a_cell_ours_comes_beside_theirs_once():
    result = updated(edited(OLD, slip="A slip. Why?"))
    assert texts(result)[1:4] == ["A slip. Why?", BOTH_CHANGED, "Corrected"]
    assert texts(updated(result, NEWER))[1:5] == [*texts(result)[1:3], "Corrected again", "More"]


def test_edited_code_that_we_replaced_or_dropped_is_kept_but_does_not_run():
    old = edition(*(new_cell("code", name, f"{name} = 1") for name in "abc"))
    new = edition(old["cells"][0], new_cell("code", "b", "b = 2"))
    mine = edited(old, a="a = 7", b="b = 7", c="c = 7")
    result = merge(mine, new, [edition_of(old)], student=False).notebook
    nbformat.validate(deepcopy(result))
    assert texts(result) == ["a = 7", "b = 7", REPLACED, "b = 2", "c = 7", DROPPED]
    assert [source(c) for c in result["cells"] if c["cell_type"] == "code"] == ["a = 7", "b = 2"]


def test_old_code_that_an_earlier_update_left_running_is_set_aside():
    mine = edited(OLD)
    mine["cells"][1:1] = [new_cell("code", "yours-1", "old()"), prose("note-1", BOTH_CHANGED)]
    kept, note = updated(mine)["cells"][1:3]
    assert (kept["cell_type"], source(kept), source(note)) == ("raw", "old()", REPLACED)


def test_a_note_in_todays_text_needs_no_update():
    assert merge(edited(NEWER, slip="Hm"), NEWER, HISTORY, student=False) is None


def test_a_cell_that_we_cut_stays_if_they_wrote_in_it():
    assert texts(updated(edited(OLD, cut="Mine")))[1:4] == ["Corrected", "Mine", "More"]


@pytest.mark.parametrize("in_a_cell_of_their_own", [False, True])
def test_an_answer_to_a_retired_question_keeps_its_question(in_a_cell_of_their_own):
    mine = edited(OLD) if in_a_cell_of_their_own else edited(OLD, dull_code="t = 4")
    if in_a_cell_of_their_own:
        mine["cells"].insert(8, prose("proof", "t = 4"))
    for result in (once := updated(mine), updated(once, NEWER)):
        place = texts(result).index("t = 4")
        assert texts(result)[place - 2 : place] == [RETIRED, "**Exercise 2.** dull?"]
        assert texts(result).count(RETIRED) == 1
        assert "**Exercise 2.** better?" in texts(result)


def test_their_copy_of_one_of_our_cells_is_theirs():
    mine = edited(OLD)
    mine["cells"].append(prose("pasted", "A slip"))
    assert texts(updated(mine)) == [*texts(NEW), "A slip"]


def test_a_deleted_cell_returns_only_when_we_change_it():
    mine = edited(OLD)
    del mine["cells"][:2]
    assert texts(updated(mine)) == texts(NEW)[1:]


def test_an_editor_that_drops_ids_and_metadata_does_no_harm():
    mine = edited(OLD, kept_code='t = 3\ncheck("a.kept", t)') | {
        "metadata": {},
        "nbformat_minor": 0,
    }
    for cell in mine["cells"]:
        del cell["id"]
    assert texts(updated(mine)) == texts(edited(NEW, kept_code='t = 3\ncheck("a.kept", t)'))


def test_slide_types_follow_ours_unless_the_lecturer_chose_one():
    mine = edited(OLD)
    mine["cells"][1]["metadata"]["slideshow"]["slide_type"] = "skip"
    assert [slide_type(cell) for cell in updated(mine)["cells"][:2]] == ["notes", "skip"]


def test_a_student_copy_gains_no_solution():
    result = updated(without_solutions(OLD), student=True)
    assert texts(result) == texts(without_solutions(NEW))


def test_a_later_edition_is_not_taken_back():
    with pytest.raises(ValueError, match="later edition"):
        merge(NEWER, NEW, HISTORY[:2], student=False)


@settings(max_examples=150, deadline=None, derandomize=True)
@given(
    st.lists(st.tuples(st.sampled_from("eidmct"), st.integers(0, 99)), max_size=8), st.booleans()
)
def test_whatever_they_did_all_their_words_survive_once(actions, student):
    mine = edited(without_solutions(OLD) if student else OLD)
    cells = mine["cells"]
    for k, (action, place) in enumerate(actions):
        cell = cells[place := place % len(cells)]
        if action == "e":
            cell["source"] = f"{source(cell)} mine {k}"
        elif action == "i":
            cells.insert(place, prose(f"own{k}", f"mine {k}"))
        elif action == "d":
            del cells[place]
        elif action == "m":
            cells.insert(0, cells.pop(place))
        elif action == "c":
            cells.append(cell | {"source": f"mine {k}"})  # with the same id
        else:
            cell.pop("id", None)
    for result in (once := updated(mine, student=student), updated(once, NEWER, student)):
        assert sorted(t for t in texts(result) if "mine" in t) == sorted(
            t for t in texts(mine) if "mine" in t
        )
        assert "More" in texts(result)
