"""What chapter 09 asks the reader to try, and what the explorer then shows."""

TRIED = [
    ("starts", "Drag the start", {"across": -0.8, "height": 0.5}, "a false solution"),
    ("starts", "Drag the start", {"across": 0.6, "height": 0.2}, "f = 0: an eigenpair"),
]
