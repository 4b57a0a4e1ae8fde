"""Programs and learners' notebooks rely on these names, so none may go and none slips in."""

import pkgutil
from importlib import import_module
from pathlib import Path

import soctei_lib

LISTED = Path(__file__).with_name("public_names.txt")


def offered():
    modules = [found.name for found in pkgutil.walk_packages(soctei_lib.__path__, "soctei_lib.")]
    return {
        f"{module}.{name}"
        for module in ["soctei_lib", *modules]
        for name in getattr(import_module(module), "__all__", ())
        if hasattr(import_module(module), name)
    }


def test_the_public_names_are_those_listed():
    assert offered() == set(LISTED.read_text().split())
