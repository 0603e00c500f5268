"""Whether a closed formula holds, by exact evaluation and theorems of the kernel. Trusted.

Theorems come from untrusted code, and count only for what the kernel says that they show.
"""

from collections.abc import Callable, Sequence
from contextlib import suppress

from verify.kernel import Theorem
from verify.kernel.evaluation import evaluate
from verify.kernel.roots import Unevaluable
from verify.kernel.syntax import negate
from verify.kernel.terms import Term, unfold_head
from verify.logic import Lemma
from verify.logic.offers import from_lemmas, outright

_DEEPEST = 5


def truth_of(
    formula: Term,
    lemmas: Sequence[Lemma] = (),
    thorough: bool = False,
    pending: tuple[int, ...] = (),
) -> bool | None:
    """None if it is not settled. With `thorough`, finite ranges are also written out in a proof."""
    with suppress(Unevaluable):
        return bool(evaluate(formula))
    if formula.key in pending or len(pending) > _DEEPEST:
        return None
    if formula.op in ("and", "or", "implies", "not", "iff"):
        return _connective(formula, lambda part: truth_of(part, lemmas, thorough, pending))
    deeper = (*pending, formula.key)

    def shows(theorem: Theorem, goal: Term) -> bool:
        """Whether the theorem is the goal, under premises that hold."""
        claim, premises = theorem.claim, list(theorem.hypotheses)
        while claim.key != goal.key and claim.op == "implies":
            premises.append(claim.args[0])
            claim = claim.args[1]
        relevant = type(theorem) is Theorem and claim.key == goal.key
        return relevant and all(truth_of(one, lemmas, False, deeper) for one in premises)

    for verdict, goal in ((True, formula), (False, negate(formula))):
        if any(shows(theorem, goal) for theorem in from_lemmas(goal, lemmas)):
            return verdict
    if (body := unfold_head(formula)) is not None:
        return truth_of(body, lemmas, thorough, deeper)
    return any(shows(theorem, formula) for theorem in outright(formula, thorough)) or None


def _connective(formula: Term, verdict_on: Callable[[Term], bool | None]) -> bool | None:
    op, parts = formula.op, formula.args
    if op in ("not", "iff"):
        verdicts = [verdict_on(part) for part in parts]
        if None in verdicts:
            return None
        return not verdicts[0] if op == "not" else verdicts[0] == verdicts[1]
    decisive, open_part = op != "and", False
    for position, part in enumerate(parts):
        verdict = verdict_on(part)
        if verdict is None:
            open_part = True
        elif (verdict != (op == "implies" and position == 0)) == decisive:
            return decisive
    return None if open_part else not decisive
