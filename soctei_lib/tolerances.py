"""The tolerances of the numerical core, each with its reason.

Doubles carry about 16 digits. Unless it says otherwise, a tolerance applies to a problem that has
been scaled so that its numbers are near 1. Step lengths and budgets stay beside their methods.
"""

# Floating point

ROUND_OFF = 1e-15  # a few units in the last place: a sum this small beside its terms is 0
LONG_SUM_ROUND_OFF = 1e-14  # the same for a sum over a whole tensor
TINY = 1e-300  # added to a length before dividing by it; only exact 0 notices
NEGLIGIBLE = 1e-100  # the same where the quotient is then squared, and must not overflow
FAINT = 1e-200  # a smaller term is near enough to underflow for its neighbours to have been lost
HUGE = 1e300  # near the largest double, with room for a few more factors
SQUARABLE = 1e150  # its square is still finite

# What counts as an eigenpair

RESIDUAL = 1e-10  # leaves five digits for the conditioning of A and the length of the sums
SIX_DIGITS = 1e-6  # the relative error in λ that is promised, and the gap that counts as closed
ON_THE_BOUNDARY = 1e-12  # forgives round-off in ‖tail‖ for a computed point of the boundary
ZERO_SPECTRAL_VALUE = 1e-8  # half the digits: all that a degenerate pair can be relied on for
SYMMETRY = 1e-12  # averaging a tensor leaves differences of a few hundred round-offs
ZERO_EIGENVALUE = 1e-10  # the error allowed in λ = 0, beside the size of B over A in any block
VANISHED_FIELD = 1e-9  # a Tx^(m−1) this small beside T's entries is 0 at the accuracy of RESIDUAL
SUSPECT_EIGENVALUE = 1e7  # beside a zero of Ax^m, a λ this large can pass with no eigenpair near
NEAR_A_FOLD = 1e5  # with a smaller condition number of λ, a trusted pair is well clear of a fold
MULTIPLE_ROOT = 1e10  # a larger one puts the data within 1e-20 of a multiple root: call it one

# Newton's method

NEWTON_ERROR = 1e-13  # well under RESIDUAL, and still above round-off
NEWTON_STALL = 1e-6  # an error that stops falling below this is round-off; above, a lost run
SETTLED_EIGENVALUE = 1e-2  # a λ on its way to infinity changes by more than this at every step
WILD_STEP = 1e30  # only a matrix that is singular to working precision gives such a step
LEAST_DAMPING = NEWTON_ERROR**2  # damping is the squared error, and must not reach 0
NULL_DIRECTION = 1e-8  # a singular value that has lost half its digits beside the largest
NULL_COMPONENT = 4e-16  # two round-offs: along a null direction, that much error is noise
RESTING_FIELD = 1e-10  # a start with a smaller F is an eigenvector, and needs no warming up
NUDGE = 1e-14  # on a diagonal: enough to avoid a zero pivot, and little enough to refine away

# The homotopy

FLAT_CENTRE = 1e-3  # the least Ax^m assumed at the centre, so that κ > 0 whatever A is
PATH_START = 1e-12  # of e·x − 1 at t = 1; the first corrector removes what is left
ON_THE_PATH = 1e-3  # of a correction beside its step: the path is only a guide to its end
SHORTEST_PATH_STEP = 1e-13  # a shorter step changes only the last digits of y: the path is lost

# Telling pairs apart, by the largest difference in (x/‖x‖, asinh λ)

SAME_ENUMERATED_PAIR = 1e-10  # neighbouring faces find a shared pair to nearly full precision
SAME_PAIR = 1e-7  # Newton locates a regular pair far better, unless G is nearly singular
SAME_SINGULAR_PAIR = 1e-2  # at a root of multiplicity k only 1/k of the digits are right
SAME_SINGULAR_EIGENVALUE = 1e-4  # λ is better determined there than x is
EQUAL_EIGENVALUES = 1e-12  # closer ones are listed in the order of x, which round-off cannot swap
SINGULAR = 1e-6  # of G's least singular value: a double root leaves it near √round-off
ON_A_KINK = 1e-9  # of a spectral value of z: its sign, and so the index, is in doubt
NEAR_A_FACE = 1e-3  # a spectral value of x that is worth trying as 0, if the error does not rise
ON_A_CONTINUUM = 1e-14  # true solutions reach this error; points beside a multiple root do not
SLIDING_EIGENVALUE = 1e-3  # λ changes by more along a continuum than the blur of its points
ROUND_OFF_PRONE_EIGENVALUE = 1e4  # from here round-off in λAx^(m−1) can approach RESIDUAL

# Enumerating the faces of the orthant

SIGN_SLACK = 1e-7  # signs are tested generously; `Problem.is_eigenpair` has the last word
INFINITE_EIGENVALUE = 1e-9  # of β in λ = α/β: a smaller one is a zero blurred by round-off
CLEARLY_NONZERO = 1e-6  # far enough from round-off to rest a claim of completeness on
REPEATED_EIGENVALUE = 1e-7  # round-off splits a double eigenvalue by about its square root
NULL_SPACE = 1e-13  # a singular value of λA − B that is only the error in λ
PARALLEL_VECTORS = 1e-5  # eigenvectors this nearly dependent may be one defective vector, split
SINGLE_POINT = 1e-9  # a polytope no wider than the linear programme's own error

# The paper's programmes. SLSQP stops on changes in f, so its points have half the digits of f.

PROGRAMME_RESIDUAL = 1e-6  # what half the digits can be relied on to give
RAYLEIGH_ACCURACY = 1e-15  # SLSQP's ftol for λ(x): go on for as long as it changes at all
LIFTED_ACCURACY = 1e-14  # the same for f, which has more terms to round
LIFTED_ZERO = 1e-9  # a smaller f is on its way to 0, and is no stationary value
FEASIBLE = 1e-8  # the violation of a constraint at a point where SLSQP has converged
VANISHED = 1e-6  # a head, slack, gradient or drop in λ that is 0 at SLSQP's accuracy
STATIONARY = 1e-5  # of the KKT conditions, which inherit the point's error times the curvature
UNUSABLE_HEIGHT = 1e-12  # an Ax^m this small beside Bx^m gives a λ too large to start from
DIVERGED = 1e20  # the variables of a run that has blown up
LIFTABLE_ENTRY = 1e50  # f holds powers of the entries, and larger ones overflow it
SPA_AT_REST = 1e-6  # a residual so far under SPA's usual reach that x has stopped at an eigenvector

# The proofs. Their truth rests on proof/rounding.py alone: these only steer, or affect the report.

SMALLEST_BOX = 2.0**-24  # no side is cut below this radius: near it, rounding hides a double root
NEAR_A_FAILURE = 2.0**-18  # boxes this close to a start that proved nothing are the same cluster
STRAIGHTEST = 1e-7  # an equation's bend beside its size: least squares squares it, and must see 1
ZERO_ENTRY = 1e-14  # a smaller entry of a proved x is listed as 0, if its bounds allow
SAME_REGION = 2.0**-7  # undecided boxes with a narrower gap between them are reported together
