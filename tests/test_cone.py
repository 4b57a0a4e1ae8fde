import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from numpy.testing import assert_allclose, assert_array_equal

from soctei_lib import Cone

ENTRIES = st.one_of(st.integers(-5, 5).map(float), st.floats(-10, 10).map(lambda v: round(v, 6)))
SCALES = [1e-150, 1e-30, 1.0, 1e30, 1e150]


@st.composite
def cone_and_vectors(draw, count):
    cone = Cone(draw(st.lists(st.integers(1, 4), min_size=1, max_size=4)))
    vector = st.lists(ENTRIES, min_size=cone.dim, max_size=cone.dim).map(np.array)
    return cone, *(draw(vector) for _ in range(count))


@given(cone_and_vectors(1))
def test_moreau(case):
    cone, z = case
    plus, minus = cone.project(z), cone.project(-z)
    assert cone.contains(plus) and cone.contains(minus)
    assert_allclose(plus - minus, z, atol=1e-12)
    assert_allclose(cone.jordan(plus, minus), 0, atol=1e-11)
    assert_allclose(cone.apply(lambda v: np.maximum(v, 0), z), plus, atol=1e-12)


@given(cone_and_vectors(2))
def test_jordan_algebra(case):
    cone, x, y = case
    times, square = cone.jordan, cone.jordan(x, x)
    assert_allclose(times(x, y), times(y, x))
    assert_allclose(times(cone.e, x), x)
    assert_allclose(times(square, times(x, y)), times(x, times(square, y)), atol=1e-8)
    assert_allclose(cone.apply(np.square, x), square, atol=1e-11)
    assert cone.contains(square)


@given(cone_and_vectors(1))
def test_spectral_decomposition(case):
    cone, z = case
    (low, high), (u1, u2) = cone.spectral(z)
    assert_allclose(
        np.repeat(low, cone.sizes) * u1 + np.repeat(high, cone.sizes) * u2, z, atol=1e-12
    )
    assert_allclose(u1 + u2, cone.e)
    round_blocks = np.repeat(cone.sizes, cone.sizes) > 1
    assert_allclose(cone.jordan(u1, u2)[round_blocks], 0, atol=1e-15)


@given(cone_and_vectors(1))
def test_projection_to_the_base_is_the_nearest_point(case):
    cone, z = case
    x = cone.project_to_base(z)
    assert cone.contains(x) and x @ cone.e == pytest.approx(1)
    # The least of ⟨x − z, v⟩ over the base is the least spectral value of x − z.
    assert cone.spectral(x - z).values.min() == pytest.approx((x - z) @ x, abs=1e-10)


@pytest.mark.parametrize("scale", SCALES)
@pytest.mark.parametrize(
    ("z", "nearest", "inside"),
    [
        ([0, 0, 0], [0, 0, 0], True),
        ([2, 0, 0], [2, 0, 0], True),
        ([-2, 0, 0], [0, 0, 0], False),
        ([5, 3, 4], [5, 3, 4], True),
        ([-5, 3, 4], [0, 0, 0], False),
        ([1, 3, 4], [3, 1.8, 2.4], False),
        ([0, 0, 2], [1, 0, 1], False),
    ],
)
def test_special_points_at_every_scale(z, nearest, inside, scale):
    cone, z = Cone([3]), scale * np.array(z)
    assert_allclose(cone.project(z) / scale, nearest, atol=1e-14)
    assert cone.contains(z) is inside
    assert_allclose(np.linalg.norm(cone.spectral(z).vectors, axis=1), 0.5**0.5)


def test_a_tiny_block_or_tail_is_not_lost_beside_a_huge_one():
    cone = Cone([2, 2])
    assert not cone.contains([1e150, 0, 1e-150, 2e-150])
    assert_allclose(cone.project([1e150, 1e-150, 0, 2e-150]), [1e150, 1e-150, 1e-150, 1e-150])


def test_frames_on_the_axis_and_in_blocks_of_size_one():
    values, vectors = Cone([3, 1]).spectral([2, 0, 0, -3])
    assert_array_equal(values, [[2, -3], [2, -3]])
    assert_array_equal(vectors, [[0.5, -0.5, 0, 0.5], [0.5, 0.5, 0, 0.5]])


def test_a_stack_is_treated_row_by_row():
    cone = Cone([1, 3, 2])
    stack = np.random.default_rng(0).standard_normal((2, 5, 6))
    for method in (cone.project, cone.contains, cone.project_to_base):
        assert_array_equal(method(stack), [[method(z) for z in row] for row in stack])


def test_samples_are_uniform_on_the_base():
    disc, triangle = Cone([3]).sample(4000), Cone([2, 1]).sample(4000)
    assert Cone([3]).contains(disc).all() and Cone([2, 1]).contains(triangle).all()
    assert (np.hypot(disc[:, 1], disc[:, 2]) < 0.5).mean() == pytest.approx(1 / 4, abs=0.03)
    assert_allclose(triangle.mean(axis=0), [2 / 3, 0, 1 / 3], atol=0.02)


@pytest.mark.parametrize(
    ("call", "error", "words"),
    [
        (lambda: Cone([]), ValueError, "no blocks"),
        (lambda: Cone([2, 0]), ValueError, "at least 1"),
        (lambda: Cone([2.5]), TypeError, "whole number"),
        (lambda: Cone(3), TypeError, "list of block sizes"),
        (lambda: Cone([3]).project([1, 2]), ValueError, r"shape \(2,\).*length 3"),
        (lambda: Cone([2]).contains([1, np.nan]), ValueError, "NaN"),
        (lambda: Cone([2]).to_base([0, 0]), ValueError, "misses the base"),
    ],
)
def test_bad_input(call, error, words):
    with pytest.raises(error, match=words):
        call()
