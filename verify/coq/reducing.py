"""A statement that holds at given values, reduced in the kernel to what evaluation can show.

The judge also accepts values at which some parts are evaluated and others follow from theorems.
"""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from functools import reduce
from typing import Any, NamedTuple

from verify import kernel
from verify.kernel import ProofError, Theorem
from verify.kernel.checker import alternatives, signed
from verify.kernel.instances import pinned, value_term
from verify.kernel.syntax import keyword, negate
from verify.kernel.terms import body_at, unfold_head
from verify.logic import Lemma, Term, TermError, Unevaluable, evaluate
from verify.logic.offers import from_lemmas, outright

_DEEPEST = 5  # theorems that are cited for the premises of others


class Reduction(NamedTuple):
    """The `theorem`'s hypotheses are true by evaluation, once they are `pinned` at the `values`."""

    theorem: Theorem
    values: Mapping[str, Any]


def reduction(
    formula: Term, values: Mapping[str, Any], lemmas: Sequence[Lemma]
) -> Reduction | None:
    """For the `formula` at the `values`, by variable name. It may cite the `lemmas`."""

    def shown(goal: Term, citing: tuple[int, ...]) -> Theorem | None:
        with suppress(Unevaluable, TermError):
            return kernel.assume(goal) if evaluate(pinned(goal, values, True)) else None
        if goal.key in citing or len(citing) > _DEEPEST:
            return None
        for link, premises, is_cited in _ways(goal, values, lemmas):
            facts = []
            for premise in premises:
                if not (fact := shown(premise, (*citing, goal.key) if is_cited else citing)):
                    break
                facts.append(fact)
            else:
                with suppress(ProofError):
                    if is_cited:
                        return reduce(kernel.modus_ponens, facts, link[0])
                    return kernel.decide(goal, [*link, *facts], label="at the witness")
        return None

    theorem = shown(formula, ())
    return None if theorem is None else Reduction(theorem, values)


def _ways(
    goal: Term, values: Mapping[str, Any], lemmas: Sequence[Lemma]
) -> Iterator[tuple[list[Theorem], list[Term], bool]]:
    """Theorems and premises that give the goal: by modus ponens if it is cited, else by logic."""
    holds, core = signed(goal)
    if (branches := alternatives(goal)) is not None:
        yield from (([], branch, False) for branch in branches)
        return
    if core.op == ("exists" if holds else "forall") and keyword(core.hint) in values:
        with suppress(TermError):  # another variable of that name has a different sort
            value = value_term(values[keyword(core.hint)])
            yield _through(core, body_at(core, value), holds, value)
    for theorem in from_lemmas(goal, lemmas):
        yield _cited(theorem, goal)
    if (body := unfold_head(core)) is not None:
        yield _through(core, body, holds, None)
    else:
        yield from (_cited(theorem, goal) for theorem in outright(goal, True))


def _through(
    outer: Term, inner: Term, holds: bool, value: Term | None
) -> tuple[list[Theorem], list[Term], bool]:
    """`inner` is an instance of `outer` at the value, or else its body."""
    given, wanted = (inner, outer) if holds else (outer, inner)
    theorem = kernel.assume(given)
    if value is None:
        theorem = kernel.restate(theorem, wanted)
    else:
        theorem = (
            kernel.exhibit(outer, value, theorem) if holds else kernel.instantiate(theorem, value)
        )
    return [kernel.discharge(given, theorem)], [inner if holds else negate(inner)], False


def _cited(theorem: Theorem, goal: Term) -> tuple[list[Theorem], list[Term], bool]:
    theorem = closed(theorem)
    claim, premises = theorem.claim, []
    while claim.key != goal.key and claim.op == "implies":
        premises.append(claim.args[0])
        claim = claim.args[1]
    return [theorem], premises, True


def closed(theorem: Theorem) -> Theorem:
    """With its hypotheses as premises, in their order."""
    return reduce(lambda th, one: kernel.discharge(one, th), theorem.hypotheses[::-1], theorem)
