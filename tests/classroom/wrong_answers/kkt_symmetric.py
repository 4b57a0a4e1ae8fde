import sympy as sp

from soctei_lib.tensor import contract

p, q, r = sp.symbols("p q r", real=True)


def ratio(problem, x):
    return (problem.F(x) / x)[problem.cone.e == 1]


WRONG = {
    "edge": [
        ((r - p) / 2, "factor 2"),
        ((p - r) / 4, "sign"),
        ((r - p + q) / 4, "p = 1, q = 2, r = 7"),
        (1.5, "p = -3"),
        (sp.Symbol("z") * p, "holds z"),
        ("(r - p) / 4", "without quotes"),
        (sp.sqrt(-r), "should give"),
        (sp.Matrix([p, r]), "one sympy formula"),
    ],
    "betas": [
        (lambda problem, x: ratio(problem, x) / 2, "You used w"),
        (lambda problem, x: ratio(problem, x) / contract(problem.A, x), "not 2"),
        (lambda problem, x: ratio(problem, x) * problem.order / contract(problem.A, x), "twice"),
    ],
    "corner": [([0.5, 3], "Mind the 2"), ([0.25, 1.5], "no factor 2"), ([0.25, 0], "active")],
}
