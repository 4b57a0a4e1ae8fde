WRONG = {
    "by_hand": [([1, 4], "outside the cone"), ([2, 3, 4], "both signs"), ([-4], "diagonal entry")],
    "faces": [(18, "x = 0"), (26, "size 1"), (127, "by blocks")],
    "fewest_missing": [
        (lambda indices: 1 - sum(indices), "cannot be negative"),
        (lambda indices: abs(sum(indices)), "not to 0"),
        (lambda indices: int(sum(indices) != 1), "only 1"),
    ],
    "verdict": [("complete", "Remove one pair"), ("incomplete", "no evidence")],
}
