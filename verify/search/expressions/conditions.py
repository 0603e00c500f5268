"""Where a user's condition departs from a notion's own condition on prefixes.

The two are compared for one pair of agents in one prefix, each also being known for the pair the
other way round. That may lead to a counterexample far beyond a search. Nothing here is trusted.
"""

from contextlib import suppress
from dataclasses import dataclass
from fractions import Fraction

from verify.base.errors import Undecided
from verify.base.sizes import Limits
from verify.exact.expression import Expression, Undefined, holds, names_in
from verify.exact.numbers import show_number
from verify.judge.notions import property_of
from verify.judge.questions import CONDITION_TERMS, within
from verify.judge.translation import translate
from verify.logic import Term, Theorem, all_of, implies, lam
from verify.logic.auto.shapes import plain, replaced
from verify.logic.matching import has_quantifier
from verify.model.variables import i, j, k, m, n, pi, w
from verify.results.rejection import Misjudged, size_of
from verify.search.conditions.leads import follow
from verify.search.expressions.arithmetic import Values, least_objection, settle

_t_i, _t_j, _total = (CONDITION_TERMS[name] for name in ("t_i", "t_j", "W"))
_IN_A_PREFIX = all_of(
    *(n >= 2, k >= 1, _t_i >= 0, _t_j >= 0, w(i) > 0, w(j) > 0, _t_i + _t_j <= k),
    implies(n == 2, all_of(_t_i + _t_j == k, w(i) + w(j) == _total)),
    implies(n != 2, w(i) + w(j) < _total),
)


@dataclass(frozen=True)
class Departure:
    """`lead` is a counterexample. `undefined` names a place where the condition has no value."""

    lead: Misjudged | None = None
    undefined: str = ""


def compare(condition: Expression, notion: str, limits: Limits) -> Departure:
    """The `condition` against that of the `notion`, within the `limits`. Has no time limit."""
    try:
        value, defined = translate(condition, CONDITION_TERMS)
    except Undecided:
        return Departure()
    given = all_of(_IN_A_PREFIX, *(lam(m, limit)(k) for limit in within(limits)))
    prefix, leads = property_of(notion).prefix, []
    if prefix and not has_quantifier(exact := plain(prefix.at(n, w, pi, k, i, j))):
        own = all_of(defined, value)
        # Counts that were already unfair a turn earlier are no shortest counterexample.
        earlier = replaced(exact, {_t_i.key: _t_i, _t_j.key: _t_j - 1, k.key: k - 1})
        for known, wanted in (own, exact), (exact, own):
            formula = implies(earlier, given, known, lam(i, j, known)(j, i), wanted)
            with suppress(Undecided):
                if not isinstance(answer := settle(formula), Theorem):
                    leads.append(follow(condition, notion, _earliest(formula, answer)))
    return Departure(
        min(filter(None, leads), key=lambda lead: size_of(lead).rank, default=None),
        _where_undefined(condition, implies(given, defined)),
    )


def _earliest(formula: Term, objection: Values) -> dict[str, Fraction]:
    for integer in k, n:
        objection = least_objection(formula, objection, integer)
        formula = implies(integer <= objection[integer.key], formula)
    return {name: objection[term.key] for name, term in CONDITION_TERMS.items()}


def _where_undefined(condition: Expression, always_defined: Term) -> str:
    with suppress(Undecided):
        if not isinstance(answer := settle(always_defined), Theorem):
            values = _earliest(always_defined, answer)
            try:
                holds(condition, values)
            except Undefined as error:
                used = [name for name in values if name in names_in(condition)]
                place = ", ".join(f"{name} = {show_number(values[name])}" for name in used)
                return f"where it has no value, as at {place or 'every turn'}: {error}"
    return ""
