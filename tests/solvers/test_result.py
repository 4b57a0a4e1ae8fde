from soctei_lib import Problem, examples, solve, spectrum


def test_a_badly_scaled_answer_is_not_shown_as_zeros():
    plain = examples.boundary_problem()
    problem = Problem(1e8 * plain.A, 2e-8 * plain.B, plain.cone)
    shown = repr(spectrum(problem)[-1])
    assert "2e-16" in shown and "(1, -0.6, -0.8) × 1e-08" in shown
    assert "× 1e-08" in solve(problem)._repr_html_()
