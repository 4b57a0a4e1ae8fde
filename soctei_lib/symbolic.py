"""Tensors whose entries are sympy symbols, and an exact test of identities between formulas.

A tensor is a NumPy array of sympy expressions, and a vector is a sympy column matrix.
"""

from collections import defaultdict
from collections.abc import Iterable
from itertools import product
from typing import Any, Literal

import numpy as np
import sympy as sp
from numpy.typing import NDArray

from ._checks import whole_number
from .cone import Cone

__all__ = [
    "cone_constraints",
    "constraint_matrices",
    "contract",
    "field",
    "generic_problem",
    "generic_tensor",
    "generic_vector",
    "gradient",
    "identical",
    "rayleigh",
    "remainder",
    "symmetrize",
    "value_at",
]

Tensor = NDArray[np.object_]


def generic_vector(name: str, dim: int) -> Any:
    """A column of symbols, numbered from 1.

    >>> generic_vector("x", 2).T
    Matrix([[x1, x2]])
    """
    return sp.Matrix([sp.Symbol(f"{name}{i + 1}") for i in range(whole_number(dim, "dim", 1))])


def generic_tensor(
    name: str, order: int, dim: int, symmetry: Literal["full", "sub"] | None = None
) -> Tensor:
    """A tensor with a symbol for every entry that its symmetry leaves free.

    ``symmetry`` is "full" for all the indices, "sub" for all but the first, or None.

    >>> generic_tensor("a", 3, 2, "sub")[1].tolist()
    [[a211, a212], [a212, a222]]
    """
    order, dim = whole_number(order, "order", 2), whole_number(dim, "dim", 1)
    if symmetry not in ("full", "sub", None):
        raise ValueError(f'symmetry is {symmetry!r}. Expected "full", "sub" or None.')
    fixed = {"full": 0, "sub": 1, None: order}[symmetry]
    joint = "" if dim < 10 else "_"  # or entries (1, 11) and (11, 1) would share a symbol
    T = np.empty((dim,) * order, dtype=object)
    for index in np.ndindex(T.shape):
        label = (*index[:fixed], *sorted(index[fixed:]))
        T[index] = sp.Symbol(name + joint.join(str(i + 1) for i in label))
    return T


def generic_problem(
    order: int, dim: int, symmetry: Literal["full", "sub"] | None = None
) -> tuple[Tensor, Tensor, Any]:
    """Generic A, B and x, with the letters a, b and x.

    >>> A, B, x = generic_problem(2, 2, "full")
    >>> B.tolist(), list(x)
    ([[b11, b12], [b12, b22]], [x1, x2])
    """
    A, B = (generic_tensor(name, order, dim, symmetry) for name in "ab")
    return A, B, generic_vector("x", dim)


def _exact(entry: Any) -> Any:
    if isinstance(entry, str | bytes):
        raise TypeError(f"Got the text {entry!r}. Expected a number or a sympy expression.")
    return sp.sympify(entry, strict=True)


def _tensor(T: Any) -> Tensor:
    array = np.array(T, dtype=object)
    if array.ndim < 2 or len(set(array.shape)) != 1:
        raise ValueError(f"The tensor has shape {array.shape}. Expected a square one.")
    return np.asarray(np.frompyfunc(_exact, 1, 1)(array))


def _column(x: Any, dim: int) -> Any:
    entries = [_exact(entry) for entry in x]
    if len(entries) != dim:
        raise ValueError(f"x has length {len(entries)}. Expected a vector of length {dim}.")
    return sp.Matrix(entries)


