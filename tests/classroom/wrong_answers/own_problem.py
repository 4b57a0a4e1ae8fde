WRONG = {
    "copies": [([24, 4], "twice"), ([12, 4], "own mirror"), ([2, 12], "first")],
    "convert": [
        (lambda P, Q: (Q, P), "already subtracts"),
        (lambda P, Q: (-Q, -P), "plus sign"),
        (lambda P, Q: (P, Q), "λ multiplies"),
    ],
    "witness": [([0, 0, 1], "outside"), ([0, 0, 0], "nonzero"), ([1e-9, 0, 0], "positive")],
}
