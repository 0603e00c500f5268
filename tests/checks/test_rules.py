"""`check_rule`: the verdicts, and that nothing but the kernel gives `proved`."""

import re
from pathlib import Path

import pytest
import z3

from verify import InputError, Status, check_rule
from verify.base.sizes import Limits
from verify.base.workers import Overrun, WorkerLost
from verify.exact.counterexample import replay
from verify.exact.properties import Property
from verify.judge.evidence import holds_at
from verify.judge.questions import limited
from verify.logic import negate
from verify.model.claims import TABLE_RULES, has_property, values_of
from verify.search.automation import find_proof
from verify.suites import catalogue

pytestmark = pytest.mark.usefixtures("inline")

# For each ✗ of Table 1, the agents and items of its smallest counterexample.
CROSSES = {
    "adams": {"weight-monotonicity": (3, 8), "wprop1": (3, 2)},
    "jefferson": {"weight-monotonicity": (3, 5), "wef1": (2, 2)},
    "webster": {"weight-monotonicity": (3, 5), "wef1": (2, 2), "wprop1": (4, 5)},
    "hill": {"weight-monotonicity": (3, 8), "wef1": (2, 4), "wprop1": (3, 2)},
    "dean": {"weight-monotonicity": (3, 8), "wef1": (2, 4), "wprop1": (3, 2)},
    "quota": {"population-monotonicity": (3, 2), "weight-monotonicity": (3, 4), "wef1": (2, 2)},
    "mwnw": {
        "resource-monotonicity": (2, 2),
        "population-monotonicity": (3, 3),
        "wef1": (2, 3),
        "wprop1": (3, 2),
    },
}
COLUMNS = list(Property)[:6]
STEPS_TO_CITE = 1000  # enough for any tick


@pytest.mark.parametrize(
    ("rule", "property"), [(rule, property) for rule in CROSSES for property in CROSSES[rule]]
)
def test_the_search_alone_finds_each_cross_of_table_1(rule, property):
    size = CROSSES[rule][property]
    check = check_rule(rule, property, agents=size[0], search_only=True)
    assert (check.status, check.size, check.smallest_among) == (Status.REFUTED, size, size[0])
    larger = (check.counterexample.after or check.counterexample.before).instance
    assert max(map(max, larger.utilities)) < 10 and max(larger.weights) < 100
    # The definitions themselves agree, and not only the executor.
    claim = has_property(TABLE_RULES[rule], Property(property))
    assert holds_at(negate(claim), values_of(check.counterexample))


def test_the_manual_gives_these_sizes():
    page = (Path(__file__).parents[2] / "docs" / "checks.md").read_text(encoding="utf-8")
    rows = re.findall(r"^\| (\w+) \| `([\w-]+)` \| (\d+), (\d+) \|", page, re.MULTILINE)
    listed = {(rule.lower(), property): (int(n), int(m)) for rule, property, n, m in rows}
    assert listed == {(r, p): size for r in CROSSES for p, size in CROSSES[r].items()}


@pytest.mark.parametrize("rule", CROSSES)
def test_each_tick_of_table_1_is_proved_and_no_cross(rule):
    for property in COLUMNS:
        claim = has_property(TABLE_RULES[rule], property)
        if property in CROSSES[rule]:
            assert find_proof(claim, catalogue().citable, STEPS_TO_CITE) is None
        else:
            check = check_rule(rule, property)
            assert check.status is Status.PROVED
            assert check.formula.key == claim.key
            assert find_proof(claim, catalogue().citable, STEPS_TO_CITE)


@pytest.mark.parametrize(
    ("rule", "property", "limits", "by"),
    [
        ("f(t)=t+1/3", "wwef1", {}, "4.5"),
        ("f(t)=t+1/2 if t<=1 else t+1", "wwef1", {}, "4.5"),
        ("f(t)=(t+sqrt(t*(t+1)))/2", "wwef1", {}, "4.5"),
        ("f(t)=floor(t+1/2)", "wef1", {}, "4.3"),
        ("f(t)=sqrt(t*t+2*t+1)", "wprop1", {}, "4.9"),
        ("f(t)=t+1", "lower-quota", {"agents": 9}, "jefferson-lower-quota"),
        ("f(t)=t+1/2**t", "population-monotonicity", {"agents": 5, "items": 9}, "4.1"),
        ("f(t)=t if t<=1 else t+1", "weight-consistency", {}, "4.1"),
        ("f(t)=t+1/3", "weight-monotonicity", {"agents": 2}, "4.1"),
        ("power-mean:7/3,1/3", "wwef1", {}, "4.6"),
        ("power-mean:-2,1", "wef1", {}, "4.3"),
        ("quota", "weight-consistency", {"agents": 2}, "5.3"),
        ("quota", "quota", {}, "quota-axiom"),
        ("quota", "lower-quota", {"items": 7}, "quota-axiom"),
    ],
)
def test_proved(rule, property, limits, by):
    check = check_rule(rule, property, **limits)
    assert (check.status, check.by, check.bound) == (Status.PROVED, (by,), None)


