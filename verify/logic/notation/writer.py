"""Lays out values and atomic formulas, each definition in its own notation.

Notation hides nothing. An argument is left out only if it is the evident one: the variable of the
parameter's own name or, beside a map that a quantifier has introduced, that map's size.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

from verify.kernel.sorts import BOOL, INT, is_function
from verify.kernel.syntax import head_of, maximum, minimum, subterms, table, variable
from verify.kernel.terms import BINDERS, DEFINITIONS, Term, body_at, digits
from verify.logic.notation.boxes import (
    ATOM,
    CLAUSE,
    COMMA,
    DOTS,
    NOT,
    NOUN,
    OR,
    PRODUCT,
    RELATION,
    SIGN,
    SUM,
    Box,
    bracket,
    infix,
    joined,
    plain,
    row,
)
from verify.logic.notation.templates import Template, alternatives, leaves, names_of, template
from verify.logic.notation.usages import usage_of

Laid = tuple[Box, int]  # with how tightly it binds
SIGNS = {"eq": "=", "ne": "≠", "lt": "<", "le": "≤", "gt": ">", "ge": "≥"}
_OPERATIONS = {"add": ("+", SUM), "sub": ("−", SUM), "mul": ("·", PRODUCT)}
_CLAUSES = ("and", "or", "implies", "iff", "forall", "exists")


class _Unfit(Exception):
    """A template would be hard to read with these arguments, or look like something else."""


@dataclass(frozen=True)
class Writer:
    """What is known at one place in a formula. If `raw`, every name is as in the source."""

    clause: Callable[[Writer, Term], Laid]  # for connectives and quantifiers
    raw: bool
    names: frozenset[str]  # of all the formula's variables
    labels: Mapping[int, str]  # for definitions that would look alike, by key
    in_scope: frozenset[str]
    sizes: Mapping[int, Mapping[str, Term]] = field(default_factory=dict)  # m and n of a map
    singletons: Mapping[int, str] = field(default_factory=dict)  # a name for the set {b}
    # Breaking a formula into lines opens each binder many times. Keys would lose inner names.
    bodies: dict[tuple[int, str], tuple[Term, Term]] = field(default_factory=dict)

    @staticmethod
    def of(terms: Sequence[Term], clause: Callable[[Writer, Term], Laid], raw: bool) -> Writer:
        parts = [part for term in terms for part in subterms(term)]
        free = frozenset(name for term in terms for name, _ in term.free)
        names = free | {part.hint for part in parts if part.op in BINDERS and part.hint}
        used = {part.key: part for part in parts if part.op in DEFINITIONS}
        return Writer(clause, raw, names, _labels(list(used.values())), free)

    def opened(self, binder: Term) -> tuple[Term, Term, Writer]:
        """Its variable under a name that hides no other, its body, and the writer for that."""
        name = self._unused(binder.hint or "x")
        own = variable(name, binder.data)
        if (place := (id(binder), name)) not in self.bodies:
            self.bodies[place] = binder, body_at(binder, own)
        return own, self.bodies[place][1], replace(self, in_scope=self.in_scope | {name})

    def with_singleton(self, element: Term, name: str) -> Writer:
        return replace(self, singletons={**self.singletons, element.key: name})

    def _unused(self, name: str) -> str:
        while name in self.in_scope:
            name += "′"
        return name

    def box(self, term: Term, least: int = CLAUSE) -> Box:
        """The notation for `term`, in parentheses if it binds less tightly than `least`."""
        box, strength = self.laid(term)
        return box if strength >= least else bracket("()", box)

    def _grouped(self, term: Term, least: int) -> Box:
        box, strength = self.laid(term)
        return box if strength >= least else Box("group", parts=(box,))

    def laid(self, term: Term) -> Laid:
        op, args = term.op, term.args
        if op in _CLAUSES:
            return self.clause(self, term)
        if op == "num":
            return _number(term)
        if op in ("bool", "const"):
            return Box("name", str(term.data).lower()), ATOM
        if op in ("var", "bound"):
            return Box("variable", str(term.data[0])), ATOM
        if op == "app" or op in DEFINITIONS:
            return self._application(head_of(term), args[1:] if op == "app" else ())
        if op in SIGNS or op == "between":
            return self._relation(term), RELATION
        if op in _OPERATIONS:
            return self._operation(term)
        if op == "not":
            denied = args[0].op == "app" and self._noted(args[0].args[0], args[0].args[1:], True)
            return denied or (row("not ", self.box(args[0], ATOM)), NOT)
        if op == "neg":
            return row(Box("symbol", "−"), self.box(args[0], SIGN)), SUM
        if op == "div":
            parts = self._grouped(args[0], PRODUCT), self._grouped(args[1], SIGN)
            return Box("fraction", parts=parts), PRODUCT
        if op in ("floor", "ceil"):
            return bracket("⌊⌋" if op == "floor" else "⌈⌉", self.box(args[0])), ATOM
        return self._cases(term) if op == "ite" else self._function(term)

    def _relation(self, term: Term) -> Box:
        first, second, last = term.args[0], term.args[1], term.args[-1]
        if term.op == "between" and is_one(first) and second.sort == last.sort == INT:
            return row(self.box(second, NOUN), infix("∈"), bracket("[]", self.box(last)))
        has_levels = first.op == "app" and usage_of(first.args[0]).letter and not self.raw
        if term.op in ("eq", "ne") and has_levels and second.sort == INT:
            level = Box("sub", parts=(self._base(first.args[0]), self.box(second)))
            return row(self.box(first.args[1], NOUN), infix("∈∉"[term.op == "ne"]), level)
        return joined(infix(SIGNS.get(term.op, "≤")), [self.box(arg, NOUN) for arg in term.args])

    def _operation(self, term: Term) -> Laid:
        strength, left, later = _OPERATIONS[term.op][1], term, list[Box]()
        # A loop, since a long sum would be too deep for recursion.
        while left.op in _OPERATIONS and _OPERATIONS[left.op][1] == strength:
            later += [self.box(left.args[1], strength + 1), infix(_OPERATIONS[left.op][0])]
            left = left.args[0]
        first = self.box(left, strength)
        if first.kind == "big":  # or what is added would seem to stand under the Σ
            first = bracket("()", first)
        elif first.kind == "fraction" and term.op == "mul":
            first = Box("group", parts=(first,))
        return row(first, *reversed(later)), strength

    def _cases(self, term: Term) -> Laid:
        condition, then, otherwise = term.args
        if then.sort != BOOL and not self.raw:
            for name, extreme in (("min", minimum), ("max", maximum)):
                if extreme(then, otherwise).key == term.key:
                    return self._call(Box("name", name), term.args[1:])
        rest = self.box(otherwise, CLAUSE if otherwise.op == "ite" else OR)
        return row(self.box(then, OR), " if ", self.box(condition, OR), " else ", rest), CLAUSE

    def _function(self, term: Term) -> Laid:
        def listed(values: Any) -> Box:
            if isinstance(values, Term):
                return self.box(values, NOUN)
            return bracket("()", joined(COMMA, list(map(listed, values))))

        if not self.raw and (values := self._table(term)):
            if isinstance(values[0], Term) and not values[1:]:
                return bracket("()", joined(COMMA, [listed(values[0])] * 2 + [DOTS])), ATOM
            return listed(values), ATOM
        name, body, inside = self.opened(term)
        return row(self.box(name), infix("↦"), inside.box(body)), CLAUSE

    def _table(self, term: Term) -> list[Any] | None:
        """The values or the rows from which `table` makes exactly this function."""
        indices, body, inside = list[Term](), term, self
        while body.op == "lambda" and body.data == INT:
            index, body, inside = inside.opened(body)
            indices.append(index)

        def entries(part: Term, depth: int) -> Any:
            found = list[Term]()
            while part.op == "ite" and part.args[0].key == (indices[depth] == len(found) + 1).key:
                found.append(part.args[1])
                part = part.args[2]
            found.append(part)
            return found if depth + 1 == len(indices) else [entries(e, depth + 1) for e in found]

        if not indices or is_function(body.sort) or term.loose:
            return None
        values: list[Any] = entries(body, 0)
        single_row = len(indices) > 1 and len(values) == 1
        return values if not single_row and table(values).key == term.key else None

    def _call(self, head: Box, values: Sequence[Term]) -> Laid:
        given = [self.box(value, RELATION if value.sort == BOOL else CLAUSE) for value in values]
        return row(head, bracket("()", joined(COMMA, given))) if values else head, ATOM

    def _application(self, head: Term, values: Sequence[Term]) -> Laid:
        if head.op == "const" and head.data == "power" and len(values) == 2:
            base, exponent = values
            if exponent.op == "num" and exponent.data * 2 == 1:
                return Box("root", parts=(self._grouped(base, ATOM),)), SIGN
            return Box("power", parts=(self.box(base, ATOM), self._grouped(exponent, ATOM))), SIGN
        if noted := self._noted(head, values):
            return noted
        if head.op in DEFINITIONS:
            name = self.labels.get(head.key, head.data)
            return self._call(Box("name", name, about=str(head.key)), values)
        return self._call(self.box(head), values)

    def _noted(self, head: Term, values: Sequence[Term], denied: bool = False) -> Laid | None:
        """In the notation of a definition or a variable, if that fits; `denied` for a negation."""
        if self.raw or head.key in self.labels:
            return None
        formula = head(*values).sort == BOOL
        if head.op not in DEFINITIONS:
            usage = usage_of(head)
            sources = alternatives(usage.applied.get(len(values), ""))
            return self.phrase(sources, usage.parameters, (head, *values), formula, denied)
        if not (shown := head.hint):
            return None
        if shown.symbol and len(values) == len(shown.parameters) == 2 and not denied:
            return self._big(head, *values) if values[0].sort[:1] == (INT,) else None
        if len(values) == len(shown.parameters):
            sources = alternatives(shown.notation)
        elif len(values) < len(shown.parameters) and shown.noun:
            names = names_of(shown.parameters)
            sources = [shown.noun] * (template(shown.noun, names).shown == {*names[: len(values)]})
        else:
            return None
        return self.phrase(sources, shown.parameters, values, formula, denied, str(head.key))

    def _big(self, operator: Term, summand: Term, upper: Term) -> Laid:
        named = usage_of(head_of(summand)).parameters
        letter = summand.hint if summand.op == "lambda" else named and named[-1].data[0]
        index = variable(self._unused(letter or "i"), INT)
        inside = replace(self, in_scope=self.in_scope | {index.data[0]})
        lower = row(self.box(index), Box("symbol", "="), Box("number", "1"))
        parts = Box("symbol", operator.hint.symbol), lower, self.box(upper)
        return Box("big", parts=(*parts, inside.box(summand(index), SIGN))), SUM

    def phrase(
        self,
        sources: Sequence[str],
        parameters: Sequence[Term],
        values: Sequence[Term],
        formula: bool,
        other: bool = False,
        about: str = "",
    ) -> Laid | None:
        """By the first template that leaves out only what is evident. Failing that, a `formula`
        takes the one that leaves out least, and names the rest after it."""
        names = names_of(parameters)
        given = dict(zip(names, values, strict=False))
        options = [template(source, names) for source in sources]
        ranked = [(list(self._not_evident(one, parameters, given)), one) for one in options]
        for unsaid, one in sorted(ranked, key=lambda pair: len(pair[0])):
            layout = one.other if other else one.box
            if layout is None or (unsaid and not formula):
                continue
            if layout.kind == "hole" and not formula:
                return self.laid(given[layout.text])
            try:
                box = self._filled(layout, given, formula, about)
            except _Unfit:
                continue
            if unsaid:
                said = [self._argument(own, given[own.data[0]]) for own in unsaid]
                box = row(box, " ", bracket("()", row("for ", joined(", ", said))))
            return box, RELATION if formula else one.strength
        return None

    def _not_evident(
        self, one: Template, parameters: Sequence[Term], given: Mapping[str, Term]
    ) -> Iterator[Term]:
        known = [self.sizes.get(given[name].key, {}) for name in one.shown]
        for parameter, (name, value) in zip(parameters, given.items(), strict=False):
            evident = {sizes[name].key for sizes in known if name in sizes} or {parameter.key}
            if name not in one.shown and evident != {value.key}:
                yield parameter

    def _argument(self, parameter: Term, value: Term) -> Box:
        source = "′" not in parameter.data[0] and usage_of(parameter).as_argument
        laid = source and self.phrase([source], [parameter], [value], True)
        return laid[0] if laid else row(self.box(value, NOUN), " as ", self.box(parameter))

    def _filled(self, box: Box, given: Mapping[str, Term], formula: bool, about: str) -> Box:
        if box.kind == "hole":
            value = given[box.text]
            least = {"apart": CLAUSE, "words": NOUN if formula else ATOM}.get(box.about, ATOM)
            return self.box(value, ATOM if value.sort == BOOL else least)
        alone = box.text == "{}" and box.parts[0].kind == "hole" and given[box.parts[0].text].key
        if alone and alone in self.singletons:
            return Box("variable", self.singletons[alone], about=about)
        if not box.parts:
            return replace(box, about=about) if box.kind in ("prose", "name", "variable") else box
        parts = [self._filled(part, given, formula, about) for part in box.parts]
        if box.kind == "sub":
            if box.parts[0].kind == "hole":
                if (base := given[box.parts[0].text]).op != "var":
                    raise _Unfit
                parts[0] = self._base(base)
            if any(name.startswith(f"{plain(parts[0])}_") for name in self.names):
                raise _Unfit
        return replace(box, parts=tuple(parts))

    def _base(self, name: Term) -> Box:
        """A variable, to bear a subscript."""
        own, letter = name.data[0], usage_of(name).letter
        if letter and not any(other.startswith(letter) for other in self.names):
            return Box("variable", letter + "′" * own.count("′"))
        return bracket("()", self.box(name)) if "_" in own else self.box(name)


def is_one(term: Term) -> bool:
    return bool(term.op == "num" and term.data == 1)


def _number(term: Term) -> Laid:
    top, bottom = (Box("number", digits(part)) for part in abs(term.data).as_integer_ratio())
    size = top if term.data.denominator == 1 else Box("fraction", parts=(top, bottom))
    if term.data < 0:
        return row(Box("symbol", "−"), size), SUM
    return size, ATOM if size is top else PRODUCT


def _labels(definitions: Sequence[Term]) -> dict[int, str]:
    """Definitions that share a name or a notation go by their names, numbered if need be."""

    def looks(definition: Term) -> set[object]:
        found: set[object] = {definition.data}
        if shown := definition.hint:
            found |= {(shown.symbol,)} if shown.symbol else set()
            for source in (*alternatives(shown.notation), *alternatives(shown.noun)):
                parts = leaves(template(source, names_of(shown.parameters)).box)
                found.add(tuple(None if part.kind == "hole" else part.text for part in parts))
        return found

    marks = {one.key: looks(one) for one in definitions} if definitions[1:] else {}
    counts = Counter(mark for own in marks.values() for mark in own)
    labels, seen = {}, Counter[str]()
    for one in definitions:
        if any(counts[mark] > 1 for mark in marks.get(one.key, ())):
            seen[one.data] += 1
            labels[one.key] = one.data + f"#{seen[one.data]}" * (seen[one.data] > 1)
    return labels
