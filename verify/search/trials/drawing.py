"""Seeded values of the shapes that break rules. Each is only a first choice, which the
hypotheses may overrule."""

from collections import Counter
from collections.abc import Callable, Sequence
from fractions import Fraction
from functools import cache
from random import Random
from typing import Any, TypeVar

from verify.kernel.sorts import BOOL, INT, signature
from verify.logic import Term, cases, lam
from verify.model import TRADITIONAL, adams, jefferson
from verify.model.variables import t
from verify.search.trials.cases import Slot
from verify.search.trials.running import whole
from verify.search.trials.shortcuts import divisor_turns, greedy_picks

T = TypeVar("T")
SIMPLE = 14  # of the `divisors`, those that do not jump
_PARTS = [
    whole(Fraction(a, b)) for a, b in ((0, 1), (1, 1), (1, 2), (1, 4), (3, 4), (1, 3), (2, 3))
]


@cache
def divisors() -> list[Term]:
    """Simplest first: the traditional ones, a few multiples (which are no divisor functions),
    t + c, and some that jump from one c to another."""
    steady = [lam(t, t + c) for c in (*_PARTS[3:], Fraction(1, 10), Fraction(9, 10))]
    jumping = [
        lam(t, cases(t <= last, t + early if early else t, t + late if late else t))
        for last in (0, 1, 2, 5)
        for early in _PARTS[:3]
        for late in _PARTS[:3]
        if early != late and early < late + 1
    ]
    multiples = [lam(t, 2 * adams(t)), lam(t, 2 * jefferson(t)), lam(t, -jefferson(t))]
    return [*TRADITIONAL.values(), *multiples, *steady, *jumping]


class Draw:
    """The values of one trial, for about this many agents and items."""

    def __init__(self, chance: Random, agents: int, items: int) -> None:
        self.chance, self.agents, self.items = chance, agents, items
        self.earlier: dict[str, Callable[..., Any]] = {}  # the last function of each role
        self.copies = False  # whether a function always starts as the last of its role

    def below(self, count: int) -> int:
        return int(self.chance.random() * count)

    def one_of(self, options: Sequence[T]) -> T:
        return options[self.below(len(options))]

    def integer(self, slot: Slot) -> int:
        if slot.role:
            return self.agents if slot.role == "n" else self.items
        return self.below(self.one_of((3, self.items + 2, 3 * self.items))) * self.sign()

    def sign(self) -> int:
        return 1 if self.below(10) else -1

    def term(self) -> Term:
        return self.one_of(divisors()[: self.one_of((5, SIMPLE, 99, 99))])

    def scalar(self, sort: Any) -> Any:
        if sort == BOOL:
            return bool(self.below(2))
        if sort == INT:
            return self.below(self.items + 1)
        parts = self.one_of((1, 2, 4, 6, 10, 20, 100))
        most = parts * self.one_of((1, 1, 1, 1, 3, 20))
        return whole(Fraction(self.below(most + 1), parts)) * self.sign()

    def function(self, slot: Slot, role: str) -> Callable[..., Any]:
        arguments, result = signature(slot.term.sort)
        if role in self.earlier and slot.role and (self.copies or self.below(5)):
            return self.earlier[role]  # a second instance, which hypotheses will change a little
        if result in (BOOL, INT) or set(arguments) != {INT}:
            return lambda *_: self.scalar(result)
        if role == "w":
            weights = self.weights()
            return lambda agent: weights[(agent - 1) % len(weights)]
        utilities = self.utilities()
        return lambda *at: utilities(sum(at[:-1]), at[-1])

    def weights(self) -> list[Any]:
        n, below = max(self.agents, 1), self.below
        top = self.one_of((3, 6, 12, 30, 100))
        light, heavy = 1 + below(min(top, 12)), 1 + below(top * self.one_of((1, n)))
        few = 1 + below(self.one_of((1, 1, n)))
        styles: list[Callable[[int], Any]] = [
            lambda a: 1 + below(top),
            lambda a: 1 + below(top),
            lambda a: 1 + below(1 + below(top * 3)),
            lambda a: heavy if a < few else light,
            lambda a: heavy + light if a < few else light,
            lambda a: 10 * heavy if a < few else 10 * light + below(3),
            lambda a: top + below(3),
            lambda a: (2 + few % 2) ** below(min(n, 6)),
            lambda a: top * (1 + below(6)) + below(3) - 1,  # beside a tie
            lambda a: 1,
        ]
        style = self.one_of(styles)
        weights = [style(agent) for agent in range(n)]
        order = below(4)
        if order < 2:
            weights.sort(reverse=not order)
        elif order == 2:
            self.chance.shuffle(weights)
        weights.append(style(below(n + 1)))  # a newcomer
        if not below(16):  # for a claim that forgets to ask for positive weights
            weights[below(n + 1)] = -below(3)
        unit = 1 if below(12) else self.one_of((2, 10, sum(weights[:n]) or 1))
        return weights if unit == 1 else [whole(Fraction(weight, unit)) for weight in weights]

    def utilities(self) -> Callable[[int, int], Any]:
        m, below = max(self.items, 1), self.below
        top, valued = self.one_of((2, 3, 5, 10, 30)), 1 + below(m)
        common = cache(lambda g: below(top + 1))
        ranks = cache(lambda a: self.chance.sample(range(m + 1), m + 1))
        cut = cache(lambda a: 1 + below(m))
        styles: list[Callable[[int, int], Any]] = [
            *[lambda a, g: 1] * 3,
            lambda a, g: int(g <= valued),
            lambda a, g: below(2),
            lambda a, g: below(top + 1),
            lambda a, g: below(top + 1),
            lambda a, g: 1 + below(top),
            lambda a, g: top + below(3),
            lambda a, g: common(g),
            lambda a, g: 2 * common(g) + below(3),
            lambda a, g: below(top + 1) * below(2),
            lambda a, g: (m + 2 - g) * top - below(top) if g <= m + 1 else 0,
            lambda a, g: m + 1 if g == valued else 1,
            lambda a, g: ranks(a)[g % (m + 1)],
            lambda a, g: ranks(a)[g % (m + 1)] + m * top * (ranks(a)[g % (m + 1)] >= cut(a)),
            lambda a, g: 2 ** min(ranks(a)[g % (m + 1)], 20),
            lambda a, g: below(2 * top + 1) - top,
        ]
        return self.one_of(styles)

    def table(self, slot: Slot, size: int, high: int, setting: dict[str, Any]) -> dict[int, int]:
        """`setting` has weights and utilities by role, for a sequence or allocation near fair."""
        style, agents = self.below(8), range(1, high + 1)
        weights = [abs(setting["w"](a)) or 1 if "w" in setting else 1 for a in agents]
        if style < 2 or not weights:
            values = [1 + self.below(high) for _ in range(size)]
        elif style == 2:
            values = self.chance.sample([1 + k % high for k in range(size)], size)
        elif style == 3:
            values = self.chance.choices(agents, [float(weight) for weight in weights], k=size)
        else:
            offset = self.below(5)
            values = list(divisor_turns(lambda picks: 4 * picks + offset, weights, size))
            if "u" in setting and slot.role != "π" and self.below(2):
                items = greedy_picks(values, setting["u"])
                values = [agent for _, agent in sorted(zip(items, values, strict=True))]
            for _ in range(self.one_of((0, 0, 1, 2)) if size else 0):
                values[self.below(size)] = 1 + self.below(high)
        if slot.counted or (not slot.ends and not slot.role and self.below(2)):
            counts = Counter(values)
            return {agent: counts[agent] for agent in agents}
        return dict(enumerate(values, 1))
