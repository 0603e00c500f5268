"""Users' rules and notions go wherever a name goes, or the command says why not."""

from fractions import Fraction

import pytest

from verify import InputError, allocate, find_weights, sequence
from verify.logic import lam
from verify.model import divisor_method, rule
from verify.model.variables import t

OWN = """
from fractions import Fraction
from verify.logic import *
from verify.model import *
from verify.model.variables import *

shifted = define("shifted", [x, t], t + x)
third = shifted(Fraction(1, 3))
plain = lambda t: t + Fraction(1, 3)
family = divisor_method(third)
whole = rule(family)
backwards = define(
    "backwards", [n, m, w, pi], forall(upto(k, m), pi(k) == cases(k <= n, n + 1 - k, pi(k - n)))
)
dictator = define("dictator", [n, m, w, u, A], forall(upto(g, m), A(g) == 1))
own, other = value(u(i), A, i, m), value(u(i), A, j, m)
EF = lam(n, m, w, u, A, forall(upto(i, n), upto(j, n), own >= other))
HALF = define("HALF", [n, m, w, u, A], forall(upto(i, n), upto(j, n), exists(
    upto(b, m, start=0), any_of(b == 0, A(b) == j),
    2 * own / w(i) >= (other - worth(u(i), b)) / w(j))))
near = define(
    "near",
    [n, m, w, pi],
    forall(upto(k, m), upto(i, n), picks(pi, i, k) <= quota_of(n, w, i, k) + Fraction(1, 2)),
)
open_ended = lam(t, t + x)
number = 3
"""
THIRD = lam(t, t + Fraction(1, 3))
ROWS = [[5, 4, 3, 2, 1], [1, 2, 3, 4, 5], [3, 3, 3, 3, 1]]


@pytest.fixture
def run(cli, tmp_path, monkeypatch, in_process, inline):
    (tmp_path / "own.py").write_text(OWN, encoding="utf-8")
    monkeypatch.chdir(tmp_path)
    return lambda line: cli(*line.split())


@pytest.mark.parametrize(
    "given",
    [
        *(f"own.py:{name}" for name in ("third", "shifted(1/3)", "plain", "family", "whole")),
        *(THIRD, divisor_method(THIRD), rule(divisor_method(THIRD)), lambda t: t + Fraction(1, 3)),
    ],
    ids=range(9),
)
def test_a_divisor_function_in_any_form_is_the_typed_one(given, run):
    for call in (
        lambda rule: sequence(rule, [9, 5, 4], 20),
        lambda rule: allocate(ROWS, rule, weights=[3, 2, 1]),
        lambda rule: find_weights("1,2,1,3", rule),
    ):
        assert call(given).to_json() == call("f(t)=t+1/3").to_json()


def test_a_family_and_a_rule_are_run_by_evaluation(run):
    assert sequence("own.py:backwards", [1, 1, 1], 5).sequence == (3, 2, 1, 3, 2)
    assert allocate(ROWS, "own.py:backwards").sequence == (3, 2, 1, 3, 2)
    assert allocate(ROWS, "own.py:dictator").bundles == ((1, 2, 3, 4, 5), (), ())


@pytest.mark.parametrize(
    ("line", "status", "said"),
    [
        ("sequence --rule own.py:backwards --weights 1,1 --turns 3", 0, "2, 1, 2"),
        ("weights 2,1,2 --rule own.py:backwards", 0, "1,1"),
        ("weights 1,2,1 --rule own.py:backwards", 1, "turn 1"),
        ("check --sequence 1,2,1 --weights 2,1 --property own.py:near", 0, "meets near"),
        ("check --sequence 2,2,1 --weights 2,1 --property own.py:near", 1, "not meet near"),
        ("check --sequence 1,2,1 --weights 2,1 --property own.py:EF", 1, "not guarantee EF"),
        ("weights 1,1,2 --property own.py:near", 0, "meets near"),
        ("weights 1,2,1 --property own.py:EF", 1, "first k items"),
        ("weights 1,2,2 --property own.py:HALF", 0, "guarantees HALF"),
        ("check --sequence 1,2,2 --weights 2,1 --property own.py:HALF", 0, "kernel has proved"),
    ],
)
def test_each_command_answers_and_says_what_it_read(run, line, status, said):
    outcome = run(line)
    assert outcome.status == status and said in outcome.out
    assert "Read 2 agents and 3 turns." in outcome.out.splitlines()


@pytest.mark.parametrize(
    ("line", "why"),
    [
        ("sequence --weights 1,1 --turns 2 --rule own.py:dictator", "needs the utilities"),
        ("sequence --weights 1,1 --turns 2 --rule own.py:backwards --held 1,0", "none can be held"),
        ("weights 1,2 --rule own.py", "say which object"),
        ("weights 1,2 --rule own.py:thrid", "did you mean"),
        ("weights 1,2 --rule own.py:number", "of type int"),
        ("weights 1,2 --rule own.py:open_ended", "leaves x without a value"),
        ("weights 1,2 --rule own.py:shifted", "give its numbers"),
        ("weights 1,2 --rule own.py:shifted(2)", "not between 0 and 1"),
        ("weights 1,2 --rule own.py:shifted(1,1,1)", "does not take"),
        ("weights 1,2 --rule own.py:plain(1)", "cannot be given numbers"),
        ("weights 1,2 --rule absent.py:f", "absent.py"),
        ("weights 1,2 --property own.py:third", "a property says yes or no"),
        ("check --sequence 1,2 --property own.py:plain", "not a term"),
        ("check --sequence 1,2 --property wef:2,0", "must lie in [0, 1]"),
        ("check --sequence 1,2 --property wprop:1", "needs two numbers"),
        ("check --sequence 1,2 --property weight-monotonicity", "property of a rule"),
    ],
)
def test_what_cannot_be_served_is_explained(run, line, why):
    outcome = run(line)
    assert outcome.status == 2 and why in outcome.err and not outcome.out


def test_a_function_that_rounds_is_refused():
    with pytest.raises(InputError, match="rounded number"):
        sequence(lambda t: t + 1 / 3, [1, 2], 3)
