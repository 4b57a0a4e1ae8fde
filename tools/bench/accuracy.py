"""How often an answer is right, flagged or silently wrong, and how often a doubt is needless."""

import warnings
from collections import Counter

import numpy as np
from tqdm import tqdm

from soctei_lib import AccuracyWarning, largest_eigenvalue, solve, spectrum

from .awkward import FAMILIES, ordinary
from .common import print_table, require
from .reference import Array


def among(values: Array | list[float], known: Array) -> bool:
    """Whether each value agrees with some known one to six digits."""
    return all(np.isclose(value, known, rtol=1e-6, atol=0).any() for value in values)


def run(count: int = 40, lists: int = 2) -> None:
    """Print a row for each awkward family, and then the false alarms on ordinary problems."""
    warnings.simplefilter("ignore", AccuracyWarning)
    rows, misses, outcomes = [], [], ("right", "flagged", "wrong")
    for name, family in FAMILIES.items():
        tallies: list[Counter[str]] = [Counter(), Counter(), Counter()]
        for seed in tqdm(range(count), desc=name, leave=False):
            problem, known = family(np.random.default_rng(seed))
            result = solve(problem, seed)
            verdicts = [(result.doubtful, among([result.eigenvalue], known))]
            if seed < lists:
                pairs, top = spectrum(problem), largest_eigenvalue(problem)
                sure = np.array([pair.eigenvalue for pair in pairs if not pair.doubtful])
                whole = among(known, pairs.eigenvalues)
                right = among(sure, known) and (whole or not pairs.exhaustive)
                verdicts.append((right and (pairs.doubtful or not whole), right))
                valid = top.upper_bound >= known.max() - 1e-9 * abs(known.max())
                flagged = valid and (top.doubtful or not top.gap_closed)
                verdicts.append((flagged, valid and among([top.eigenvalue], known.max())))
            for tally, (flagged, right) in zip(tallies, verdicts, strict=False):
                tally["flagged" if flagged else "right" if right else "wrong"] += 1
        rows.append([name, *(" / ".join(str(t[word]) for word in outcomes) for t in tallies)])
        misses += [name] * any(tally["wrong"] for tally in tallies)
    print_table(["right / flagged / wrong", "`solve`", "`spectrum`", "`largest_eigenvalue`"], rows)
    results = [solve(problem) for problem in tqdm(ordinary(50 * count), leave=False)]
    doubts = sum(result.doubtful for result in results)
    print_table(["ordinary problems", "doubtful"], [[len(results), doubts]])
    require(misses + ["false alarms"] * (200 * doubts >= len(results)))
