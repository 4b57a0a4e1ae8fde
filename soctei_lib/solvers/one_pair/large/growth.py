"""Look for an eigenvector with few nonzero blocks, by solving small problems of growing size."""

from collections.abc import Iterator

import numpy as np

from ...._checks import Array
from ....problem import Problem
from ...scaled import ScaledProblem, unit
from ..search import Search
from .pencil import Pencil


def growing(
    pencil: Pencil, rank: int, most: int, work: float, rng: np.random.Generator
) -> Iterator[Array]:
    """Yield eigenvectors of the problem on more and more blocks, up to ``most`` unknowns.

    The first block has the largest λ(x) on its axis, or the next largest as ``rank`` rises. Each
    later problem adds the blocks in which w was furthest outside the cone.
    """
    scaled, project = pencil.scaled, pencil.project
    sizes, heads = np.array(scaled.cone.sizes), np.flatnonzero(scaled.e)
    a, b = scaled.A.diagonal()[heads], scaled.B.diagonal()[heads]
    order = np.argsort(-b / np.where(a > 0, a, np.inf), kind="stable")
    chosen = np.arange(len(sizes)) == order[rank % len(order)]
    x, end = scaled.e, pencil.budget.used + work
    while sizes[chosen].sum() <= most and pencil.budget.used < end:
        S = np.flatnonzero(chosen[project.block])
        part = Problem(scaled.A[np.ix_(S, S)], scaled.B[np.ix_(S, S)], sizes[chosen])
        search = Search(ScaledProblem(part), rng, pencil.budget.renewed(work / 4))
        run = search.find_near(part.cone.to_base(x[S])) or search.find()
        pencil.budget.spend(search.budget.used + 2000)
        if run is None:
            return
        x = np.zeros(scaled.dim)
        x[S] = unit(run.trail[-1][0])
        yield x
        outside = project.lengths(project.nearest(-pencil.field(x)[1]))[heads] * ~chosen
        worst = np.argsort(-outside, kind="stable")[: max(1, chosen.sum() // 2)]
        if not outside.any():
            return
        chosen[worst[outside[worst] > 0]] = True
