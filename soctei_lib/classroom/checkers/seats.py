"""Checkers for chapter 16."""

from typing import Any

import numpy as np

from ..expect import expect_choice, expect_function, expect_value, expect_verdicts

__all__ = ["best_spring", "linked", "magnets", "settled", "slower", "spiral", "sudden"]


def magnets(answer: Any) -> str:
    """Whether a mass with each diagonal stiffness stays in its seat."""
    stiffness = [
        ((3, -1, 2), "To move one unit sideways, how far must the mass rise?"),
        ((1, -2, 9), "The mass may choose the direction in which the wall is easiest to climb."),
        ((-1, 4, 4), "Need the mass touch the wall at all?"),
        ((3, -2, -2), "On the wall, the two sideways entries share one unit of length."),
    ]
    expect_verdicts(answer, [(k[0] + min(0, *k[1:]) > 0, advice) for k, advice in stiffness])
    return "Without its seat, every one of the four would leave."


def best_spring(answer: Any) -> str:
    """Which spring to stiffen by one unit, against a wind at 45°."""
    advice = "That lengthens one axis of the ellipse. Compare what each of the others does."
    expect_choice(answer, "k1", {"k2": advice, "k3": advice})
    return "To move sideways in any direction, the mass must rise and stretch the vertical spring."


def linked(answer: Any) -> str:
    """The critical loads of two masses in the same wind, and of one that drags the other."""
    alone = 1 + 4
    expect_value(
        answer,
        [alone, 2 * alone],
        mistakes=[
            ([alone, alone], "In (b), one mass's wind must stretch the springs of both."),
            ([2 * alone, 2 * alone], "In (a) there are twice the springs, and how much wind?"),
            ([alone + 6, 2 * alone], "In (a), need the link change its length?"),
            ([alone, alone + 4], "In (b), can the second mass move sideways without rising?"),
        ],
        otherwise="Guess the ray in each case. At the critical load, Sx² = p Lx² along it.",
    )
    return "A spring that a motion does not stretch cannot resist it."


def slower(answer: Any) -> str:
    """How much later cubic springs blow up, after a nudge 100 times weaker."""
    expect_value(
        answer,
        100**0.5,
        mistakes=[
            (100, "That is right for a displacement 100 times smaller. The nudge is a velocity."),
            (1, "The equation is not linear, so a multiple of a solution is not a solution."),
            (100**-0.5, "A weaker nudge takes longer."),
        ],
        otherwise="If ρ(t) is a solution, when is αρ(βt) one too? How fast does it start?",
    )
    return "With linear springs, the same weakening only adds a fixed delay."


def settled(answer: Any) -> str:
    """Which of five reports decide whether the masses stay."""
    expect_verdicts(
        answer,
        [
            (True, "What motion does that pair describe? Did its derivation use symmetry?"),
            (False, "How many eigenpairs does solve return?"),
            (True, "What does the energy allow?"),
            (False, "Which motions do the eigenpairs describe?"),
            (True, "Is that ordinary eigenpair also one on the cone?"),
        ],
    )
    return "One eigenpair can show instability. Our test of stability needs all, and symmetry."


def spiral(answer: Any) -> str:
    """The growth rate σ of the spiral up the wall, as a function of k₁, k and q."""

    def rate(k1: float, k: float, q: float) -> float:
        return float(np.sqrt(np.roots([2, k1 + k, -(q**2) / 4]).max()))

    def free(k1: float, k: float, q: float) -> float:
        return float(np.sqrt(complex(-k, q)).real)

    expect_function(
        answer,
        rate,
        [{"k1": k1, "k": k, "q": q} for k1, k, q in [(1, 2, 0.75), (3, 0.5, 4), (0.2, 5, 2)]],
        mistakes=[
            (free, "That is the rate of a mass with no seat. Include the reaction."),
            (lambda k1, k, q: rate(k1, k, q) ** 2, "That is σ²."),
        ],
        otherwise="The head gives one equation and the tail two, for σ, ω and the reaction's size.",
        tol=1e-6,
    )
    return "It is positive for every swirl, however weak."


def sudden(answer: Any) -> str:
    """The least load with an unstable mode for two masses on floors, and its eigenvalue."""
    p = np.roots([5, -18, 9]).max()  # where the discriminant of pL − S vanishes for the last time
    expect_value(
        answer,
        [p, (3 * p - 5) / 2],
        mistakes=[
            ([0.6, -1.6], "Two eigenvalues do meet there, but they are negative."),
            (
                [4 / 3, 0],
                "With only the second mass moving, is the reaction on the first one in the cone?",
            ),
            ([5 / 3, 0], "The real part changes sign there, but a ray needs a real eigenvalue."),
        ],
        otherwise="Try each support, with its sign tests. Where are the ordinary eigenvalues real?",
    )
    return "This mode appears at a fold, with λ already positive, so a static test misses it."
