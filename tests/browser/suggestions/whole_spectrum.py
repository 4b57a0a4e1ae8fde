"""What chapter 13 asks the reader to try."""

TRIED = [
    ("births", "Change θ", {"s": 2.41}, "1 of index +1,  0 of index −1"),
    ("births", "Change θ", {"s": 1.97}, "2 of index +1,  1 of index −1"),
    ("births", "Change θ", {"s": 0.93}, "3 of index +1,  2 of index −1"),
    ("births", "Change θ", {"s": 0.01}, "5 of index +1,  4 of index −1"),
]
