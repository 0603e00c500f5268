"""What the search claims, and above all what it does not."""

import json
import os
import random
from fractions import Fraction

import pytest

from verify import Status, check
from verify.base.errors import Undecided
from verify.base.workers import WorkerPool
from verify.judge.truth import truth_of
from verify.kernel.instances import pinned
from verify.logic import (
    BOOL,
    FALSE,
    INT,
    REAL,
    all_of,
    any_of,
    between,
    cases,
    evaluate,
    exists,
    forall,
    function,
    iff,
    ln,
    mapping,
    natural,
    negate,
    power,
    sqrt,
    table,
    upto,
    variable,
)
from verify.model import (
    WEF1,
    WWEF1,
    adams,
    divisor_function,
    divisor_method,
    guarantees,
    jefferson,
    mwnw,
    picks,
    positive,
    resource_consistent,
    resource_monotone,
    rule,
    satisfies,
    webster,
    wef1_condition,
    weight_monotone_for,
    wwef1_condition,
)
from verify.model.variables import A, Pi, a, f, i, m, n, pi, pi2, t, u, w, w2, x, y
from verify.report.text.refutations import refutation_latex, refutation_text
from verify.search.statements import by_size, unrolling
from verify.search.statements.search import Reach, search
from verify.suites import catalogue

SMALL = Reach(2, 2)
EVERY_SEQUENCE = (n, m, w, n >= 1, m >= 1, positive(n, w), mapping(pi, m, n))


def paper():
    return catalogue().citable


def meets(function, notion):
    return satisfies(rule(divisor_method(function)), notion)


def verdict(formula):
    return check(formula, agents=2, items=2)


def test_no_statement_of_the_paper_is_refuted():
    for name in (
        "3.1/if",
        "3.2/only-if",
        "3.3/only-if",
        "3.7",
        "4.5/if",
        "4.7/hill",
        "quota-axiom",
    ):
        found = search(catalogue().statements[name].formula, paper, SMALL)
        assert not found.refutation and found.bound["items"] == 2, name


def test_reals_are_not_sampled():
    narrow = between(Fraction(1000, 3001), x, Fraction(1000, 3000) - Fraction(1, 10**5))
    assert 1000 / 3001 <= search(forall(x, negate(narrow))).refutation.values["x"] < 1 / 3
    assert search(forall(x, y, x * x + y * y >= 2 * x * y)).bound == {}
    assert search(forall(x, x >= 0, sqrt(x) <= x)).refutation.values == {"x": Fraction(1, 2)}


def test_the_bound_names_what_was_limited():
    assert search(forall(natural(t), t < 5)).bound == {"integers": 4}
    assert search(forall(natural(t), t < 5), reach=Reach(3, 5)).refutation.values == {"t": 5}
    assert search(forall(m, m >= 0)).refutation.values == {"m": -1}
    assert search(forall(n, m, n + m < 7), reach=Reach(3, 3)).bound == {"agents": 3, "items": 3}
    assert search(forall(n, m, n + m < 7)).refutation.values == {"n": 3, "m": 4}


def test_variables_of_one_name_need_not_be_equal():
    found = search(
        any_of(forall(n, n != 2), forall(n, n != 3), forall(x, x != 7), forall(x, x < 9))
    )
    assert list(found.refutation.values.values())[:3] == [2, 3, 7]


