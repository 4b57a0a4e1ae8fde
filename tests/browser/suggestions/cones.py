"""What chapter 01 asks the reader to try."""

SCENE = "Open the cone, then turn it"
TRIED = [
    ("dual_cone", SCENE, {"angle": 60}, "The dual is narrower"),
    ("dual_cone", SCENE, {"angle": 45}, "The dual is the cone itself"),
    ("dual_cone", SCENE, {"angle": 45, "turn": 85, "tilt": 30}, "cone: 45°"),
]
