"""What chapter 18 asks the reader to try."""

TRIED = [
    ("stiffening", "Stiffen the spring", {"digits": 9}, "rejects"),
    ("stiffening", "Stiffen the spring", {"digits": 10}, "accepts"),
    ("kink_and_fold", "Cross the kink", {"t": 0}, "not strictly complementary"),
    ("kink_and_fold", "Cross the kink", {"t": -0.01}, "λ = 2, slope 0"),
    ("kink_and_fold", "Cross the fold", {"t": 0.01}, "λ = 1.1, slope 5"),
    ("kink_and_fold", "Cross the fold", {"t": 0}, "G is singular"),
    ("kink_and_fold", "Cross the fold", {"t": -0.01}, "λ = 0, slope 0"),
    ("units", "Make d smaller", {"digits": 10}, "every x passes"),
]
