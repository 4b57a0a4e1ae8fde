RIGHT = {"sudden": [3, 2]}

WRONG = {
    "magnets": [
        ([False] * 4, "must the mass rise"),
        ([True] * 4, "easiest"),
        ([True, False, True, True], "touch the wall"),
        ([True, False, False, False], "share"),
    ],
    "best_spring": [("k2", "one axis"), ("k3", "one axis")],
    "linked": [
        ([5, 5], "of both"),
        ([11, 10], "its length"),
        ([5, 9], "rising"),
        ([10, 10], "wind"),
    ],
    "slower": [(100, "velocity"), (1, "not linear"), (0.1, "longer")],
    "settled": [
        ([True] * 5, "How many"),
        ([False] * 5, "symmetry"),
        ([True, False, True, True, True], "Which motions"),
        ([True, False, True, False, False], "ordinary"),
    ],
    "spiral": [
        (lambda k1, k, q: (complex(-k, q) ** 0.5).real, "no seat"),
        (lambda k1, k, q: (((k1 + k) ** 2 + 2 * q**2) ** 0.5 - k1 - k) / 4, "σ²"),
        (lambda k1, k, q: q / 2 / (k1 + k) ** 0.5, "not right"),
    ],
    "sudden": [
        ([0.6, -1.6], "negative"),
        ([4 / 3, 0], "reaction"),
        ([5 / 3, 0], "real eigenvalue"),
    ],
}
