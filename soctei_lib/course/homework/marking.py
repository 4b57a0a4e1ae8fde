"""Steps for ``nbgrader autograde``. The exported ``nbgrader_config.py`` calls `configure`."""

from pathlib import Path
from typing import Any

import nbformat
import zmq
from jupyter_client.manager import KernelManager
from nbgrader import preprocessors, utils  # type: ignore[import-untyped]
from nbgrader.converters import Autograde  # type: ignore[import-untyped]
from nbgrader.coursedir import CourseDirectory  # type: ignore[import-untyped]
from traitlets.log import get_logger

from ..cells import checker
from .repair import repair

# After this, the test's own import loads the checkers afresh, whatever was done to them above.
_FORGET_CHECKERS = """(lambda modules: [
    modules.pop(name) for name in list(modules) if name.startswith("soctei_lib.classroom")
])(__import__("sys").modules)"""


def _released(config: Any, assignment: str) -> Path:
    course = CourseDirectory(config=config)
    return Path(course.format_path(course.release_directory, ".", assignment))


def _mend_name(config: Any, notebooks: list[str]) -> None:
    """Rename a lone notebook that came under another name, or say what to do about several."""
    folder, log = Path(notebooks[0]).parent, get_logger()
    expected = [path.name for path in _released(config, folder.name).glob("*.ipynb")]
    strays = [Path(path) for path in notebooks if Path(path).name not in expected]
    if not strays or len(expected) != 1:
        return
    right = folder / expected[0]
    if len(notebooks) == 1:
        strays[0].rename(right)
        notebooks[0] = str(right)  # This is nbgrader's own list of what to mark.
        log.warning("Renamed '%s' to '%s', so that it can be marked.", strays[0], right.name)
    else:
        log.warning(
            "%s holds several notebooks, and only '%s' is marked. To mark %s, give it that name "
            "and run autograde again with --force.",
            folder,
            right.name,
            " or ".join(f"'{path.name}'" for path in strays),
        )


class Repair(preprocessors.NbGraderPreprocessor):  # type: ignore[misc]
    """Undo the duplication, deletion and moving of nbgrader's cells."""

    def preprocess(self, notebook: Any, resources: Any) -> tuple[Any, Any]:
        names = resources["nbgrader"]
        path = _released(self.config, names["assignment"]) / f"{names['notebook']}.ipynb"
        if not path.is_file():
            self.log.warning("%s is missing, so the submission is marked as it came.", path)
            return notebook, resources
        if notes := repair(notebook, nbformat.read(path, 4)):
            self.log.info("Repaired the notebook of %s: %s.", names["student"], "; ".join(notes))
        return notebook, resources


class Execute(preprocessors.Execute):  # type: ignore[misc]
    """Run the notebook so that a test's mark depends on its checker's verdict alone."""

    def preprocess_cell(self, cell: Any, resources: Any, index: int) -> tuple[Any, Any]:
        is_our_test = utils.is_grade(cell) and not utils.is_solution(cell) and checker(cell)
        if is_our_test:
            self.kc.execute(_FORGET_CHECKERS, silent=True, stop_on_error=False)
        cell, resources = super().preprocess_cell(cell, resources, index)
        for output in cell.outputs if is_our_test else ():
            if output.get("name") == "stderr":  # nbgrader gives no marks after a mere warning.
                output.name = "stdout"
            elif output.get("data", {}).get("text/plain", "").startswith("✓"):
                # Tests that end on the verdict would have nbgrader read it as partial credit.
                output.output_type = "display_data"
                output.pop("execution_count", None)
        return cell, resources


def configure(config: Any) -> None:
    """Add our steps to nbgrader's own."""
    ours = {preprocessors.DeduplicateIds: Repair, preprocessors.Execute: Execute}
    for stage in ("sanitize_preprocessors", "autograde_preprocessors"):
        steps = getattr(Autograde, stage).default()
        config.Autograde[stage] = [ours.get(step, step) for step in steps]
    if hasattr(KernelManager, "transport_encryption") and zmq.has("curve"):
        config.KernelManager.transport_encryption = "auto"  # Otherwise every kernel logs a warning.

    def mend_name(notebooks: list[str], **_: object) -> None:
        _mend_name(config, notebooks)

    config.Autograde.pre_convert_hook = mend_name
