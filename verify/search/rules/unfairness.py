"""The weights under which some real utilities make a sequence unfair, without Theorems 3.1–3.3.

Fix agent i, and let v(k) be her value for the item taken in turn k. Play allows exactly the v ≥ 0
in which each of her picks is worth as much as every later one. Each inequality of a fairness notion
fails when X·ω < Y, where X and Y are linear in v and ω is a ratio of weights. So it can fail
exactly when ω is below the greatest Y/X: a threshold, which is guessed and then confirmed by Z3.
"""

from collections.abc import Sequence
from fractions import Fraction
from functools import lru_cache
from itertools import permutations, product
from typing import Any, Literal, TypeAlias, TypeVar

from verify.base.errors import Undecided
from verify.exact.counterexample import Counterexample
from verify.exact.instance import Instance
from verify.exact.properties import Property
from verify.exact.rules import Rule
from verify.judge.failures import failure
from verify.judge.methods import rule_of
from verify.judge.notions import Notion
from verify.search.rules.prefixes import Prefixes
from verify.search.rules.renaming import Order
from verify.search.solver import Solver, z3

Number = TypeVar("Number", int, Any)
Inequality: TypeAlias = Literal["removing", "copying", "share"]
Pattern: TypeAlias = tuple[bool, ...]  # for each turn that counts, whether it is her own


def sides(
    inequality: Inequality, own: Number, rival: Number, best: Number
) -> tuple[Number, Number]:
    """X and Y, from her values for her bundle, for the rival items, and for the best of those."""
    if inequality == "removing":
        return own, rival - best
    return own + best, rival if inequality == "copying" else own + rival


@lru_cache(maxsize=1 << 16)
def threshold(inequality: Inequality, pattern: Pattern) -> Fraction | None:
    """The greatest Y/X, or None if Y can be positive where X is 0."""
    greatest, own, rival = Fraction(0), 0, 0
    for is_own in pattern:  # the guess: she values the items of some prefix at 1, and the rest at 0
        own, rival = own + is_own, rival + (not is_own)
        x, y = sides(inequality, own, rival, min(rival, 1))
        if x:
            greatest = max(greatest, Fraction(y, x))
        elif y > 0:
            return None
    if can_exceed(inequality, pattern, greatest):
        raise Undecided("the worst utilities for a sequence were not found")
    return greatest


def can_exceed(inequality: Inequality, pattern: Pattern, ratio: Fraction) -> bool:
    own, rival, best = z3.Reals("own rival best")
    x, y = sides(inequality, own, rival, best)
    return _blank().possible(_play(pattern), y * ratio.denominator > x * ratio.numerator)


@lru_cache(maxsize=1)
def _blank() -> Solver:
    return Solver()


@lru_cache(maxsize=4)
def _play(pattern: Pattern) -> Any:
    # Written as text, which is many times faster than Z3's Python operators.
    values = [f"v{turn}" for turn in range(len(pattern))]
    own = [value for value, is_own in zip(values, pattern, strict=True) if is_own]
    rival = [value for value in values if value not in own]
    facts = [f"(= own (+ 0 0 {' '.join(own)}))", f"(= rival (+ 0 0 {' '.join(rival)}))"]
    # A `best` above the true one only lowers Y/X.
    facts += [f"(>= best {value})" for value in ("0", *rival)]
    for turn, value in enumerate(values):
        facts.append(f"(>= {value} 0)")
        facts += [f"(>= {value} {later})" for later in values[turn + 1 :] if pattern[turn]]
    declared = "".join(f"(declare-const {name} Real)" for name in ("own", "rival", "best", *values))
    return z3.parse_smt2_string(f"{declared}(assert (and {' '.join(facts)}))")[0]


class Unfairness:
    """Formulas over these positive weights. A notion from beyond the paper goes by its prefixes."""

    def __init__(self, notion: Notion, weights: Sequence[Any]) -> None:
        self.notion, self.weights, self.total = notion, weights, z3.Sum(weights)
        self._wrongs: dict[tuple[object, ...], Any] = {}
        self._prefixes = (
            None if notion.paper or not notion.prefix else Prefixes(notion.prefix, weights)
        )

    def of(self, sequence: Order) -> Any:
        """True where the sequence does not guarantee the notion."""
        agents = range(len(self.weights))
        if self._prefixes:
            wrongs = [self._prefixes.broken_by(sequence[: k + 1]) for k in range(len(sequence))]
        elif self.notion.paper is Property.WPROP1:
            wrongs = [self._share(i, tuple([a == i for a in sequence])) for i in agents]
        else:
            # Items that third parties take bind nothing else, so their turns are left out.
            wrongs = [
                self._envy(i, j, tuple([a == i for a in sequence if a in (i, j)]))
                for i, j in permutations(agents, 2)
            ]
        return z3.Or(wrongs)

    def _share(self, i: int, pattern: Pattern) -> Any:
        key = i, threshold("share", pattern)
        if key not in self._wrongs:
            self._wrongs[key] = _below(self.total, self.weights[i], key[1])
        return self._wrongs[key]

    def _envy(self, i: int, j: int, pattern: Pattern) -> Any:
        weak = self.notion.paper is Property.WWEF1
        removing = threshold("removing", pattern)
        copying = threshold("copying", pattern) if weak else None
        key = i, j, removing, copying
        if key not in self._wrongs:
            w_i, w_j = self.weights[i], self.weights[j]
            wrong = _below(w_j, w_i, removing)
            if weak:
                # Both inequalities must fail, and the weights say which is the easier to meet.
                wrong = z3.If(w_i >= w_j, wrong, _below(w_j, w_i, copying))
            self._wrongs[key] = wrong
        return self._wrongs[key]


def _below(top: Any, bottom: Any, ratio: Fraction | None) -> Any:
    if ratio is None:
        return z3.BoolVal(True)
    return top * ratio.denominator < bottom * ratio.numerator


def unfair_instance(
    rule: Rule, notion: Notion, weights: Sequence[Fraction], items: int
) -> Counterexample | None:
    """Replays the utilities at which the thresholds are reached."""
    for (high, low), valued in product(((1, 0), (items, 1)), range(items, 0, -1)):
        row = (high,) * valued + (low,) * (items - valued)
        if found := failure(rule_of(rule), notion, Instance(weights, [row] * len(weights))):
            return found
    return None
