import sympy as sp

from soctei_lib.tensor import contract

p, q, s = sp.symbols("p q s", real=True)


def ratio(problem, x):
    return (problem.F(x) / x)[problem.cone.e == 1]


RIGHT = {"curved_wall": lambda q: (q + 1 / (q - 1)) / 2 if q > 2 else 1.5}

WRONG = {
    "stationary": [([True, True, False, True], "first"), ([False, False, False, True], "second")],
    "curved_wall": [
        (lambda q: 1.5, "not always the maximum"),
        (lambda q: (q + 1 / (q - 1)) / 2, "possible cos"),
        (lambda q: (q + 1 / (q - 1)) / 2 if q > 1.5 else 1.5, "tangent line"),
    ],
    "edge": [
        ((s - p) / 2, "factor 2"),
        ((p - s) / 4, "sign"),
        ((s - p + q) / 4, "p = 1, q = 2, s = 7"),
        (1.5, "p = -3"),
        (sp.Symbol("z") * p, "holds z"),
        ("(s - p) / 4", "without quotes"),
        (sp.sqrt(-s), "no real number"),
        (abs(s - p) / 4, "p = 6"),
        (sp.Max(s - p, 0) / 4, "p = 6"),
        (sp.Matrix([p, s]), "one sympy formula"),
    ],
    "betas": [
        (lambda problem, x: ratio(problem, x) / 2, "You used w"),
        (lambda problem, x: ratio(problem, x) / contract(problem.A, x), "not 2"),
        (lambda problem, x: ratio(problem, x) * problem.order / contract(problem.A, x), "twice"),
        (lambda p, x: ratio(p, x) * p.order / (x @ x) ** (p.order / 2) / 2, "not right"),
    ],
    "corner": [([0.5, 3], "Mind the 2"), ([0.25, 1.5], "no factor 2"), ([0.25, 0], "active")],
}
