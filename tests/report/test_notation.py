"""Formulas read as the paper writes them, and a user's definitions as she does."""

from fractions import Fraction

import pytest

from verify.kernel.terms import as_term
from verify.logic import (
    INT,
    REAL,
    TermError,
    all_of,
    define,
    exists,
    forall,
    function,
    mapping,
    maximum,
    negate,
    table,
    upto,
    variable,
)
from verify.logic.notation import defining, indented, lines, text
from verify.model import WEF1, Sum, guarantees, picks, positive, value, wef1_condition
from verify.model.sizes import at_true_size
from verify.model.variables import A2, A, B, f, i, j, k, m, n, pi, pi2, u, w, w2, x, y
from verify.suites import catalogue

lead = define("lead", [pi, i, j, k], picks(pi, i, k) - picks(pi, j, k), notation="d_{{i},{j}}({k})")
balanced = define(
    "balanced",
    [n, m, pi],
    forall(upto(k, m), upto(i, n), upto(j, n), lead(pi, i, j, k) <= 1),
    notation="{pi} {is|is not} balanced",
)
plus = define("plus", [x, y], x + y, notation="{x} plus {y}", noun="adding {x}")


@pytest.mark.parametrize(
    ("name", "reading"),
    [
        (
            "3.1/if",
            "for all n, m ≥ 1, weights w and picking sequences π: "
            "if π meets the condition for WEF1, then π guarantees WEF1",
        ),
        (
            "4.5/only-if",
            "for all divisor functions f: if the divisor method with f satisfies WWEF1, "
            "then for all integers t ≥ 0: t/(t + 1) ≤ f(t)/f(t + 1) ≤ (t + 1)/(t + 2)",
        ),
        ("6.2", "MWNW is weight-monotone"),
        ("5.4/wef1", "the quota method does not satisfy WEF1"),
    ],
    ids=lambda value: value[:11],
)
def test_statements_read_as_in_the_paper(name, reading):
    assert text(catalogue().statements[name].formula) == reading


def test_definitions_read_as_in_the_paper():
    assert indented(defining(WEF1)) == [
        "A satisfies WEF1 :⟺",
        "  for all i, j ∈ [n]:",
        "    there exists B ⊆ M_j with |B| ≤ 1 such that u_i(M_i)/w_i ≥ (u_i(M_j) − u_i(B))/w_j",
    ]
    assert indented(defining(wef1_condition))[1:] == [
        "  for all k ∈ [m] and i, j ∈ [n] with t_j(k) ≥ 2: t_i(k)/(t_j(k) − 1) ≥ w_i/w_j"
    ]


@pytest.mark.parametrize(
    ("term", "reading"),
    [
        (value(u(i), A2, j, m), "u_i(M′_j)"),
        (value(u(i), B, j, m + 1), "u_i(B_j ∩ [m + 1])"),
        (picks(pi2, i, k - 1), "t_i(k − 1; π′)"),
        (guarantees(WEF1, 2, m, w2, pi), "π guarantees WEF1 (for 2 agents, weights w′)"),
        (forall(upto(i, n), w(i) <= Sum(w, n)), "for all i ∈ [n]: w_i ≤ Σ_{i′=1}^n w_{i′}"),
        (
            forall(mapping(A, m + 1, n), value(u(i), A, i, m) <= value(u(i), A, i, m + 1)),
            "for all allocations A of m + 1 items: u_i(M_i ∩ [m]) ≤ u_i(M_i)",
        ),
        (forall(w, w(1) > 0), "for all real vectors w: w_1 > 0"),
        (
            forall(w, positive(n, w), upto(i, n), x, w(i) > x),
            "for all weights w, all i ∈ [n] and x ∈ ℝ: w_i > x",
        ),
        (exists(f, f(1) > 0), "there exists a function f from ℤ to ℝ such that f(1) > 0"),
        (lead(pi, 1, j, k), "d_{1,j}(k)"),
        (lead(pi2, i, j, k), "lead(π′, i, j, k)"),
        (negate(balanced(2, m, pi)), "π is not balanced (for 2 agents)"),
        (negate(positive(n, w)), "not (the weights w are positive)"),
        (plus(plus(x, y), x + 1) * 2, "((x plus y) plus (x + 1))·2"),
        (plus(x), "adding x"),
        (table([[1, Fraction(1, 2)], [x, 0]]), "((1, 1/2), (x, 0))"),
        (maximum(x, y), "max(x, y)"),
        (plus, "plus"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_only_what_is_evident_is_left_out(term, reading):
    assert text(term) == reading


def test_the_raw_term_has_the_names_of_the_source():
    formula = forall(n, w, positive(n, w), upto(i, n), value(u(i), A, i, m) >= Sum(w, n))
    assert text(formula, raw=True) == (
        "for all n ∈ ℤ and w ∈ (ℤ → ℝ): if positive(n, w), then "
        "for all i ∈ ℤ with i ∈ [n]: value(u(i), A, i, m) ≥ Sum(w, n)"
    )


def test_notation_gives_way_where_it_would_mislead():
    twin = define("twin", [pi, i, k], 0 * k, notation="t_{i}({k})")
    assert text(twin(pi, i, k) < picks(pi, i, k)) == "twin(π, i, k) < picks(π, i, k)"
    assert text(define("d", [x], x)(x) < define("d", [x], -x)(x)) == "d(x) < d#2(x)"
    assert text(variable("w_i", REAL) < w(i)) == "w_i < w(i)"
    assert text(variable("M", INT) < value(u(i), A, j, m)) == "M < u_i(A_j)"
    whole = variable("w", function(INT, INT))
    assert "weights w:" not in text(forall(whole, positive(n, whole), whole(1) >= 1))


def test_a_long_conjunction_is_a_list():
    formula = forall(upto(i, n), all_of(w(i) > 0, exists(upto(j, n), w(j) >= w(i))))
    assert lines(formula, 36) == [
        "for all i ∈ [n]:",
        "  • w_i > 0",
        "  • there exists j ∈ [n] such that",
        "      w_j ≥ w_i",
    ]


def test_a_long_number_and_a_long_sum():
    assert text(as_term(Fraction(-1, 10**5000))) == "−1/1" + "0" * 5000
    assert text(sum([x] * 400, y)) == "y" + " + x" * 400


@pytest.mark.parametrize(
    ("notation", "cause"),
    [
        ("t_{z}", "has {z}, but the parameters are x"),
        ("f({x}", "lacks a closing )"),
        ("{x})", "closes nothing"),
        ("{x}_", "both sides"),
        ("(" * 20, "too many brackets"),
        ("x^" * 2000, "over 300 characters"),
        ("   ", "is empty"),
        (3, "is a text"),
        (["{x}", None], "is a text"),
    ],
    ids=lambda value: str(value)[:9],
)
def test_a_bad_template_is_refused_where_it_is_given(notation, cause):
    with pytest.raises(TermError) as refusal:
        define("d", [x], x, notation=notation)
    assert cause in str(refusal.value)


def test_examples_have_their_true_size():
    values = {"n": 2, "m": 2, "w": [1], "u": [[3, 2, 1]], "A": [1], "A2": [2], "f": [1]}
    assert at_true_size(catalogue().statements["3.5"].formula, values) == {
        "n": 2,
        "m": 2,
        "w": [1, 1, 1],
        "u": [[3, 2]] * 3,
        "A": [1, 1],
        "A2": [2, 2],
        "f": [1],
    }
    assert at_true_size(forall(w, positive(1, w), w(3) > 0), {"w": [2, 1]}) == {"w": [2, 1, 1]}
