import numpy as np

from soctei_lib import Cone

WRONG = {
    "values": [([4, -2], "smaller"), ([-8, 10], "root"), ([-1, 2], "halves")],
    "inverse": [([1 / 3, 1, 0.5], "each entry"), ([3, -1, -2], "determinant")],
    "project_blocks": [
        (lambda z, sizes: Cone([len(z)]).project(z), "single block"),
        (lambda z, sizes: np.maximum(z, 0), "not the entries"),
    ],
    "moreau": [
        ([[2, 1.2, -1.6], [3, -1.8, 2.4]], "Swap"),
        ([[3, -1.8, 2.4], [-2, -1.2, 1.6]], "−K"),
    ],
}
