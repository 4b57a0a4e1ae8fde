"""The web book's Python, run in Node, gives the verdicts and outputs that CPython gives."""

import ast
import json
import subprocess
from importlib import import_module

import nbformat
import pytest

from soctei_lib.course import notebooks
from soctei_lib.course.cells import solution_code, tags
from tests.classroom.test_checkers import NAMES
from tools.publish.chapters import ROOT
from tools.publish.study import pages, runtime
from tools.publish.study.inside import cells, solving

pytestmark = [pytest.mark.browser, pytest.mark.xdist_group("pyodide")]

WRONG_ANSWERS = "tests.classroom.wrong_answers"
EXPLORED = [path for path in notebooks() if path.name[:2] in ("07", "08", "09", "10")]


@pytest.fixture(scope="module")
def in_node(tmp_path_factory):
    folder = tmp_path_factory.mktemp("python")
    runtime.write(folder)

    def ask(requests):
        command = ["node", ROOT / "tests/study/in_node.mjs", folder, ROOT / "tests"]
        done = subprocess.run(command, input=json.dumps(requests), capture_output=True, text=True)
        assert done.returncode == 0, done.stderr[-3000:]
        return json.loads(done.stdout.splitlines()[-1])

    return ask


def chapter(path):
    """Each code cell as the page has it, with the sources before it and the cells from it on."""
    notebook = nbformat.read(path, 4)
    places = {cell.id: place for place, cell in enumerate(notebook.cells)}
    earlier = []
    for facts in pages.code_cells(notebook):
        yield facts, list(earlier), notebook.cells[places[facts["id"]] :]
        earlier.append(facts["source"])


def answered(facts, following):
    """The answer cell with its worked solution typed in, or else with the tests' own answer."""
    if "solution" in tags(following[2]):
        lines = facts["source"].splitlines(keepends=True)
        lines.insert(ast.parse(facts["source"]).body[-1].lineno - 1, solution_code(following[2]))
        return "".join(lines)
    topic, name = facts["checker"].split(".")
    return f"from {WRONG_ANSWERS}.{topic} import RIGHT\ncheck('{topic}.{name}', RIGHT['{name}'])"


def test_every_solution_and_wrong_answer_gets_the_same_verdict(in_node):
    right, wrong, elsewhere = {}, {}, []
    for path in notebooks():
        for facts, earlier, following in chapter(path):
            if "checker" in facts:
                source = answered(facts, following)
                if "why" in facts or pages.lacking(earlier, source):
                    elsewhere.append(facts["checker"])
                else:
                    right[facts["checker"]] = ["run", earlier, source]
    for name in NAMES:
        topic, exercise = name.split(".")
        start = f"from soctei_lib.classroom import check\nfrom {WRONG_ANSWERS}.{topic} import WRONG"
        for k in range(len(import_module(f"{WRONG_ANSWERS}.{topic}").WRONG[exercise])):
            wrong[name, k] = ["run", [start], f"check('{name}', WRONG['{exercise}'][{k}][0])"]
    requests = right | wrong
    differences = []
    for key, there in zip(requests, in_node(list(requests.values())), strict=True):
        here = cells.run(*requests[key][1:])
        status = "right" if key in right else "wrong"
        if (there.get("status"), there.get("verdict")) != (status, here.get("verdict")):
            differences.append((key, there, here))
    assert differences == []
    assert len(right) > 100 and elsewhere == []


def stored_text(cell):
    """What a cell shows, unless that is a formula, which the page sets in another way."""
    if any("text/latex" in output.get("data", {}) for output in cell.outputs):
        return None
    texts = [out.get("text") or out.data["text/plain"] + "\n" for out in cell.outputs]
    return "".join(texts)


@pytest.mark.parametrize("path", notebooks(), ids=lambda path: path.stem)
def test_chapters_cells_show_what_is_stored(in_node, path):
    offered = [each for each in chapter(path) if not {"why", "checker"} & set(each[0])]
    replies = in_node([["run", earlier, facts["source"]] for facts, earlier, _ in offered])
    differences = [
        (facts["id"], reply, stored_text(following[0]))
        for (facts, _, following), reply in zip(offered, replies, strict=True)
        if "error" in reply or stored_text(following[0]) not in (None, reply["output"])
    ]
    assert differences == []


@pytest.mark.parametrize("path", EXPLORED, ids=lambda path: path.stem)
def test_the_sympy_checks_and_spa_runs_are_offered(path):
    checks = [
        f for f, _, _ in chapter(path) if "identical(" in f["source"] or "spa(" in f["source"]
    ]
    refused = [f["id"] for f in checks if "why" in f and "draw." not in f["source"]]
    assert checks and refused == []


def test_a_pasted_problem_gets_the_same_answer(in_node):
    problems = [
        ["", "[-9 2 1; 3 0 0; 4 0 0]", "3"],
        ["", "[1 2; 0 4]", "1, 1"],
        ["", "[-1000000000001 1e12; 1e12 -1e12]", "1 1"],
        ["", "b_{1111} = 1, b_{2222} = 4", "2"],
        ["[1 0; 0 1]", "[0 0; 0 0]", "1, 1"],
        ["", "[1 two; 3 4]", "2"],
        ["", "[1 2; 3 4]", "3"],
    ]
    replies = in_node([["solve", *problem] for problem in problems])
    assert replies == [solving.solve(*problem) for problem in problems]
    assert ["error" in reply for reply in replies] == [False] * 5 + [True] * 2
