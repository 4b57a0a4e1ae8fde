import numpy as np

from soctei_lib import Problem, solve, spectrum


def projected(M, cone):
    lowest = np.linalg.eigh(M)[1][:, 0]
    return min(cone.project([lowest, -lowest]), key=lambda x: x @ M @ x)


RIGHT = {"largest_c6": lambda c1, c2: (c1**3 * c2 / 27) ** 0.25}

WRONG = {
    "still_stable": [
        ([True] * 4, "iψ"),
        ([False] * 4, "negative"),
        ([True, False, False, True], "−ψ"),
        ([True, True, False, False], "average"),
    ],
    "horn": [(0, "true minimum"), (-1.236, "P = 0")],
    "largest_c6": [
        (lambda c1, c2: (c1 + c2) / 4, "p = q"),
        (lambda c1, c2: (c2**3 * c1 / 27) ** 0.25, "not q"),
        (lambda c1, c2: (c1 * c2) ** 0.5 / 27**0.25, "not right"),
    ],
    "edge": [(2, "two places"), (-1, "smallest")],
    "direction": [
        (lambda M, cone: spectrum(Problem(np.eye(3), -M, cone))[0].x, "largest eigenvalue"),
        (lambda M, cone: np.linalg.eigh(M)[1][:, 0], "outside the cone"),
        (lambda M, cone: np.zeros(3), "not negative"),
        (projected, "not negative"),
        (lambda M, cone: solve(Problem(np.eye(len(M)), -M, cone)).x, "not negative"),
    ],
    "coupling": [(-2, "stricter"), (-1.5, "phase"), (-2.5, "square root")],
    "complete_graph": [
        ([0, 1, 2, 3], "negatives"),
        ([-1, -2, -3], "single vertex"),
        ([-3, 1, 1, 1], "ordinary"),
        ([0, -1, -(2**0.5), -3], "all joined"),
    ],
}
