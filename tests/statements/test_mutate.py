"""Mutants: which there are, and what decides them."""

import pytest

import verify
from verify import kernel
from verify.commands.mutate.deciding import decide
from verify.commands.mutate.edits import edits_of
from verify.commands.mutate.entailing import entailed
from verify.commands.mutate.plan import variants_of
from verify.logic import (
    Lemma,
    ProofError,
    Statement,
    all_of,
    between,
    define,
    exists,
    forall,
    upto,
)
from verify.model.variables import i, j, n, t, w, x, y
from verify.search.statements.search import search
from verify.suites import catalogue

IMPORTS = "from verify.logic import *\nfrom verify.model.variables import *\n"
CLAIMS = """
from verify.logic import Statement, forall, lemma
from verify.model.variables import x, y

@lemma(forall(x, y, x > 0, y > 0, x + 1 > 1))
def loose(p):
    p.intro(x, y)

wrong = Statement("wrong", forall(x, x > 0, x > 1))
"""


@pytest.fixture
def outcomes(tmp_path):
    def of(source):
        (path := tmp_path / "claim.py").write_text(IMPORTS + source)
        return {one.change: one for one in verify.mutate(file=path, jobs=1).mutants}

    return of


def test_the_four_kinds_of_change():
    near = define("near", [w, i, j], w(i) <= w(j) + 1)
    formula = forall(n, w, n >= 1, upto(i, n), upto(j, n), w(i) == w(j), near(w, i, j))
    assert [edit.change for edit in edits_of(formula)] == [
        "drop the hypothesis w_i = w_j",
        "change w_i = w_j to w_j = w_j",
        "in near, change w_i ≤ w_j + 1 to w_i < w_j + 1",
        "in near, change w_i ≤ w_j + 1 to w_i ≤ w_j + 2",
        "in near, change w_i ≤ w_j + 1 to w_i ≤ w_j + 0",
        "in near, change w_i ≤ w_j + 1 to w_j ≤ w_j + 1",
        "in near, change w_i ≤ w_j + 1 to w_j ≤ w_i + 1",
    ]


def test_a_change_left_out_as_weaker_does_follow_from_the_original():
    inner = between(0, x, 2)
    formula = forall(x, y, inner, forall(upto(t, 2), y < t), all_of(x + y < 3, x >= 0))
    theorem = Lemma(Statement("a", formula), lambda p: p.qed(p.intro(x, y)[1](1))).theorem
    weaker = [edit for edit in edits_of(formula) if edit.effect < 0]
    assert len(weaker) > 5
    for edit in weaker:
        assert not search(edit.term).refutation, edit.change
        kernel.establishes(entailed(edit.term, theorem), edit.term)


def test_a_false_formula_is_not_entailed():
    theorem = Lemma(
        Statement("a", forall(x, x > 1, exists(y, y > 1, y < x))),
        lambda p: (p.intro(x), p.witness((x + 1) / 2)),
    ).theorem
    kernel.establishes(
        entailed(looser := forall(x, x > 2, exists(y, y > 0, y < x)), theorem), looser
    )
    with pytest.raises(ProofError):
        entailed(forall(x, x >= 1, x > 1), kernel.decide(forall(x, x > 1, x > 1)))


def test_a_proof_that_breaks_refutes_nothing(outcomes):
    found = outcomes(
        "@lemma(forall(natural(t), t * t + 1 > 0))\n"
        "def squares(p): p.intro(t); p.algebra(t >= 0, t * t + 1 > 0)\n"
        "far = Statement('far', forall(natural(t), t <= 999, t * t < 10**6))"
    )
    assert found["change t·t + 1 > 0 to t·t + 0 > 0"].counterexample.values == {"t": 0}
    assert found["change t·t + 1 > 0 to t·t + 2 > 0"].outcome == "still-true"
    # False first at t = 1000, which neither the search nor the solver may paper over.
    far = found["drop the hypothesis t ≤ 999"]
    assert far.outcome == "survived" and "integers from −4 to 4" in far.reason


