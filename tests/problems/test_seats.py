"""The claims of chapter 16's problems and solutions, by simulation and by proved spectra."""

from functools import partial, reduce
from itertools import islice

import numpy as np
import pytest
from scipy.optimize import brentq

from soctei_lib import Cone, Problem, spectrum
from soctei_lib.classroom import check
from soctei_lib.classroom.figures.seats import in_the_wind
from soctei_lib.cone import project_block
from soctei_lib.tensor import contract, identity_tensor, outer_power, symmetrize

SWIRL = np.array([[0, 0, 0], [0, 0, -1], [0, 1, 0]])
SEAT, SPRINGS = Cone([3]), np.diag([1, 4, 2])


def wind(degrees):
    return np.outer([0, np.cos(np.radians(degrees)), np.sin(np.radians(degrees))], [1, 0, 0])


def motion(force, cone, nudge, duration, h):
    """The positions that the chapter's scheme gives, for one mass or a stack of them."""
    old, u = 0 * nudge, h * nudge
    yield old
    for _ in range(round(duration / h)):
        yield u
        old, u = u, cone.project(2 * u - old + h**2 * force(u))


def simulate(C, cone, nudge, duration, h=0.02):
    path = np.array(list(motion(lambda u: -contract(C, u, free=1), cone, nudge, duration, h)))
    return h * np.arange(len(path)), path


def in_one_seat(C, nudges, steps, count):
    """The same scheme for long runs of one mass, with every time step in the same loop.

    The positions have the axes (time step, entry, nudge).
    """
    h = np.reshape(steps, (-1, 1, 1))
    old, u, advance = 0, h * np.transpose(nudges), 2 * np.eye(3) - h**2 * C
    for _ in range(count):
        yield u
        old, u = u, advance @ u - old
        u[:, 0], factor = project_block(u[:, 0], np.sqrt(u[:, 1] ** 2 + u[:, 2] ** 2))
        u[:, 1:] *= factor[:, None]


def test_the_two_simulations_agree():
    C, nudge, steps = SPRINGS - 2.5 * wind(45), np.array([0.01, 0, 0]), (0.04, 0.02)
    together = np.array(list(in_one_seat(C, [nudge], steps, 500)))
    for i, h in enumerate(steps):
        assert together[:, i, :, 0] == pytest.approx(simulate(C, SEAT, nudge, 500 * h, h)[1][1:])


def top(A, B, cone):
    return spectrum(Problem(A, B, cone), max_starts=100).eigenvalues[-1]


def test_a_simulation_settles_on_the_spiral():
    C, errors = np.diag([1, 2, 2]) - 0.75 * SWIRL, []
    for h in (0.04, 0.02, 0.01):
        times, u = simulate(C, SEAT, 1e-4 * np.array([1, 1, 0]), 40, h)
        errors.append(
            spiral(1, 2, 0.75) - np.polyfit(times[times > 20], np.log(u[times > 20, 0]), 1)[0]
        )
    assert np.divide(errors[1:], errors[:-1]) == pytest.approx([0.5, 0.5], abs=0.1)
    assert 0 < errors[-1] < 0.01


def spiral(k1, k, q, c=0):
    """The σ at which Newton's law, with a reaction normal to the wall, has a spiral."""

    def imbalance(sigma):
        s = sigma + 1j * q / (2 * sigma + c)
        return (s**2 + c * s + k - 1j * q).real + sigma**2 + c * sigma + k1

    return brentq(imbalance, 1e-9 - c / 2, 10, xtol=1e-12)


def test_the_spiral_grows_at_the_stated_rate():
    assert check("seats.spiral", spiral).status == "right"


def test_damping_sets_a_threshold_that_the_seat_raises():
    k1, k, c = 1, 2, 0.3
    assert spiral(k1, k, c * (k1 + k) ** 0.5, c) == pytest.approx(0, abs=1e-9)
    assert np.roots([1, c, k - 1j * c * k**0.5]).real.max() == pytest.approx(0, abs=1e-9)


def test_a_ray_can_be_born_with_a_positive_eigenvalue():
    S, L = np.diag([1, 4]), np.array([[0, 1], [-1, 3]])
    assert top(S, L, [1, 1]) == pytest.approx(0)
    for p in np.arange(0.15, 3, 0.2):
        assert top(np.eye(2), p * L - S, [1, 1]) == pytest.approx(-1)
    born = spectrum(Problem(np.eye(2), (3 + 1e-6) * L - S, [1, 1]))
    assert born.eigenvalues == pytest.approx([-1, 2, 2], abs=0.01)
    assert [pair.index for pair in born] == [1, -1, 1]


