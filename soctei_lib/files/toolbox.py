"""The text files of MATLAB's Tensor Toolbox and of pyttb."""

from functools import reduce

import numpy as np

from .._checks import Array
from .entries import Listing, listing, numbers
from .request import Refusal, Request
from .stated import Data
from .text import BLANK, Line, Text, uncommented


def read_toolbox(text: Text, start: Line, request: Request) -> Array | Listing:
    """The Tensor Toolbox and pyttb write a kind, the order, the sizes and the data."""
    kind = uncommented(start[1]).strip(BLANK).lower()
    layouts = {"matrix": ("rows", "columns"), "sptensor": ("entries",)}.get(kind, ())
    request.unnamed(f"a Tensor Toolbox {kind}", *layouts)
    lines = text.lines(start[0])
    if kind == "ktensor":
        lines = (line for line in lines if uncommented(line[1]).strip(BLANK).lower() != "matrix")
    data = Data(lines, start[0], request)
    shape = data.shape(sparse=request.sparse is not False and kind == "sptensor")
    if kind == "sptensor":
        entries = data.entries(data.count("the number of entries"), len(shape) + 1)
        return listing(*entries, shape=shape, summed=True)
    if kind == "ktensor":
        return _sum_of_products(data, shape)
    by_columns = data.values(*reversed(shape)).T
    if kind == "tensor" or request.layout == "columns":
        return by_columns
    by_rows = by_columns.T.reshape(shape)
    if request.layout is None and not np.allclose(by_rows / 2, by_columns / 2, rtol=1e-13, atol=0):
        raise Refusal(
            f"The order of the values after line {data.line} is ambiguous. Pass "
            'layout="columns" if MATLAB wrote this matrix, or layout="rows" if pyttb did.'
        )
    return by_rows


def _sum_of_products(data: Data, shape: tuple[int, ...]) -> Array:
    """A ktensor: weights, then for each axis a matrix whose columns are the vectors to multiply."""
    weights = data.row(data.count("the rank"), "the weights")
    factors: list[Array] = []
    for axis, size in enumerate(shape, 1):
        if data.shape() != (needed := (size, len(weights))):
            raise Refusal(f"Line {data.line} should give a factor the shape {needed}.")
        factors.append(data.values(*needed, last=axis == len(shape)))
    T = np.zeros(shape)
    with np.errstate(over="ignore", invalid="ignore"):
        for k, weight in enumerate(weights):
            T += weight * reduce(np.multiply.outer, [factor[:, k] for factor in factors])
    return numbers(T)
