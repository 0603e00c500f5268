"""What each turn of a divisor method or the quota method asks of the weights, linearly."""

from collections.abc import Sequence
from fractions import Fraction
from itertools import combinations
from typing import Any

from verify.exact import reals
from verify.exact.rules import DivisorRule, SequentialRule
from verify.search.solver import real, z3

_BITS = 48


def enclosure(value: reals.Real, bits: int) -> tuple[Fraction, Fraction]:
    """Fractions below and above a value ≥ 0; both are the value, if it is known to be rational."""
    low = reals.lower_bound(value, bits)
    return low, low if isinstance(value, Fraction) else low * 2**bits / (2**bits - 1)


class TurnFormulas:
    """Formulas over the weights of `runs`, in which None stands for an agent who is absent.

    Agents have no numbers yet: a tie goes to the lower `place`, which the solver chooses too. An
    irrational f(t) is only enclosed, which admits all true weights and a sliver of false ones.

    With `orders_only`, a divisor method gets simpler formulas that admit the same sequences but
    not the same weights. They have no ties, since a small change in the weights breaks each as the
    places do; and where a power of f is rational, the variables are that power of the weights.
    With `strict`, the only ties are those among agents for whom f is 0.
    """

    def __init__(
        self,
        rule: SequentialRule,
        runs: Sequence[Sequence[Any]],
        items: int,
        orders_only: bool,
        strict: bool = False,
    ) -> None:
        self.rule, self.runs = rule, runs
        self.orders_only = orders_only and isinstance(rule, DivisorRule)
        self.strict = strict or self.orders_only
        self.places = [z3.Real(f"place{agent}") for agent in range(len(runs[0]))]
        self.weights = list({w.get_id(): w for run in runs for w in run if w is not None}.values())
        self.facts = [weight >= 1 for weight in self.weights]  # only proportions matter
        self._claims = [self._claims_after(picks) for picks in range(items)]
        self._turns: dict[tuple[int, tuple[int, ...], int], Any] = {}

    def _claims_after(self, picks: int) -> dict[int, Any] | None:
        """w/f(picks) for each weight: the highest claim picks. None where f is 0."""
        rule = self.rule
        value: reals.Real = Fraction(picks + 1)
        if isinstance(rule, DivisorRule):
            value = rule.powered(picks) if self.orders_only and rule.power else rule.value(picks)
        if not reals.sign(value):
            return None
        low, high = enclosure(value, _BITS)
        if low == high:
            return {w.get_id(): w * real(1 / low) for w in self.weights}
        unit = 2**_BITS
        least, most = real(Fraction(unit // high, unit)), real(Fraction(unit // low + 1, unit))
        claims = [(w, z3.Real(f"{w}/f{picks}")) for w in self.weights]
        self.facts += [z3.And(w * least <= claim, claim <= w * most) for w, claim in claims]
        for (w, claim), (v, other) in combinations(claims, 2):
            self.facts += [(w < v) == (claim < other), (w > v) == (claim > other)]
        return {w.get_id(): claim for w, claim in claims}

    def goes_to(self, run: int, counts: tuple[int, ...], picker: int) -> Any:
        """After these numbers of picks, the next turn of this run is the picker's."""
        key = run, counts, picker
        if key not in self._turns:
            weights = self.runs[run]
            present = [agent for agent, weight in enumerate(weights) if weight is not None]
            rivals = [agent for agent in present if agent != picker]
            needs = [self._ahead(weights, counts, picker, rival) for rival in rivals]
            if not isinstance(self.rule, DivisorRule):
                total, turn = z3.Sum([weights[agent] for agent in present]), sum(counts) + 1
                full = {agent: total * counts[agent] >= weights[agent] * turn for agent in present}
                needs = [z3.Or(full[r], need) for r, need in zip(rivals, needs, strict=True)]
                needs.append(z3.Not(full[picker]))
            self._turns[key] = z3.And(needs)
        return self._turns[key]

    def _ahead(self, weights: Sequence[Any], counts: Sequence[int], picker: int, rival: int) -> Any:
        own, other = self._claims[counts[picker]], self._claims[counts[rival]]
        wins_ties = self.places[picker] < self.places[rival]
        if own is None or other is None:
            return wins_ties if own is other else z3.BoolVal(own is None)
        claim, rival_claim = own[weights[picker].get_id()], other[weights[rival].get_id()]
        if self.strict:
            return claim > rival_claim
        return z3.And(claim >= rival_claim, z3.Or(claim > rival_claim, wins_ties))
