"""Turn what a caller passed into plain numbers, or say what is wrong with it."""

import math
import numbers
from collections.abc import Iterable
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
Seed: TypeAlias = "int | np.random.Generator | None"  # quoted, so as not to load numpy.random

MAX_ENTRIES = 10**8
MAX_ORDER = 12


def real_array(value: Any, name: str) -> Array:
    """Return ``value`` as an array of finite floats, without a copy if it is one already."""
    try:
        array = np.asarray(value)
    except ValueError:
        raise ValueError(
            f"{name} is ragged: its rows differ in length. Expected a rectangular array."
        ) from None
    if array.dtype != np.float64:
        array = _to_float(array, name)
    if np.count_nonzero(np.isfinite(array)) < array.size:  # quicker than all() on a short vector
        index = tuple(int(i) for i in np.argwhere(~np.isfinite(array))[0])
        kind = "NaN" if np.isnan(array[index]) else "infinity"
        place = f" at index {index}" if index else ""
        raise ValueError(f"{name} holds {kind}{place}. Every entry must be a finite number.")
    return array


def _to_float(array: NDArray[Any], name: str) -> Array:
    entries = list(array.flat) if array.dtype == object else []
    if array.dtype.kind == "c" or any(isinstance(entry, complex) for entry in entries):
        raise ValueError(
            f"{name} has complex entries, but must be real. "
            "If the imaginary parts are only round-off, pass the real part."
        )
    if array.dtype.kind in "US" or any(isinstance(entry, str | bytes) for entry in entries):
        raise TypeError(f"{name} holds text. Expected real numbers.")
    if any(entry is None for entry in entries):
        raise TypeError(f"{name} holds None. Expected real numbers.")
    if array.dtype.kind not in "biufO":
        raise TypeError(f"{name} has entries of type {array.dtype}. Expected real numbers.")
    try:
        return array.astype(np.float64)
    except (TypeError, ValueError, OverflowError) as error:
        raise TypeError(f"{name} holds something that is not a real number: {error}.") from None


def vectors(value: Any, dim: int, name: str) -> Array:
    """Return one vector of length ``dim``, or a stack of them along the leading axes."""
    array = real_array(value, name)
    if array.shape[-1:] != (dim,):
        raise ValueError(
            f"{name} has shape {array.shape}. Expected a vector of length {dim}, "
            f"or a stack of them with shape (..., {dim})."
        )
    return array


def vector(value: Any, dim: int, name: str) -> Array:
    """Return exactly one vector of length ``dim``."""
    array = real_array(value, name)
    if array.shape != (dim,):
        raise ValueError(f"{name} has shape {array.shape}. Expected one vector of length {dim}.")
    return array


def within_limits(shape: Iterable[Any], name: str) -> tuple[int, ...]:
    """Return a shape as ints, unless a dense array of that shape would be too large to build."""
    sizes = tuple(int(size) for size in shape)
    if len(sizes) > MAX_ORDER:
        raise ValueError(f"{name} has order {len(sizes)}, above the limit of {MAX_ORDER}.")
    if math.prod(sizes) > MAX_ENTRIES:
        shown = " × ".join(str(size) if size < 10**18 else "over 10^18" for size in sizes)
        raise ValueError(
            f"{name} has shape {shown}, which is too large: tensors are stored densely, "
            "and the limit is 10^8 entries, zeros included."
        )
    return sizes


def _densified(value: Any, name: str) -> Any:
    """Unpack a SciPy, sympy or pyttb object, recognised without importing its library."""
    if isinstance(value, np.ndarray) or not hasattr(value, "shape"):
        return value
    if hasattr(value, "toarray"):
        within_limits(value.shape, name)
        return value.toarray()
    if hasattr(value, "ndims") and hasattr(value, "full"):
        within_limits(value.shape, name)
        return value.full().data
    if hasattr(value, "free_symbols") and hasattr(value, "tolist"):
        within_limits(value.shape, name)
        if symbols := ", ".join(sorted(map(str, value.free_symbols))):
            raise TypeError(f"{name} holds the symbols {symbols}. Give them values with subs().")
        return value.tolist()
    return value


def square_tensor(value: Any, name: str) -> Array:
    """Return an array with at least two axes, all of the same nonzero length."""
    array = real_array(_densified(value, name), name)
    square_shape(array.shape, name)
    return array


def square_shape(shape: tuple[int, ...], name: str) -> None:
    """Refuse any other shape than that of `square_tensor`."""
    if len(shape) < 2:
        raise ValueError(
            f"{name} has shape {shape}. Expected a tensor of order 2 or more, "
            "such as an n × n matrix."
        )
    if len(set(shape)) != 1 or 0 in shape:
        raise ValueError(
            f"{name} has shape {shape}. Expected a square tensor: "
            "every axis of the same length, at least 1."
        )


def whole_number(value: Any, name: str, least: int) -> int:
    """Return ``value`` as an int that is at least ``least``."""
    if isinstance(value, bool) or not isinstance(value, numbers.Integral):
        raise TypeError(f"{name} is {value!r}. Expected a whole number, at least {least}.")
    if int(value) < least:
        raise ValueError(f"{name} is {value}. Expected a whole number, at least {least}.")
    return int(value)


def generator(seed: Any) -> "np.random.Generator":
    """The random numbers for a seed. A Generator is used as it is, and None gives fresh ones."""
    if seed is None or isinstance(seed, np.random.Generator):
        return np.random.default_rng(seed)
    if np.iterable(seed) and not isinstance(seed, str):
        raise TypeError(
            "seed is a sequence. Expected a whole number, a NumPy Generator or None. "
            "To give a solver a starting vector x0, write start=x0."
        )
    return np.random.default_rng(whole_number(seed, "seed", 0))


def positive_number(value: Any, name: str, *, or_zero: bool = False) -> float:
    """Return ``value`` as a finite float above zero, or equal to it with ``or_zero``."""
    wanted = "a finite number, 0 or more" if or_zero else "a finite number above 0"
    if isinstance(value, bool) or not isinstance(value, numbers.Real):
        raise TypeError(f"{name} is {value!r}. Expected {wanted}.")
    number = float(value)
    if not math.isfinite(number) or number < 0 or (number == 0 and not or_zero):
        raise ValueError(f"{name} is {value}. Expected {wanted}.")
    return number
