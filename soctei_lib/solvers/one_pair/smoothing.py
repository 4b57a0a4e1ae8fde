"""The released path of `soctei_lib.smoothing`."""

from ...smoothing import Factored as Factored
from ...smoothing import Projected as Projected
from ...smoothing import Projector as Projector
from ...smoothing import projector as projector