@pytest.mark.parametrize(
    ("rule", "property", "size"),
    [
        ("f(t)=t if t<1000 else t+1/2", "wef1", (2, 1002)),
        ("f(t)=min(1.001*t, t+1)", "wef1", (2, 1003)),
        ("f(t)=t+3/4 if t==1000 else t+1/2", "wwef1", (2, 1668)),
        ("f(t)=t+1 if t<1000 else t+1/2", "wprop1", (4, 3003)),
        ("f(t)=t+1 if t<1000 else t+1/2", "lower-quota", (3, 2002)),
        ("f(t)=t if t*t<10**7 else sqrt(t*(t+1))", "wef1", (2, 3165)),
        ("f(t)=t+0.99", "wprop1", (111, 120)),  # she has 10 picks, and 110 others one each
        ("f(t)=t if t<=1 else t+1", "wwef1", (2, 4)),
        ("power-mean:-2,0", "wprop1", (3, 2)),  # f(0) is 0 there, so this is not Jefferson
        ("webster", "quota", (4, 2)),
        ("quota", "population-consistency", (3, 2)),
        ("envy-cycle", "resource-monotonicity", (3, 3)),
        ("adjusted-winner", "resource-monotonicity", (2, 2)),
    ],
)
def test_refuted(rule, property, size):
    check = check_rule(rule, property)
    assert (check.status, check.size) == (Status.REFUTED, size)
    assert check.smallest_among >= size[0]
    found = check.counterexample
    assert replay(rule, property, found.before.instance, found.after and found.after.instance)


@pytest.mark.parametrize(
    ("rule", "property", "limits", "bound"),
    [
        ("f(t)=t+0.99", "wprop1", {"agents": 110, "items": 119}, (110, 119)),
        ("jefferson", "weight-monotonicity", {"agents": 3, "items": 4}, (3, 4)),
        ("quota", "population-monotonicity", {"agents": 2}, (2, 6)),
        ("hill", "wwef1", {"agents": 3, "items": 5, "search_only": True}, (3, 5)),
        ("adjusted-winner", "wef1", {"items": 3}, (2, 3)),
    ],
)
def test_a_counterexample_beyond_the_limits_is_no_answer(rule, property, limits, bound):
    check = check_rule(rule, property, **limits)
    assert (check.status, check.bound, check.counterexample) == (Status.BOUNDED, bound, None)


@pytest.mark.parametrize(
    ("rule", "property", "limits"),
    [
        ("f(t)=t if t<1000 else t+1/2", "wef1", {"agents": 5, "items": 1001}),
        ("webster", "wprop1", {"agents": 3}),
        ("f(t)=1+t", "lower-quota", {}),
    ],
)
def test_proved_where_no_result_says_so(rule, property, limits):
    assert check_rule(rule, property, **limits).status is Status.PROVED


def test_a_failure_too_late_to_replay_is_unknown():
    check = check_rule("f(t)=t if t<10**9 else t+1/2", "wef1")
    assert check.status is Status.UNKNOWN
    assert "t = 1,000,000,000" in check.reason


def test_small_integers_alone_do_not_make_a_bound():
    check = check_rule("mwnw", "weight-monotonicity", agents=2, items=2, search_only=True)
    assert (check.status, check.bound) == (Status.UNKNOWN, (2, 1))


def test_a_function_without_a_term_is_not_proved():
    check = check_rule("f(t)=t+1/2+(-1)**t/4", "resource-consistency", agents=2, items=3)
    assert check.status is Status.BOUNDED
    assert "not shown to be a divisor function" in check.notes[0]


@pytest.mark.parametrize(
    ("rule", "where"),
    [
        ("f(t)=t+1/2 if t<1000 else t+2", "t = 1000:"),
        ("f(t)=t+1/2 if t*t<10**19 else t+2", "t = 3162277661:"),
        ("f(t)=t+1 if t<5000 else t", "t = 5000: f(4999) = f(5000)"),
        ("f(t)=t+0/(t-5000)", "t = 5000: division by zero"),
        ("f(t)=t+0*sqrt(7000-t)", "t = 7001: a root of a negative"),
        ("f(t)=t+1/2+(-1)**t/4 if t<50000 else 0", "t = 50000:"),
    ],
)
@pytest.mark.parametrize("options", [{}, {"items": 3, "search_only": True}])
def test_a_function_that_stops_being_a_divisor_function_is_bad_input(rule, where, options):
    with pytest.raises(InputError, match="is not a divisor function") as raised:
        check_rule(rule, "resource-monotonicity", **options)
    assert where in str(raised.value)


def test_limits_are_part_of_the_formula():
    general = has_property(TABLE_RULES["webster"], Property.WEIGHT_MONOTONICITY)
    for_two = check_rule("webster", "weight-monotonicity", agents=2).formula
    assert for_two.key == limited(general, Limits(2), (0, 0)).key
    assert (
        find_proof(limited(general, Limits(3), (0, 0)), catalogue().citable, STEPS_TO_CITE) is None
    )


@pytest.mark.parametrize("failure", [WorkerLost("a worker died"), Overrun(), MemoryError()])
@pytest.mark.parametrize(("rule", "task"), [("quota", "_examined"), ("hill", "least_counts")])
def test_a_lost_task_is_never_a_clean_search(inline, rule, task, failure):
    inline.failures[task] = inline.failures["attempt"] = inline.failures["by_trials"] = failure
    check = check_rule(rule, "wwef1", agents=2, items=3)
    assert (check.status, check.bound, check.counterexample) == (Status.UNKNOWN, None, None)


def test_a_lost_proof_is_named(inline):
    inline.failures["attempt"] = WorkerLost("a worker died")
    check = check_rule("quota", "wwef1", agents=2, items=3)
    assert check.status is Status.BOUNDED
    assert check.notes == ("proving did not finish: a worker died",)


def test_an_unknown_from_the_solver_is_never_a_clean_search(monkeypatch):
    monkeypatch.setattr(z3.Solver, "check", lambda *assumptions: z3.unknown)
    check = check_rule("quota", "wwef1", agents=2, items=3, search_only=True)
    assert (check.status, check.bound) == (Status.UNKNOWN, None)
    assert "the solver gave no answer" in check.reason