def contract(T: Any, x: Any, free: int = 0) -> Any:
    """The expression Tx^m, or with ``free`` = 1 or 2 the column Tx^(m−1) or matrix Tx^(m−2).

    >>> contract(generic_tensor("a", 2, 2, "full"), generic_vector("x", 2))
    a11*x1**2 + 2*a12*x1*x2 + a22*x2**2
    """
    T = _tensor(T)
    x = _column(x, len(T))
    if whole_number(free, "free", 0) > 2:
        raise ValueError(f"free is {free}. Expected 0, 1 or 2.")
    monomials = [sp.Mul(*factors) for factors in product(x, repeat=T.ndim - free)]
    # Each entry is multiplied out, so that equal forms look equal and cancel at once.
    sums = [
        sp.Add(*map(sp.expand_mul, map(sp.Mul, row, monomials)))
        for row in T.reshape(len(T) ** free, -1)
    ]
    return sp.Matrix(len(T), len(sums) // len(T), sums) if free else sums[0]


def rayleigh(A: Any, B: Any, x: Any) -> Any:
    """The quotient λ(x) = Bx^m / Ax^m.

    >>> rayleigh([[1, 0], [0, 1]], [[0, 1], [1, 2]], [2, 1])
    6/5
    """
    return contract(B, x) / contract(A, x)


def field(A: Any, B: Any, x: Any) -> Any:
    """The column F(x) = λ(x)·Ax^(m−1) − Bx^(m−1).

    >>> field([[1, 0], [0, 1]], [[0, 1], [1, 2]], [2, 1]).T
    Matrix([[7/5, -14/5]])
    """
    return rayleigh(A, B, x) * contract(A, x, 1) - contract(B, x, 1)


def value_at(expression: Any, x: Any, point: Any) -> Any:
    """The expression with the entries of ``point`` put for the symbols in x. A column gives a list.

    >>> x = generic_vector("x", 2)
    >>> value_at(x / x.dot(x), x, [2, 1])
    [2/5, 1/5]
    """
    value = _exact(expression).xreplace(dict(zip(x, _column(point, len(x)), strict=True)))
    return list(value) if isinstance(value, sp.MatrixBase) and value.cols == 1 else value


def symmetrize(T: Any) -> Tensor:
    """Average T, exactly, over all orders of its indices.

    >>> symmetrize([[1, 1], [0, 1]]).tolist()
    [[1, 1/2], [1/2, 1]]
    """
    mean = _tensor(T)
    alike = defaultdict(list)
    for index in np.ndindex(mean.shape):
        alike[tuple(sorted(index))].append(index)
    for indices in alike.values():
        mean[*np.transpose(indices)] = sp.Add(*(mean[index] for index in indices)) / len(indices)
    return mean


def _derivative(expression: Any, symbol: Any) -> Any:
    """sympy's derivative, term by term. Setting constant factors aside makes it far quicker."""
    terms = []
    for term in sp.Add.make_args(expression):
        constants, rest = sp.sift(sp.Mul.make_args(term), lambda f: not f.has(symbol), binary=True)
        if rest:
            part = sp.Mul(*rest)
            slope = _derivative(part, symbol) if part.is_Add else part.diff(symbol)
            terms.append(sp.Mul(*constants, slope))
    return sp.Add(*terms)


def gradient(expression: Any, x: Any) -> Any:
    """The column of derivatives with respect to the symbols in x.

    >>> x = generic_vector("x", 2)
    >>> gradient(x[0] * x[1] ** 2, x).T
    Matrix([[x2**2, 2*x1*x2]])
    """
    expression, symbols = _exact(expression), [_exact(symbol) for symbol in x]
    if expression.is_commutative and all(symbol.is_Symbol for symbol in symbols):
        return sp.Matrix([_derivative(expression, symbol) for symbol in symbols])
    return sp.Matrix([expression.diff(symbol) for symbol in symbols])


def cone_constraints(cone: Cone | Iterable[int], x: Any) -> tuple[Any, Any]:
    """Two columns that are nonnegative exactly on the cone: each head² − ‖tail‖², and each head.

    >>> cone_constraints([2], generic_vector("x", 2))
    (Matrix([[x1**2 - x2**2]]), Matrix([[x1]]))
    """
    cone = Cone(cone)
    blocks = [_column(x, cone.dim)[block] for block in cone.blocks]
    squares = [head**2 - sum(entry**2 for entry in tail) for head, *tail in blocks]
    return sp.Matrix(squares), sp.Matrix([block[0] for block in blocks])


def constraint_matrices(cone: Cone | Iterable[int], x: Any) -> tuple[Any, Any]:
    """C and D of HLH (2.6). In block i, column i is (head, −tail) of x, and (1, 0, ..., 0).

    >>> C, D = constraint_matrices([2, 1], generic_vector("x", 3))
    >>> C.tolist(), D.tolist()
    ([[x1, 0], [-x2, 0], [0, x3]], [[1, 0], [0, 0], [0, 1]])
    """
    cone = Cone(cone)
    blocks = [_column(x, cone.dim)[block] for block in cone.blocks]
    C = sp.diag(*(sp.Matrix([head, *(-entry for entry in tail)]) for head, *tail in blocks))
    return C, sp.diag(*(sp.eye(size)[:, 0] for size in cone.sizes))


def _difference(left: Any, right: Any) -> Any:
    """left − right, where a plain 0 on the right stands for a zero of any shape."""
    left, right = _exact(left), _exact(right)
    shapes = [side.shape if isinstance(side, sp.MatrixBase) else () for side in (left, right)]
    if right != 0 and shapes[0] != shapes[1]:
        raise ValueError(f"The sides have shapes {shapes[0]} and {shapes[1]}. Expected one shape.")
    if left.has(sp.Float) or right.has(sp.Float):
        raise ValueError(
            "A side contains a floating-point number, so no answer would be exact. "
            "Write sympy.Rational(1, 2) for 0.5."
        )
    return left if right == 0 else left - right


def _divides(expression: Any) -> bool:
    return any(power.exp.is_negative for power in expression.atoms(sp.Pow))


def _numerator(expression: Any) -> Any:
    """The numerator of the expression once it is over a common denominator."""
    # Each sum with no denominator is replaced by a symbol, which `together` need not search.
    stand_ins = {part: sp.Dummy() for part in expression.atoms(sp.Add) if not _divides(part)}
    top = sp.fraction(sp.together(expression.xreplace(stand_ins)))[0]
    return top.xreplace({symbol: part for part, symbol in stand_ins.items()})


def _vanishes(expression: Any) -> bool:
    numerator = _numerator(expression) if _divides(expression) else expression
    symbols = sorted(numerator.free_symbols, key=sp.default_sort_key)
    try:
        # sympy's sparse polynomials multiply out far more quickly than `expand` does.
        return not sp.ring(symbols, sp.QQ)[0].from_expr(numerator)
    except ValueError:  # not a polynomial: it may contain a square root, for example
        return bool(sp.expand(numerator) == 0)


def identical(left: Any, right: Any) -> bool:
    """Whether left − right, over a common denominator and multiplied out, is exactly 0.

    True is a proof, wherever the denominators are not 0. False is a disproof if both sides are
    ratios of polynomials. Matrices are compared entry by entry.

    >>> a, b = sp.symbols("a b")
    >>> identical((a**2 - b**2) / (a - b), a + b), identical((a + b) ** 2, a**2 + b**2)
    (True, False)
    """
    difference = _difference(left, right)
    entries = difference if isinstance(difference, sp.MatrixBase) else [difference]
    return all(map(_vanishes, entries))


def remainder(left: Any, right: Any) -> Any:
    """What is left of left − right after cancelling, in factors. Meant for small cases.

    >>> a, b = sp.symbols("a b")
    >>> remainder((a + b) ** 2, a**2 + b**2)
    2*a*b
    """
    difference = _difference(left, right)
    if isinstance(difference, sp.MatrixBase):
        return difference.applyfunc(lambda entry: remainder(entry, 0))
    return sp.factor(sp.cancel(sp.together(difference)))
