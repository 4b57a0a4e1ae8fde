"""What each chapter asks the reader to try in its explorers, and what must then be on display.

A chapter's module has the name of its module of figures. Each row of its ``TRIED`` gives the
figure function, the scene, the controls to move after choosing it, and some words then shown.
"""

import re
from importlib import import_module

from soctei_lib.classroom import Explorer


def tried(steps):
    """Each explorer that these steps of a chapter show, with its rows, less their first entry."""
    code = "\n".join(step.cell.source for step in steps)
    shown = [step for step in steps if isinstance(step.value, Explorer)]
    if not shown:
        return []
    topic = re.search(r"classroom\.figures import (\w+) as draw", code)[1]
    rows = import_module(f"{__name__}.{topic}").TRIED
    names = [re.findall(r"\bdraw\.(\w+)\(", step.cell.source)[-1] for step in shown]
    assert {row[0] for row in rows} == set(names), "every explorer has rows, and every row is used"
    return [
        (step.value, [row[1:] for row in rows if row[0] == name])
        for step, name in zip(shown, names, strict=True)
    ]
