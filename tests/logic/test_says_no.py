"""False statements and bad proofs. Each must be rejected, and for the right reason."""

import copy
import pickle
from fractions import Fraction

import pytest

from theorems import nash, quota, sequences
from theorems.proofs import characterizations
from verify import Status, kernel, theorem
from verify.commands.attempting import by_script
from verify.kernel import solver
from verify.kernel.axioms import AXIOMS
from verify.kernel.terms import Term, body_at
from verify.logic import (
    BOOL,
    FALSE,
    INT,
    REAL,
    TRUE,
    Fact,
    Lemma,
    ProofError,
    Result,
    Statement,
    TermError,
    Theorem,
    Witness,
    all_of,
    define,
    define_by_recursion,
    exists,
    floor,
    forall,
    function,
    implies,
    lam,
    lemma,
    ln,
    mapping,
    natural,
    negate,
    power,
    table,
    upto,
    variable,
)
from verify.model import (
    WEF1,
    Sum,
    guarantees,
    nash_optimal,
    picks,
    satisfies,
    wwef1_condition,
)
from verify.model.variables import F, G, i, j, k, m, n, pi, w, x, y
from verify.suites import Suite


def attempt(formula, script=lambda p: None):
    return Lemma(Statement("claim", formula), script).theorem


def verdict(statement, *offers):
    lemmas = tuple(offer for offer in offers if isinstance(offer, Lemma))
    witnesses = tuple(offer for offer in offers if isinstance(offer, Witness))
    return by_script(Suite((Result("r", "", [statement]),), lemmas, witnesses), statement)


FALSE_FORMULAS = {
    "a wrong inequality": forall(x, y, x < y, y < x + 1),
    "a strict inequality at equality": forall(x, x < x),
    "reals taken for integers": forall(x, x > 0, x >= 1),
    "integers taken for reals": exists(k, 2 * k == 1),
    "integer division": forall(k, k / 2 == floor(k / 2)),
    "x/x without x ≠ 0": forall(x, x / x == 1),
    "0/x without x ≠ 0": forall(x, 0 / x == 0),
    "swapped quantifiers": exists(j, forall(i, j > i)),
    "two functions taken for one": forall(F, G, n, Sum(F, n) == Sum(G, n)),
    "two summands of one shape": forall(x, y, n, Sum(lam(k, x), n) == Sum(lam(k, y), n)),
    "a bound and a free index": forall(F, j, n, Sum(lam(k, F(k)), n) == Sum(lam(k, F(j)), n)),
    "two variables of one name": forall(k, variable("k", REAL), k == variable("k", REAL)),
    "a table that captures i": forall(i, table([i, 0])(1) == 1),
    "a table that captures j": forall(i, j, table([[i, j], [0, 0]])(1, 2) == 2),
    "the logarithm outside its domain": ln(0) <= -1,
    "zero to the zero": power(0, 0) == 1,
}


@pytest.mark.parametrize("formula", FALSE_FORMULAS.values(), ids=FALSE_FORMULAS)
@pytest.mark.parametrize("algebra", [False, True], ids=["linear", "algebra"])
def test_the_solver_step_refuses(formula, algebra):
    while formula.op == "forall":
        formula = body_at(formula, variable(formula.hint, formula.data))
    token = solver.settings.set(solver.Settings(seconds=0.5))
    try:
        with pytest.raises(ProofError, match=r"does not follow|could not decide"):
            kernel.decide(formula, algebra=algebra)
    finally:
        solver.settings.reset(token)


def test_the_same_step_accepts_the_repaired_claims():
    assert kernel.decide(implies(x != 0, x / x == 1), algebra=True).hypotheses == ()
    assert attempt(forall(k, k > 0, k >= 1)).hypotheses == ()


def test_induction_with_no_base_case():
    def script(p):
        p.induct(k)
        p.qed(picks(pi, i, k))

    # The step from k − 1 to k is valid for this claim; only k = 0 is not.
    with pytest.raises(ProofError, match="does not follow"):
        attempt(
            forall(pi, i, natural(k), picks(pi, i, k) >= 1), lambda p: (p.intro(pi, i), script(p))
        )


def test_induction_on_the_step_alone():
    step = kernel.decide(implies(k - 1 >= 1, k >= 1))
    with pytest.raises(ProofError, match="induction needs"):
        kernel.induct(forall(k, k >= 1), k, step)


def test_induction_over_the_reals():
    with pytest.raises(ProofError, match="not about all integers"):
        kernel.induct(forall(x, x <= 0), x, kernel.decide(TRUE))