@pytest.mark.parametrize(
    ("formula", "reason"),
    [
        (forall(x, x / x == 1), "a division by zero"),
        (forall(x, x * x != 2), "none was found in rational numbers"),
        (forall(x, x > 0, ln(x) < x), "a logarithm"),
        (forall(x, power(2, x) > 0), "x stands in an exponent"),
        (forall(mapping(pi, 2, 2), pi(3) >= 1), "outside its range"),
        (forall(x, exists(y, y > x)), "infinitely many"),
        (forall(upto(i, 10**30), i > 0), "more than 10,000 values"),
        (forall(n, m, n >= 5, n < m), "meet its hypotheses"),
        (forall(Pi, resource_consistent(Pi), resource_monotone(rule(Pi))), "can only be sampled"),
        (satisfies(mwnw, WWEF1), "w stands in an exponent"),
        (forall(F := variable("F", function(REAL, REAL)), x, F(x) > 0), "at an unknown real"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_what_was_not_covered_earns_no_bound(formula, reason):
    found = search(formula, reach=SMALL)
    assert (found.refutation, found.bound) == (None, None) and reason in found.reason


_flag, _marked = variable("flag", BOOL), variable("marked", function(INT, BOOL))
_real_w, _real_m, _whole_u = variable("w", REAL), variable("m", REAL), variable("u", INT)
_curve, _counts = variable("curve", function(REAL, REAL)), variable("u", function(INT, INT, INT))
UNUSUAL = [
    FALSE,
    forall(_flag, x, iff(_flag, x > 0)),
    forall(_marked, _marked(1), any_of(_marked(0), _marked(2))),
    forall(_real_w, _real_m, _whole_u, _real_w + _real_m < _whole_u),
    forall(n, m, _counts, n == 2, m == 2, _counts(1, 2) <= _counts(2, 1)),
    forall(_curve, _curve(Fraction(1, 2)) <= _curve(1)),
    forall(A, pi, A(1) != 3, A(pi(2)) == A(-1)),
    forall(n, m, w, u, n == 2, m == 2, u(0, 3) + w(0) > u(1, 1)),
    forall(w, w2, w(1) < w2(3)),
    forall(x, between(0, x, 3), upto(i, x), i * i < 4),
    forall(mapping(A, 0, 0), mapping(pi2, 2, 2), pi2(1) == 1),
    forall(t, t >= 1, sqrt(t) < Fraction(3, 2)),
    forall(f, f(1) > 0, f(1) * f(0) != 6),
    forall(Pi, negate(Pi(2, 1, table([1, 1]), table([1])))),
    negate(exists(n, mapping(pi, 2, n), pi(1) != pi(2))),
    forall(x, y, cases(x > y, x * x > y * y, forall(a, a != 3))),
]


@pytest.mark.parametrize("formula", UNUSUAL, ids=range(len(UNUSUAL)))
def test_variables_of_any_sort_under_any_name(formula):
    found = search(formula).refutation
    assert evaluate(pinned(formula, found.values, False)) is False
    assert json.loads(json.dumps(found.to_json()))["fails"]
    assert "needs" in refutation_text(found) and "needs" in refutation_latex(found)


def test_a_candidate_is_believed_only_once_confirmed(monkeypatch):
    monkeypatch.setattr(
        by_size, "assignments", lambda path, *_: [[c._replace(value=7) for c in path.choices]]
    )
    found = search(forall(x, x > 0))
    assert (found.refutation, found.bound) == (None, None)


def test_no_answer_from_the_solver_is_no_bound(monkeypatch):
    def silent(constraints):
        raise Undecided("Z3 gave no answer")

    monkeypatch.setattr(unrolling, "satisfiable", silent)
    found = search(forall(x, y, x * x + y * y >= 2 * x * y))
    assert found.bound is None and "Z3 gave no answer" in found.reason


def test_a_size_that_was_cut_short_is_not_in_the_bound():
    found = search(meets(adams, WEF1), reach=Reach(3, 4, 1000))
    assert found.bound == {"agents": 3, "items": 2} and "more work" in found.reason
    late = search(meets(adams, WEF1), seconds=0)
    assert late.bound is None and "the time limit" in late.reason


class Unlucky(WorkerPool):
    """Its worker dies on every piece of one size."""

    def submit_within(self, seconds, fn, search, size, piece):
        call = (os._exit, 1) if size == self.doomed else (fn, search, size, piece)
        return super().submit_within(seconds, *call)


def test_a_lost_worker_is_not_an_empty_search():
    claim = forall(n, m, negate(all_of(n == 2, m == 3)))
    with Unlucky(1) as pool:
        pool.doomed = (2, 3)
        found = search(claim, pool=pool)
        assert found.bound == {"agents": 3, "items": 2} and "without an answer" in found.reason
        pool.doomed = (2, 2)
        assert search(claim, pool=pool).bound is None
        pool.doomed = (3, 1)
        assert search(claim, pool=pool).refutation.smallest is None


def test_a_hypothesis_about_all_utilities_is_proved_by_the_kernel():
    too_strong = iff(guarantees(WWEF1, n, m, w, pi), wef1_condition(n, m, w, pi))
    found = search(forall(*EVERY_SEQUENCE, too_strong), paper).refutation
    assert found.confirmed == "kernel" and len(set(found.before.sequence)) == 1
    assert set(found.to_json()) >= {"weights", "sequence"} and "utilities" not in found.to_json()
    assert "t_i(k)/(t_j(k) − 1) ≥ w_i/w_j" in refutation_text(found)
    too_weak = iff(wwef1_condition(n, m, w, pi), guarantees(WEF1, n, m, w, pi))
    assert search(forall(*EVERY_SEQUENCE, too_weak)).refutation.confirmed == "evaluation"


def test_small_cases_are_written_out_for_the_kernel():
    rng = random.Random(0)
    answers = set()
    for _ in range(8):
        weights, turns = [rng.randint(1, 3), rng.randint(1, 3)], rng.choices([1, 2], k=3)
        instance = (2, 3, table(weights), table(turns))
        fair = evaluate(wef1_condition(*instance))
        assert truth_of(guarantees(WEF1, *instance), thorough=True) is (fair or None)
        answers.add(fair)
    assert answers == {True, False}


def test_an_arbitrary_function_is_left_to_the_solver():
    found = search(forall(f, divisor_function(f), f(2) - f(1) < Fraction(7, 4))).refutation
    chosen = found.values["f"]
    assert truth_of(all_of(divisor_function(chosen), chosen(2) - chosen(1) >= Fraction(7, 4)))
    assert search(forall(f, divisor_function(f), f(2) - f(1) <= 2)).bound == {}


def test_side_conditions_with_division():
    jump = cases(t <= 1, t, t + 1)
    assert truth_of(forall(natural(t), t / (t + 1) <= (t + 1) / (t + 2))) is True
    assert truth_of(forall(natural(t), jump / (t + 1) <= 1)) is True
    assert truth_of(forall(natural(t), t / (t + 1) <= Fraction(99, 100))) is None


def test_beyond_the_bound_the_papers_instances_are_tried(inline):
    found = verdict(weight_monotone_for(3, rule(divisor_method(webster)))).counterexample
    assert found.after.weights[0] > found.before.weights[0] and len(found.after.sequence) == 5
    assert found.smallest is None


def test_an_existential_statement_is_never_bounded(inline):
    shown = verdict(negate(meets(jefferson, WEF1)))
    assert (shown.status, shown.method, shown.values["m"]) == (Status.PROVED, "witness", 2)
    assert verdict(negate(meets(adams, WEF1))).status is Status.REFUTED
    assert verdict(exists(a, a * a < 0)).status is not Status.BOUNDED


def test_the_story():
    found = search(meets(jefferson, WEF1)).refutation
    told = refutation_text(found)
    for line in (
        "agent 2       1       1       1",
        "The turns go to 1, 1, who take items 1 and 2 in that order.",
        "Agent 2 gets nothing.",
        "with b = 1 that reads 0 ≥ 1/3",
    ):
        assert line in told
    counts = search(forall(*EVERY_SEQUENCE, upto(i, n), picks(pi, i, m) >= 1)).refutation
    assert "but that reads 0 ≥ 1" in refutation_text(counts)


def test_names_stay_text_in_latex():
    odd = variable(r"\input{x}%", REAL)
    written = refutation_latex(search(forall(odd, odd > 0)).refutation)
    assert r"\input" not in written and r"\textbackslash{}input" in written
