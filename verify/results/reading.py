"""What a command took its input to be: shown with every answer, so that a misreading shows."""

from collections.abc import Sequence
from dataclasses import dataclass

from verify.base.text import counted, quoted
from verify.exact.instance import numbered

_MOST_NAMED = 8


@dataclass(frozen=True)
class Reading:
    """The names of the `agents` and `items`, and the number of `turns`, as far as there are any."""

    agents: Sequence[str]
    items: Sequence[str] | None = None
    turns: int | None = None

    def __str__(self) -> str:
        parts = [_named(self.agents, "agent")]
        if self.items is not None:
            parts.append(_named(self.items, "item"))
        if self.turns is not None:
            parts.append(counted(self.turns, "turn"))
        last = parts.pop()
        return f"Read {', '.join(parts)}{' and ' * bool(parts)}{last}."

    def to_json(self) -> dict[str, int]:
        counts = {"agents": len(self.agents)}
        if self.items is not None:
            counts["items"] = len(self.items)
        return counts if self.turns is None else counts | {"turns": self.turns}


def _named(names: Sequence[str], kind: str) -> str:
    """Of many, the first and the last: that is where a title or a total would slip in."""
    count = counted(len(names), kind)
    if tuple(names) == numbered(len(names)):
        return count
    if len(names) > _MOST_NAMED:
        return f"{count} ({_shown(names[0])}, …, {_shown(names[-1])})"
    return f"{count} ({', '.join(map(_shown, names))})"


def _shown(name: str) -> str:
    return quoted(name, 30) if "," in name else quoted(name, 30)[1:-1]
