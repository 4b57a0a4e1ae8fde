WRONG = {
    "least_head": [(17, "adds"), (12, "whole tail"), (169, "root")],
    "partner": [
        (lambda B, lam, x: B @ x - lam * x, "sign"),
        (lambda B, lam, x: (lam - B) @ x, "every entry"),
        (lambda B, lam, x: lam * x - B * x, "should be a vector"),
    ],
    "eigenvalue": [(5, "old B"), (13, "length"), (0, "ordinary")],
}