@pytest.mark.parametrize(
    ("S", "L"), [(np.diag([1, 4]), [[0, 1], [1, 3]]), (np.eye(2), [[0, 1], [-1, 3]])]
)
def test_with_symmetry_or_equal_springs_it_passes_through_zero(S, L):
    critical = 1 / top(S, L, [1, 1])
    assert top(np.eye(2), critical * np.array(L) - S, [1, 1]) == pytest.approx(0, abs=1e-9)


def test_the_vertical_spring_helps_most():
    wind = np.outer([0, 1, 1], [1, 0, 0]) / 2**0.5
    loads = [1 / top(np.diag(np.add([1, 4, 2], more)), wind, [3]) for more in np.eye(4, 3)]
    assert loads == pytest.approx([4.71, 3.79, 4.42, 3.64], abs=0.005)


@pytest.mark.parametrize(("link", "lee", "load"), [(6, 1, 5), (1e4, 0, 10)])
def test_the_critical_loads_of_linked_masses(link, lee, load):
    unit = np.eye(6)
    S = np.diag([1, 4, 2] * 2) + link * np.outer(unit[4] - unit[1], unit[4] - unit[1])
    L = np.outer(unit[1], unit[0]) + lee * np.outer(unit[4], unit[3])
    assert 1 / top(S, L, [3, 3]) == pytest.approx(load, rel=1e-3)


@pytest.mark.parametrize("h", [0.02, 0.01, 0.005])
def test_the_first_climb_ends_inside_the_ellipse_and_not_outside(h):
    p, angle = np.reshape(np.meshgrid([1.5, 2.5, 3, 4, 5, 6], range(0, 360, 45)), (2, -1))
    C = SPRINGS - p[:, None, None] * np.array([wind(a) for a in angle])
    size = np.hypot(C[:, 1, 0] / 5, C[:, 2, 0] / 3)
    nudges = np.tile([0.1, 0, 0], (len(C), 1))
    u = np.array(list(motion(lambda u: -np.vecdot(C, u[:, None]), SEAT, nudges, 20, h)))
    descends = (np.diff(u[..., 0], axis=0) < 0).any(axis=0)
    assert descends[size < 0.99].all() and u[:, size < 0.99].max() < 1
    assert not descends[size > 1.01].any() and u[-1, size > 1.01, 0].min() > 1


def test_the_fluttering_mass_gains_its_energy_in_loops_round_the_tip():
    C, steps = SPRINGS - 2.5 * wind(45), (0.02, 0.01, 0.005)
    paths = np.array(list(in_one_seat(C, [[0.01, 0, 0]], steps, round(90 / min(steps)))))
    for i, h in enumerate(steps):
        u = paths[round(40 / h) : round(90 / h), i, :, 0]
        turning = np.diff(np.unwrap(np.arctan2(u[:, 2], u[:, 1]))).sum()
        downwind = np.diff(u @ wind(45)[:, 0])
        high, low = (np.average(u[1:, 0], weights=np.maximum(s * downwind, 0)) for s in (1, -1))
        assert abs(turning) > 8 * 2 * np.pi and u[:, 0].min() > 0 and high > low, h


def test_below_the_critical_load_only_nudges_out_of_the_plane_flutter():
    C, nudges, steps = SPRINGS - 4.5 * wind(0), 0.01 * SEAT.sample(30), (0.005, 0.004, 0.003)
    counts = [round(200 / h) for h in steps]
    path = in_one_seat(C, np.vstack([nudges, nudges * [1, 1, 0]]), steps, counts[-1])
    heights, greatest = (u[:, 0] for u in path), 0
    for i, more in enumerate(np.diff(counts, prepend=0)):  # until step size i reaches t = 200
        greatest = reduce(np.maximum, islice(heights, more), greatest)
        anywhere, in_the_plane = greatest[i].reshape(2, 30)
        assert 10 <= np.count_nonzero(anywhere >= 1) <= 20 and in_the_plane.max() < 0.05, steps[i]