def test_induction_on_a_variable_of_a_hypothesis():
    step = kernel.decide(implies(implies(k > 0, k - 1 <= 0), k <= 0), [kernel.assume(k == 0)])
    with pytest.raises(ProofError, match="not arbitrary"):
        kernel.induct(forall(k, k <= 0), k, step)


def test_generalizing_a_variable_of_a_hypothesis():
    with pytest.raises(ProofError, match="not arbitrary"):
        kernel.generalize(x, kernel.assume(x > 0))


def test_one_name_for_two_variables():
    with pytest.raises(ProofError, match="by definition"):
        attempt(forall(x, y, x == y), lambda p: p.intro(x, x))


def test_substitution_does_not_capture():
    def script(p):
        p.intro(i)
        p.witness(i + 1)

    larger = Fact(attempt(forall(i, exists(j, j > i)), script))
    instance = larger(j).theorem.claim
    assert instance.key == exists(k, k > j).key != exists(j, j > j).key


def test_a_witness_that_escapes_its_scope():
    some = attempt(exists(x, x > 0), lambda p: p.witness(1))
    with pytest.raises(ProofError, match="not arbitrary"):
        kernel.choose(x, some, kernel.assume(x > 0))


def test_two_witnesses_under_one_name():
    def script(p):
        first = p.obtain(x, exists(x, x > 0))
        p.obtain(x, exists(x, x < 0))
        p.qed(first)

    with pytest.raises(ProofError, match="not arbitrary"):
        attempt(FALSE, script)


def test_a_real_witness_for_an_integer():
    with pytest.raises(ProofError, match="is no value"):
        attempt(exists(k, 2 * k == 1), lambda p: p.witness(Fraction(1, 2)))


def test_an_integer_chosen_for_a_real():
    some = attempt(exists(x, 2 * x == 1), lambda p: p.witness(Fraction(1, 2)))
    absurd = kernel.decide(FALSE, [kernel.assume(2 * k == 1)])
    with pytest.raises(ProofError, match="wrong sort"):
        kernel.choose(k, some, absurd)


def test_a_hypothesis_left_open():
    with pytest.raises(ProofError, match="the proof assumes"):
        attempt(FALSE, lambda p: p.qed(Fact(kernel.assume(FALSE))))


def test_a_case_assumption_used_after_its_case():
    def script(p):
        p.intro(x)
        with p.case(x > 0) as positive:
            p.qed()
        p.qed(positive)

    with pytest.raises(ProofError, match="not arbitrary"):
        attempt(forall(x, x > 0), script)


def test_modus_ponens_backwards():
    with pytest.raises(ProofError, match="not the premise"):
        kernel.modus_ponens(kernel.decide(implies(FALSE, TRUE)), kernel.decide(TRUE))


def test_restating_as_something_else():
    with pytest.raises(ProofError, match="by definition"):
        kernel.restate(kernel.decide(TRUE), FALSE)


def test_a_lemma_in_its_own_proof():
    @lemma(FALSE)
    def first(p):
        p.qed(second)

    @lemma(FALSE)
    def second(p):
        p.qed(first)

    with pytest.raises(ProofError, match="used in its own proof"):
        first.theorem  # noqa: B018


def test_a_claim_in_its_own_proof():
    def script(p):
        with p.claim(FALSE) as absurd:
            p.qed(absurd)

    with pytest.raises(ProofError, match="inside its own proof"):
        attempt(FALSE, script)


def test_a_circular_definition():
    liar = variable("liar", function(INT, BOOL))
    with pytest.raises(TermError, match="mentions liar"):
        define("liar", [k], negate(liar(k)))


def test_a_recursion_that_looks_ahead():
    ahead, previous = variable("ahead", function(INT, INT)), variable("previous", INT)
    with pytest.raises(TermError, match="mentions ahead"):
        define_by_recursion("ahead", [k], previous, 0, ahead(k + 1) + 1)


def test_two_definitions_of_one_name():
    one, two = define("c", [k], 1), define("c", [k], 2)
    with pytest.raises(ProofError, match="does not follow"):
        kernel.decide(one(0) == two(0))


def test_a_literal_division_by_zero_or_a_float():
    with pytest.raises(TermError, match="divided by zero"):
        x / 0
    with pytest.raises(TermError, match="Fraction"):
        x + 1 / 3


def test_quantifiers_that_would_not_mean_what_they_say():
    with pytest.raises(TermError, match="not an integer variable"):
        natural(x)
    with pytest.raises(TermError, match="not an integer variable"):
        upto(x, 3)
    flag = variable("flag", BOOL)
    with pytest.raises(TermError, match="binds flag twice"):
        exists(flag, flag, negate(flag))
    with pytest.raises(TermError, match="mixes rows"):
        table([[1, 2], 3])


