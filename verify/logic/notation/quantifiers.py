"""The head of a quantified formula in words: "for all n, m ≥ 1 and weights w".

A hypothesis joins its variable only where the words tell its place, so the formula can be rebuilt:
a range stands right after its variable, and the kinds of a run of variables after the whole run.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from itertools import groupby

from verify.kernel.sorts import BOOL, INT, REAL, is_function, signature, sort_name
from verify.kernel.syntax import all_of, implies, maps
from verify.kernel.terms import Term
from verify.logic.notation.boxes import COMMA, DOTS, Box, bracket, infix, joined, plain, row
from verify.logic.notation.templates import leaves
from verify.logic.notation.usages import KINDS, usage_of
from verify.logic.notation.writer import SIGNS, Writer, is_one

# Each is offered the variable of an `exists` and the conjuncts under it. It may give words for the
# variable, how many conjuncts they take in, and the writer for the others.
IDIOMS: list[Callable[[Writer, Term, Sequence[Term]], tuple[Box, int, Writer] | None]] = []


@dataclass(frozen=True)
class _Entry:
    """Neighbours with the same `noun` and `range` share them: "i, j ∈ [n]"."""

    names: Box
    range: Box | None = None
    noun: str = ""


def premises_of(term: Term) -> tuple[list[Term], Term]:
    premises = []
    while term.op == "implies":
        premises.append(term.args[0])
        term = term.args[1]
    return premises, term


def head(writer: Writer, term: Term) -> tuple[Box, Term, Writer, bool]:
    """The words for a run of like quantifiers, the formula under them and the writer for that;
    and whether that formula is a conjunction which must keep its parentheses."""
    op, entries, after_kinds, nested = term.op, list[_Entry](), False, False
    while term.op == op:
        names, body, inside = list[Term](), term, writer
        while body.op == op:
            name, body, inside = inside.opened(body)
            names.append(name)
        if op == "forall":
            guards, last = premises_of(body)
        else:
            *guards, last = body.args if body.op == "and" else [body]
        words = _Words(inside, op == "exists")
        guards_to_read = [] if writer.raw else guards
        idioms = IDIOMS if guards_to_read and op == "exists" else []
        if idiom := next(filter(None, (one(inside, names[-1], body.args) for one in idioms)), None):
            found, after_kinds = [*map(words.unranged, names[:-1]), _Entry(idiom[0])], False
            _, used, inside = idiom
        elif guards_to_read and (ranged := words.ranged(names[-1], guards[0])):
            found, used, after_kinds = [*map(words.unranged, names[:-1]), ranged], 1, False
            inside = words.knowing(names[-1], guards[0])
        else:
            found, used = words.kinds(names, guards_to_read)
            if used and after_kinds:
                break
            after_kinds = True
        entries += found
        rest = [*guards[used:], last]
        term, writer = implies(*rest) if op == "forall" else all_of(*rest), inside
        nested = op == "exists" and len(rest) == 1 and last.op == "and"
    if op == "forall":
        return row("for all ", _listed(entries, False)), term, writer, False
    verb = "there exist " if entries[1:] else "there exists "
    return row(verb, _listed(entries, True)), term, writer, nested


def _listed(entries: Sequence[_Entry], exists: bool) -> Box:
    groups = []
    for _, run in groupby(entries, lambda e: (e.noun, e.range) if e.range else id(e)):
        first, *others = run
        noun = first.noun
        if noun and exists and not others:
            noun = f"{'an' if noun[0] == 'i' else 'a'} {noun.removesuffix('s')}"
        names = joined(COMMA, [entry.names for entry in (first, *others)])
        groups.append(row(noun and f"{noun} ", names, first.range or ""))
    parts: list[Box | str] = [groups[0]]
    for at, group in enumerate(groups[1:], 1):
        # In "weights w, i ∈ [n]" the range would seem to be w's too.
        bare = next(leaves(group)).kind == "variable" and plain(groups[at - 1])[-1] not in "]})ℤℝ"
        comma = (", some " if exists else ", all ") if bare else ", "
        parts += [" and " if at + 1 == len(groups) else comma, group]
    return row(*parts)


@dataclass(frozen=True)
class _Words:
    writer: Writer
    exists: bool

    def _phrase(
        self, sources: Sequence[str], parameters: Sequence[Term], values: Sequence[Term], about: str
    ) -> _Entry | None:
        laid = self.writer.phrase(sources, parameters, values, True, self.exists, about)
        return _Entry(laid[0]) if laid else None

    def unranged(self, name: Term) -> _Entry:
        usage, shown = usage_of(name), self.writer.box(name)
        sources = [usage.unranged] * bool(usage.unranged and not self.writer.raw)
        if found := self._phrase(sources, usage.parameters[:1], [name], ""):
            return found
        sort, (taken, value) = Box("symbol", sort_name(name.sort)), signature(name.sort)
        if len(taken) == 1 and not is_function(taken[0]) and value != BOOL and not self.writer.raw:
            source, target = (Box("symbol", sort_name(one)) for one in (taken[0], value))
            return _Entry(shown, row(" from ", source, " to ", target), "functions")
        return _Entry(shown, row(infix("∈"), bracket("()", sort) if taken else sort))

    def ranged(self, name: Term, guard: Term) -> _Entry | None:
        box, shown = self.writer.box, self.writer.box(name)
        others = [arg for arg in guard.args if name.data in arg.free]
        if len(others) != 1 or others[0].key != name.key:
            return None
        if guard.op == "between" and guard.args[1].key == name.key:
            low, _, high = guard.args
            if name.sort == REAL:
                ends = bracket("[]", joined(COMMA, [box(low), box(high)]))
            elif not low.sort == high.sort == INT:
                return None
            elif is_one(low):
                ends = bracket("[]", box(high))
            else:
                ends = bracket("{}", joined(COMMA, [box(low), DOTS, box(high)]))
            return _Entry(shown, row(infix("∈"), ends))
        if _is_map(name, guard):
            given, parameters = guard.args[1:], maps.hint.parameters
            source, target = (bracket("[]", box(size)) for size in given[1:])
            named = self._phrase(usage_of(name).as_map, parameters, given, str(maps.key))
            return named or _Entry(shown, row(" from ", source, " to ", target), "functions")
        if name.sort == INT and guard.key == (name >= 0).key:
            return _Entry(shown, row(infix("≥"), Box("number", "0")), "integers")
        return None

    def knowing(self, name: Term, guard: Term) -> Writer:
        """An allocation or a sequence brings its own numbers of items and agents."""
        if not (_is_map(name, guard) and usage_of(name).as_map):
            return self.writer
        sizes = {name.key: {"m": guard.args[2], "n": guard.args[3]}}
        return replace(self.writer, sizes={**self.writer.sizes, **sizes})

    def kinds(self, names: list[Term], guards: Sequence[Term]) -> tuple[list[_Entry], int]:
        """An entry for each of the `names`, and how many of the `guards` those take in."""
        entries, done = list[_Entry](), 0
        for used, guard in enumerate(guards, 1):
            mentioned = [at for at, name in enumerate(names) if name.data in guard.free]
            found = self._kind(names[done : mentioned[-1] + 1], guard) if mentioned else None
            if found is None:
                break
            entry, count = found
            entries += [*map(self.unranged, names[done : mentioned[-1] + 1 - count]), entry]
            done = mentioned[-1] + 1
            if done == len(names):
                return entries, used
        return list(map(self.unranged, names)), 0

    def _kind(self, names: list[Term], guard: Term) -> tuple[_Entry, int] | None:
        """The guard as the kind of the last few `names`, with how many those are."""
        if not names:
            return None
        if guard.op in ("ge", "gt") and guard.args[1].op == "num":
            name = names[-1]
            if guard.args[0].key != name.key or (name.sort == INT and guard.key == (name >= 0).key):
                return None
            noun = "reals" if name.sort == REAL else "integers" * (name.data[0] not in ("n", "m"))
            bound = row(infix(SIGNS[guard.op]), self.writer.box(guard.args[1]))
            return _Entry(self.writer.box(name), bound, noun), 1
        definition, *values = guard.args if guard.op == "app" else (guard,)
        for kind in KINDS.get(definition.key, ()) if definition.hint else ():
            parameters, count = definition.hint.parameters, len(kind.bound)
            given = {own.key: value.key for own, value in zip(parameters, values, strict=False)}
            wanted = [(given.get(own.key), own.sort) for own in kind.bound]
            if wanted == [(name.key, name.sort) for name in names[-count:]]:
                entry = self._phrase([kind.notation], parameters, values, str(definition.key))
                return (entry, count) if entry else None
        return None


def _is_map(name: Term, guard: Term) -> bool:
    return guard.op == "app" and [arg.key for arg in guard.args[:2]] == [maps.key, name.key]
