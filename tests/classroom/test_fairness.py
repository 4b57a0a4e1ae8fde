"""What holds for every checker, because it is settled where answers are read."""

import json
import threading
import time
from pathlib import Path

import numpy as np
import pytest
import sympy as sp

from soctei_lib.classroom import check, patience
from soctei_lib.tensor import contract

CASES = json.loads((Path(__file__).parents[1] / "data/answers.json").read_text())["cases"]


@pytest.mark.parametrize("case", CASES, ids=lambda case: case["check"])
def test_answers_that_are_easy_to_misjudge(case):
    names = {}
    exec(case["setup"], names)
    feedback = check(case["check"], names["answer"])
    assert bool(feedback) is case["right"]
    assert "not of a kind" not in feedback.message


@pytest.mark.parametrize(
    ("name", "answer"),
    [
        ("the_problem.hunted", {3.5, -1, -0.5}),
        ("the_problem.hunted", sp.FiniteSet(sp.Rational(7, 2), -1, -sp.S.Half)),
        ("the_problem.by_hand", 6),
        ("applications.complete_graph", range(-3, 1)),
        ("applications.complete_graph", (1 - k for k in (1, 2, 3, 4))),
        ("jordan.leaves_the_cone", {(1, 1, 0), (1, 0, 1)}),
        ("jordan.product", np.array([2, 3, 5], dtype=complex)),
        ("whole_spectrum.by_hand", [4, 4.0]),
        ("tables.start", "Single-cone"),
        ("kkt_symmetric.edge", sp.Eq(sp.Symbol("beta"), (sp.Symbol("s") - sp.Symbol("p")) / 4)),
    ],
)
def test_other_right_forms(name, answer):
    assert check(name, answer)


@pytest.mark.parametrize(
    ("name", "answer", "words"),
    [
        ("spectral.values", {-2, 4}, "forgets the order"),
        ("tensors.matrix", lambda A, x: (A @ x @ x).ravel(), "wrong shape"),
        ("spectral.moreau", np.array([[3, -1.8, 2.4], [2, 1.2, -1.6]]).T, "wrong shape"),
        ("applications.edge", True, "not for True or False"),
        ("cones.products", [2, 2, 0, 0], "True or False"),
        ("cones.on_the_base", [0.38, 0.25, 0.62, -0.5], "more decimals"),
        ("tensors.z_eigenvalues", [1, 2, 3, 0.67, 0.75, 1.2, 0.55], "0.67. That is close"),
        ("tensors.z_eigenvalues", [1, 2, 3, 0.67, 0.75, 1.2, 9], "9 does not belong"),
        (
            "spa_live.scale",
            lambda A, u: np.round(u / contract(A, u) ** (1 / A.ndim), 3),
            "decimals",
        ),
        ("tensors.witness", [1e-200, 0, 0], "positive"),
        ("start_here.least_head", "__import__('os')", "without quotes"),
        ("start_here.least_head", sp.Symbol("t"), "depends on t"),
        ("jordan.product", [2, ..., 5], "still has a ..."),
        ("jordan.product", iter(int, 1), "wrong shape"),
    ],
)
def test_what_only_looks_right(name, answer, words):
    feedback = check(name, answer)
    assert feedback.status == "wrong"
    assert words in feedback.message


def test_only_a_right_answer_is_true():
    assert [bool(check("start_here.least_head", t)) for t in (13, 12, ...)] == [True, False, False]


def test_the_right_value_is_not_given_away():
    assert "(1, -1)" not in check("start_here.partner", lambda B, lam, x: 7 * x).message
    assert check("start_here.partner", lambda B, lam, x: [1, -1]).message.startswith(
        "For B = ((1, 0"
    )
    assert "1.5" not in check("kkt_symmetric.edge", 77).message


def test_a_mistake_is_named_only_if_it_was_made():
    def right_but_for_one_input(x):
        return x[0] >= np.linalg.norm(x[1:]) or list(x) == [-3, 1, 1]

    assert "Squaring" not in check("cones.membership", right_but_for_one_input).message


def test_an_exception_comes_with_the_learners_line():
    def helper(x):
        return np.linalg.inv(x)

    def in_cone(x):
        return helper(x)

    message = check("cones.membership", in_cone).message
    assert "LinAlgError" in message
    assert f"In helper, line {helper.__code__.co_firstlineno + 1}:  return np.linalg" in message


class Unreadable:
    def tolist(self):
        raise RuntimeError("no")


def leave(x):
    raise SystemExit


def recurse(x):
    return recurse(x)


@pytest.mark.parametrize(
    ("name", "answer", "words"),
    [
        ("jordan.product", Unreadable(), "RuntimeError"),
        ("cones.membership", leave, "SystemExit"),
        ("cones.membership", recurse, "RecursionError"),
    ],
)
def test_nothing_gets_out_of_check(name, answer, words):
    assert words in check(name, answer).message


def test_an_endless_loop_is_stopped_and_located(monkeypatch):
    def endless(x):
        while True:
            try:
                x = x + 0
            except Exception:
                continue

    monkeypatch.setattr(patience, "PROCESSOR_SECONDS", 0.2)
    before = set(threading.enumerate())
    feedback = check("cones.membership", endless)
    assert "took too long" in feedback.message
    assert "In endless, line" in feedback.message
    for thread in set(threading.enumerate()) - before:
        thread.join(10)
        assert not thread.is_alive()


def test_waiting_for_ever_gives_the_kernel_back(monkeypatch):
    monkeypatch.setattr(patience, "CLOCK_SECONDS", 0.1)
    assert "took too long" in check("cones.membership", lambda x: time.sleep(3600)).message