def test_python_logic_on_formulas():
    with pytest.raises(TermError, match="not a Python truth value"):
        0 <= x <= 1  # noqa: B015


def test_a_theorem_made_outside_the_kernel():
    with pytest.raises(ProofError, match="only the kernel"):
        Theorem(FALSE)
    with pytest.raises(ProofError, match="only the kernel"):
        type("Forged", (Theorem,), {})
    with pytest.raises(ProofError, match="not a Theorem that the kernel made"):
        kernel.decide(FALSE, [object.__new__(Theorem)])


def test_a_theorem_changed_or_stored():
    true = kernel.decide(TRUE)
    with pytest.raises(AttributeError):
        true.claim = FALSE
    with pytest.raises(AttributeError):
        true.claim.data = False
    for clone in (copy.copy, pickle.dumps):
        with pytest.raises(ProofError, match="prove it again"):
            clone(true)


def test_a_new_axiom():
    with pytest.raises(ProofError, match="no such axiom"):
        kernel.axiom("everything")
    with pytest.raises(TypeError):
        AXIOMS["everything"] = FALSE


def test_a_dangling_bound_variable():
    with pytest.raises(ProofError, match="not a whole term"):
        kernel.assume(Term("bound", data=(0, BOOL)))


def test_a_name_cannot_write_to_the_solver():
    sly = variable("x () Real) (assert false) (declare-fun y", REAL)
    with pytest.raises(ProofError, match="does not follow"):
        kernel.decide(sly > 0)


def test_the_solvers_unknown(monkeypatch):
    monkeypatch.setattr(solver, "ask_z3", lambda script: ("unknown", 0))
    statement = Statement("easy", forall(x, x < x + 1))
    judged = verdict(statement, Lemma(statement, lambda p: None))
    assert judged.status is Status.UNKNOWN
    assert "could not decide" in judged.reason


@pytest.mark.parametrize(
    "formula",
    [
        forall(x, x > 1, x < 0, FALSE),
        forall(n, n >= 1, upto(i, -n), FALSE),
        forall(x, all_of(x > 1, x < 0), x == 5),
    ],
)
def test_unsatisfiable_hypotheses(formula):
    statement = Statement("empty", formula)
    judged = verdict(statement, Lemma(statement, lambda p: None))
    assert judged.status is Status.UNKNOWN
    assert "may be about nothing" in judged.reason


def test_a_rule_that_gives_nothing_satisfies_nothing():
    from verify.model.variables import A, u

    statement = Statement("empty", satisfies(lam(n, m, w, u, A, FALSE), WEF1))
    judged = verdict(statement, Lemma(statement, lambda p: p.intro(n, m, w, u, A)))
    assert "may be about nothing" in judged.reason


def test_a_proof_of_another_statement():
    statement = Statement("false", forall(x, x > 0))
    other = Lemma(Statement("false", forall(x, x >= x)), lambda p: None)
    assert verdict(statement, other).reason == "no proof is given"


@pytest.mark.parametrize(
    ("formula", "values", "why"),
    [
        (exists(x, x * x == 2), {"x": Fraction(99, 70)}, "does not make the statement true"),
        (exists(x, 1 / x == 1 / x), {"x": 0}, "division by zero"),
        (forall(x, x < 100), {"x": 1}, "does not say exists"),
        (exists(k, 2 * k == 1), {"k": Fraction(1, 2)}, "must be ℤ"),
        (exists(mapping(pi, 2, 2), pi(1) == 3), {"pi": [3, 1]}, "does not make"),
        (implies(exists(x, x > 100), FALSE), {}, "no finite range"),
        (exists(x, x > 0), None, "gives no values"),
        (exists(x, x * x == 4), {"X": 7}, "gives a value for X"),
    ],
)
def test_a_bad_witness(formula, values, why):
    statement = Statement("claim", formula)
    judged = verdict(statement, Witness(statement, lambda: values))
    assert judged.status is Status.UNKNOWN
    assert why in judged.reason


@pytest.mark.parametrize(
    ("formula", "original"),
    [
        (
            forall(
                *sequences.every_sequence,
                wwef1_condition(n, m, w, pi),
                guarantees(WEF1, n, m, w, pi),
            ),
            characterizations.wwef1_if.statement,
        ),
        (satisfies(nash_optimal, WEF1), nash.every_optimum_is_wwef1),
        (satisfies(quota.quota_rule, WEF1), quota.is_wwef1),
    ],
    ids=["3.2 for WEF1", "MWNW is WEF1", "quota is WEF1"],
)
def test_the_papers_proofs_do_not_stretch(formula, original):
    with pytest.raises(ProofError, match=r"step 'claim.*\.py:\d+\).*does not follow"):
        attempt(formula, theorem(original.name).script)