def test_a_change_that_divides_by_zero(outcomes):
    found = outcomes("claim = Statement('claim', forall(x, x > 0, 1 / x > 0))")
    at_zero = found["change x > 0 to x ≥ 0"]
    assert (at_zero.outcome, at_zero.counterexample.values) == ("refuted", {"x": 0})
    assert "undefined is read as false" in at_zero.reason
    assert found["change x > 0 to x > −1"].outcome == "refuted"


def test_a_users_witness_is_changed(outcomes):
    found = outcomes(
        "claim = Statement('claim', exists(t, x, t >= 7, x * x > 2))\n"
        "given = Witness(claim, lambda: {'t': 7, 'x': 5})"
    )
    assert found["in the witness, lower t by 1"].outcome == "refuted"
    assert found["in the witness, lower x by 1"].outcome == "still-true"
    assert found["change x·x > 2 to x·x > 3"].outcome == "still-true"


def test_no_mutant_is_proved_from_a_lemma_whose_proof_fails(outcomes):
    found = outcomes(
        "@lemma(forall(natural(t), t <= 10**7, t * t < 10**12))\ndef unproved(p): p.intro(t)"
    )
    assert found["change t ≤ 10000000 to t ≤ 10000001"].outcome != "still-true"


@pytest.fixture(scope="module")
def variants():
    return variants_of(catalogue())


def test_the_catalogue_has_many_distinct_mutants(variants):
    formulas = [formula.key for variant in variants for formula in variant.parts.values()]
    originals = {statement.formula.key for statement in catalogue().statements.values()}
    assert len(variants) >= 204 and len(set(formulas) - originals) == len(formulas)
    assert len({(variant.id, variant.change) for variant in variants}) == len(variants)


def test_results_that_are_not_the_papers_are_mutated_on_request(variants):
    assert "slack" not in {variant.id for variant in variants}
    assert {variant.id for variant in variants_of(catalogue(), "slack")} == {"slack"}


@pytest.mark.parametrize(
    ("id", "change", "outcome"),
    [
        ("3.2", "change w_i ≥ w_j to w_i > w_j", "still-true"),
        ("3.1", "change w_i > 0 to w_i ≥ 0", "refuted"),
        ("3.3", "k − 2", "refuted"),
        ("3.7", "≥ −1", "still-true"),
        ("4.5", "f(t)/f(t + 1) < (t + 1)/(t + 2)", "refuted"),
        ("4.3", "change WEF1 to WWEF1", "refuted"),
        ("not-wwef1", "change WWEF1 to WEF1", "still-true"),
    ],
)
def test_mutants_of_the_paper(variants, id, change, outcome):
    (variant,) = (one for one in variants if one.id == id and one.change.endswith(change))
    assert decide(None, variant, {}, 60).outcome == outcome


def test_a_changed_witness_is_run_again():
    run = verify.mutate("5.4/wef1", jobs=1)
    found = {one.change.removeprefix("in the witness, "): one.outcome for one in run.mutants}
    # With weights 3 and 1, agent 1 takes both items. With 4 and 1 she still does.
    assert found["raise the first number of w by one unit"] == "still-true"
    assert found["give all entries of w the value of the first"] == "refuted"
    assert found["lower m by 1"] == "refuted" and run.status is verify.Status.PROVED


def test_the_command(cli, tmp_path):
    (path := tmp_path / "claims.py").write_text(CLAIMS)
    outcome = cli("mutate", "--file", path, "--json", "--jobs", 1)
    mutants = {one["change"]: one for one in outcome.json["mutants"]}
    assert (outcome.status, outcome.json["false"]) == (1, ["wrong"])
    assert {one["id"] for one in mutants.values()} == {"loose"}
    assert mutants["drop the hypothesis y > 0"]["outcome"] == "still-true"
    assert mutants["change x > 0 to x ≥ 0"]["counterexample"]["values"]["x"] == 0
    outcome = cli("mutate", "loose", "--file", path, "--strict", "--counterexamples", "--jobs", 1)
    assert outcome.status == 0 and "but that reads 1 > 1" in outcome.out
    assert cli("mutate", "3.9").status == 2
