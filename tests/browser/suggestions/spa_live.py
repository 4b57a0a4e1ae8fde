"""What chapter 10 asks the reader to try, and what the explorer then shows."""

TRIED = [
    ("player", "Play the run", {"k": 100}, "α = 3:  ‖y‖ = 0.006"),
    ("player", "Raise α to 8 and play", {"alpha": 7.5}, "α = 7.5:  ‖y‖ = 0.0028"),
    ("player", "Raise α to 8 and play", {"alpha": 8}, "α = 8:  ‖y‖ = 0.29"),
    ("player", "Raise α to 8 and play", {"alpha": 8, "k": 4}, "α = 8:"),
    ("player", "At α = 8, drag the start and play", {"distance": 0.3, "angle": 310}, "‖y‖ = 0.002"),
    ("player", "At α = 8, drag the start and play", {"angle": 310, "k": 2}, "iteration 2:"),
    ("player", "Step α on the boundary problem", {"alpha": 12}, "α = 12:  ‖y‖ = 0.5000"),
    ("player", "Drag the start in HLH Example 4.1", {"angle": 40}, "λ = 0.16"),
    ("player", "Drag the start in HLH Example 4.1", {"angle": 310}, "λ = 0.5"),
]
