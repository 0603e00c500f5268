"""sympy's second opinion on Corollary 4.5, against exact values of f."""

import random
from dataclasses import replace
from fractions import Fraction

import pytest
import sympy

import verify
from verify.logic import cases, evaluate, lam
from verify.model.variables import t
from verify.search.symbolic import Subject, symbolic_checks
from verify.search.symbolic.signs import sign


def test_prove_has_it_check_each_function_of_the_paper(paper_run):
    checked = {part.name: part.symbolic for part in paper_run.parts if part.symbolic}
    five = {f"4.7/{name}" for name in ("adams", "jefferson", "webster", "hill", "dean")}
    assert checked.keys() >= five | {"4.6/wwef1", "not-wwef1/fails", "beyond-means/wwef1"}
    assert all(check.confirmed for checks in checked.values() for check in checks)
    means = {check.claim.partition(", p = ")[2] for check in checked["4.6/wwef1"]}
    assert len(means) == 9  # three signs of p, with ω at either end and between


@pytest.mark.parametrize("seed", range(40))
def test_it_agrees_with_the_values(seed):
    chance = random.Random(seed)

    def piece():
        a, b = Fraction(chance.randint(0, 4), 4), chance.randint(1, 9)
        return chance.choice([t + a, t + a * t / (t + b), t + a * b / (t * t + b)])

    f = lam(t, cases(t <= chance.randint(-1, 6), piece(), piece()))
    value = evaluate(f)
    truth = all(
        k * value(k + 1) <= (k + 1) * value(k) and (k + 2) * value(k) <= (k + 1) * value(k + 1)
        for k in range(200)
    )
    answers = [check.holds for check in symbolic_checks(Subject(f))]
    assert None not in answers and all(answers) == truth


def test_signs_are_exact():
    x = sympy.Symbol("x", positive=True)
    big = 10**60
    assert sign(sympy.sqrt(big * big + 1) - big) == 1
    assert sign(x**2 - 2 * x + 2) == 1
    assert sign(x**2 - 3 * x + 2) is None


def test_a_users_function(cli, inline):
    for rule, status in (("f(t)=t+1/3", 0), ("f(t)=t if t<=1 else t+1", 1)):
        outcome = cli("check", "--rule", rule, "--property", "wwef1", "--json")
        assert outcome.status == status
        assert all(check["confirmed"] for check in outcome.json["symbolic"]) == (not status)


def test_a_disagreement_fails_the_run_and_changes_no_status(paper_run):
    result = next(result for result in paper_run.results if result.id == "4.7")
    part = result.parts[0]
    part = replace(part, symbolic=(replace(part.symbolic[0], holds=False),))
    run = verify.ProofRun((replace(result, parts=(part,)),))
    assert (run.results[0].status, run.status, run.exit_code()) == ("proved", "unknown", 3)
