import numpy as np
import pytest

from soctei_lib import Problem, solve, spectrum


def held(penalty):
    return Problem(np.eye(3), [[-penalty, 0, 0], [0, -2, 1], [0, 1, -2]], [1] * 3)


@pytest.mark.parametrize("penalty", [1, 1e6, 1e12, 1e16, 1e20])
def test_a_wrong_eigenvalue_beside_a_penalty_comes_with_a_doubt(penalty):
    for seed in range(8):
        result = solve(held(penalty), seed)
        error = np.abs(result.eigenvalue / np.array([-1, -penalty]) - 1).min()
        if error > 1e-3:
            assert "may be wrong" in result.message
        elif error < 1e-9 and result.x[1] == pytest.approx(result.x[2], abs=1e-9):
            assert "may be wrong" not in result.message


def test_the_spectrum_has_the_same_doubt():
    assert "may be wrong" in spectrum(held(1e20), prove=False).message
    assert "may be wrong" not in spectrum(held(10), prove=False).message
