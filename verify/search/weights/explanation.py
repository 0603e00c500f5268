"""A conflict in a few lines that can be checked on paper."""

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import reduce
from math import prod
from operator import mul
from typing import Any

from verify.base.text import counted
from verify.exact import reals
from verify.exact.criteria import AnyItem, Criterion, Envy, Share
from verify.exact.expression import show_expression
from verify.exact.instance import label
from verify.exact.magnitudes import Magnitude, RootMagnitude
from verify.exact.properties import Property
from verify.exact.rules import DivisorRule, QuotaRule
from verify.exact.turns import RoundRobin
from verify.judge.notions import Notion
from verify.judge.weights.needs import Bound, Conflict, Need, Sum
from verify.judge.weights.question import Goal, Query, Turn
from verify.results.finding import symbol
from verify.results.ranges import Irrational, decimal, published, shown

_MOST_WEIGHTS_SPELLED_OUT = 6
_QUOTA_LEGEND = (
    "In turn k an agent with t picks is eligible if w/W > t/k; the least (t + 1)/w wins."
)
_LEGENDS = {
    Property.WEF1: "WEF1 needs w_i/w_j ≤ t_i/(t_j − 1) in each prefix where j has t_j ≥ 2 picks.",
    Property.WWEF1: "WWEF1 needs w_i/w_j ≤ max(t_i/(t_j − 1), (t_i + 1)/t_j) in each prefix "
    "where j has t_j ≥ 2 picks.",
    Property.WPROP1: "WPROP1 needs w/W ≤ (t + 1)/k for an agent with t picks after turn k.",
}


def explain(
    question: Query, goal: Goal, names: Sequence[str], clash: Conflict[Any]
) -> tuple[str, ...]:
    writer = _Writer(question, goal, names)
    if not clash.needs[0].options:
        return (writer.hopeless(clash.needs[0]),)
    lines = writer.sums(clash) if clash.cases else writer.cycle(clash.needs)
    return (writer.legend(), *lines)


def _number(value: Magnitude | Fraction) -> str:
    exact = value if isinstance(value, Fraction) else published(value)
    return f"{exact} ≈ {decimal(exact)}" if isinstance(exact, Irrational) else shown(exact)


