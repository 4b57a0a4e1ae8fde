import itertools

import numpy as np
import pytest
import sympy
from hypothesis import given
from hypothesis import strategies as st
from numpy.testing import assert_allclose

from soctei_lib import tensor
from soctei_lib.tensor import contract


@st.composite
def tensor_and_vector(draw):
    order, dim = draw(st.integers(2, 5)), draw(st.integers(1, 4))
    rng = np.random.default_rng(draw(st.integers(0, 10**6)))
    return rng.standard_normal((dim,) * order), rng.standard_normal(dim)


@given(tensor_and_vector())
def test_contractions_match_the_sums(case):
    T, x = case
    for free in range(3):
        total = np.zeros(T.shape[:free])
        for index in np.ndindex(T.shape):
            total[index[:free]] += T[index] * x[list(index[free:])].prod()
        assert_allclose(contract(T, x, free), total, atol=1e-10)
        stacked = contract(T, [[x, 2 * x]], free)
        assert_allclose(stacked, [[total, 2 ** (T.ndim - free) * total]], atol=1e-9)


@given(tensor_and_vector())
def test_averages_match_the_sum_over_permutations(case):
    T, x = case
    orders = list(itertools.permutations(range(T.ndim)))
    full, partial = tensor.symmetrize(T), tensor.subsymmetrize(T)
    assert_allclose(full, np.mean([T.transpose(p) for p in orders], axis=0), atol=1e-13)
    kept = [T.transpose(p) for p in orders if p[0] == 0]
    assert_allclose(partial, np.mean(kept, axis=0), atol=1e-13)
    assert_allclose(contract(full, x), contract(T, x), atol=1e-10)
    assert_allclose(contract(partial, x, 1), contract(T, x, 1), atol=1e-10)
    assert tensor.is_symmetric(full) and tensor.is_subsymmetric(partial)
    assert tensor.is_symmetric(1e-100 * partial) == (len(T) == 1)
    assert tensor.is_subsymmetric(T) == (len(T) == 1 or T.ndim == 2)


@pytest.mark.parametrize("order", [2, 4, 6])
def test_identity_tensor(order):
    x = np.array([1.0, -2, 2])
    assert_allclose(contract(tensor.identity_tensor(order, 3), x, 1), 3 ** (order - 2) * x)


def test_results_never_share_memory_with_the_input():
    T = np.eye(2)
    assert not np.shares_memory(tensor.subsymmetrize(T), T)
    assert not np.shares_memory(contract(T, [1, 1], 2), T)


def test_bad_input():
    with pytest.raises(ValueError, match="only 2 indices"):
        contract(np.eye(2), [1, 1], 3)
    with pytest.raises(ValueError, match="outer_power"):
        tensor.identity_tensor(3, 2)


@given(tensor_and_vector())
def test_the_diagonal_tensor_raises_each_entry_to_a_power(case):
    T, x = case
    assert_allclose(contract(tensor.diagonal_tensor(T.ndim, len(x)), x, 1), x ** (T.ndim - 1))


@pytest.mark.parametrize(("order", "dim"), [(2, 11), (3, 3), (4, 2), (5, 1)])
def test_a_symmetric_tensor_comes_back_from_its_polynomial(order, dim):
    T = tensor.symmetrize(np.random.default_rng(order).standard_normal((dim,) * order))
    x = sympy.symbols(f"x1:{dim + 1}")
    form = sympy.Add(*(T[i] * sympy.prod(x[k] for k in i) for i in np.ndindex(T.shape)))
    assert_allclose(tensor.from_polynomial(form), T)  # x10 comes after x9
    assert_allclose(tensor.from_polynomial(form, x[::-1]), np.flip(T))
    assert_allclose(tensor.from_polynomial(sympy.Poly(form, *x[::-1])), np.flip(T))


def test_a_polynomial_may_be_factored_and_leave_a_variable_out():
    x, y, z = sympy.symbols("x y z")
    T = tensor.from_polynomial((sympy.sqrt(2) * x - z / 3) ** 3, [x, y, z])
    assert_allclose(T, tensor.outer_power([2**0.5, 0, -1 / 3], 3))


def test_a_polynomial_may_be_in_the_entries_of_an_indexed_base():
    x = sympy.IndexedBase("x")
    form = x[2] ** 2 + 4 * x[2] * x[10]
    assert tensor.from_polynomial(form).tolist() == [[1, 2], [2, 0]]
    assert tensor.from_polynomial(form, [x[10], x[2]]).tolist() == [[0, 2], [2, 1]]


def test_what_is_no_homogeneous_polynomial_is_refused():
    x, y = sympy.symbols("x y")
    for arguments, error, words in [
        (("x**2",), TypeError, "one sympy expression"),
        ((x**2 + y,), ValueError, "degree 1, 2"),
        ((x + y,), ValueError, "degree 1"),
        ((x - x,), ValueError, "constant"),
        ((x**3 / y,), ValueError, "not a polynomial"),
        ((sympy.nan * x * y,), ValueError, "nan, which is not a number"),
        ((sympy.Function("f")(1) * x * y,), ValueError, "which is not a number"),
        ((y * x**2, [x]), ValueError, "also holds y"),
        ((sympy.I * x**2,), ValueError, "complex"),
        ((x * y, [x, y, x]), ValueError, "once"),
        ((x * y, {x, y}), TypeError, "in order"),
        ((x**13,), ValueError, "order 13"),
    ]:
        with pytest.raises(error, match=words):
            tensor.from_polynomial(*arguments)
