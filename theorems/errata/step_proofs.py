"""Each printed step is put to the solver with its own premises, and the meaning of Σ."""

from theorems.errata import steps_3_2, steps_3_3, steps_4
from verify import kernel
from verify.kernel.syntax import subterms
from verify.logic import Fact, Lemma, Proof, Statement, lam, variable
from verify.model import Sum
from verify.model.lemmas.sums import sum_constant, sum_le
from verify.model.variables import j


def _assumed(p: Proof) -> list[Fact]:
    facts = []
    while p.goal.op == "forall":
        facts += p.intro(variable(p.goal.hint, p.goal.data))
    return facts


def _by_algebra(p: Proof) -> None:
    premises = [fact.theorem.claim for fact in _assumed(p)]
    applications = [part for part in subterms(p.goal) if part.op == "app" and not part.loose]
    sums = {part.key: part for part in applications if part.args[0].key == Sum.key}
    # A sum needs its defining equation only if it has a fixed length, or if the step also has it
    # without its last term.
    split = [one for one in sums.values() if Sum(one.args[1], one.args[2] - 1).key in sums]
    short = [one for one in sums.values() if one.args[2].op == "num"]
    split += [Sum(one.args[1], end) for one in short for end in range(int(one.args[2].data) + 1)]
    p.algebra(*premises, *(kernel.recursion(one).claim for one in split), p.goal)
    p.qed(*split)


def _phase_beats_the_rest(p: Proof) -> None:
    termwise, phase = _assumed(p)[-1], steps_3_2.phase
    count, least = steps_3_2.tau(phase), steps_3_2.mu(phase)
    p.apply(sum_le(lam(j, least), steps_3_2.alpha(phase), count), termwise)
    p.qed(sum_constant(least, count))


def _first_phase_is_bounded(p: Proof) -> None:
    termwise, count, most = _assumed(p)[-1], steps_3_3.tau(0), steps_3_3.u_B
    p.apply(sum_le(steps_3_3.beta(0), lam(j, most), count), termwise)
    p.qed(sum_constant(most, count))


# These two compare sums of any length term by term, which takes an induction.
_BY_INDUCTION = {
    steps_3_2.phase_beats_the_rest: _phase_beats_the_rest,
    steps_3_3.first_phase_is_bounded: _first_phase_is_bounded,
}


def attempt(step: Statement) -> Lemma:
    return Lemma(step, _BY_INDUCTION.get(step, _by_algebra))


_PROOFS = (
    steps_3_2.PROOF,
    steps_3_3.PROOF,
    steps_4.PROOF_4_3,
    steps_4.PROOF_4_4,
    steps_4.PROOF_4_9,
)
attempts = [attempt(step) for proof in _PROOFS for step in proof.steps]
