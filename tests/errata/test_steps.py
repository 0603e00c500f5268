"""The steps of the printed proofs, and that the way they are checked can say no."""

from collections import Counter
from dataclasses import replace

import pytest
from errata.checked import paper_audit

from theorems.errata.step_proofs import attempt
from theorems.errata.stepping import Steps
from verify import Status
from verify.commands.attempting import by_script
from verify.kernel.syntax import forall, opened
from verify.logic import implies
from verify.model import Sum
from verify.model.variables import F, k, x, y
from verify.suites import errata_catalogue


def status_of(step):
    return by_script(replace(errata_catalogue()[2], lemmas=(attempt(step),)), step).status


def test_all_but_two_steps_check():
    steps = paper_audit().steps
    assert Counter(step.result for step in steps if step.status is Status.PROVED) == {
        "3.2": 20,
        "3.3": 14,
        "4.3": 7,
        "4.4": 9,
        "4.9": 10,
    }
    others = [(step.status, step.erratum) for step in steps if step.status is not Status.PROVED]
    assert others == [("refuted", "third-inequality"), ("refuted", "empty-phase")]


@pytest.mark.parametrize(
    ("formulas", "status"),
    [
        ((y > 0, x <= y, x / y <= 1), "proved"),
        ((y > 0, x <= y, x / y < 1), "unknown"),
        ((y != 0, x <= y, x / y <= 1), "unknown"),
        ((y >= 0, x / y == x / y), "unknown"),
        ((y > 0, y < 0, x > y), "unknown"),
        ((k >= 1, Sum(F, k) == Sum(F, k - 1) + F(k)), "proved"),
        ((k >= 0, Sum(F, k) == Sum(F, k - 1) + F(k)), "unknown"),
    ],
    ids=["true", "strict", "sign", "zero-divisor", "empty", "sum", "empty-sum"],
)
def test_a_step_must_follow_and_be_defined(formulas, status):
    assert status_of(Steps("test", {})("A step.", *formulas)) == status


@pytest.mark.parametrize("name", ["3.2/step-14", "3.3/step-10", "4.3/step-7", "4.9/step-9"])
def test_each_cited_premise_is_needed(name):
    step = next(one.statement for one in paper_audit().steps if one.statement.name == name)
    names, premises, rest = [], [], step.formula
    while rest.op == "forall":
        own, rest = opened(rest)
        names.append(own)
    while rest.op == "implies":
        premise, rest = rest.args
        premises.append(premise)
    assert len(premises) >= 2
    for dropped in premises:
        kept = [premise for premise in premises if premise is not dropped]
        assert status_of(replace(step, formula=forall(*names, implies(*kept, rest)))) == "unknown"
