"""What chapter 12 asks the reader to try, and what the explorers then show."""

END = "x = (1, 0.105, -0.122)"
TRIED = [
    ("newton_explorer", "Drag the start", {"x2": -0.8, "x3": 0.4}, "not solved"),
    ("newton_explorer", "Drag the start", {"x2": 0.2, "x3": -0.2}, "solved at step 3"),
    ("path_explorer", "Play the path", {"frame": 10}, "falling"),
    ("path_explorer", "Play the path", {"frame": 28}, "rising"),
    ("path_explorer", "Play the path", {"frame": 60}, END),
    ("path_explorer", "Drag the start and play", {"lean": -0.4, "tilt": 0.4, "frame": 60}, END),
    ("path_explorer", "Drag the start and play", {"lean": 0.4, "tilt": -0.4, "frame": 60}, END),
]
