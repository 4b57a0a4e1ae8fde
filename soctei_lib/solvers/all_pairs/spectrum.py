"""Every eigenpair that can be found, with a statement of whether the list is complete."""

import warnings
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np
from tqdm.auto import tqdm

from ..._checks import Seed, generator, whole_number
from ...accuracy.assessment import AccuracyWarning
from ...problem import Problem, require_problem, with_tensors
from ..budget import SECOND, Budget, to_one_digit
from ..newton import finished, newton
from ..one_pair.solve import find_one
from ..perron import perron
from ..scaled import ScaledProblem
from ..units import Units
from .catalogue import Catalogue, Entry, stacked
from .enumeration import enumerate_faces
from .listing import Listing
from .pairs import Eigenpair, IndexCheck, Spectrum
from .proving import Attempt, account_of_proof, attempt, boxes_asked, boxes_unasked
from .starts import at_any_level, count_faces, near, on_faces

__all__ = ["Eigenpair", "Spectrum", "spectrum"]

_WORK = 10 * SECOND  # enough to enumerate the faces of an orthant with n = 15
_WORK_OF_A_FIRST_PAIR = SECOND / 5
_LEAST_STARTS = 10_000  # before a search may stop because it finds nothing new
_PROBING_STARTS = 1000  # for a search that only looks for a continuum
_LEAST_SECONDS = 2  # under a shorter time limit, a failed proof could leave none for the search
_TOO_STIFF = 27  # if entries differ by a factor of 2^27, round-off can hide a pair on any face
_FEW = 8  # up to this n, examining every face is quick
_NEIGHBOURLY = 30  # up to this n, a stiff problem is also searched from face to neighbouring face
_LARGE = 100  # from this n on, `solve` finds a first pair sooner than random starts do


def spectrum(
    problem: Problem,
    seed: Seed = 0,
    *,
    prove: bool | None = None,
    max_starts: int | None = None,
    max_boxes: int | None = None,
    time_limit: float | None = None,
    progress: bool = False,
) -> Spectrum:
    """List the eigenpairs: all of them with a proof if it can, or else all that can be found.

    The proof covers every candidate with boxes, and bounds every rounding error. Where it is not
    tried or falls short, matrices on the orthant are solved face by face, which is complete up to
    round-off. Otherwise Newton's method runs from starts on every kind of face, until new starts
    have long found nothing new and the index check does not fail.

    All this is done in balanced units. Each eigenvalue is right to six digits, by an estimate of
    its error, or else its pair is marked ``doubtful``, and the call raises one `AccuracyWarning`.

    Parameters
    ----------
    problem : Problem
    seed : int, Generator or None
        Chooses the starts.
    prove : bool, optional
        True tries for a proof, for up to about a minute, or a few seconds if it meets a continuum.
        False does not. By default there is an attempt of about a second on a small problem,
        unless ``max_starts`` is below 10,000 or ``time_limit`` below 2.
    max_starts : int, optional
        The search's budget: at most this many starts, and enumeration of at most this many faces.
        By default there are up to 60,000 starts, and all the work is counted as well, that of
        telling pairs apart included, so that a call takes ten to fifteen seconds at most.
    max_boxes : int, optional
        The proof's budget. Giving it asks for the proof, unless ``prove`` is False.
    time_limit : float, optional
        Stop after this many seconds, and return the pairs found by then.
    progress : bool
        Show a progress bar.

    Returns
    -------
    Spectrum

    Examples
    --------
    >>> pairs = spectrum(Problem(np.eye(2), [[-2, -1], [-1, -4]], cone=[1, 1]))
    >>> pairs.eigenvalues.round(4), [pair.index for pair in pairs], pairs.proved
    (array([-4.4142, -4.    , -2.    ]), [-1, 1, 1], True)
    """
    require_problem(problem)
    rng = generator(seed)
    if prove is not None and not isinstance(prove, bool | np.bool_):
        raise TypeError(f"prove is {prove!r}. Expected True, False, or None to try if it is cheap.")
    prove = None if prove is None else bool(prove)
    max_boxes = None if max_boxes is None else whole_number(max_boxes, "max_boxes", 1)
    max_starts = None if max_starts is None else whole_number(max_starts, "max_starts", 1)
    budget = Budget(_WORK if max_starts is None else np.inf, time_limit)
    few_starts = max_starts is not None and max_starts < _LEAST_STARTS
    little_time = budget.time_limit is not None and budget.time_limit < _LEAST_SECONDS
    units = Units.exact(with_tensors(problem, problem.A, problem.B))  # dense, or refused
    scaled = ScaledProblem(units.problem, budget)
    if max_starts is None:
        max_starts = int(np.clip(to_one_digit(0.3 * SECOND / scaled.cost), 20, 60_000))
    found = Catalogue(scaled, rng, budget)
    if scaled.dim >= _LARGE:
        _add_one(found)
    elif (
        time_limit is not None
    ):  # the proof or the enumeration might use all the time and find none
        _add_one(found, _WORK_OF_A_FIRST_PAIR)

    asked = prove is not False and (prove is True or max_boxes is not None)
    probe = None
    if max_boxes is None and asked:
        max_boxes, probe = boxes_asked(problem), partial(_meets_continuum, scaled, budget)
    elif max_boxes is None:
        max_boxes = 0 if few_starts or little_time else boxes_unasked(scaled)
    tried = prove is not False and max_boxes > 0
    outcome = attempt(units.problem, max_boxes, budget, progress, probe) if tried else Attempt(None)
    proof = outcome.proof
    proved = proof is not None and not proof.undecided
    stiff = None if proved else units.for_stiffness()
    listing = Listing(units, scaled, budget, stiff is not None)
    if proved:
        exhaustive, cut_short = True, False
        account = "The list is proved complete, with every rounding error bounded."
    else:
        exhaustive, cut_short, account = _without_proof(found, listing, stiff, max_starts, progress)
        cut_short |= asked and (proof is None or not proof.finished)
    if proof is not None:
        listing.add_proved(proof)
        proof = replace(proof, undecided=tuple(map(units.region, proof.undecided)))
    pairs = listing.pairs()
    continuum = not all(pair.isolated for pair in pairs)
    if continuum:
        account = f"There is a continuum of eigenvectors, shown by a few representatives. {account}"
    if not proved:
        shortfall = account_of_proof(outcome._replace(proof=proof), asked, max_boxes, continuum)
        account = f"{account} {shortfall}".rstrip()
    verdict, reason = _check(scaled, [pair.index for pair in pairs], proved)
    count = f"{len(pairs)} eigenpair{'' if len(pairs) == 1 else 's'}."
    message = f"{count} {account} Index check {verdict}: {reason}."
    if doubts := " ".join(sorted({pair.doubt for pair in pairs} - {""})):
        message = f"{message} Some pairs are doubtful. {doubts}"
        warnings.warn(f"Some pairs are doubtful. {doubts}", AccuracyWarning, stacklevel=2)
    extent = (0.0, ()) if proof is None else (proof.up_to, proof.undecided)
    return Spectrum(pairs, exhaustive, verdict, continuum, cut_short, message, proved, *extent)