def linked(m):
    unit, n = np.eye(6), np.array([0, 0.8, 0.6])
    springs = [*zip([1, 4, 2] * 2, unit, strict=True), (6, unit[4] - unit[1])]
    winds = [(np.r_[n, 0, 0, 0], unit[0]), (np.r_[0, 0, 0, n / 2], unit[3])]
    L = sum(reduce(np.multiply.outer, [force] + [height] * (m - 1)) for force, height in winds)
    return sum(k * outer_power(a, m) for k, a in springs), L


@pytest.mark.parametrize(("m", "critical"), [(2, 4.3459), (4, 2.5844)])
def test_two_masses_find_the_unstable_mode_or_turn_back(m, critical):
    (S, L), seats = linked(m), Cone([3, 3])
    above, below = S - 1.05 * critical * L, S - 0.95 * critical * L
    mode = spectrum(Problem(identity_tensor(m, 6), -above, seats), max_starts=100, prove=False)[
        -1
    ].x
    for h in (0.04, 0.02, 0.01):
        path = motion(partial(contract, -above, free=1), seats, 0.03 * seats.e, 40, h)
        at_the_rim = next(u for u in path if u.max() >= 1)
        near = (abs(seats.to_base(at_the_rim) - mode).reshape(2, 3) < 0.03).all(axis=1)
        assert near.tolist() == [True, m == 2]
        heights = simulate(below, seats, 0.03 * seats.e, 40, h)[1][:, 0]
        assert heights[-1] < 0.8 * heights.max() < 0.5


@pytest.mark.parametrize(
    ("p", "angle", "side"),
    [(5, 0, "on"), (5, 180, "on"), (0.1 * 30, 270, "on"), (4.9, 0, "inside"), (3.1, 90, "outside")],
)
def test_the_explorer_says_on_which_side_of_the_ellipse_the_wind_is(p, angle, side):
    explorer = in_the_wind([1, 4, 2], lambda *model: simulate(*model, h=0.5))
    assert f"wind {side} the ellipse" in explorer.words(p=p, angle=angle)


def test_the_work_round_a_rectangle():
    corners = np.array([[2, 0, 0], [5, 0, 0], [5, 1.5, 0], [2, 1.5, 0], [2, 0, 0]])
    middles, sides = (corners[1:] + corners[:-1]) / 2, np.diff(corners, axis=0)
    work = [np.vdot(middles @ L.T, sides) for L in (wind(0), symmetrize(wind(0)))]
    assert work == pytest.approx([3 * 1.5, 0])


@pytest.mark.parametrize(("k", "load"), [([1, 4, 2], 4), ([3, 2, 1], 5), ([1, 100, 2], 20)])
def test_the_symmetrised_critical_load(k, load):
    assert 1 / top(np.diag(k), symmetrize(wind(0)), [3]) == pytest.approx(load)


@pytest.mark.parametrize(("h", "loss"), [(0.1, 0.39), (0.01, 0.06), (0.001, 0.006)])
def test_the_scheme_slows_a_mass_on_a_circular_wall(h, loss):
    old, u, angles = np.exp(-1j * h), 1, []
    for _ in range(round(10 / h)):
        old, u = u, (2 * u - old) / abs(2 * u - old)
        angles.append(np.angle(u / old))
    assert angles[0] == pytest.approx(h - h**3, abs=3 * h**5 + 1e-14)
    after = angles[np.searchsorted(np.cumsum(angles), 2 * np.pi)]
    assert 1 - after / h == pytest.approx(loss, rel=0.05)


def test_the_critical_winds_for_cubic_springs():
    S = sum(k * outer_power(a, 4) for k, a in zip([1, 4, 2], np.eye(3), strict=True))
    n = np.array([0, 3, 2]) / 13**0.5
    L = np.multiply.outer(n, outer_power([1, 0, 0], 3))
    assert 1 / top(S, L, [3]) == pytest.approx(6.5**0.5)
    assert 1 / top(SPRINGS, np.outer(n, [1, 0, 0]), [3]) == pytest.approx(15 * (13 / 181) ** 0.5)


@pytest.mark.parametrize("h", [0.02, 0.01, 0.005])
def test_a_nudge_along_the_wall_returns_to_the_tip(h):
    times, u = simulate(SPRINGS - 4.5 * wind(0), SEAT, np.array([0.1, 0.1, 0]), 6, h)
    assert u == pytest.approx(np.outer(0.1 / 0.5 * np.sin(0.5 * times), [1, 1, 0]), abs=1e-4)
