"""Every call that a release accepted still binds to the same parameters, with the same defaults."""

import inspect
from importlib import import_module
from inspect import Parameter
from pathlib import Path

import pytest

from tests.folder.learner import RELEASES

from .record import members, signature

RECORDS = Path(__file__).with_name("signatures")


def parsed(text):
    """The signature that a record writes as "(a, b=1, *, c=None)"."""
    exec(f"def function{text}: pass", namespace := {})
    return inspect.signature(namespace["function"])


def calls(old):
    """The shortest call, and the fullest with as many and as few keywords as were allowed."""
    parameters = old.parameters.values()
    named = [p for p in parameters if p.kind not in (p.VAR_POSITIONAL, p.VAR_KEYWORD)]
    kinds = {p.kind for p in parameters}
    for given in ([p for p in named if p.default is p.empty], named):
        for last_by_position in (Parameter.POSITIONAL_ONLY, Parameter.POSITIONAL_OR_KEYWORD):
            args = [f"given {p.name}" for p in given if p.kind <= last_by_position]
            kwargs = {p.name: f"given {p.name}" for p in given if p.kind > last_by_position}
            yield args, kwargs
    if Parameter.VAR_POSITIONAL in kinds:
        yield [*args, "one more"], kwargs
    if Parameter.VAR_KEYWORD in kinds:
        yield args, kwargs | {"any_keyword": "one more"}


def breaks(old, new):
    """Whether some call of the old signature is refused by the new one, or means something else."""
    for args, kwargs in calls(old):
        before = old.bind(*args, **kwargs)
        try:
            after = new.bind(*args, **kwargs)
        except TypeError:
            return True
        before.apply_defaults()
        after.apply_defaults()
        if any(after.arguments.get(name, ...) != value for name, value in before.arguments.items()):
            return True
    return False


def fault(line):
    """What has become of one recorded module, name or signature, or None if all is well."""
    name, bracket, rest = line.partition("(")
    module, _, path = name.partition(":")
    try:
        value = import_module(module)
    except ModuleNotFoundError:
        return "cannot be imported"
    for part in filter(None, path.split(".")):
        if not (hasattr(value, part) or (inspect.isclass(value) and part in members(value))):
            return "is gone"
        value = getattr(value, part, None)
    if bracket and breaks(parsed(bracket + rest), signature(value)):
        return f"now takes {signature(value)}"
    return None


@pytest.mark.parametrize("release", RELEASES)
def test_all_that_a_release_offered_is_called_as_before(release):
    lines = (RECORDS / f"{release}.txt").read_text(encoding="utf-8").splitlines()
    assert any(line.startswith("soctei_lib:solve(problem, seed=0") for line in lines)
    assert [f"{line} {found}" for line in lines if (found := fault(line))] == []


@pytest.mark.parametrize(
    ("new", "broken"),
    [
        ("(a, b=1, *, c=2)", False),
        ("(a=0, b=1, c=2, d=3)", False),
        ("(a, b=5, *, c=2)", True),
        ("(a, b, *, c=2)", True),
        ("(x, b=1, *, c=2)", True),
        ("(a, d=1, b=1, *, c=2)", True),
        ("(a, *, b=1, c=2)", True),
        ("(a, /, b=1, *, c=2)", True),
        ("(a, b=1)", True),
        ("(a, b=1, *, c=2, d)", True),
    ],
)
def test_only_a_compatible_change_passes(new, broken):
    assert breaks(parsed("(a, b=1, *, c=2)"), parsed(new)) == broken
