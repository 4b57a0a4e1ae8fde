"""Open a folder in JupyterLab."""

import os
import sys
from collections.abc import Sequence
from pathlib import Path

from .choice import chosen
from .folder import holds_only_homework


def lab_options(folder: Path, extra: Sequence[str] = ()) -> list[str]:
    """JupyterLab's options for opening the first chapter. The user's own take precedence."""
    chapters = [] if holds_only_homework(folder) else chosen(folder)
    options = {
        "ServerApp.root_dir": str(folder.resolve()),
        "LabApp.default_url": f"/lab/tree/{chapters[0].name}" if chapters else "/lab",
    }
    if hasattr(os, "geteuid") and os.geteuid() == 0:
        options["ServerApp.allow_root"] = "True"
    screens = ("DISPLAY", "WAYLAND_DISPLAY", "BROWSER")
    if sys.platform == "linux" and not any(map(os.environ.get, screens)):
        options["LabApp.open_browser"] = "False"
    given = {option.partition("=")[0].removeprefix("--") for option in extra}
    if "notebook-dir" in given:
        given.add("ServerApp.root_dir")
    return [*(f"--{name}={value}" for name, value in options.items() if name not in given), *extra]


def launch(folder: Path, extra: Sequence[str]) -> None:
    """Run JupyterLab until the user quits it."""
    from jupyterlab.labapp import main

    sys.stdout.flush()
    main(lab_options(folder, extra))
