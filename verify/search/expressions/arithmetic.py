"""Proves a formula about integers and reals in the kernel, or finds values that seem to break it.

The kernel's polynomial step takes integers for reals. So whenever the solver's objection gives an
integer the value 2.5, the kernel first learns that it is at most 2 or at least 3, and so on until
no objection is left. Nothing here is trusted.
"""

import math
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from fractions import Fraction
from typing import TypeAlias

from verify import kernel
from verify.base.errors import Undecided
from verify.kernel import smtlib as scripts
from verify.kernel import solver as step_settings
from verify.kernel.syntax import variable
from verify.kernel.terms import COMPARISONS
from verify.logic import INT, REAL, ProofError, Term, Theorem, all_of, any_of, implies
from verify.model.lemmas.powers import law_of
from verify.search.solver import model_of, value_in

Values: TypeAlias = Mapping[int, Fraction]  # by the key of each unknown

_MOST_CUTS = 60
_STEP_SECONDS = 4


def settle(formula: Term) -> Theorem | Values:
    """The formula has no quantifier. Raises `Undecided` if the solver gets nowhere.

    Powers are only partly known to the solver, so its values must be checked before any use.
    """
    token = step_settings.settings.set(replace(step_settings.settings.get(), seconds=_STEP_SECONDS))
    try:
        return _by_cuts(formula)
    except (Undecided, ProofError):
        # Linear arithmetic knows all about rounding, where cuts may go on for ever.
        with suppress(ProofError):
            return kernel.decide(formula, label="arithmetic")
        raise Undecided("the solver could not settle its arithmetic") from None
    finally:
        step_settings.settings.reset(token)


def least_objection(formula: Term, values: Values, integer: Term) -> Values:
    """Values that break the formula, like those given, with the `integer` as small as can be."""
    low = 0
    with suppress(Undecided):
        while low < (high := int(values.get(integer.key, 0))):
            middle = min((low + high) // 2, 4 * low + 4 if low < 64 else high)
            answer = settle(implies(integer <= middle, formula))
            if isinstance(answer, Theorem):
                low = middle + 1
            else:
                values = answer
    return values


def _parts(formula: Term) -> Iterator[Term]:
    seen, waiting = set(), [formula]
    while waiting:
        if (part := waiting.pop()).key not in seen:
            seen.add(part.key)
            yield part
            if part.op != "app" or part.args[0].op == "const":
                waiting.extend(part.args)


def _facts(parts: Sequence[Term]) -> list[Theorem]:
    linear, laws = [], []
    for part in parts:
        if part.op in COMPARISONS and all(side.sort == INT for side in part.args):
            left, right = part.args
            linear.append(any_of(left + 1 <= right, left == right, left >= right + 1))
        elif part.op in ("floor", "ceil"):
            error = part - part.args[0] if part.op == "ceil" else part.args[0] - part
            linear.append(all_of(error >= 0, error < 1))
        elif part.op == "app" and part.args[0].op == "const":
            lemma, values = law_of(part)
            laws.append(lemma(*values).theorem)
    return [*(kernel.decide(fact, label="integers") for fact in linear), *laws]


def _by_cuts(formula: Term) -> Theorem | Values:
    parts = list(_parts(formula))
    unknowns = [part for part in parts if part.op in ("var", "app", "floor", "ceil")]
    facts = _facts(parts)
    for _ in range(_MOST_CUTS):
        values = _objection([fact.claim for fact in facts], formula, unknowns)
        if values is None:
            return kernel.decide(formula, facts, algebra=True, label="arithmetic")
        broken = [x for x in unknowns if x.sort == INT and values[x.key].denominator > 1]
        if not broken:
            return values
        for integer in broken:
            below = math.floor(values[integer.key])
            cut = any_of(integer <= below, integer >= below + 1)
            facts.append(kernel.decide(cut, label="integers"))
    raise Undecided("too many cuts")


def _objection(facts: Sequence[Term], formula: Term, unknowns: Sequence[Term]) -> Values | None:
    """The kernel's own query, with a named variable for reading each unknown."""
    probes = [variable(f"probe{index}", REAL) == x for index, x in enumerate(unknowns)]
    script = scripts.script([*facts, *probes], formula, True)
    if (model := model_of(script, "QF_NRA", _STEP_SECONDS, fresh=True)) is None:
        return None
    return {x.key: value_in(model, f"probe{index}") for index, x in enumerate(unknowns)}
