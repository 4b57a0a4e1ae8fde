"""Print the modules that the library offers, and the signature of every public name in them.

To record a release, run this file on a checkout of it:

    PYTHONPATH=CHECKOUT python -P tests/released/record.py > tests/released/signatures/COMMIT.txt
"""

import dataclasses
import inspect
import pkgutil
from importlib import import_module

import soctei_lib


def plain(default):
    """A default value as a Python literal: itself if it is one, and otherwise its name."""
    if isinstance(default, tuple | list):
        return type(default)(map(plain, default))
    if default is None or type(default) in (bool, int, float, str):
        return default if default != float("inf") else "<inf>"
    return f"<{getattr(default, '__name__', None) or repr(default)}>"


def signature(function):
    """The public parameters, without annotations and with `plain` defaults."""
    return inspect.Signature(
        [
            p.replace(
                annotation=p.empty, default=p.empty if p.default is p.empty else plain(p.default)
            )
            for p in inspect.signature(function).parameters.values()
            if not p.name.startswith("_") or p.default is p.empty
        ]
    )


def is_ours(value):
    return (getattr(value, "__module__", None) or "").startswith("soctei_lib")


def line(name, value):
    return f"{name}{signature(value)}" if callable(value) and is_ours(value) else name


def members(cls):
    """The public methods, properties and fields that the library gives to a class."""
    names = {name for base in cls.__mro__ if is_ours(base) for name in vars(base)}
    if dataclasses.is_dataclass(cls):
        names |= {field.name for field in dataclasses.fields(cls)}
    return sorted(name for name in names if not name.startswith("_"))


def public_names(module):
    """Those in ``__all__``. Every public function of a chapter's figures counts too."""
    names = set(getattr(module, "__all__", ()))
    if module.__name__.startswith("soctei_lib.classroom.figures."):
        functions = inspect.getmembers(module, inspect.isfunction)
        names |= {name for name, f in functions if f.__module__ == module.__name__}
    return sorted(name for name in names if not name.startswith("_"))


def offered():
    found = pkgutil.walk_packages(soctei_lib.__path__, "soctei_lib.")
    for path in ["soctei_lib", *sorted(m.name for m in found if "._" not in m.name)]:
        module = import_module(path)
        yield path
        for name in public_names(module):
            value = getattr(module, name)
            yield line(f"{path}:{name}", value)
            for member in members(value) if inspect.isclass(value) else ():
                yield line(f"{path}:{name}.{member}", getattr(value, member, None))


if __name__ == "__main__":
    print(*offered(), sep="\n")
