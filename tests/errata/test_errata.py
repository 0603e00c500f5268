"""The errata check, and stop checking when their claims, witnesses or repairs are changed."""

from dataclasses import replace
from fractions import Fraction
from functools import partial

import pytest
from errata.checked import paper_audit

import verify
from theorems.errata import findings
from verify import Status
from verify.commands.attempting import by_script
from verify.commands.errata import audit
from verify.judge.errata import standing_of
from verify.logic import Lemma, Statement, Witness, forall, natural
from verify.model import exponent, power_mean
from verify.model.corrections import PrintedProof
from verify.model.variables import t
from verify.suites import catalogue, errata_catalogue


@pytest.fixture
def printed(cli, monkeypatch):
    """The command's output for an audit that is already made."""

    def call(made, *flags):
        monkeypatch.setattr("verify.cli.errata.errata", lambda **_: made)
        return cli("errata", *flags)

    return call


def audit_with(erratum, lemmas=(), values=None, proofs=()):
    suite = errata_catalogue()[2]
    witness = Witness(erratum.refutation, lambda: values or {"p": -1, "t": 0})
    suite = replace(suite, lemmas=(*suite.lemmas, *lemmas), witnesses=(witness,))
    return audit([erratum], proofs, partial(by_script, suite))


def test_each_printed_claim_is_refuted_and_each_repair_proved():
    found = paper_audit()
    assert [erratum.id for erratum in found.errata] == [
        "wef1-example",
        "third-inequality",
        "empty-phase",
        "zero-base",
        "mean-at-zero",
        "raised-weight",
        "nash-instance",
    ]
    for erratum in found.errata:
        assert (erratum.refutation.status, erratum.refutation.method) == ("proved", "witness")
        assert erratum.standing is Status.REFUTED
        assert {verdict.status for _, verdict in erratum.repaired} == {Status.PROVED}
        assert erratum.repaired[0][1].method == "kernel"
    assert found.status is Status.PROVED


def test_only_a_false_sentence_is_said_to_fail_as_printed():
    blamed = [one.id for one in paper_audit().errata if "as printed" in one.evidence.lower()]
    assert blamed == ["mean-at-zero", "raised-weight"]


def test_the_errata_are_not_among_the_results():
    assert not [name for name in catalogue().statements if "step-" in name or "printed" in name]


def refuting_values(name):
    return next(one for one in paper_audit().errata if one.id == name).refutation.values


def test_the_third_inequality_fails_in_plain_arithmetic_too():
    gamma, tau, alpha, later = (
        refuting_values("third-inequality")[k] for k in ["γ", "τ_s", "α_s", "b"]
    )
    phase = later[:tau]
    left = (gamma * tau - (1 - gamma)) * max(later) + (1 - gamma) * alpha
    right = (gamma * tau - (1 - gamma)) / tau * sum(phase) + (1 - gamma) / tau * sum(phase)
    assert alpha >= max(phase)
    assert (left, right) == (Fraction(-1, 2), 0)
    assert "the left side is −1/2 and the right side is 0" in paper_audit().errata[1].evidence


def test_the_misprinted_weight_gives_four_against_three_point_six():
    assert "2/w_1 is 4 and 1/w_2 is 18/5" in paper_audit().errata[5].evidence


def test_the_executor_agrees_on_both_instances():
    two, nash = refuting_values("wef1-example"), refuting_values("nash-instance")
    fairness = verify.allocate(two["u"], sequence=two["A"], weights=two["w"]).to_json()["fairness"]
    assert fairness["wef1"] and fairness["wprop1"]
    division = verify.allocate(nash["u"], rule="mwnw", weights=nash["w"]).to_json()
    assert division["bundles"] == [[1, 2, 3], [], []]
    assert division["fairness"]["wprop1"]


def test_json(printed):
    outcome = printed(paper_audit(), "--json")
    assert outcome.status == 0
    for entry in outcome.json["errata"]:
        assert all(
            isinstance(entry[key], str) for key in ("where", "problem", "evidence", "repair")
        )
    assert outcome.json["errata"][4]["refutation"]["values"] == {"p": -1, "t": 0}
    assert len(outcome.json["steps"]) == len(paper_audit().steps)


def test_text(printed):
    brief, full = printed(paper_audit()), printed(paper_audit(), "--steps", "--formulas")
    assert brief.status == full.status == 0
    assert "7 of 7 errata confirmed" in brief.out
    for detail in ("3.3/step-12", "erratum 2]", "integers t ≥ 0: f_{p,0}(t) = t + 1"):
        assert detail in full.out and detail not in brief.out


def test_values_that_do_not_refute_are_not_taken_for_evidence(printed):
    outcome = printed(audit_with(findings.MEAN_AT_ZERO, values={"p": -1, "t": 1}))
    assert outcome.status == 3
    assert "NOT CONFIRMED" in outcome.out and "NOT refuted" in outcome.out
    assert "0 of 1 errata confirmed" in outcome.out and "it fails at" not in outcome.out


def test_a_claim_that_is_true_is_no_erratum():
    true_claim = findings.jefferson_but_at_zero
    assert audit_with(findings.MEAN_AT_ZERO).status is Status.PROVED
    assert audit_with(replace(findings.MEAN_AT_ZERO, claim=true_claim)).status is Status.UNKNOWN


def test_only_a_proof_of_its_own_negation_refutes_a_claim():
    verdicts = {one.id: one.refutation for one in paper_audit().errata}
    assert standing_of(findings.MEAN_AT_ZERO, verdicts["mean-at-zero"]) is Status.REFUTED
    assert standing_of(findings.MEAN_AT_ZERO, verdicts["zero-base"]) is Status.UNKNOWN


def test_a_false_repair_is_reported(printed):
    wrong = Statement("wrong", forall(exponent, natural(t), power_mean(exponent, 0, t) > t), "No.")
    proof = Lemma(wrong, lambda p: p.intro(exponent, t))
    outcome = printed(audit_with(replace(findings.MEAN_AT_ZERO, repaired=[wrong]), [proof]))
    assert outcome.status == 3
    assert "NOT proved" in outcome.out and "Proved:" not in outcome.out


def test_an_erratum_with_no_repair_is_not_confirmed():
    assert audit_with(replace(findings.MEAN_AT_ZERO, repaired=[])).status is Status.UNKNOWN


def test_a_step_that_fails_without_an_erratum_is_reported(printed):
    stray = PrintedProof("3.3", "", [findings.THIRD_INEQUALITY.claim])
    outcome = printed(audit_with(findings.MEAN_AT_ZERO, proofs=[stray]))
    assert outcome.status == 3
    assert "3.3/step-12" in outcome.out and "1 undecided" in " ".join(outcome.out.split())


def test_out_of_time_nothing_is_confirmed(cli):
    outcome = cli("errata", "--timeout", "0.001", "--json")
    assert outcome.status == 3
    assert {entry["status"] for entry in outcome.json["errata"]} == {"unknown"}
    assert "out of time" in outcome.json["errata"][0]["evidence"]
