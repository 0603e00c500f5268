"""A counterexample to a statement as text: the instance, the picks, and what fails."""

from collections.abc import Iterator, Mapping
from typing import Any

from verify.base.text import listed
from verify.logic import Term
from verify.logic.notation import text
from verify.report.latex.formulas import formula_latex, text_latex
from verify.report.styles import LATEX, PLAIN, Plain
from verify.results.refutation import Failure, Refutation, Situation, limits_text, plain

_SYMBOLS = {"pi": "π", "pi2": "π′", "Pi": "Π", "epsilon": "ε", "omega": "ω"}


def value_text(value: Any) -> str:
    if isinstance(value, list | tuple):
        return f"({', '.join(map(value_text, value))})"
    return text(value) if isinstance(value, Term) else plain(value)


def values_text(values: Mapping[str, Any]) -> str:
    """`n = 2, π = (1, 2, 1)`: a function is listed from 1."""

    def symbol(name: str) -> str:
        primed = name[1:] == "2" or name == "pick2"
        return _SYMBOLS.get(name) or (name[:-1] + "′" if primed else name)

    return ", ".join(f"{symbol(name)} = {value_text(value)}" for name, value in values.items())


def refutation_text(found: Refutation, minimality: bool = True) -> str:
    """With `minimality`, it ends by saying whether the counterexample is known to be smallest."""
    return "\n".join([*_lines(found, PLAIN), *_minimality(found) * minimality])


def refutation_latex(found: Refutation, minimality: bool = True) -> str:
    """A fragment to paste into a paper. It needs amsmath and amssymb."""
    last = map(text_latex, _minimality(found) * minimality)
    return "\n\n".join(filter(None, [*_lines(found, LATEX), *last]))


def _minimality(found: Refutation) -> list[str]:
    if type(items := found.values.get("m")) is not int or items <= 1:
        return []
    if found.smallest is None:
        return ["It is not known to be the smallest counterexample."]
    limits = limits_text(found.smallest)
    return [f"No counterexample has fewer items{limits and f' ({limits})'}."]


def _lines(found: Refutation, style: Plain) -> Iterator[str]:
    say = text_latex if style is LATEX else style.text
    before, after = found.before, found.after
    shown: dict[str, Any] = {"w": _weights(before, after), "u": _utilities(before, after)}
    for suffix, situation in (("", before), ("2", after or Situation())):
        shown |= {f"pi{suffix}": situation.sequence, f"pick{suffix}": situation.picks}
    shown["w2"] = after and after.weights
    # A list that goes beyond the sizes is not all in the table, and so is given in full.
    told = {name for name in shown if value_text(shown[name]) == value_text(found.values.get(name))}
    told |= {name for name, one in (("A", before), ("A2", after)) if one and one.bundles}
    if rest := {name: value for name, value in found.values.items() if name not in told}:
        yield say(f"It is false at {values_text(rest)}.")
    if rows := _table(before, after or before, style):
        yield from ("", style.table(rows), "")
    if after is None:
        yield from map(say, _outcome(before))
    else:
        for title, situation in (("Before:", before), ("After (′):", after)):
            yield from map(say, (title, *(f"  {line}" for line in _outcome(situation))))
    yield from _failures(found.failures, style)
    if found.confirmed == "kernel":
        yield "What concerns infinitely many cases was proved in the kernel."


def _weights(before: Situation, after: Situation | None) -> tuple[Any, ...]:
    return (*before.weights, *(after or before).weights[len(before.weights) :])


def _utilities(before: Situation, after: Situation | None) -> tuple[tuple[Any, ...], ...]:
    return max(before.utilities, (after or before).utilities, key=lambda u: sum(map(len, u)))


def _table(before: Situation, after: Situation, style: Plain) -> list[list[str]]:
    weights, utilities = _weights(before, after), _utilities(before, after)
    columns = [("weight", weights)] if weights else []
    if weights != (*after.weights, *weights[len(after.weights) :]):
        columns.append(("after", after.weights))
    columns += [(f"item {g}", column) for g, column in enumerate(zip(*utilities, strict=True), 1)]
    if not columns:
        return []
    body = [
        [f"agent {i + 1}", *(style.value(one[i]) if i < len(one) else "" for _, one in columns)]
        for i in range(max(len(column) for _, column in columns))
    ]
    return [["", *(title for title, _ in columns)], *body]


def _outcome(situation: Situation) -> Iterator[str]:
    if situation.sequence:
        taken = f", who take {_items(situation.picks)} in that order" if situation.picks else ""
        turns = ", ".join(map(str, situation.sequence))
        yield f"The turns go to {turns}{taken if len(situation.picks) > 1 else ''}."
    for agent, bundle in enumerate(situation.bundles, 1):
        yield f"Agent {agent} gets {_items(bundle)}."


def _items(items: tuple[int, ...]) -> str:
    names = listed([str(item) for item in items], most=100)
    return f"item{'s' * (len(items) > 1)} {names}" if items else "nothing"


def _failures(failures: tuple[Failure, ...], style: Plain) -> Iterator[str]:
    say = text_latex if style is LATEX else style.text
    formulas = {text(one.formula): one.formula for one in failures}
    for position, (shown, formula) in enumerate(formulas.items()):
        yield "Or else" if position else "The statement needs"
        yield formula_latex(formula) if style is LATEX else f"  {say(shown)}"
        opening = "but "
        for one in failures:
            if text(one.formula) == shown:
                place = f"with {values_text(one.where)} " if one.where else ""
                reading = "is false" if one.instance is None else f"reads {text(one.instance)}"
                yield say(f"{opening}{place}that {reading}")
                opening = "and "
