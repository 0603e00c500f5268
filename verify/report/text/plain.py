"""Pieces of text output that `sequence`, `allocate` and `check --sequence` share."""

from collections.abc import Iterable, Iterator, Sequence

from verify.base.text import counted, listed, printable
from verify.exact.instance import numbered
from verify.exact.ties import Priority, Tie
from verify.results.reading import Reading

_WIDTH = 96
MOST_LISTED = 10  # ties or violations in text; JSON has the others


def sentence(words: str) -> str:
    return words[:1].upper() + words[1:]


def wrapped(words: Iterable[str], indent: str = "  ") -> Iterator[str]:
    """A list with commas, over as many lines as it takes."""
    line: list[str] = []
    width = 0
    for word in words:
        if line and width + len(word) > _WIDTH:
            yield f"{indent}{', '.join(line)},"
            line, width = [], 0
        line.append(word)
        width += len(word) + 2
    if line:
        yield indent + ", ".join(line)


def tie_lines(
    ties: Sequence[Tie],
    sequence: Sequence[int],
    agents: Sequence[str],
    by_tie_weights: bool,
    priority: Priority | None = None,
) -> Iterator[str]:
    """Agents and turns count from 1. Turns that serve one tied group share a line."""
    if not ties:
        yield "No turn is tied."
        return
    rule = "for the lower-numbered agent"
    if priority is not None:
        rule = f"for the heavier agent, then {rule}" if isinstance(priority, str) else "by priority"
    rule = "by the tie weights, then " * by_tie_weights + rule
    yield f"Ties, decided {rule}:"
    prefix = "agents " if tuple(agents) == numbered(len(agents)) else ""
    position = 0
    for _ in range(MOST_LISTED):
        if position == len(ties):
            return
        turn, tied = ties[position]
        length = _turns_of_group(ties, position, sequence)
        position += length
        who = prefix + listed([printable(agents[agent - 1]) for agent in tied], most=6)
        if length == 1:
            winner = printable(agents[sequence[turn - 1] - 1])
            yield f"  turn {turn}: {who}; it goes to {winner}"
        else:
            yield f"  turns {turn} to {turn + length - 1}: {who}"
    if position < len(ties):
        yield f"  and {counted(len(ties) - position, 'more tied turn')}, which --json lists"


def _turns_of_group(ties: Sequence[Tie], position: int, sequence: Sequence[int]) -> int:
    """How many ties from here on are those of the same agents, less the ones just served."""
    turn, tied = ties[position]
    length = min(len(tied) - 1, len(ties) - position)
    served = set(sequence[turn - 1 : turn + length - 2])
    waiting = tuple(agent for agent in tied if agent not in served)
    same_group = len(waiting) == len(tied) - length + 1
    return (
        length if same_group and ties[position + length - 1] == (turn + length - 1, waiting) else 1
    )


def note_lines(notes: Sequence[str], read: Reading | None = None) -> Iterator[str]:
    """What closes an answer: the line on what was read, and the notes."""
    if read is not None:
        yield str(read)
    for note in notes:
        yield f"Note: {note}."
