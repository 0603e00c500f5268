"""One trial: values for a case's variables that meet its hypotheses, and then its conclusion.

Integers are chosen first, then real numbers are drawn and repaired. Sequences and allocations come
last, entry by entry as the hypotheses read them. So a hypothesis such as "each turn goes to the
agent with the least score" generates the sequence, whoever wrote it.
"""

from collections.abc import Callable, Iterator, Mapping
from contextlib import suppress
from functools import cache
from itertools import chain, islice
from typing import Any, TypeAlias

from verify.kernel.roots import Unevaluable
from verify.kernel.sorts import signature
from verify.kernel.syntax import head_of
from verify.logic import Term
from verify.search.trials.cases import Case, Requirement, Slot
from verify.search.trials.compiling import Compiler
from verify.search.trials.drawing import Draw
from verify.search.trials.repairing import Numbers
from verify.search.trials.running import Entries, Missing, Shares, span
from verify.search.trials.shortcuts import SHORTCUTS

# By each slot's key: an integer, a term, or entries by place. A real has one, at the place ().
Values: TypeAlias = dict[str, Any]
_Check: TypeAlias = Callable[[], Any]

_FARTHEST = 1000  # from the integer that was drawn, to one that the hypotheses admit
_RETREATS = 8
_DOUBTS = 16  # trials against a hypothesis about all instances or utilities


