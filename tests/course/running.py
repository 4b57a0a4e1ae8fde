"""Get at the objects that a notebook shows, and choose settings at which to try its explorers."""

import itertools

from tools.publish.chapters import tags
from tools.running import Step, execute, run_cells

__all__ = ["Step", "execute", "extreme_settings", "run_cells", "tags"]


def extreme_settings(explorer):
    """Each control at each of its ends, then all the controls at their ends together."""
    ends = {name: list(control.extremes) for name, control in explorer.controls.items()}
    settings = [{name: value} for name in ends for value in ends[name]]
    for turn in range(max(map(len, ends.values()))):
        settings.append({name: values[turn % len(values)] for name, values in ends.items()})
    if len(ends) <= 3:
        corners = itertools.product(*((values[0], values[-1]) for values in ends.values()))
        settings += [dict(zip(ends, corner, strict=True)) for corner in corners]
    return [setting for i, setting in enumerate(settings) if setting not in settings[:i]]
