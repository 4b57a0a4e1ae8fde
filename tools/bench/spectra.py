"""The search, on the paper's examples and on random problems, against an independent method."""

from tqdm import tqdm

from soctei_lib import Problem, examples, spectrum

from . import reference
from .common import family_name, gaussian, print_table, require, timed

FAMILIES = [(2, [1] * 6), (2, [4, 3]), (4, [4]), (4, [2, 2]), (4, [3, 3]), (4, [1] * 5)]
PROBLEMS = 6


def _measure(problem: Problem) -> tuple[int, int, int, int, bool, float]:
    """Pairs listed, failing the check, found by the reference, missed; the verdict; seconds."""
    data = problem.A, problem.B, problem.cone.sizes
    pairs, seconds = timed(lambda: spectrum(problem, prove=False))
    wrong = sum(reference.residual(*data, pair.x, pair.eigenvalue) > 1e-10 for pair in pairs)
    known = reference.spectrum_by_faces(*data)
    missed = sum(
        not any(max(*abs(p.x - row[:-1]), abs(p.eigenvalue - row[-1])) < 1e-6 for p in pairs)
        for row in known
    )
    return len(pairs), wrong, len(known), missed, pairs.index_check == "passed", seconds


def run() -> None:
    """Print, for each group of problems, what was found and missed, and the mean time."""
    groups = {"HLH Example 4.1": [examples.example_1()], "HLH Example 4.2": [examples.example_2()]}
    for order, sizes in FAMILIES:
        problems = [Problem(*gaussian(order, sum(sizes), seed), sizes) for seed in range(PROBLEMS)]
        groups[family_name(order, sizes)] = problems
    spectrum(examples.triangle_problem(), prove=False)  # load whatever is imported on first use
    rows, misses = [], []
    for name, problems in tqdm(groups.items(), desc="spectra", leave=False):
        totals = map(sum, zip(*map(_measure, problems), strict=True))
        listed, wrong, known, missed, passed, seconds = totals
        each = f"{seconds / len(problems):.2f}"
        rows.append([name, len(problems), listed, wrong, known, missed, passed, each])
        if wrong or missed:
            misses.append(name)
    header = ["order, cone", "problems", "pairs listed", "wrong", "reference finds", "missed"]
    print_table([*header, "index check passed", "seconds each"], rows)
    require(misses)
