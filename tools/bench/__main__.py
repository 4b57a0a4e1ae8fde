"""Run the benchmark: ``python -m tools.bench [SECTION ...]``, or every section if none is named.

A folder in place of a section runs ``matrices`` on the Matrix Market files in it.
"""

import argparse
import os
from importlib import import_module
from pathlib import Path

SECTIONS = (
    "solvers",
    "accuracy",
    "scaling",
    "matrices",
    "grid",
    "threads",
    "spectra",
    "proofs",
    "files",
    "explorers",
    "webbook",
    "course",
)


def main() -> None:
    """Print each section's heading and table. Progress goes to stderr."""
    parser = argparse.ArgumentParser(prog="python -m tools.bench", description="The benchmark.")
    parser.add_argument("sections", nargs="*", metavar="SECTION", help=", ".join(SECTIONS))
    group = parser.add_argument_group(
        "matrices", "Name a folder of Matrix Market files to use them in place of generated ones."
    )
    group.add_argument("--only", nargs="+", default=[""], metavar="PART", help="of a matrix's name")
    group.add_argument("--cap", type=float, default=2, help="seconds a case for a baseline (2)")
    group.add_argument("--solve-alone", action="store_true", help="leave out the baselines")
    group.add_argument("--mass", action="store_true", help="a sparse mass matrix for A, not I")
    given = parser.parse_args()
    if not 0 < given.cap < 1e6:
        parser.error(f"--cap is {given.cap:g}; expected a positive number of seconds")
    names = given.sections or SECTIONS
    if unknown := [name for name in names if name not in SECTIONS and not Path(name).is_dir()]:
        parser.error(
            f"no section or folder is called {unknown[0]!r}; choose from {', '.join(SECTIONS)}"
        )
    for variable in ("OPENBLAS_NUM_THREADS", "OMP_NUM_THREADS"):
        os.environ.setdefault(variable, "1")  # before NumPy is loaded
    misses = []
    for name in names:
        section, options = name if name in SECTIONS else "matrices", {}
        if section == "matrices":
            options = {
                "folder": None if name in SECTIONS else Path(name),
                "only": given.only,
                "baseline_cap": 0 if given.solve_alone else given.cap,
                "mass": given.mass,
            }
        print(f"\n## {name}\n", flush=True)
        try:
            import_module(f"{__package__}.{section}").run(**options)
        except SystemExit as miss:  # a missed target must not hide the later sections
            misses.append(f"{name}: {miss}")
    if misses:
        raise SystemExit("\n".join(misses))


if __name__ == "__main__":
    main()
