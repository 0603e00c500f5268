"""Values of a statement's variables at their true size: n weights, and m turns.

Elsewhere a list stands for a function whose last value repeats, so its length means nothing.
"""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from typing import Any

from verify.kernel.syntax import keyword, opened, subterms
from verify.kernel.terms import DEFINITIONS, Term, as_term, body_at, unfold_head
from verify.logic import INT, Unevaluable, evaluate

# For a parameter that is a list or a table, those of the same definition that give its lengths.
_LENGTHS = {"w": "n", "u": "nm", "v": "m", "π": "m", "A": "m", "B": "m", "F": "m", "pick": "m"}
_LONGEST = 1000


def at_true_size(formula: Term, values: Mapping[str, Any]) -> dict[str, Any]:
    """The `values`, with each list cut or continued to the length that the `formula` speaks of."""
    lengths = defaultdict[str, dict[int, int]](dict)
    for claim in _claims(formula, values, []):
        for name, ends in _uses(claim):
            for depth, end in enumerate(ends):
                with suppress(Unevaluable):
                    if not end.free and not end.loose and end.sort == INT:
                        known = lengths[keyword(name)]
                        known[depth] = max(known.get(depth, 0), int(evaluate(end)))
    return {name: _resized(value, lengths[name], 0) for name, value in values.items()}


def _claims(formula: Term, values: Mapping[str, Any], names: list[Term]) -> Iterator[Term]:
    """The hypotheses and conclusions, with the integers that have `values` put in."""
    if formula.op in ("forall", "exists"):
        value = values.get(keyword(formula.hint or ""))
        if formula.data == INT and type(value) is int:
            yield from _claims(body_at(formula, as_term(value)), values, names)
        else:
            name, body = opened(formula, *names)
            yield from _claims(body, values, [*names, name])
    elif formula.op == "implies":
        yield formula.args[0]
        yield from _claims(formula.args[1], values, names)
    elif formula.op in ("not", "and"):
        for part in formula.args:
            yield from _claims(part, values, names)
    else:
        yield formula
        # A definition may quantify more of the variables.
        missing = {name for name, value in values.items() if isinstance(value, list | tuple)}
        missing -= {keyword(name.data[0]) for name in names}
        if missing and (inside := unfold_head(formula)) is not None:
            yield from _claims(inside, values, names)


def _uses(claim: Term) -> Iterator[tuple[str, Sequence[Term]]]:
    """Each variable that is a function, with arguments up to which its values matter."""
    for part in subterms(claim):
        head, *given = part.args if part.op == "app" else (part,)
        if head.op == "var":
            yield head.data[0], given
        elif head.op in DEFINITIONS and head.hint:
            named = {p.data[0]: one for p, one in zip(head.hint.parameters, given, strict=False)}
            for parameter, value in named.items():
                sizes = "k" if head.hint.symbol else _LENGTHS.get(parameter.rstrip("′"), "")
                if value.op == "var" and set(sizes) <= named.keys():
                    yield value.data[0], [named[size] for size in sizes]


def _resized(value: Any, lengths: Mapping[int, int], depth: int) -> Any:
    if not isinstance(value, list | tuple) or not value:
        return value
    length = lengths[depth] if 0 < lengths.get(depth, 0) <= _LONGEST else len(value)
    entries = [*value[:length], *[value[-1]] * (length - len(value))]
    return [_resized(entry, lengths, depth + 1) for entry in entries]
