"""Run the benchmark: ``python -m tools.bench [SECTION ...]``, or every section if none is named."""

import argparse
import os
from importlib import import_module

SECTIONS = ("solvers", "scaling", "spectra", "files", "explorers", "course")


def main() -> None:
    """Print each section's heading and table. Progress goes to stderr."""
    parser = argparse.ArgumentParser(prog="python -m tools.bench", description="The benchmark.")
    parser.add_argument("sections", nargs="*", metavar="SECTION", help=", ".join(SECTIONS))
    names = parser.parse_args().sections or SECTIONS
    if unknown := [name for name in names if name not in SECTIONS]:
        parser.error(f"no section is called {unknown[0]!r}; choose from {', '.join(SECTIONS)}")
    for variable in ("OPENBLAS_NUM_THREADS", "OMP_NUM_THREADS"):
        os.environ.setdefault(variable, "1")  # before NumPy is loaded
    misses = []
    for name in names:
        print(f"\n## {name}\n", flush=True)
        try:
            import_module(f"{__package__}.{name}").run()
        except SystemExit as miss:  # a missed target must not hide the later sections
            misses.append(f"{name}: {miss}")
    if misses:
        raise SystemExit("\n".join(misses))


if __name__ == "__main__":
    main()