@dataclass
class _Writer:
    question: Query
    goal: Goal
    names: Sequence[str]

    @property
    def check(self) -> Criterion | None:
        return self.goal.check if isinstance(self.goal, Notion) else None

    def legend(self) -> str:
        goal, check = self.goal, self.check
        if isinstance(goal, DivisorRule):
            f = show_expression(goal.expression)
            return f"An agent with the least f(t)/w picks: t counts her picks, and f(t) = {f}."
        if isinstance(goal, QuotaRule):
            return _QUOTA_LEGEND
        if isinstance(goal, RoundRobin):
            return "In each round the agents pick in the order of their weights."
        assert isinstance(goal, Notion)
        if goal.paper:
            return _LEGENDS[goal.paper]
        assert isinstance(check, Envy | Share)
        x, y = shown(check.x), shown(check.y)
        rival = f"(t_j − {x})/w_j" if isinstance(check, Envy) else f"(k − n·{x})/W"
        return f"{goal.label} needs (t_i + {y})/w_i ≥ {rival} after each turn k."

    def hopeless(self, need: Need[Any]) -> str:
        assert need.turn and need.rival is not None
        picker, counts = self._before(need.turn)
        turn, who, rival = self._turn(need.turn), self._agent(picker), self._agent(need.rival)
        if isinstance(self.goal, Notion):
            counts[picker] += 1
            few = counted(counts[need.rival], "pick")
            if isinstance(self.check, AnyItem):
                told = f"In {turn}, {who} picks although she has been ahead of {rival}"
            elif isinstance(self.check, Share):
                told = f"After {turn}, {rival} has {few}"
            else:
                many, few = counted(counts[picker], "pick"), few if counts[need.rival] else "none"
                told = f"After {turn}, {who} has {many} and {rival} has {few}"
            return f"{told}, which breaks {self.goal.label} whatever the weights."
        winner = "comes first" if self.question.priority else "has the lower number"
        if isinstance(self.goal, RoundRobin):
            why = "has fewer picks" if counts[picker] > counts[need.rival] else winner
            return f"In {turn}, {who} picks before {rival}, who {why}."
        if counts[picker]:
            return (
                f"As f(0) = 0, everyone picks once before anyone picks again; but {who} picks "
                f"again in {turn}, when {rival} has not picked."
            )
        return (
            f"As f(0) = 0, {who} ties with {rival} in {turn} whatever the weights, and that tie "
            f"goes to {rival}, who {winner}."
        )

    def cycle(self, needs: Sequence[Need[Magnitude]]) -> list[str]:
        first = min(range(len(needs)), key=lambda at: needs[at].turn or (-1, 0))
        needs = [*needs[first:], *needs[:first]]
        bounds = [need.options[0] for need in needs]
        if len(needs) == 2:
            lines = [
                self._need(need, bound.high > bound.low)
                for need, bound in zip(needs, bounds, strict=True)
            ]
            return [*lines, "No ratio meets both."]
        product = reduce(mul, (bound.ratio for bound in bounds))
        sign = ">" if any(bound.strict for bound in bounds) else "≥"
        conclusion = f"Multiplied together, these say 1 {sign} {_number(product)}, which is false."
        return [*(self._need(need) for need in needs), conclusion]

    def sums(self, clash: Conflict[Fraction]) -> list[str]:
        certain = {need.options[0] for need in clash.needs if len(need.options) == 1}
        nodes = {node for case in clash.cases for _, bound in case.terms for node in bound[:2]}
        meanings = [self._meaning(total) for total in (-1, -2) if total in nodes]
        each = " in each case" if len(clash.cases) > 1 else ""
        given = f"With {' and '.join(meanings)}, these" if meanings else "These"
        return [
            *(self._need(need) for need in clash.needs),
            f"{given} give something false{each}:",
            *(self._case(case, certain) for case in clash.cases),
        ]

    def _meaning(self, total: int) -> str:
        parts = self.question.parts(total)
        if len(parts) > _MOST_WEIGHTS_SPELLED_OUT:
            return f"{self._node(total)} the total weight{' after the rise' * (total == -2)}"
        return f"{self._node(total)} = {' + '.join(map(self._node, parts))}"

    def _case(self, case: Sum, certain: set[Bound[Fraction]]) -> str:
        bounds = [bound for _, bound in case.terms]
        sign = ">" if any(bound.strict for bound in bounds) else "≥"
        supposed = " and ".join(self._bound(bound) for bound in bounds if bound not in certain)
        opening = f"  if {supposed}: " if supposed else "  "
        product = prod((bound.ratio for bound in bounds), start=Fraction(1))
        cancel = sorted(bound.high for bound in bounds) == sorted(bound.low for bound in bounds)
        if cancel and (product >= 1 if sign == ">" else product > 1):
            factors = (
                f"({self._node(high)}/{self._node(low)} {'≥>'[strict]} {shown(ratio)})"
                for high, low, ratio, strict in bounds
            )
            return f"{opening}{' × '.join(factors)} is 1 {sign} {shown(product)}"
        terms = []
        for factor, (high, low, ratio, strict) in case.terms:
            left = self._linear([(high, ratio.denominator)])
            right = self._linear([(low, ratio.numerator)])
            terms.append(f"{f'{factor} × ' * (factor != 1)}({left} {'≥>'[strict]} {right})")
        return f"{opening}{' + '.join(terms)} is 0 {sign} {self._linear(enumerate(case.rest))}"

    def _linear(self, terms: Iterable[tuple[int, int]]) -> str:
        parts = [
            f"{f'{times}·' * (times != 1)}{self._node(node)}" for node, times in terms if times
        ]
        return " + ".join(parts) or "0"

    def _need(self, need: Need[Any], flipped: bool = False) -> str:
        wanted = " or ".join(self._bound(option, flipped) for option in need.options)
        if need.turn is None:
            return f"  the rise needs {wanted}"
        return f"  {self._turn(need.turn)} needs {wanted}  ({self._reason(need, need.turn)})"

    def _reason(self, need: Need[Any], turn: Turn) -> str:
        picker, counts = self._before(turn)
        who, rival, bound = self._agent(picker), need.rival, need.options[0]
        if rival is None:
            return f"{who}, with {counted(counts[picker], 'pick')}, is eligible"
        if isinstance(self.goal, Notion):
            counts[picker] += 1
            has = f"{self._agent(rival)} has {counted(counts[rival], 'pick')}"
            if isinstance(self.check, Share):
                return has
            envied = self._owner(bound.high)
            return f"{has}, {self._agent(envied)} has {counts[envied]}"
        divisor = isinstance(self.goal, DivisorRule)
        if isinstance(self.goal, RoundRobin) or (
            isinstance(self.goal, DivisorRule) and not reals.sign(self.goal.value(counts[picker]))
        ):
            return f"{who} wins the tie with {self._agent(rival)}"
        own, other = (f"f({counts[a]})" if divisor else counts[a] + 1 for a in (picker, rival))
        sign = "<" if bound.strict else "≤"
        ahead = f"{own}/{self._node(bound.high)} {sign} {other}/{self._node(bound.low)}"
        unless = f", unless {self._agent(rival)} is not eligible" if need.options[1:] else ""
        return f"{who} picks, so {ahead}{unless}"

    def _bound(self, bound: Bound[Any], flipped: bool = False) -> str:
        high, low, ratio = self._node(bound.high), self._node(bound.low), bound.ratio
        if isinstance(ratio, Fraction):
            ratio = RootMagnitude(*ratio.as_integer_ratio())
        if flipped or bound.high < 0:
            return f"{low}/{high} {'≤<'[bound.strict]} {_number(ratio.constant(1) / ratio)}"
        return f"{high}/{low} {'≥>'[bound.strict]} {_number(ratio)}"

    def _before(self, turn: Turn) -> tuple[int, Counter[int]]:
        run = self.question.runs[turn.run]
        return run[turn.number - 1], Counter(run[: turn.number - 1])

    def _owner(self, node: int) -> int:
        raised = self.question.raised
        return raised if raised is not None and node == self.question.agents else node

    def _node(self, node: int) -> str:
        if node < 0:
            return "W" if node == -1 else "W'"
        return symbol(self.names, self._owner(node)) + "'" * (node == self.question.agents)

    def _agent(self, agent: int) -> str:
        return label("agent", self.names, agent)

    def _turn(self, turn: Turn) -> str:
        if self.question.raised is None:
            return f"turn {turn.number}"
        return f"turn {turn.number} {'after' if turn.run else 'before'} the rise"
