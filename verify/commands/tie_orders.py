"""Reading the orders that break ties: a priority among agents, and each agent's order of items."""

import re
from collections.abc import Iterable, Mapping, Sequence
from typing import TypeAlias

from verify.base.errors import InputError
from verify.base.text import counted, quoted, suggestion
from verify.exact.instance import label
from verify.exact.ties import HEAVIER, Priority
from verify.files.values import as_names

OrderLike: TypeAlias = str | Iterable[int | str]
OrdersLike: TypeAlias = OrderLike | Iterable[OrderLike] | Mapping[int | str, OrderLike]


def read_priority(given: OrderLike | None, agents: Sequence[str]) -> Priority | None:
    """`heavier`, or agents' names or numbers."""
    if given is None:
        return None
    word = given.strip().lower() if isinstance(given, str) else ""
    if re.fullmatch("heavier([- _]first)?", word):
        if word in (name.lower() for name in agents):
            raise InputError(f"an agent is named {quoted(word)}; list the agents, or rename her")
        return HEAVIER
    return _order(given, agents, "agent", "the priority")


def read_item_orders(
    given: OrdersLike | None, agents: Sequence[str], items: Sequence[str]
) -> tuple[tuple[int, ...], ...] | None:
    """One order for everyone, or one for each agent: a list, a dict, or text parted by `;`."""
    if given is None:
        return None
    if isinstance(given, Mapping):
        whose = _positions(list(given), agents, "agent", "the orders of items")
        own = dict(zip(whose, given.values(), strict=True))
        orders: list[object] = [own.get(agent, items[:1]) for agent in range(len(agents))]
    elif isinstance(given, str):
        orders = list(given.split(";"))
    elif isinstance(given, Iterable):
        orders = list(given)
        if not any(isinstance(one, Iterable) and not isinstance(one, str) for one in orders):
            orders = [orders]
    else:
        raise InputError(f"an order of items is a list, not a {type(given).__name__}")
    if len(orders) == 1:
        return (_order(orders[0], items, "item", "the order of items"),) * len(agents)
    if len(orders) != len(agents):
        found, wanted = counted(len(orders), "order"), counted(len(agents), "agent")
        raise InputError(f"{found} of items for {wanted}; give one for all, or one for each")
    return tuple(
        _order(order, items, "item", f"the order of {label('agent', agents, agent)}")
        for agent, order in enumerate(orders)
    )


def _order(given: object, names: Sequence[str], kind: str, what: str) -> tuple[int, ...]:
    """Those that are listed come first, and the others follow by number."""
    if isinstance(given, str):
        given = given.split(",")
    if not isinstance(given, Iterable) or isinstance(given, set | frozenset | Mapping):
        raise InputError(f"{what} is a list of {kind}s, not a {type(given).__name__}")
    first = _positions(list(given), names, kind, what)
    if not first:
        raise InputError(f"{what} lists no {kind}")
    return (*first, *sorted({*range(len(names))} - {*first}))


def _positions(given: list[object], names: Sequence[str], kind: str, what: str) -> list[int]:
    exact = {name: at for at, name in enumerate(names)}
    found: dict[int, None] = {}
    for word in as_names([str(one).strip() for one in given], what):
        if word in exact:
            position = exact[word]
        elif len(alike := [n for n in names if n.casefold() == word.casefold()]) == 1:
            position = exact[alike[0]]
        elif re.fullmatch("[0-9]{1,9}", word) and 1 <= int(word) <= len(names):
            if any(name.isdecimal() and name != str(at + 1) for name, at in exact.items()):
                raise InputError(f"in {what}: no {kind} is named {quoted(word)}")
            position = int(word) - 1
        else:
            hint = suggestion(word, [*names, *[HEAVIER] * (what == "the priority")])
            raise InputError(f"in {what}: there is no {kind} {quoted(word)}{hint}")
        if position in found:
            raise InputError(f"{what} lists {label(kind, names, position)} twice")
        found[position] = None
    return list(found)