class Trial:
    """`given` values come before drawn ones. `outer` has those of an enclosing trial."""

    def __init__(
        self,
        case: Case,
        code: Compiler,
        draw: Draw,
        given: Mapping[str, Any],
        outer: Mapping[str, Any] | None = None,
    ) -> None:
        self.case, self.code, self.state = case, code, code.state
        self.draw, self.given = draw, given
        self.setting: dict[str, Any] = dict(outer or {})
        self.numbers = Numbers(case, code, draw, self.setting)
        self.tables: dict[str, Entries] = {}
        self._first: list[dict[int, int]] = []  # the tables, when they first met the hypotheses
        self.values: Values = {}
        self.sizes: dict[str, int] = {}
        self.cost = 0  # in steps
        self.met = False  # whether values met the hypotheses, save those about all instances

    def succeeds(self, conclusion: bool = True) -> bool:
        """Whether `values` now meet every need. Raises `TooLong` when the steps run out."""
        self.state.spend(200 + 60 * len(self.case.slots))
        try:
            if not (self._integers() and self._numbers() and self._tables(conclusion)):
                return False
            return not conclusion or all(map(self._is_plausible, self.case.stages["vast"]))
        except Unevaluable:
            return False

    def refuting(self) -> "Trial | None":
        """This trial if it succeeds; or else, one that stops after fewer turns and does."""
        started = self.state.steps[0]
        if self.succeeds():
            self.cost = started - self.state.steps[0]
            return self
        slot = next((slot for slot in self.case.of_kind("integer") if slot.role == "m"), None)
        if slot is None or not self.met or not self._has_prefixes():
            return None
        # The conclusion costs little at a shorter length, and may well fail at only one.
        enough = max(3 * self.state.steps[0] - 2 * started, 0)
        checks = [*self.case.stages.get(slot.key, ()), self.case.needs[-1]]
        for length in range(self.values[slot.key] - 1, 0, -1):
            self.setting[slot.key] = length
            self.state.spend(20)
            with suppress(Unevaluable, Missing):
                if all(self.code(need.formula)(self.setting) for need in checks):
                    given = self.values | {slot.key: length}
                    other = Trial(self.case, self.code, self.draw, given)
                    other.cost = started - self.state.steps[0]
                    return other if other.succeeds() else None
            if self.state.steps[0] < enough:
                break
        return None

    def _has_prefixes(self) -> bool:
        """Whether fewer items only cut the tables short: so if all items are alike."""
        utilities = (self.values[slot.key] for slot in self.case.slots if slot.role == "u")
        ordered = any(slot.role == "π" and not slot.counted for slot in self.case.slots)
        return ordered and all(len(set(entries.values())) < 2 for entries in utilities)

    def _integers(self) -> bool:
        self.state.probes = range(-1, 12)
        for slot in self.case.of_kind("integer"):
            checks = [self.code(need.formula) for need in self.case.stages.get(slot.key, ())]
            for value in self._candidates(slot):
                self.state.spend(8)
                self.setting[slot.key] = self.values[slot.key] = value
                if all(check(self.setting) for check in checks):
                    break
            else:
                return False
        self.sizes = {role: self.code(size)(self.setting) for role, size in self.case.sizes.items()}
        self.draw.agents = self.sizes.get("n", self.draw.agents)
        self.draw.items = self.sizes.get("m", self.draw.items)
        self.state.spend(max(self.draw.agents, 0) * 10 + max(self.draw.items, 0))
        self.state.probes = range(-1, max(self.draw.items, 8) + 2)
        return True

    def _candidates(self, slot: Slot) -> Iterator[int]:
        draw, drawn = self.draw, self.draw.integer(slot)
        allowed = range(-(10**18), 10**18)
        if slot.ends:
            allowed = span(*(self.code(end)(self.setting) for end in slot.ends))
            if not slot.role or drawn not in allowed:
                drawn = allowed.start + draw.below(max(allowed.stop - allowed.start, 0))
        first = self.given.get(slot.key, drawn)
        # Sizes that a hypothesis asks for are read off it, and are not always just met.
        needs = self.case.stages.get(slot.key, ())
        sides = (side for need in needs if need.kind == "leaf" for side in need.term.args)
        ends = [
            round(self.code(side)(self.setting))
            for side in sides
            if slot.term.data not in side.free and not signature(side.sort)[0]
        ]
        near = (end + by for end in ends for by in (drawn - 1, -draw.below(2), 0, 1, -1))
        away = (first + sign * by for by in range(1, _FARTHEST) for sign in (1, -1))
        options = chain([first], near, islice(away, 2 * _FARTHEST if needs else 0))
        return (value for value in options if value in allowed)

    def _numbers(self) -> bool:
        draw = self.draw
        for slot in self.case.of_kind("term", "scalar", "function"):
            given = self.given.get(slot.key)
            if slot.kind == "term":
                term = next(one for one in (slot.sample, given, draw.term()) if one is not None)
                self.values[slot.key] = term
                if slot.sample is None:
                    self.setting[slot.key] = cache(self.code(term)({}))
                continue
            if slot.kind == "scalar":
                self.numbers.add(slot, given or {}, lambda sort=slot.term.sort: draw.scalar(sort))
            else:
                role = slot.role or (draw.one_of("wv") if slot.arity == 1 else "u")
                self.numbers.add(slot, given or {}, draw.function(slot, role))
                if slot.role:
                    draw.earlier[role] = lambda *at, key=slot.key: self.numbers.at(key, *at)
            self.values[slot.key] = self.numbers.entries[slot.key]
        return self.numbers.meet(self.case.stages["numbers"])

    def _table(self, slot: Slot) -> Entries:
        draw, given = self.draw, self.given.get(slot.key, {})
        size, high = [self.code(end)(self.setting) for end in slot.ends] or (
            draw.items,
            draw.agents,
        )
        if size >= 1 > high:
            raise Unevaluable("there is no such function")
        self.state.spend(max(size, 0) + max(high, 0))

        @cache
        def drawn() -> dict[int, int]:
            self.state.spend(100 + 25 * max(size + high, 0))
            roles = {s.role: self.setting[s.key] for s in self.case.of_kind("function")}
            return draw.table(slot, max(size, 0), high, roles)

        def liked(place: int) -> int:
            return given[place] if place in given else drawn().get(place, 1)

        if slot.counted:
            shares = Shares(range(1, high + 1), range(max(size, 0) + 1), liked)
            self.state.shares[shares.__getitem__] = shares.__getitem__
            return shares
        if slot.ends:
            return Entries(range(1, size + 1), range(1, high + 1), liked)
        return Entries(None, range(-1, max(size, high, 0) + 2), liked)

    def _tables(self, conclusion: bool) -> bool:
        for slot in self.case.of_kind("table"):
            table = self.values[slot.key] = self.tables[slot.key] = self._table(slot)
            self.setting[slot.key] = table.__getitem__
        checks = [check for need in self.case.stages["tables"] for check in self._checks(need)]
        checks.append(self._reached)
        if conclusion:
            checks += self._checks(self.case.needs[-1])
        mark = len(self.state.trail)
        if not self._solved(checks):
            self.state.undo(mark)
            for table, entries in zip(self.tables.values(), self._first, strict=False):
                table.update(entries)
            return False
        for table in self.tables.values():
            for place in table.places or ():
                if place not in table:
                    table[place] = next(iter(table.options(place)))
        return True

    def _reached(self) -> bool:
        self._first = self._first or [dict(table) for table in self.tables.values()]
        self.met = True
        return True

    def _checks(self, need: Requirement, bound: tuple[str, int] | None = None) -> Iterator[_Check]:
        """The need in small steps, so that a wrong entry shows as soon as it is made."""
        setting, holds = self.setting, self.code(need.formula)
        if (shortcut := need.shortcut) is not None and bound is None:
            pieces = cache(lambda: list(self._split(need, None)))
            yield lambda: self._ran(shortcut) or pieces()
        elif need.kind == "all" or (bound is None and self._is_plain_range(need)):
            yield from self._split(need, bound)
        elif bound is None:
            yield lambda: holds(setting)
        else:

            def at_the_value() -> Any:
                setting[bound[0]] = bound[1]
                return holds(setting)

            yield at_the_value

    def _is_plain_range(self, need: Requirement) -> bool:
        if need.kind != "each" or not need.guard or not need.is_ranged:
            return False
        return not any(name in self.tables for end in need.guard[1:] for name, _ in end.free)

    def _split(self, need: Requirement, bound: tuple[str, int] | None) -> Iterator[_Check]:
        if need.kind == "all":
            for part in need.parts:
                yield from self._checks(part, bound)
        elif need.guard and self._is_plain_range(need):
            for value in span(*(self.code(end)(self.setting) for end in need.guard[1:])):
                self.state.spend(30)
                yield from self._checks(need.parts[0], (need.variable.data[0], value))
        else:
            yield lambda: self.code(need.formula)(self.setting)

    def _ran(self, hypothesis: Term) -> bool:
        arguments = [self.code(argument)(self.setting) for argument in hypothesis.args[1:]]
        return SHORTCUTS[head_of(hypothesis).key](self.state, *arguments)

    def _solved(self, checks: list[_Check]) -> bool:
        """Depth first, but soon given up: a fresh trial is worth more than a long retreat.

        A check may give a list of smaller checks to stand in its place.
        """
        state, retreats = self.state, _RETREATS
        choices: list[tuple[list[_Check], int, int, Entries, int, Iterator[int]]] = []
        position = 0
        while position < len(checks):
            state.spend(10)
            try:
                outcome = checks[position]()
                if type(outcome) is list:
                    checks, position = outcome + checks[position + 1 :], 0
                    continue
                if outcome:
                    position += 1
                    continue
            except Missing as missing:
                table, place = missing.args
                state.spend(40)
                options = iter(table.options(place))
                choices.append((checks, position, len(state.trail), table, place, options))
            except Unevaluable:
                pass
            while True:
                if not choices or not retreats:
                    return False
                checks, position, mark, table, place, options = choices[-1]
                state.undo(mark)
                if (value := next(options, None)) is not None:
                    state.enter(table, place, value)
                    break
                choices.pop()
                retreats -= 1
        return True

    def _is_plausible(self, need: Requirement) -> bool:
        """What depends on a sampled term is doubted anew each time, until it is found false."""
        if (key := self._samples_in(need)) is None:
            return not self._is_doubtful(need)
        if need.plausible.get(key, True) and (key or key not in need.plausible):
            need.plausible[key] = not self._is_doubtful(need)
        return need.plausible[key]

    def _samples_in(self, need: Requirement) -> tuple[int, ...] | None:
        values = [self.values.get(name) for name, _ in sorted(need.term.free)]
        terms = [value for value in values if isinstance(value, Term)]
        return tuple(term.key for term in terms) if len(terms) == len(values) else None

    def discredit(self) -> None:
        """No later trial is to rely on these sampled terms, which the judge did not accept."""
        for need in self.case.stages["vast"]:
            if (key := self._samples_in(need)) is not None:
                need.plausible[key] = False

    @property
    def is_discredited(self) -> bool:
        """Whether later trials have found one of its hypotheses false."""
        keys = ((need, self._samples_in(need)) for need in self.case.stages["vast"])
        return any(key is not None and not need.plausible.get(key, True) for need, key in keys)

    def _is_doubtful(self, need: Requirement) -> bool:
        """Whether small trials of its own find this hypothesis false."""
        items, chance = max(self.draw.items, 1), self.draw.chance
        for number in range(_DOUBTS + items):
            for case in need.opposite:
                if case.needs[-1].unranged:
                    continue
                own = {slot.role for slot in case.slots}
                draw = Draw(
                    chance,
                    chance.randint(2, 4) if "n" in own else self.draw.agents,
                    chance.randint(1, 7) if "m" in own else items,
                )
                if number < items:  # the paper's test: all value the first few items at 1
                    draw.earlier = dict.fromkeys("uv", lambda *at, k=number: int(at[-1] <= k + 1))
                    draw.copies = True
                if Trial(case, self.code, draw, {}, self.setting).succeeds():
                    return True
        return False
