"""Run the chapters to record their explorers, and keep the films between builds."""

import contextlib
import hashlib
import re
import shutil
import tempfile
from concurrent.futures import ProcessPoolExecutor, wait
from importlib.metadata import version
from multiprocessing import get_context
from os import cpu_count
from pathlib import Path
from typing import Any

from tqdm import tqdm

import soctei_lib
from soctei_lib.classroom import Explorer
from tools.running import execute

from . import chapters, shooting, tiling
from .chapters import PublishError
from .films import Film, Films
from .shooting import Grain

CACHE = chapters.BUILD / "frames"
LIBRARY = Path(soctei_lib.__file__).parent


def _code(path: Path) -> list[Any]:
    """A notebook's code cells, as far as its last explorer."""
    notebook = chapters.read(path)
    cells = [cell for cell in notebook.cells if cell.cell_type == "code"]
    shown = chapters.explorers(notebook)
    return cells[: max((k + 1 for k, cell in enumerate(cells) if cell.id in shown), default=0)]


def _depended_on(code: str) -> list[Path]:
    """The library's files that could change a drawing: of the figures, those that are imported."""
    figures = set(LIBRARY.glob("classroom/figures/*.py"))
    files = {file for file in LIBRARY.rglob("*") if file.is_file()} - figures
    unrelated = {"__pycache__", "checkers", "course", "notebooks"}
    files = {file for file in files if unrelated.isdisjoint(file.relative_to(LIBRARY).parts)}
    unread = [code]
    while unread:
        imports = re.findall(
            r"^ *(?:from \S+ import \([^)]*|(?:from|import) .*)", unread.pop(), re.M
        )
        names = set(re.findall(r"\w+", " ".join(imports)))
        found = {file for file in figures - files if file.stem in names}
        files |= found
        unread += [file.read_text(encoding="utf-8") for file in found]
    return sorted(files)


def _shelf(path: Path, grain: Grain) -> Path:
    """The folder for a chapter's films. Its name changes with anything that they depend on."""
    code = "\n".join(f"# {cell.id}\n{cell.source}" for cell in _code(path))
    digest = hashlib.sha256(code.encode())
    for package in ("matplotlib", "numpy", "pillow", "scipy"):
        digest.update(version(package).encode())
    for file in (Path(shooting.__file__), Path(tiling.__file__), *_depended_on(code)):
        digest.update(file.read_bytes())
    return CACHE / f"{path.stem}-{grain}-{digest.hexdigest()[:16]}"


def _film(path: Path, shelf: Path, cell: str) -> Film:
    return Film(shelf / f"{path.stem[:2]}-{cell}")


def _record(path: Path, grain: Grain, shelf: Path, progress: Any) -> None:
    """Run a chapter in an empty folder. Its shelf appears only when it is full."""
    wanted = chapters.explorers(chapters.read(path))
    names: dict[str, Any] = {}
    with tempfile.TemporaryDirectory(dir=shelf.parent) as scratch, contextlib.chdir(scratch):
        draft = Path(scratch, shelf.name)
        draft.mkdir()
        for cell in _code(path):
            try:
                value = execute(cell.source, names)
                if cell.id in wanted:
                    if not isinstance(value, Explorer):
                        raise TypeError("It no longer ends on an explorer. Run `make outputs`.")
                    folder = _film(path, draft, cell.id).folder
                    shooting.shoot(value, shooting.scenes(value, grain), folder, progress.put)
                    shooting.shoot_for_paper(value, folder)
            except Exception as error:
                cause = " ".join([repr(error), *getattr(error, "__notes__", ())])
                raise PublishError(f"{path.name}, cell {cell.id}: {cause}") from error
        for old in set(shelf.parent.glob(f"{path.stem}-{grain}-*")) - {shelf}:
            shutil.rmtree(old, ignore_errors=True)
        try:
            draft.rename(shelf)
        except OSError:
            if not shelf.is_dir():  # otherwise another build has just recorded the same
                raise


def _record_all(shelves: dict[Path, Path], grain: Grain, explorers: int) -> None:
    CACHE.mkdir(parents=True, exist_ok=True)
    context = get_context("spawn")
    look = "Recording explorers: {n:.1f}/{total} |{bar}| {elapsed}, {remaining} left"
    with (
        context.Manager() as manager,
        ProcessPoolExecutor(min(cpu_count() or 1, 8), context) as pool,
        tqdm(total=explorers, bar_format=look, smoothing=0, mininterval=1) as bar,
    ):
        progress = manager.Queue()
        jobs = {pool.submit(_record, p, grain, shelf, progress) for p, shelf in shelves.items()}
        try:
            while jobs:
                done, jobs = wait(jobs, timeout=0.5)
                while not progress.empty():
                    bar.update(min(progress.get(), explorers - bar.n))
                for job in done:
                    job.result()
        finally:
            pool.shutdown(cancel_futures=True)


def record(paths: list[Path], grain: Grain = "fine") -> Films:
    """The films of these notebooks' explorers. Only those that are not in the cache are drawn."""
    notebooks = [path.resolve() for path in paths if path.suffix == ".ipynb"]
    cells = {path: list(chapters.explorers(chapters.read(path))) for path in notebooks}
    shelves = {path: _shelf(path, grain) for path in notebooks if cells[path]}
    if missing := {path: shelf for path, shelf in shelves.items() if not shelf.is_dir()}:
        _record_all(missing, grain, sum(len(cells[path]) for path in missing))
    return {
        path.name: {cell: _film(path, shelf, cell) for cell in cells[path]}
        for path, shelf in shelves.items()
    }
