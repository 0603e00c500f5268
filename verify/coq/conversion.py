"""Proofs that two explicit terms are equal, where the kernel sees one and the same term."""

from collections.abc import Callable, Sequence
from functools import reduce
from typing import TypeAlias

from verify.coq.explicit import Holes, builtin, explicit, plain, whole
from verify.coq.printing import ANY, Printer
from verify.kernel.sorts import BOOL, INT
from verify.kernel.syntax import unused
from verify.kernel.terms import BINDERS, Term, body_at, with_args

# A proof of `<->` between formulas and of `=` between other terms. None if Coq needs none.
Equation: TypeAlias = str | None


class Converter:
    """`lemmas` has the text of small lemmas over plain variables, by name."""

    def __init__(self, write: Printer) -> None:
        self.write = write
        self.lemmas: dict[str, str] = {}
        self._known: dict[tuple[int, int], Equation] = {}

    def lemma(self, variables: Sequence[Term], statement: str, proof: str) -> str:
        head = f"{self.write.binders(one.data for one in variables)} : {statement}"
        name = self.write.names.numbered("lemma", head)
        self.lemmas.setdefault(name, f"Lemma {name}{head}.\nProof. {proof}. Qed.\n")
        return name

    def convert(self, proof: str, given: Term, wanted: Term) -> str:
        """From a proof of the formula that is `given`, one of the formula that is `wanted`."""
        equation = self.equal(given, wanted)
        return proof if equation is None else f"(Rules.forward {equation} {proof})"

    def equal(self, left: Term, right: Term) -> Equation:
        if left.key == right.key:
            return None
        if (left.key, right.key) not in self._known:
            self._known[left.key, right.key] = self._equal(left, right)
        return self._known[left.key, right.key]

    def _equal(self, left: Term, right: Term) -> Equation:
        if plain(left).key != plain(right).key:
            raise ValueError(f"{plain(left)} is not {plain(right)}")
        if _alike(left, right) or isinstance(left.sort, tuple):
            return self.congruence(left, right, self.equal)
        normal = explicit(plain(left), left.sort)
        if right.key != normal.key:
            back = self.equal(right, normal)
            turned = back and f"(Logic.{'iff' if left.sort == BOOL else 'eq'}_sym {back})"
            return _chain(left, self.equal(left, normal), turned)
        ready = with_args(left, tuple(explicit(plain(arg), arg.sort) for arg in left.args))
        if left.op == "ite" and builtin(ready.args[0]) == "constant":
            ready = with_args(left, (ready.args[0], *left.args[1:]))
        step, result = self._simplified(ready)
        return _chain(left, self.equal(left, ready), step, self.equal(result, right))

    def _simplified(self, term: Term) -> tuple[Equation, Term]:
        """One step of the kernel's, at the root: choose a branch, calculate, or stay in Z."""
        hole, args = Holes(), term.args
        if term.op == "ite" and builtin(args[0]) == "constant":
            left, tactic = with_args(term, (args[0], *map(hole, args[1:]))), "logic"
        elif all(plain(arg).op == "num" for arg in args) and term.op != "between":
            left, tactic = term, "numbers"
        else:
            parts = [
                hole(arg) if (k := whole(arg)) is None else arg.args[0](hole(k)) for arg in args
            ]
            left, tactic = with_args(term, tuple(parts)), "whole"
        right = explicit(plain(left), term.sort)
        result = filled(right, hole.variables, hole.values)
        if tactic == "numbers" and term.sort == INT:
            return None, result
        name = self.lemma(hole.variables, self.write(left == right, ANY), tactic)
        return applied(name, *map(self.write, hole.values)), result

    def congruence(
        self, left: Term, right: Term, inner: Callable[[Term, Term], Equation]
    ) -> Equation:
        """For two terms of one shape, or two functions. `inner` equates their parts."""
        if left.op in BINDERS or (isinstance(left.sort, tuple) and not _same_head(left, right)):
            is_function = isinstance(left.sort, tuple)
            x = unused("x", left.sort[0] if is_function else left.data, left, right)  # type: ignore[arg-type]
            a, b = (one(x) if is_function else body_at(one, x) for one in (left, right))
            if (equation := inner(a, b)) is None:
                return None
            if is_function and a.sort == BOOL:
                equation = f"(Rules.equal {equation})"
            rule = "lambda" if is_function else left.op
            return f"(Rules.under_{rule} (fun{self.write.binders([x.data])} => {equation}))"
        equations = list(map(inner, left.args, right.args))
        if not any(equations):
            return None
        hole, old, new, values, premises, proofs = Holes(), [], [], [], [], []
        for arg, equation in zip(right.args, equations, strict=True):
            old.append(hole(arg))
            new.append(hole(arg) if equation else old[-1])
            values += ["_", "_"] if equation else [self.write(arg)]
            if equation:
                logical = arg.sort == BOOL and left.op != "app"
                premises.append(self._equation(old[-1], new[-1], logical))
                proofs.append(
                    equation if logical or arg.sort != BOOL else f"(Rules.equal {equation})"
                )
        before, after = (with_args(left, tuple(parts)) for parts in (old, new))
        statement = " -> ".join([*premises, self._equation(before, after, left.sort == BOOL)])
        return applied(self.lemma(hole.variables, statement, "logic"), *values, *proofs)

    def _equation(self, left: Term, right: Term, logical: bool) -> str:
        return f"({self.write(left)} {'<->' if logical else '='} {self.write(right)})"


def applied(*parts: str) -> str:
    return f"({' '.join(parts)})" if parts[1:] else parts[0]


def filled(term: Term, variables: Sequence[Term], values: Sequence[Term]) -> Term:
    """The term with values for its variables, all at once."""
    given = {one.key: value for one, value in zip(variables, values, strict=True)}

    def walk(part: Term) -> Term:
        if part.op == "var" or not part.free:
            return given.get(part.key, part)
        return with_args(part, tuple(map(walk, part.args)))

    return walk(term)


def _same_head(left: Term, right: Term) -> bool:
    shapes = [(one.op, len(one.args), one.args and one.args[0].key) for one in (left, right)]
    return left.op == "app" and shapes[0] == shapes[1]


def _alike(left: Term, right: Term) -> bool:
    shapes = [
        (one.op, one.data, [(arg.sort, plain(arg).key) for arg in one.args])
        for one in (left, right)
    ]
    return shapes[0] == shapes[1]


def _chain(term: Term, *equations: Equation) -> Equation:
    rule = f"Logic.{'iff' if term.sort == BOOL else 'eq'}_trans"
    needed = [equation for equation in equations if equation]
    return reduce(lambda first, then: applied(rule, first, then), needed) if needed else None
