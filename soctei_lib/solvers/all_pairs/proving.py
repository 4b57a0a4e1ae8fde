"""When `spectrum` tries for a proof, how much it may spend, and how it reports the outcome."""

import math
from collections.abc import Callable
from typing import NamedTuple

from tqdm.auto import tqdm

from ...problem import Problem
from ...proof.completeness import Proof, prove_spectrum
from ...proof.expansion import table_size
from ...proof.regions import power_below
from ..budget import SECOND, Budget, to_one_digit
from ..scaled import ScaledProblem

# A random problem needs about (1.5·m)ⁿ boxes. By default a proof is tried if that is at most _CHEAP
# (order 4 with n = 5, or matrices with n = 8). It gets _ALLOWED times as many: about a second.
_CHEAP, _FEWEST_BOXES, _MOST_BOXES, _ALLOWED = 8000, 3000, 15_000, 4
_CHEAP_ENTRIES = 20_000  # in a tensor, since each is first converted to a fraction
_FULL_WORK = 60 * SECOND
_MOST_COEFFICIENTS, _MOST_ENTRIES = 1e7, 2e6  # in the charts' tables, and in a tensor
_REGIONS_SHOWN = 3
_SHARE_OF_TIME = 0.75  # the sieve's share of a time limit; the rest is for roots and the search
_SHARE_BEFORE_PROBE = 0.04  # after this share of the boxes, a search looks for a continuum


class Attempt(NamedTuple):
    """A proof, or None for a problem too large to set one up, and what stopped it early."""

    proof: Proof | None
    out_of_time: bool = False
    met_continuum: bool = False


def boxes_unasked(scaled: ScaledProblem) -> int:
    """The budget of the default attempt, which is 0 unless a proof is likely to be quick."""
    # If B is a multiple of A up to round-off, a proof would be about that round-off alone.
    sensible = scaled.in_range and (scaled.B.any() or scaled.dim == 1)
    if not sensible or scaled.A.size > _CHEAP_ENTRIES:
        return 0
    if scaled.dim * math.log(1.5 * scaled.order) > math.log(_CHEAP):
        return 0
    usual = (1.5 * scaled.order) ** scaled.dim
    return int(min(max(_ALLOWED * usual, _FEWEST_BOXES), _MOST_BOXES))


def boxes_asked(problem: Problem) -> int:
    """The budget of ``prove=True``: a round number of boxes that takes about a minute."""
    n, m = problem.dim, problem.order
    coefficients = 4 * n * 2 * math.comb(n - 1 + m, m)
    return max(int(to_one_digit(_FULL_WORK / (30 + coefficients / 60))), 1)


def attempt(
    problem: Problem,
    max_boxes: int,
    budget: Budget,
    progress: bool,
    has_continuum: Callable[[], bool] | None,
    floor: float = -math.inf,
) -> Attempt:
    """Run the proof. If it is slow, call ``has_continuum`` once, and stop if that is true."""
    n = problem.dim
    polynomials = 4 * n * 2 * sum(2 if size == 2 else 1 for size in problem.cone.sizes)
    if (
        3 * polynomials * table_size(n, problem.order) > _MOST_COEFFICIENTS
        or problem.A.size > _MOST_ENTRIES
    ):
        return Attempt(None)
    sieving = Budget(time_limit=budget.time_limit and _SHARE_OF_TIME * budget.time_limit)
    examined, out_of_time, met_continuum = 0, False, False
    with tqdm(desc="spectrum: proof", total=max_boxes, unit="box", disable=not progress) as bar:

        def stop(count: int) -> bool:
            nonlocal examined, out_of_time, met_continuum
            bar.update(count)
            if has_continuum and examined <= _SHARE_BEFORE_PROBE * max_boxes < examined + count:
                met_continuum = has_continuum()
            examined += count
            late = budget.out_of_time or (count > 0 and sieving.out_of_time)
            out_of_time |= late
            return late or (count > 0 and met_continuum)

        try:
            proof = prove_spectrum(problem, max_boxes, stop, floor)
        except TimeoutError:
            return Attempt(None, out_of_time=True)
        bar.total = proof.boxes
    return Attempt(proof, out_of_time, met_continuum)


def account_of_proof(outcome: Attempt, asked: bool, max_boxes: int, continuum: bool) -> str:
    """What a proof that fell short did show, and what it left open."""
    proof = outcome.proof
    if proof is None and outcome.out_of_time:
        return "The time limit stopped the proof before it was set up: raise time_limit."
    if proof is None:
        return "The problem is far too large for a proof." if asked else ""
    if not (proof.finished or asked):  # where it stopped varies with the processor
        remedy = "" if continuum else " With prove=True it would go on for longer."
        return f"A short attempt at a proof left the regions in `undecided` open.{remedy}"
    if proof.finished:
        text = "The proof cannot decide near a multiple root, two nearly equal roots, or λ = ∞."
    elif outcome.met_continuum:
        text = "No proof can cover a continuum, so it stopped early: give max_boxes to go on."
    elif outcome.out_of_time:
        text = "The time limit stopped the proof: raise time_limit."
    else:
        remedy = "no number is enough for a continuum" if continuum else "raise max_boxes"
        text = f"The proof used up its budget of {max_boxes:,} boxes: {remedy}."
    if all(math.isinf(max(map(abs, region.eigenvalue))) for region in proof.undecided):
        bound = power_below(proof.up_to)
        text = f"The list is proved complete for |λ| < {bound:g}. {text}" if bound else text
    places = "; ".join(map(repr, proof.undecided[:_REGIONS_SHOWN]))
    more = len(proof.undecided) - _REGIONS_SHOWN
    return f"{text} Undecided: {places}{f'; and {more} more' if more > 0 else ''}."