def _without_proof(
    found: Catalogue, listing: Listing, stiff: Units | None, max_starts: int, progress: bool
) -> tuple[bool, bool, str]:
    """Fill the listing by `_enumerate_or_search`, and do so again in other units if it is stiff."""
    problem = found.scaled.problem
    if problem.order == 2 and (stiff or problem.dim > _FEW):
        case = perron(problem, found.budget.renewed(), strict=True)
        if case and case.unique and listing.add_solved(found.rng, case.x):
            return True, False, "By the theorem of Perron and Frobenius there is no other."
    exhaustive, cut_short, account = _enumerate_or_search(found, max_starts, progress)
    listing.add_found(found)
    known = len(listing.items)
    if stiff and not found.budget.out_of_time:
        budget = found.budget.renewed(found.budget.work / 2)
        again = Catalogue(ScaledProblem(stiff.problem, budget), found.rng, budget)
        _enumerate_or_search(again, max_starts, progress)
        listing.add_found(again, stiff)
    if (stiff or listing.suspect) and not found.budget.out_of_time:
        listing.add_solved(found.rng)
    if stiff and problem.dim <= _NEIGHBOURLY:
        listing.add_neighbours()
    missed = any(not item.doubt for item in listing.items[known:])
    dropped = listing.drop_false()
    span = np.ptp(stiff.change.columns) * found.scaled.order if stiff and stiff.change else 0
    failed = _check(found.scaled, [item.sign for item in listing.items])[0] == "failed"
    if exhaustive and (missed or failed or span > _TOO_STIFF):
        exhaustive = False
        account = (
            "Every face was examined, but the entries differ so much in size that round-off may "
            "have hidden a pair."
        )
    if dropped:
        account += " Candidates with a small residual but no eigenpair near them were left out."
    return exhaustive, cut_short, account


def search_for_pairs(
    scaled: ScaledProblem, rng: np.random.Generator, budget: Budget, starts: int = _LEAST_STARTS
) -> list[Entry]:
    """The pairs of the scaled problem that Newton's method finds, with no proof or enumeration."""
    found = Catalogue(scaled, rng, budget)
    _search(found, starts, progress=False)
    return found.entries


def _meets_continuum(scaled: ScaledProblem, budget: Budget) -> bool:
    """Whether a short search of its own, the same for every seed, comes upon a continuum."""
    rng, allowance = np.random.default_rng(0), budget.renewed(SECOND)
    return not all(e.isolated for e in search_for_pairs(scaled, rng, allowance, _PROBING_STARTS))


