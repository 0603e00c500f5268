"""A solver step as a Coq lemma, whose proof is its certificate."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from verify.coq.conversion import Converter, Equation, applied, filled
from verify.coq.explicit import Holes, any_value, common_sort, explicit, predicate
from verify.coq.farkas import refutation
from verify.coq.printing import ANY
from verify.kernel.checker import (
    Certificate,
    Clash,
    Farkas,
    Law,
    Split,
    alternatives,
    law_formula,
    negation,
    signed,
    walk,
)
from verify.kernel.obligations import Obligation
from verify.kernel.sorts import BOOL, INT, REAL, Sort, is_function
from verify.kernel.syntax import FALSE, implies, unused
from verify.kernel.terms import Term, body_at, with_args


class StepLemma(NamedTuple):
    name: str
    variables: list[tuple[str, Sort]]
    facts: list[int]  # the places of those that the certificate uses


class StepLemmas:
    """`lemmas` has the text of each step's lemma."""

    def __init__(self, converter: Converter, find: Callable[[Obligation], Certificate]) -> None:
        self.converter, self.write, self._find = converter, converter.write, find
        self.lemmas: list[str] = []
        self._done: dict[str, StepLemma] = {}
        self._used: set[int] = set()

    def lemma(self, step: Obligation) -> StepLemma:
        if step.digest not in self._done:
            self._used.clear()
            proof = self._tree(step)
            places = {fact.key: at for at, fact in enumerate(step.facts) if fact.key in self._used}
            free = sorted(step.goal.free.union(*(fact.free for fact in step.facts)), key=str)
            name = self.write.names.numbered("step", step.digest)
            facts = "".join(f"\n  {self._assumed(step.facts[at])}" for at in places.values())
            opening = f"fun {self.write.hypothesis(negation(step.goal))} =>\n{proof}"
            if step.goal.op != "not":
                opening = f"Rules.contradiction _ ({opening})"
            self.lemmas.append(
                f"Lemma {name}{self.write.binders(free)}{facts} :\n"
                f"  {self.write(explicit(step.goal), ANY)}.\nProof. exact ({opening}). Qed.\n"
            )
            self._done[step.digest] = StepLemma(name, free, list(places.values()))
        return self._done[step.digest]

    def _assumed(self, formula: Term) -> str:
        return f"({self.write.hypothesis(formula)} : {self.write(explicit(formula), ANY)})"

    def _use(self, formula: Term) -> str:
        self._used.add(formula.key)
        return self.write.hypothesis(formula)

    def _tree(self, step: Obligation) -> str:
        """A proof of False. A stack holds the text that stands before each node to come."""
        pieces: list[str] = []
        waiting: list[str | None] = [None]  # None is the place of a node
        for node, _, branches in walk(step, self._find(step)):
            while (text := waiting.pop()) is not None:
                pieces.append(text)
            layout: list[str | None] = []
            match node:
                case Clash(formula):
                    pair = formula, negation(formula)
                    layout = [" ".join(map(self._use, pair if formula.op == "not" else pair[::-1]))]
                case Farkas():
                    lemma, bounds = refutation(node, self.converter)
                    layout = [" ".join([lemma, *map(self._use, bounds)])]
                case Split(formula):
                    layout = [f"{self._split(formula, branches)} {self._use(formula)}"]
                    for branch in branches:
                        names = " ".join(map(self.write.hypothesis, branch))
                        layout += [f"\n(fun {names} => " if branch else " (", None, ")"]
                case Law("witness", (quantifier, name)):
                    rule = "example" if quantifier.op == "exists" else "exception"
                    given = explicit(any_value(name.sort)), predicate(explicit(quantifier))
                    named = f"{self.write.binders([name.data])} {self._assumed(branches[0][0])}"
                    start = f"Rules.{rule} {' '.join(map(self.write, given))}"
                    layout = [f"{start}\n(fun{named} => ", None, ")"]
                case Law():
                    formula = branches[0][0]
                    proof = self.converter.convert(*self._law(node), explicit(formula))
                    layout = [f"let {self._assumed(formula)[1:-1]} := {proof} in\n", None]
            waiting += reversed(layout)
        return "".join([*pieces, *filter(None, reversed(waiting))])

    def _instance(self, hole: Holes, schema: Term, tactic: str) -> tuple[str, list[Term], Term]:
        """A lemma with the schema, the values of its variables, and what it says of those."""
        general = explicit(schema)
        name = self.converter.lemma(hole.variables, self.write(general, ANY), tactic)
        values = list(map(explicit, hole.values, (one.sort for one in hole.variables)))
        return name, values, filled(general, hole.variables, values)

    def _split(self, formula: Term, branches: Sequence[Sequence[Term]]) -> str:
        def cases(whole: Term, parts: Sequence[Sequence[Term]]) -> Term:
            return implies(whole, *(implies(*branch, FALSE) for branch in parts), FALSE)

        hole, (holds, core) = Holes(), signed(formula)
        numeric = bool(core.args) and core.args[0].sort != BOOL
        parts = [
            hole(arg, common_sort(core.args)) if numeric else _under_negations(arg, hole)
            for arg in core.args
        ]
        schema = with_args(core, tuple(parts))
        schema = schema if holds else with_args(formula, (schema,))
        tactic = "numbers" if numeric else "logic"
        name, values, given = self._instance(
            hole, cases(schema, alternatives(schema) or []), tactic
        )
        wanted = explicit(cases(formula, branches))
        if given.key == wanted.key:
            return name + " _" * len(values)
        proof = self.converter.convert(applied(name, *map(self.write, values)), given, wanted)
        return f"({proof} : {self.write(wanted, ANY)})"

    def _law(self, law: Law) -> tuple[str, Term]:
        """A proof, and the formula that Coq finds it to show."""
        hole, first = Holes(), law.terms[0]
        match law.name:
            case "congruence":
                return self._congruence(*law.terms)
            case "instance":
                quantifier, value = explicit(first), explicit(law.terms[1], first.data)
                instance, at = body_at(quantifier, value), self.write(value)
                if first.op == "exists":
                    proof = applied("Rules.exhibit", self.write(predicate(quantifier)), at)
                    return proof, implies(instance, quantifier)
                proof = f"(fun _all : {self.write(quantifier, ANY)} => _all {at})"
                return proof, implies(quantifier, instance)
            case "cases":
                terms, tactic = [_under_negations(first, hole)], "logic"
            case "rounding":
                terms, tactic = [hole(term, INT) for term in law.terms], "numbers"
            case "meaning":
                sorts = [BOOL, first.sort, first.sort] if first.op == "ite" else [REAL, REAL]
                terms, tactic = [with_args(first, tuple(map(hole, first.args, sorts)))], "meaning"
            case _:
                raise ValueError(f"the law `{law.name}` has no proof in Coq")
        name, values, given = self._instance(hole, law_formula(Law(law.name, tuple(terms))), tactic)
        return applied(name, *map(self.write, values)), given

    def _congruence(self, left: Term, right: Term) -> tuple[str, Term]:
        """Shown for variables in the places that `differences` finds, and then applied."""
        variables: list[Term] = []
        values: list[Term] = []

        def templates(one: Term, other: Term) -> tuple[Term, Term]:
            pairs = []
            for a, b in zip(one.args, other.args, strict=True):
                if a.key == b.key:
                    pairs.append((a, b))
                elif a.loose or b.loose or is_function(a.sort) or is_function(b.sort):
                    pairs.append(templates(a, b))
                else:
                    for value in a, b:
                        name = f"c{len(variables)}"
                        variables.append(unused(name, common_sort([a, b]), left, right))
                        values.append(explicit(value, variables[-1].sort))
                    pairs.append((variables[-2], variables[-1]))
            firsts, seconds = (tuple(pair[side] for pair in pairs) for side in (0, 1))
            return with_args(one, firsts), with_args(other, seconds)

        def equal(a: Term, b: Term) -> Equation:
            if a.key == b.key:
                return None
            if a.op == "var":
                return self.write.hypothesis(a == b)
            return self.converter.congruence(a, b, equal)

        first, second = map(explicit, templates(left, right))
        equations = [a == b for a, b in zip(variables[::2], variables[1::2], strict=True)]
        proof = equal(first, second) or applied(
            f"Logic.{'iff' if first.sort == BOOL else 'eq'}_refl", self.write(first)
        )
        if equations:
            named = self.write.binders(one.data for one in variables)
            proof = f"(fun{named} {' '.join(map(self._assumed, equations))} => {proof})"
        given = filled(implies(*equations, first == second), variables, values)
        return applied(proof, *map(self.write, values)), given


def _under_negations(formula: Term, hole: Holes) -> Term:
    if formula.op != "not":
        return hole(formula)
    return with_args(formula, (_under_negations(formula.args[0], hole),))
