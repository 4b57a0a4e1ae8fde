"""What chapter 11 asks the reader to try, and what the explorer then shows."""

TRIED = [
    ("try_readings", "Try all nine", {"start": "single cone"}, "4 of 4 counts agree"),
    ("try_readings", "Try all nine", {"start": "product cone"}, "113  (145)"),
    ("try_readings", "Try all nine", {"reading": "averaged"}, "over 3000"),
    ("try_readings", "Try all nine", {"reading": "as listed", "start": "heads only"}, "0 of 4"),
]
