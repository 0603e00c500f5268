"""An instance: agents with weights, items, and additive utilities."""

from collections.abc import Iterable, Sequence
from copy import copy
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from typing import cast

from verify.base.errors import InputError
from verify.base.limits import MAX_AGENTS, MAX_CELLS, check_limit
from verify.base.text import counted, printable, quoted
from verify.exact.numbers import NumberLike, check_size, common_scale, read_number, show_number


def numbered(count: int) -> tuple[str, ...]:
    """The names of agents or items that have none: their numbers, from 1."""
    return tuple(map(str, range(1, count + 1)))


def label(kind: str, names: Sequence[str], index: int) -> str:
    """`agent 2` or `Labour`, for a sentence."""
    name = names[index]
    return f"{kind} {name}" if name.isdecimal() else printable(name)


def checked_names(names: Iterable[str], count: int, kind: str) -> tuple[str, ...]:
    given = tuple(names)
    if not given:
        return numbered(count)
    if len(given) != count:
        raise InputError(f"{counted(len(given), 'name')} for {counted(count, kind)}")
    first: dict[str, int] = {}
    for number, name in enumerate(given, 1):
        if not name:
            raise InputError(f"{kind} {number} has an empty name")
        if first.setdefault(name, number) != number:
            raise InputError(f"{kind}s {first[name]} and {number} are both named {quoted(name)}")
    return given


def checked_weights(
    weights: Iterable[NumberLike], agents: Sequence[str] = (), *, allow_zero: bool = False
) -> tuple[Fraction, ...]:
    given = tuple(weights)
    if not given:
        raise InputError("there are no agents")
    check_limit(len(given), MAX_AGENTS, "agents")
    names = checked_names(agents, len(given), "agent")
    exact = []
    for agent, value in enumerate(given):
        where = f"the weight of {label('agent', names, agent)}"
        weight = read_number(value, where)
        if weight.numerator < 0:
            raise InputError(f"{where} is negative: {quoted(show_number(weight))}")
        exact.append(weight)
    if not any(exact):
        raise InputError("all weights are zero")
    if not allow_zero and not all(exact):
        who = label("agent", names, exact.index(Fraction(0)))
        raise InputError(f"the weight of {who} is zero, and fairness needs positive weights")
    return tuple(exact)


@dataclass(frozen=True, init=False, repr=False)
class Instance:
    """Positive `weights`, and `utilities` with a row for each agent and a column for each item.

    Rules and fairness notions ignore the unit of an agent's utilities, so they work on `scaled`:
    row i in integers, with `utilities[i][j] == scaled[i][j] / scales[i]`.
    """

    weights: tuple[Fraction, ...]
    scaled: tuple[tuple[int, ...], ...]
    scales: tuple[int, ...]
    agents: tuple[str, ...]
    items: tuple[str, ...]

    def __init__(
        self,
        weights: Iterable[NumberLike],
        utilities: Iterable[Iterable[NumberLike]],
        agents: Iterable[str] = (),
        items: Iterable[str] = (),
    ) -> None:
        rows, given = [tuple(row) for row in utilities], tuple(weights)
        _check_count(len(given), len(rows))
        agent_names = checked_names(agents, len(rows), "agent")
        exact_weights = checked_weights(given, agent_names)
        check_limit(len(rows) * len(rows[0]), MAX_CELLS, "utilities")
        item_names = checked_names(items, len(rows[0]), "item")
        scaled, scales = zip(
            *(
                _scaled_row(row, label("agent", agent_names, agent), item_names)
                for agent, row in enumerate(rows)
            ),
            strict=True,
        )
        vars(self).update(
            weights=exact_weights,
            scaled=scaled,
            scales=scales,
            agents=agent_names,
            items=item_names,
        )

    @cached_property
    def utilities(self) -> tuple[tuple[Fraction, ...], ...]:
        return tuple(
            tuple([Fraction(value, scale) for value in row])
            for row, scale in zip(self.scaled, self.scales, strict=True)
        )

    @property
    def n(self) -> int:
        return len(self.agents)

    @property
    def m(self) -> int:
        return len(self.items)

    def value(self, agent: int, bundle: Iterable[int]) -> Fraction:
        return Fraction(sum(map(self.scaled[agent].__getitem__, bundle)), self.scales[agent])

    def agent_label(self, agent: int) -> str:
        return label("agent", self.agents, agent)

    def item_label(self, item: int) -> str:
        return label("item", self.items, item)

    def with_weights(self, weights: Iterable[NumberLike], agents: Iterable[str] = ()) -> "Instance":
        """The same utilities under other weights and, if given, other names."""
        given = tuple(weights)
        _check_count(len(given), self.n)
        names = checked_names(tuple(agents) or self.agents, self.n, "agent")
        changed = copy(self)
        vars(changed).update(weights=checked_weights(given, names), agents=names)
        return changed

    def to_json(self) -> dict[str, object]:
        document: dict[str, object] = {
            "weights": [show_number(weight) for weight in self.weights],
            "utilities": list(map(_shown_row, self.scaled, self.scales)),
        }
        for key, names in (("agents", self.agents), ("items", self.items)):
            if names != numbered(len(names)):
                document[key] = list(names)
        return document

    def __repr__(self) -> str:
        return f"Instance({', '.join(f'{key}={part}' for key, part in self.to_json().items())})"


def _shown_row(row: tuple[int, ...], scale: int) -> list[str]:
    shown = {value: show_number(Fraction(value, scale)) for value in set(row)}
    return [shown[value] for value in row]


def _check_count(weights: int, agents: int) -> None:
    if weights != agents:
        raise InputError(f"{counted(weights, 'weight')} for {counted(agents, 'agent')}")


def _scaled_row(
    row: tuple[NumberLike, ...], who: str, items: Sequence[str]
) -> tuple[tuple[int, ...], int]:
    if len(row) != len(items):
        raise InputError(
            f"the row of {who} has {counted(len(row), 'number')}, "
            f"but the first row has {len(items):,}"
        )
    if set(map(type, row)) <= {int}:
        # Making a Fraction of each would take longer than running the rule.
        scaled, scale = cast(tuple[int, ...], row), 1
        if sum(scaled) >> 64:  # The sum is quicker to find than the greatest.
            check_size(max(scaled), f"the utilities of {who}")
    else:
        exact = []
        for item, value in enumerate(row):
            try:
                exact.append(read_number(value))
            except InputError as error:
                what = label("item", items, item)
                raise InputError(f"the utility of {who} for {what}: {error}") from None
        scaled, scale = common_scale(exact, f"the utilities of {who}")
    if (least := min(scaled, default=0)) < 0:
        raise InputError(
            f"the utility of {who} for {label('item', items, scaled.index(least))} is negative: "
            f"{quoted(show_number(Fraction(least, scale)))}"
        )
    return scaled, scale
