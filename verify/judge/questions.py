"""The formula that a question on a rule or a condition means. Trusted."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

from verify.base.errors import InputError, Undecided
from verify.base.limits import MAX_AGENTS, MAX_TURNS, check_limit
from verify.base.sizes import Limits, Size
from verify.exact.expression import Expression
from verify.exact.properties import Property
from verify.exact.rules import ADJUSTED_WINNER
from verify.judge.content import content
from verify.judge.methods import Method, check_applies, claim_of
from verify.judge.notions import About, Notion
from verify.judge.translation import translate
from verify.kernel.syntax import exposed
from verify.kernel.terms import body_at
from verify.logic import INT, Term, all_of, forall, iff, mapping, upto, variable
from verify.model import Sum, guarantees, picks, positive
from verify.model.variables import i, j, k, m, n, pi, w

CONDITION_TERMS = {
    **{"t_i": picks(pi, i, k), "t_j": picks(pi, j, k), "w_i": w(i), "w_j": w(j)},
    **{"k": k, "n": n, "W": Sum(w, n)},
}
_ADDS_AN_AGENT = Property.POPULATION_MONOTONICITY, Property.POPULATION_CONSISTENCY
_ADDS_AN_ITEM = Property.RESOURCE_MONOTONICITY, Property.RESOURCE_CONSISTENCY


@dataclass(frozen=True)
class Question:
    """Whether a rule has a property, or a condition on prefixes characterizes one, within limits.

    Where a property compares two instances, the limits are on the larger.
    """

    notion: Notion
    subject: Method | Expression
    limits: Limits = Limits()  # noqa: RUF009

    def __post_init__(self) -> None:
        if self.method:
            check_applies(self.method, self.notion)
        elif self.notion.about is not About.ALLOCATION:
            raise InputError(
                f"a condition can characterize a notion such as wef1, but not {self.notion}"
            )
        if self.method and self.method.executor == ADJUSTED_WINNER:
            if self.added.agents:
                raise InputError(f"adjusted-winner is for two agents, and {self.notion} adds one")
            if self.limits.agents == 1:
                raise InputError("adjusted-winner is for two agents, and the limit is one")
        given = ("agent", self.limits.agents, MAX_AGENTS), ("item", self.limits.items, MAX_TURNS)
        for (kind, limit, most), added in zip(given, self.added, strict=True):
            if limit is None:
                continue
            if type(limit) is not int or limit < 1:
                raise InputError(f"the limit on {kind}s must be a positive integer")
            check_limit(limit, most, f"{kind}s")
            if limit <= added:
                raise InputError(
                    f"{self.notion} adds an {kind}, so the limit on {kind}s must be at least 2"
                )
            if self.notion.about in (About.RULE, About.FAMILY) and not self.notion.paper:
                raise InputError(
                    f"{self.notion} has variables of its own for the sizes; limit the {kind}s there"
                )

    @property
    def method(self) -> Method | None:
        return self.subject if isinstance(self.subject, Method) else None

    @property
    def condition(self) -> Expression | None:
        return None if isinstance(self.subject, Method) else self.subject

    @property
    def added(self) -> Size:
        """What the second instance has more than the first."""
        paper = self.notion.paper
        return Size(int(paper in _ADDS_AN_AGENT), int(paper in _ADDS_AN_ITEM))

    @cached_property
    def formula(self) -> Term | None:
        """None where no term says what the rule or the condition does."""
        if self.method is None:
            return self.directions[2] if self.directions else None
        claim = claim_of(self.method, self.notion)
        return None if claim is None else limited(claim, self.limits, self.added)

    @cached_property
    def directions(self) -> tuple[Term, Term, Term] | None:
        """For a condition: that it is sufficient, that it is necessary, and that it is both."""
        if self.condition is None:
            return None
        try:
            value, defined = translate(self.condition, CONDITION_TERMS)
        except Undecided:
            return None
        met = forall(upto(k, m), upto(i, n), upto(j, n), i != j, all_of(defined, value))
        fair = guarantees(self.notion.term, n, m, w, pi)
        every: list[Any] = [n, m, w, n >= 1, m >= 1, positive(n, w), mapping(pi, m, n)]
        every += within(self.limits)
        return forall(*every, met, fair), forall(*every, fair, met), forall(*every, iff(fair, met))

    def means(self, formula: Term) -> bool:
        """Whether the formula is this one, but for names and the order of its hypotheses."""
        return self.formula is not None and _outline(self.formula) == _outline(formula)


def within(limits: Limits, extra: tuple[int, int] = (0, 0)) -> list[Term]:
    """The limits as hypotheses on n and m, for an instance that is larger by `extra`."""
    sizes = zip((n, m), extra, (limits.agents, limits.items), strict=True)
    return [size <= limit - more for size, more, limit in sizes if limit is not None]


def limited(claim: Term, limits: Limits, extra: tuple[int, int]) -> Term:
    """Every property of a rule begins "for all n and m". This puts the limits on those."""
    if not (hypotheses := within(limits, extra)):
        return claim
    for size in n, m:
        claim = exposed(claim, "forall")
        assert claim.data == INT
        claim = body_at(claim, size)
    return forall(n, m, *hypotheses, claim)


def _outline(formula: Term) -> tuple[list[Any], set[int], int]:
    """The sorts of its variables, the keys of its hypotheses, and the key of its conclusion."""
    formula, sorts, hypotheses = content(formula), list[Any](), set[int]()
    while formula.op in ("forall", "implies"):
        if formula.op == "forall":
            sorts.append(formula.data)
            formula = body_at(formula, variable(f"?{len(sorts)}", formula.data))
        else:
            given, formula = formula.args
            hypotheses |= {part.key for part in (given.args if given.op == "and" else [given])}
    return sorts, hypotheses, formula.key