def _enumerate_or_search(
    found: Catalogue, max_starts: int, progress: bool
) -> tuple[bool, bool, str]:
    """Fill the catalogue. Return whether it is complete, whether a budget ran out, and a text."""
    scaled = found.scaled
    matrices_on_orthant = scaled.order == 2 and scaled.blocks == scaled.dim
    affordable = matrices_on_orthant and count_faces(scaled.cone) <= max_starts
    if affordable and _enumerate(found, progress) and not _lacks_a_pair(found):
        return True, False, "Every face was examined, so the list is complete up to round-off."
    starts, settled = _search(found, max_starts, progress)
    return False, not settled, _account_of_search(found, starts, settled)


def _bar(progress: bool, **options: Any) -> Any:
    return tqdm(desc="spectrum", disable=not progress, **options)


def _enumerate(found: Catalogue, progress: bool) -> bool:
    """Fill the catalogue face by face, and say whether that made it complete."""
    scaled, budget, complete, pairs = found.scaled, found.budget, True, []
    with _bar(progress, total=count_faces(scaled.cone), unit="face") as bar:
        for face in enumerate_faces(scaled.A, scaled.B):
            pairs += face.pairs
            complete &= face.complete
            bar.update()
            budget.spend(face.work)
            # With no hope of a complete list, leave half of the work for the search.
            if budget.out_of_time or budget.used > budget.work * (1.5 if complete else 0.5):
                complete = False
                break
    if not pairs:
        if not complete and budget.exhausted:  # no search will follow
            _add_one(found)
        return complete
    x, eigenvalue = (np.array(part) for part in zip(*pairs, strict=True))
    if complete and found.take_exact(x, eigenvalue):
        return True
    found.add(x, eigenvalue)
    return False


def _search(found: Catalogue, max_starts: int, progress: bool) -> tuple[int, bool]:
    """Add what Newton's method finds. Return the starts used, and whether new pairs ceased."""
    scaled, rng, budget = found.scaled, found.rng, found.budget
    batch = int(np.clip(SECOND / 50 / scaled.cost, 4, 1000))
    thorough = max(_LEAST_STARTS, 30 * count_faces(scaled.cone))
    used = last_success = 0
    with _bar(progress, total=max_starts, unit="start") as bar:
        while used < max_starts and not budget.exhausted:
            count = min(batch, max_starts - used)
            turn = used // batch % 3
            if turn == 1 and found.entries:
                starts = near(scaled, *stacked(found.entries), count, rng)
            elif turn == 2 and _lacks_a_pair(found):
                starts = at_any_level(scaled, count, rng)
            else:
                starts = on_faces(scaled, count, rng)
            end = finished(newton(scaled, *starts, steps=40, budget=budget))
            used += count
            if found.add(end.x, end.eigenvalue):
                last_success = used
            if used == count and not found.entries and scaled.dim < _LARGE:
                _add_one(found)
            bar.update(count)
            least = _PROBING_STARTS if found.has_continuum else thorough
            nothing_new = used >= max(least, 3 * last_success)
            if nothing_new and not budget.exhausted and not _lacks_a_pair(found):
                bar.total = used
                return used, True
    return used, False


def _add_one(found: Catalogue, work: float = np.inf) -> None:
    """Add the pair that `solve` finds. It has its own allowance, so that a list is seldom empty."""
    allowance = found.budget.renewed(work)
    if pair := find_one(found.scaled, found.rng, allowance):
        found.add(pair[0][None], np.array([pair[1]]))
    found.budget.spend(allowance.used)


def _lacks_a_pair(found: Catalogue) -> bool:
    return _check(found.scaled, [entry.sign for entry in found.entries])[0] == "failed"


def _check(scaled: ScaledProblem, signs: list[int], proved: bool = False) -> tuple[IndexCheck, str]:
    """The verdict of the index check, and its reason."""
    # If the indices of a complete list have another sum, A has a zero that the search missed.
    if not scaled.positive or (proved and sum(signs) != 1):
        return "inconclusive", "neither A nor −A is strictly K-positive"
    if not all(signs):
        return "inconclusive", "a degenerate pair has no sign"
    if sum(signs) == 1:
        return "passed", "the indices sum to 1"
    return "failed", f"the indices sum to {sum(signs)}, not 1, so a pair is missing"


def _account_of_search(found: Catalogue, starts: int, settled: bool) -> str:
    faces, budget = count_faces(found.scaled.cone), found.budget
    shown = f"{faces:,} face{'s' if faces > 1 else ''}" if faces < 10**9 else "over a billion faces"
    effort = f"{starts:,} starts on {shown}, so there may be more"
    if settled:
        text = "A search found no more, which does not prove that there are none."
    elif budget.out_of_time:
        text = f"The time limit of {budget.time_limit:g} s came after {effort}: raise time_limit."
    elif budget.exhausted:
        text = f"The default budget of work ran out after {effort}: give a larger max_starts."
    else:
        text = f"The search used up its budget of {effort}: raise max_starts."
    if found.unexamined:
        text += " A degenerate pair that was found last may belong to a continuum."
    if found.lost_to_round_off and found.scaled.positive:
        text += " A is ill-conditioned: a pair is left out if round-off spoils its residual."
    return text
