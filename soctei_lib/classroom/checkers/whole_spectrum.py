"""Checkers for chapter 13."""

from collections.abc import Sequence
from itertools import combinations
from typing import Any

import numpy as np

from ...cone import Cone
from ...problem import Problem
from ...solvers.all_pairs.spectrum import spectrum
from ...solvers.all_pairs.starts import count_faces
from ..answers import numbers
from ..exercise import Mistake
from ..expect import expect_choice, expect_function, expect_set, expect_value

__all__ = [
    "by_hand",
    "faces",
    "fewest_missing",
    "missed_on_a_segment",
    "petersen",
    "seven",
    "verdict",
]


def by_hand(answer: Any) -> str:
    """The eigenvalues of A = I and B = [[1, −2], [1, 4]] on the quadrant, in any order."""
    mixed = "It is an eigenvalue of B, but its eigenvector has entries of both signs."
    expect_set(
        answer,
        spectrum(Problem(np.eye(2), [[1, -2], [1, 4]], [1, 1])).eigenvalues,
        impostors={
            1: "It comes from x = (1, 0), but there w = (0, −1) is outside the cone.",
            2: mixed,
            3: mixed,
        },
        otherwise="If the support has one element, λ is a diagonal entry of B. If it has two, "
        "λ is an ordinary eigenvalue of B.",
        missing="Test the signs of x and w for all three supports.",
    )
    return "Four candidates, and only one passes both sign tests."


def faces(answer: Any) -> str:
    """The number of cases for K³ × K³ × K¹."""
    right = count_faces(Cone([3, 3, 1]))
    expect_value(
        answer,
        right,
        mistakes=[
            (right + 1, "One of those patterns is x = 0, which is not an eigenvector."),
            (3**3 - 1, "A block of size 1 is zero or positive: it has no other boundary."),
            (3**3, "A block of size 1 is zero or positive, and x = 0 does not count."),
            (2**7 - 1, "That is the count for the orthant. Here we count by blocks, not entries."),
        ],
        otherwise="Multiply the number of kinds of each block, then leave out x = 0.",
    )
    return "Each further round block triples the count."


def fewest_missing(answer: Any) -> str:
    """The least number of pairs that a list with these indices must lack."""

    def right(indices: Sequence[int]) -> int:
        return abs(1 - sum(indices))

    lists = [[1, -1], [1, 1, 1], [1, -1, 1], [-1, -1, 1], [], [-1] * 4, [1, 1, -1, 1, 1, 1, 1]]
    expect_function(
        answer,
        right,
        [{"indices": signs} for signs in lists],
        mistakes=[
            (
                lambda indices: 1 - sum(indices),
                "A count cannot be negative: the gap may be of −1s.",
            ),
            (lambda indices: abs(sum(indices)), "A complete list sums to 1, not to 0."),
            (
                lambda indices: sum(indices) - 1,
                "A count cannot be negative. Take its size.",
            ),
            (lambda indices: sum(indices) != 1, "Each missing pair changes the sum by only 1."),
        ],
        otherwise="How many terms of +1 or −1 does it take to bring the sum to 1?",
    )
    return "The true number missing is that, plus any even number."


def missed_on_a_segment(answer: Any) -> str:
    """The fewest eigenvectors that make the indices +1, +1, −1, −1 alternate as they must."""
    signs = [-1, 1, 1, -1, -1, -1]  # beyond each end, it is as if a point repelled
    expect_value(
        answer,
        np.count_nonzero(np.diff(signs) == 0),
        mistakes=[
            (1, "That would repair the sum. But can two neighbours on a segment both attract?"),
            (2, "That would make the signs alternate. Can the last one repel?"),
        ],
        otherwise="Draw the arrows between the four points, and see where they disagree.",
    )
    return "The sum reveals only one of the three, because the other two cancel."


def verdict(answer: Any) -> str:
    """What an index sum of 1 says about a list."""
    expect_choice(
        answer,
        "unknown",
        {
            "complete": "Remove one pair of index +1 and one of index −1. What is the sum then?",
            "incomplete": "A complete list sums to 1 as well, so this sum is no evidence of a gap.",
        },
    )
    return "The index check can show that a list is incomplete, but never that it is complete."


def seven(answer: Any) -> str:
    """A matrix with exactly seven eigenpairs on K³."""
    problem = Problem(np.eye(3), numbers(answer, (3, 3)), [3])
    pairs = spectrum(problem, prove=True, max_starts=200, max_boxes=5000)
    if pairs.continuum:
        raise Mistake("That matrix has a whole continuum of eigenvectors.")
    if len(pairs) != 7:
        inside = sum(pair.face == ("interior",) for pair in pairs)
        raise Mistake(
            f"Of its eigenvectors, spectrum finds {inside} inside the cone and "
            f"{len(pairs) - inside} on the rim. Plot ‖u‖ and s − λ against s."
        )
    return "Three inside and four on the rim: every candidate passes its sign test."


def petersen(answer: Any) -> str:
    """The number of different spectral radii of the Petersen graph's induced subgraphs."""
    vertices = [set(pair) for pair in combinations(range(5), 2)]
    joined = np.array([[not a & b for b in vertices] for a in vertices], dtype=float)
    kept = np.arange(1, 2**10)[:, None] >> np.arange(10) & 1
    radii = np.sort(np.linalg.eigvalsh(joined * kept[:, :, None] * kept[:, None, :])[:, -1])
    count = 1 + np.count_nonzero(np.diff(radii) > 1e-9)
    expect_value(
        answer,
        count,
        mistakes=[
            (count - 1, "Have you counted a single vertex, and the whole graph?"),
            (3, "That is the number of ordinary eigenvalues."),
        ],
        otherwise="Count different values, not subgraphs, and merge those equal up to round-off.",
    )
    return "Every connected induced subgraph contributes, so there are far more than three."
