"""Sparse storage gives the answers of dense storage, and never forms the dense matrix."""

import tracemalloc
from fractions import Fraction

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from scipy import sparse

from soctei_lib import Cone, Problem, largest_eigenvalue, solve, spectrum, storage
from soctei_lib.accuracy.arithmetic import accurate_w
from soctei_lib.accuracy.balance import balance
from soctei_lib.accuracy.errors import Examination
from soctei_lib.problem import tensors
from soctei_lib.proof.certificates import by_sparse_squares
from soctei_lib.solvers.budget import Budget
from soctei_lib.solvers.perron import perron
from tools.bench import families, reference

N = 256
CONES = {"orthant": [1] * N, "fours": [4] * (N // 4), "mixed": [N - 56, 50, 3, 2, 1]}
cones = pytest.mark.parametrize("sizes", CONES.values(), ids=CONES)


def chain(n, middle=2.0, beside=-1.0):
    return sparse.diags_array(
        [beside, float(middle), beside], offsets=[-1, 0, 1], shape=(n, n)
    ).tocsr()


@pytest.fixture
def both(monkeypatch):
    """One problem of modest size, stored densely and sparsely."""

    def build(A, B, sizes):
        full = Problem(A, B, sizes)
        with monkeypatch.context() as patch:
            patch.setattr(storage, "LARGE", 200)
            thin = Problem(A, B, sizes)
        assert [storage.is_sparse(tensors(p)[0]) for p in (full, thin)] == [False, True]
        return full, thin

    return build


@cones
@pytest.mark.parametrize("decades", [0, 12])
def test_both_kinds_of_storage_give_one_answer(both, sizes, decades):
    units = sparse.diags_array(np.logspace(0, decades / 2, len(sizes)).repeat(sizes))
    A, B = (units @ T @ units for T in (chain(N, 4, 1), families.grid(16, 0.1, 0.2)))
    full, thin = both(A, B, sizes)
    one, other = solve(full), solve(thin)
    assert one.status == other.status == "converged"
    assert other.eigenvalue == pytest.approx(one.eigenvalue, rel=1e-9)
    assert reference.residual(full.A, full.B, sizes, other.x, other.eigenvalue) < 1e-10
    assert thin.is_eigenpair(one.x, one.eigenvalue, strict=True)
    wrong = thin.assess(one.x, one.eigenvalue * 1.0001)
    assert wrong.doubtful
    assert wrong.eigenvalue_error == pytest.approx(1e-4 * abs(one.eigenvalue), rel=1e-2)
    x = full.cone.sample(6).reshape(2, 3, N)
    assert_allclose(thin.residual(x), full.residual(x))
    assert_allclose(thin.blockwise_residual(x[0, 0]), full.blockwise_residual(x[0, 0]))


@cones
def test_newtons_step_and_the_error_estimate_agree(sizes):
    cone, rng = Cone(sizes), np.random.default_rng(0)
    A, B = chain(N, 4, 1), sparse.csr_array(families.grid(16, 0.3, 0.2))
    x = cone.project(rng.standard_normal(N) + cone.e)
    found = []
    for S, T in [(A, B), (A.toarray(), B.toarray())]:
        with np.errstate(all="ignore"):
            here = Examination(S, T, cone, x, 0.5)
            found.append([*here.step(here.matrix()), *here.error(here.matrix())])
    assert_allclose(*found, rtol=1e-5, atol=1e-7)


@cones
@pytest.mark.parametrize("options", [{}, {"thorough": True}, {"stiff": True}], ids=str)
def test_balancing_agrees(sizes, options):
    B, cone = sparse.csr_array(families.scattered(N, 3, decades=20)), Cone(sizes)
    A = sparse.diags_array(np.logspace(0, 30, len(sizes)).repeat(sizes)).tocsr()
    thin, full = balance(A, B, cone, **options), balance(A.toarray(), B.toarray(), cone, **options)
    assert_allclose(thin, full, atol=1e-3)
    assert_array_equal(full.exact.scale(B).toarray(), full.exact.scale(B.toarray()))


def test_w_survives_cancellation():
    B = sparse.csr_array([[1e20, 1, -1e20], [0, 0, 0], [0.1, 0.2, -0.3]])
    left = float(Fraction(0.3) - Fraction(0.1) - Fraction(0.2))
    assert_array_equal(accurate_w(0 * B, B, np.ones(3), 3.0), [-1, 0, left])


def test_a_zero_eigenvalue_and_a_continuum_leave_no_doubt():
    n = 1200
    free = chain(n) - sparse.diags_array(np.r_[1.0, np.zeros(n - 2), 1.0])
    for B, sizes, value in [
        (-free, [1] * n, 0),
        (0 * free, [3] * 400, 0),
        (chain(n, 3, 0), [n], 3),
    ]:
        result = solve(Problem(sparse.eye_array(n), B, sizes))
        assert (result.status, result.eigenvalue) == ("converged", pytest.approx(value))


def test_an_eigenvector_that_fades_away_is_settled():
    side = 40
    well = sparse.diags_array(np.eye(1, side**2)[0] * 8)
    problem = Problem(sparse.eye_array(side**2), families.grid(side, 0, 0) + well, [1] * side**2)
    result = solve(problem)
    assert result.status == "converged"
    assert 0 < result.x.min() < 1e-30
    assert problem.blockwise_residual(result.x, result.eigenvalue) < 1e-10


def test_a_false_pair_behind_a_stiff_link_is_flagged():
    n = 1200
    link = sparse.coo_array(([1e20, -1e20, -1e20, 1e20], ([0, 0, 1, 1], [0, 1, 0, 1])), (n, n))
    problem = Problem(sparse.eye_array(n), -chain(n) - link, [1] * n)
    assert problem.is_eigenpair(np.ones(n), 5.0)
    assert problem.assess(np.ones(n), 5.0).doubtful


@pytest.mark.parametrize(
    ("A", "size", "sign"),
    [
        (chain(N), 4, 1),
        (-chain(N), 1, -1),
        (chain(N, 1, 5), 1, 1),  # indefinite, but with no negative term
        (sparse.diags_array([1.0, 0, 0, 0] * (N // 4)), 4, 1),
        (chain(N, 1), 1, 0),
        (chain(N, 0, 1), 1, 0),
        (chain(N, 0, 0), 4, 0),
    ],
)
def test_describe_agrees(both, A, size, sign):
    for problem in both(A, families.grid(16, 0.1, 0.0), [size] * (N // size)):
        report = problem.describe()
        assert (report.sign, report.proved) == (sign, True)
        assert (report.symmetry_A, report.symmetry_B) == ("symmetric", "not symmetric")


@pytest.mark.parametrize("margin", [1e-6, 1e-13, 0, -1e-13, -1e-6])
def test_sparse_factors_prove_only_what_is_true(margin):
    least = 2 - 2 * np.cos(np.pi / (N + 1))
    assert by_sparse_squares(chain(N, 2 - least + margin), Cone([1] * N)) == (margin == 1e-6)


def test_the_proof_does_not_trust_the_factors(monkeypatch):
    monkeypatch.setattr("soctei_lib.proof.certificates.cholesky", lambda S: chain(N, 0.1, 0))
    assert not by_sparse_squares(chain(N, 1), Cone([1] * N))


def test_describe_says_when_its_time_ran_out():
    problem = Problem(chain(1200), chain(1200), [4] * 300)
    report = problem.describe(time_limit=1e-9)
    assert report.cut_short
    assert not report.proved
    assert "time_limit" in repr(report)
    assert not problem.describe(time_limit=1e6).cut_short
    with pytest.raises(ValueError, match="time_limit"):
        problem.describe(time_limit=0)


def test_perrons_bound_agrees(both):
    problems = both(sparse.eye_array(N), families.grid(16, 0.5, 0.2), [1] * N)
    full, thin = (perron(problem, Budget()) for problem in problems)
    assert thin.bound == pytest.approx(full.bound, rel=1e-12)


@pytest.mark.parametrize("size", [1, 4, 12_000])
def test_no_dense_matrix_is_formed(size):
    n = 12_000
    B = sparse.diags_array(-(np.arange(n) ** 0.5)) - chain(n)
    units = sparse.diags_array(np.logspace(0, 4, n // size).repeat(size))
    tracemalloc.start()
    try:
        problem = Problem(units @ units, units @ B @ units, [size] * (n // size))
        report, result = problem.describe(), solve(problem)
        verdict = problem.assess(result.x, result.eigenvalue)
        shown = [repr(each) for each in (problem, problem.cone, report, result, verdict)]
        peak = tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()
    assert report.proved
    assert not result.doubtful
    assert not verdict.doubtful
    assert peak < n**2 / 2  # half a byte for each entry
    assert max(map(len, shown)) < 1000


def test_the_largest_eigenvalue_of_a_matrix_too_large_to_fill():
    side = 101
    problem = Problem(sparse.eye_array(side**2), families.grid(side, 0, 0), [1] * side**2)
    top = largest_eigenvalue(problem)
    assert top.gap_closed
    assert top.eigenvalue == pytest.approx(4 * np.cos(np.pi / (side + 1)) - 4)
    for needs_dense in (lambda: problem.A, lambda: problem.B, lambda: spectrum(problem)):
        with pytest.raises(ValueError, match=r"sparse with n = 10,201.*Use solve"):
            needs_dense()


@pytest.mark.parametrize("form", [sparse.coo_matrix, sparse.lil_array, sparse.csr_array, np.array])
def test_the_dense_arrays_are_still_offered(form):
    M = chain(1001).toarray()
    given = form(M)
    problem = Problem(given, form(M.astype(int)), [1001])
    given *= 3  # the problem has its own copy
    assert storage.is_sparse(tensors(problem)[0])
    for T in (problem.A, problem.B):
        assert type(T) is np.ndarray
        assert not T.flags.writeable
        assert_array_equal(T, M)


def test_bad_input_is_refused():
    good = chain(1001)
    for bad, words in [
        (good * 1j, "B has complex"),
        (good * np.nan, r"B holds nan at index \(0, 0\)"),
        (good[:, 1:], "square"),
        (chain(1002), "same order and dimension"),
    ]:
        with pytest.raises(ValueError, match=words):
            Problem(good, bad, [1001])
    for size in (10**9, 10**30):
        with pytest.raises(ValueError, match=f"add up to {size}"):
            Problem(np.eye(2), np.eye(2), [size])
