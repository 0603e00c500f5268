"""MWNW gives an allocation: its three criteria fit into one score, which has a maximum."""

from theorems import nash as paper
from theorems.proofs.nash import indicator, log_of_welfare, log_terms
from verify.logic import (
    BOOL,
    INT,
    Proof,
    all_of,
    among,
    cases,
    define_by_recursion,
    forall,
    function,
    implies,
    lam,
    lemma,
    negate,
    proves,
    upto,
    variable,
    variables,
)
from verify.model import (
    Sum,
    agree,
    nash_optimal,
    nash_welfare,
    number_served,
    serve_the_same,
    served,
    value,
)
from verify.model import lemmas as by
from verify.model.variables import A, B, a, b, g, h, i, j, k, m, n, u, w

S, T = variables("S T", function(INT, BOOL))  # sets of agents
_so_far = variable("so_far", INT)
size = define_by_recursion(
    "size", [S, k], _so_far, 0, _so_far + cases(S(k), 1, 0), "How many of 1, …, k are in S."
)
code = define_by_recursion(
    "code",
    [a, S, k],
    _so_far,
    a,
    2 * _so_far + cases(S(k), 1, 0),
    "The number a, followed by a binary digit for each of 1, …, k that says whether it is in S.",
)


@lemma(forall(S, k, Sum(lam(i, cases(S(i), 1, 0)), k) == size(S, k)))
def size_is_sum(p: Proof) -> None:
    """The size of a set is a whole number."""
    p.induct(k)


@lemma(forall(S, T, a, b, a < b, k, code(a, S, k) < code(b, T, k)))
def start_decides(p: Proof) -> None:
    """The leading number outweighs all digits."""
    p.induct(k)


@lemma(forall(S, T, a, k, forall(upto(j, k), S(j), T(j)), code(a, S, k) <= code(a, T, k)))
def subset_has_less(p: Proof) -> None:
    """A subset has no larger code."""
    p.induct(k)


_first_to_differ = (i, forall(upto(j, i - 1), S(j), T(j)), T(i), negate(S(i)))


@lemma(forall(S, T, a, _first_to_differ, k, among(i, k), code(a, S, k) < code(a, T, k)))
def first_digit_decides(p: Proof) -> None:
    """A digit outweighs all later ones."""
    p.induct(k)
    p.qed(subset_has_less(S, T, a, i - 1))


_set, _welfare = served(m, u), nash_welfare(n, m, w, u)
_code = lam(A, code(size(_set(A), n), _set(A), n))
_remainder = lam(A, 1 / (1 + _welfare(A)))  # between 0 and 1, and smaller for a larger welfare


@lemma(forall(n, m, u, A, B, serve_the_same(n, m, u, A, B), _code(A) == _code(B)))
def same_set_same_code(p: Proof) -> None:
    """The code depends on the set of served agents alone."""
    p.fix()
    p.use(by.sum_eq(indicator(A), indicator(B), n))
    for one, other in ((A, B), (B, A)):
        p.use(size_is_sum(_set(one), n))
        p.use(subset_has_less(_set(one), _set(other), size(_set(A), n), n))


@proves(paper.optimum_exists)
def optimum_exists(p: Proof) -> None:
    p.fix()
    score = lam(A, _code(A) - _remainder(A))
    words = "score by the number served, then by who is served, then by the welfare"
    with p.claim(forall(A, B, agree(m, A, B), score(A) == score(B)), words):
        p.fix()
        with p.claim(forall(h, value(u(h), A, h, m) == value(u(h), B, h, m))):
            p.fix()
            p.qed(by.sum_eq(*(lam(g, cases(x(g) == h, u(h, g), 0)) for x in (A, B)), m), value)
        p.use(same_set_same_code(n, m, u, A, B), by.sum_eq(log_terms(w, A), log_terms(w, B), n))
        p.qed(by.ln_increasing(_welfare(A), _welfare(B)), log_of_welfare, served)
    best = p.obtain(A, by.best_allocation_exists(n, m, score))
    p.witness(A)

    def compared_with_any() -> None:
        p.intro(B)
        for one in (A, B):
            p.use(log_of_welfare(m, w, u, one, n), size_is_sum(_set(one), n))
            p.hence(all_of(_remainder(one) > 0, _remainder(one) < 1))
        p.use(best.part(1)(B), number_served)

    with p.claim(nash_optimal(n, m, w, u, A), "it serves the most, and has their largest welfare"):
        compared_with_any()
        p.hence(implies(_remainder(A) <= _remainder(B), _welfare(B) <= _welfare(A)))
        p.use(start_decides(_set(A), _set(B), size(_set(A), n), size(_set(B), n), n))
        p.qed(same_set_same_code(n, m, u, A, B))
    with p.claim(p.split()[1]), p.claim(p.split()[1], "its set of served agents comes first"):
        compared_with_any()
        p.intro(i)
        p.qed(first_digit_decides(_set(A), _set(B), size(_set(A), n), i, n))
