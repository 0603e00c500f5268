"""Changing drawn numbers so that a hypothesis holds, such as u ≤ 0, Σw = 1 or w′(j) = w(j)."""

from collections.abc import Callable, Iterator
from contextlib import suppress
from fractions import Fraction
from functools import cache, partial
from typing import Any

from verify.kernel.roots import Unevaluable
from verify.kernel.sorts import REAL, signature
from verify.kernel.terms import COMPARISONS, Term
from verify.search.trials.cases import Case, Requirement, Slot
from verify.search.trials.compiling import Compiler
from verify.search.trials.drawing import Draw
from verify.search.trials.running import lazy, span, whole

_Place = tuple[Any, ...]
_MOST_PASSES = 8
_RECASTS: tuple[Callable[..., Any], ...] = (
    lambda u, i, g: abs(u(i, g)),
    lambda u, i, g: -abs(u(i, g)),
    lambda u, i, g: u(1, g),
    lambda u, i, g: abs(u(i, g)) + 1,
    lambda u, i, g: -abs(u(i, g)) - 1,
)


class Numbers:
    """The reals and functions of a trial. A function has `entries` wherever it has been read."""

    def __init__(self, case: Case, code: Compiler, draw: Draw, setting: dict[str, Any]) -> None:
        self.case, self.code, self.draw, self.setting = case, code, draw, setting
        self.entries: dict[str, dict[_Place, Any]] = {}
        self._sources: dict[str, Callable[..., Any]] = {}
        self._read: dict[str, dict[_Place, None]] = {}

    def add(self, slot: Slot, given: dict[_Place, Any], source: Callable[..., Any]) -> None:
        self.entries[slot.key] = {}
        self._sources[slot.key] = (
            (lambda *place: given[place] if place in given else source(*place)) if given else source
        )
        self._change(slot, {})

    def at(self, key: str, *place: Any) -> Any:
        entries = self.entries[key]
        self._read[key][place] = None
        if place not in entries:
            self.code.state.steps[0] -= 12
            entries[place] = self._sources[key](*place)
        return entries[place]

    def _change(self, slot: Slot, change: dict[_Place, Any]) -> None:
        """The function is a new object after this, so nothing computed from the old one is used."""
        self.entries[slot.key].update(change)
        self._read[slot.key] = {}
        read = partial(self.at, slot.key)
        self.setting[slot.key] = lazy(read, slot.arity) if slot.arity else read()

    def meet(self, needs: list[Requirement]) -> bool:
        for _ in range(_MOST_PASSES):
            failing = (need for need in needs if not self._holds(need))
            if not (repaired := [self._recast(need) or self._repair(need) for need in failing]):
                return True
            if not all(repaired):
                return False
        return False

    def _holds(self, need: Requirement) -> bool:
        with suppress(Unevaluable):
            return bool(self.code(need.formula)(self.setting))
        return False

    def _recast(self, need: Requirement) -> bool:
        """Changes all utilities at once, which is much quicker than one by one."""
        for slot in self.case.of_kind("function")[::-1]:
            if slot.role != "u" or slot.term.data not in need.term.free:
                continue
            entries, source = self.entries[slot.key], self._sources[slot.key]
            old, kept = cache(source), dict(entries)
            for recast in (*_RECASTS, None):
                entries.clear()
                read = lambda *at, old=old, kept=kept: kept[at] if at in kept else old(*at)  # noqa: E731
                self._sources[slot.key] = partial(recast, read) if recast else read
                self._change(slot, {})
                if recast and self._holds(need):
                    return True
        return False

    def _repair(self, need: Requirement) -> bool:
        """Whether it now holds, as far as each part did when it was last looked at."""
        self.code.state.spend(30)
        if self._holds(need):
            return True
        if need.kind == "all":
            return all(map(self._repair, need.parts))
        if need.kind == "any":
            parts = need.parts[::-1] if need.term.op == "implies" else self._mixed(need.parts)
            return any(map(self._repair, parts))
        if need.kind == "leaf":
            return any(self._solve(need, *sides) for sides in _sides(need.term))
        if not need.guard or not need.is_ranged:
            return False

        def repaired(value: int) -> bool:
            self.setting[need.variable.data[0]] = value
            return self._repair(need.parts[0])

        values = span(*(self.code(end)(self.setting) for end in need.guard[1:]))
        self.code.state.spend(max(values.stop - values.start, 0))
        if need.kind == "each":
            return all(map(repaired, values))
        return any(map(repaired, self._mixed(list(values))))

    def _mixed(self, options: list[Any]) -> list[Any]:
        return self.draw.chance.sample(options, len(options))

    def _solve(self, need: Requirement, left: Term, right: Term) -> bool:
        """Moves one entry, or scales all that are read, taking the two sides to be linear in it."""

        def gap() -> Any:
            return self.code(left)(self.setting) - self.code(right)(self.setting)

        for slot in reversed(self.case.of_kind("scalar", "function")):
            if slot.term.data not in need.term.free or signature(slot.term.sort)[1] != REAL:
                continue
            self._change(slot, {})
            with suppress(Unevaluable):
                before = gap()
                old = {place: self.entries[slot.key][place] for place in self._read[slot.key]}
                moves = [{place: 1} for place in self._mixed(list(old))[:2]]
                for move in [old, *moves] if len(old) > 2 else moves:
                    if self._moved(need, slot, old, move, before, gap):
                        return True
        return False

    def _moved(
        self,
        need: Requirement,
        slot: Slot,
        old: dict[_Place, Any],
        move: dict[_Place, Any],
        before: Any,
        gap: Callable[[], Any],
    ) -> bool:
        def go(distance: Any) -> None:
            self.code.state.spend(100 + 30 * len(move))
            self._change(slot, {at: whole(old[at] + distance * by) for at, by in move.items()})

        go(1)
        with suppress(Unevaluable):
            if slope := gap() - before:
                for distance in self._distances(whole(Fraction(-before) / slope), need.term.op):
                    go(distance)
                    if self._holds(need):
                        return True
        go(0)
        return False

    def _distances(self, root: Any, op: str) -> Iterator[Any]:
        step = self.draw.one_of((1, 1, 2, 3, 1 + self.draw.below(20), Fraction(1, 2)))
        if op != "eq" and root:
            yield 2 * root if self.draw.below(4) else root
        yield from (root, root + step, root - step, root * Fraction(101, 100))


def _sides(term: Term) -> list[tuple[Term, ...]]:
    if term.op == "between":
        return [term.args[:2], term.args[1:]]
    return [term.args] if term.op in COMPARISONS else []
