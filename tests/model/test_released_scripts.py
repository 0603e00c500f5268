"""Scripts that were written for the first release keep proving."""

import hashlib
from pathlib import Path

import pytest

import verify
from verify.commands.lock.canonical import Canon
from verify.kernel.syntax import definitions_under
from verify.logic import Proof, factored
from verify.model import lemmas
from verify.model.variables import x, y
from verify.suites import load_module

# Its public lemmas, each with a digest of its formula and of the definitions under that.
RELEASED = {
    "divisor_invariant": "1c8bcd712c35",
    "one_item_suffices": "545d90a754df",
    "picks_add_up": "dd56efaf027e",
    "picks_grow": "271c3f5afa0f",
    "picks_range": "f1a57aa6fa79",
    "rule_satisfies": "e1adf651d304",
    "sequences_guarantee": "0aa41254213d",
    "share_suffices": "9fcc64ab6635",
    "sum_eq": "d775c6d4adda",
    "sum_le": "0bc0b76d7298",
}


def digest(formula):
    under = definitions_under(formula)
    canon = Canon(under)
    lines = canon.formula(formula) + [line for one in under for line in canon.definition(one)]
    return hashlib.sha256("\n".join(lines).encode()).hexdigest()[:12]


@pytest.mark.parametrize("name", RELEASED)
def test_a_public_lemma_keeps_its_name_and_formula(name):
    assert name in lemmas.__all__
    assert digest(getattr(lemmas, name).statement.formula) == RELEASED[name]


def test_the_released_example_proves_by_its_own_scripts():
    script = load_module(Path(__file__).parent / "scripts" / "wef_xy.py")
    for lemma in (script.stationary_methods, script.webster_is_balanced):
        assert lemma.theorem.claim.key == lemma.statement.formula.key
    assert lemmas.one_item_suffices in script.stationary_methods.basis.cited


def test_a_script_can_have_sympy_factor_a_polynomial():
    product = factored(x * x - y * y)
    assert product.op == "mul"
    assert not Proof(product == x * x - y * y).algebra(product == x * x - y * y).theorem.hypotheses


def test_a_search_that_finds_no_lemma_is_no_refutation(cli):
    outcome = cli("lemmas", "no-such-word")
    assert (outcome.status, "No lemma matches" in outcome.out) == (0, True)
    assert "divisor_invariant" in [entry.name for entry in verify.lemmas("divisor")]
