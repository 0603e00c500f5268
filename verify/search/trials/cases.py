"""The ways in which a formula can be false, each as variables and conditions on them."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import count
from typing import Any, Literal

from verify.kernel.evaluation import guard_of
from verify.kernel.sorts import INT, fits, is_function, signature
from verify.kernel.syntax import definitions_under, head_of, keyword, subterms
from verify.kernel.terms import body_at, unfold_head
from verify.logic import Term, all_of, any_of, implies, negate, variable
from verify.model import variables as usual
from verify.search.statements import samples
from verify.search.statements.counting import is_only_counted
from verify.search.trials.shortcuts import SHORTCUTS

_ROLES = {one.data for one in (usual.n, usual.m, usual.w, usual.u, usual.v, usual.f, usual.pi)}
_numbers = count()


class Requirement:
    """A formula that must have the truth value `truth`, and what that comes to.

    It needs `all` or `any` of its parts, or its one part for `each` or `some` value of `variable`.
    `pinnable` is false inside a hypothesis.
    """

    kind: Literal["all", "any", "each", "some", "leaf"]

    def __init__(self, term: Term, truth: bool, pinnable: bool = True) -> None:
        self.written, self.formula = term, term if truth else negate(term)
        self.shortcut: Term | None = None
        # If it is vast: what trials found, by the sampled terms, where it depends on no others.
        self.plausible: dict[tuple[int, ...], bool] = {}
        while True:
            if truth and self.shortcut is None and head_of(term).key in SHORTCUTS:
                self.shortcut = term
            if term.op == "not":
                term, truth = term.args[0], not truth
            elif (body := unfold_head(term)) is not None:
                term = body
            else:
                break
        self.term, self.truth, self.pinnable = term, truth, pinnable
        if term.op in ("forall", "exists"):
            self.kind = "each" if (term.op == "forall") == truth else "some"
            self.variable = variable(f"{term.hint}#{next(_numbers)}", term.data)
            self.guard = guard_of(term)
        elif term.op in ("and", "or", "implies"):
            self.kind = "all" if (term.op == "and") == truth else "any"
        else:
            self.kind = "any" if term.op in ("iff", "ite") else "leaf"

    @cached_property
    def parts(self) -> list[Requirement]:
        op, args, truth, pinnable = self.term.op, self.term.args, self.truth, self.pinnable
        if self.kind in ("each", "some"):
            body = body_at(self.term, self.variable)
            return [Requirement(all_of(*body.args[1:]) if self.guard else body, truth, pinnable)]
        if op == "implies":
            return [Requirement(args[0], not truth, False), Requirement(args[1], truth, pinnable)]
        if op == "iff" and not truth:
            return [Requirement(implies(*sides), False, pinnable) for sides in (args, args[::-1])]
        if op == "iff":
            return [
                Requirement(all_of(*args), True, False),
                Requirement(any_of(*args), False, False),
            ]
        if op == "ite":
            branches = zip((args[0], negate(args[0])), args[1:], strict=True)
            return [
                Requirement(implies(a, negate(b) if truth else b), False, False)
                for a, b in branches
            ]
        return [] if self.kind == "leaf" else [Requirement(arg, truth, pinnable) for arg in args]

    @property
    def is_ranged(self) -> bool:
        return self.guard is not None and self.guard[0] == "between"

    @cached_property
    def chooses(self) -> bool:
        """Whether it says that something exists which is better chosen than enumerated."""
        if self.kind in ("each", "leaf") or self.shortcut is not None:
            return False
        return (self.kind == "some" and not self.is_ranged) or any(p.chooses for p in self.parts)

    @cached_property
    def unranged(self) -> list[Term]:
        """Its quantifiers with no finite range."""
        bodies = [body for one in definitions_under(self.term) for body in one.args]
        parts = (part for whole in (self.term, *bodies) for part in subterms(whole))
        return [p for p in parts if p.op in ("forall", "exists") and not guard_of(p)]

    @cached_property
    def is_vast(self) -> bool:
        """Whether it is about all instances, or all utilities: too many to try a few of each."""
        return any(is_function(q.data) or q.hint in ("n", "m") for q in self.unranged)

    @cached_property
    def opposite(self) -> list[Case]:
        return list(cases_of(self.formula, {}))


@dataclass(frozen=True, eq=False)
class Slot:
    """A variable that a trial gives a value. `ends` are those of its range, as in `guard_of`.

    `role` is the name that the paper would give it. A higher-order one has its `sample` built in.
    """

    term: Term
    name: str
    pinnable: bool
    ends: tuple[Term, ...] = ()
    role: str = ""
    counted: bool = False
    sample: Term | None = None

    @cached_property
    def key(self) -> str:
        return str(self.term.data[0])

    @cached_property
    def arity(self) -> int:
        return len(signature(self.term.sort)[0])

    @cached_property
    def kind(self) -> Literal["integer", "table", "term", "scalar", "function"]:
        sort = self.term.sort
        if self.sample is not None or self.role == "f":
            return "term"
        if sort in (INT, usual.INDICES):
            return "integer" if sort == INT else "table"
        return "function" if is_function(sort) else "scalar"


@dataclass(frozen=True, eq=False)
class Case:
    """The last need is that the conclusion fails. `sizes` are the numbers of agents and items."""

    slots: tuple[Slot, ...]
    needs: tuple[Requirement, ...]
    sizes: Mapping[str, Term]

    def of_kind(self, *kinds: str) -> list[Slot]:
        return [slot for slot in self.slots if slot.kind in kinds]

    @cached_property
    def stages(self) -> dict[str, list[Requirement]]:
        """The hypotheses, under the integer or the kind of variable that they wait for."""
        stages: dict[str, list[Requirement]] = {"numbers": [], "tables": [], "vast": []}
        order = {slot.key: slot for slot in self.slots}
        for need in self.needs[:-1]:
            own = [slot for key, slot in order.items() if (key, slot.term.sort) in need.term.free]
            kinds = {slot.kind for slot in own}
            stage = own[-1].key if kinds == {"integer"} else "numbers"
            stage = "vast" if need.is_vast else "tables" if "table" in kinds else stage
            stages.setdefault(stage, []).append(need)
        return stages


def cases_of(formula: Term, example: Mapping[str, Any]) -> Iterator[Case]:
    """`example` has terms by name, to try first for a rule, a family or a notion."""

    def walk(
        pending: list[Requirement],
        slots: tuple[Slot, ...],
        needs: tuple[Requirement, ...],
        seen: list[Term],
    ) -> Iterator[Case]:
        if not pending:
            yield _case(slots, needs, seen)
            return
        need, *rest = pending
        seen = [*seen, need.written]
        is_conclusion = not rest and need.term.op == "or" and not need.chooses
        if need.kind == "all" and need.shortcut is None and not is_conclusion:
            yield from walk([*need.parts, *rest], slots, needs, seen)
        elif not need.chooses:
            yield from walk(rest, slots, (*needs, need), seen)
        elif need.kind == "any":
            for part in need.parts:
                yield from walk([part, *rest], slots, needs, seen)
        elif any(map(is_function, signature(need.term.data)[0])):
            for term in _samples(need.term, example):
                slot = Slot(need.variable, need.term.hint, need.pinnable, sample=term)
                body = Requirement(body_at(need.term, term), need.truth, need.pinnable)
                yield from walk([body, *rest], (*slots, slot), needs, seen)
        else:
            ends = need.guard[1:] if need.guard else ()
            slot = Slot(need.variable, need.term.hint or "x", need.pinnable, ends)
            if ends and any(sort != INT for end in ends for _, sort in end.free):
                guard = body_at(need.term, need.variable).args[0]
                slot, needs = replace(slot, ends=()), (*needs, Requirement(guard, True, False))
            yield from walk([*need.parts, *rest], (*slots, slot), needs, seen)

    return walk([Requirement(formula, False)], (), (), [])


def _samples(quantifier: Term, example: Mapping[str, Any]) -> list[Term]:
    given = example.get(keyword(quantifier.hint))
    own = [given] if isinstance(given, Term) and fits(given.sort, quantifier.data) else []
    terms = [*samples.examples(quantifier.hint, quantifier.data), *own]
    return list({term.key: term for term in terms}.values())


def _case(slots: Sequence[Slot], needs: tuple[Requirement, ...], seen: Sequence[Term]) -> Case:
    # A variable plays the part of the parameter that it is passed for, whatever its own name.
    passed = [
        (parameter.data, value)
        for term in seen
        for part in subterms(term)
        if part.op == "app" and part.args[0].op in ("def", "rec") and part.args[0].hint
        for parameter, value in zip(part.args[0].hint.parameters, part.args[1:], strict=False)
        if parameter.data in _ROLES and not value.loose
    ]

    def cast(slot: Slot) -> Slot:
        names = [(slot.name.rstrip("′2"), slot.term.sort)]
        names += [role for role, value in passed if value.key == slot.term.key]
        role = next((role[0] for role in names if role in _ROLES), "")
        if slot.term.sort == INT and slot.ends and slot.name not in ("n", "m"):
            role = ""
        counted = slot.term.sort == usual.INDICES and bool(slot.ends)
        counted = counted and all(is_only_counted(n.term, slot.term, slot.ends[0]) for n in needs)
        return replace(slot, role=role, counted=counted)

    slots = tuple(map(cast, slots))
    sizes: dict[str, Term] = {}
    for (role, _), value in [*(((slot.role, INT), slot.term) for slot in slots), *passed]:
        if role in ("n", "m") and all(sort == INT for _, sort in value.free):
            sizes.setdefault(role, value)
    return Case(slots, needs, sizes)
