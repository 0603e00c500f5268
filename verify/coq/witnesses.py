"""A formula at a witness's values as a program that Coq runs, with a proof that it is right.

The program does what `kernel.evaluation` does, from the parts in Evaluation.v.
"""

from collections.abc import Mapping
from typing import Any, NamedTuple

from verify.coq.conversion import applied
from verify.coq.explicit import body_of, builtin, explicit, plain, predicate, unfolded_head
from verify.coq.printing import Printer
from verify.kernel.evaluation import guard_of
from verify.kernel.instances import pinned, value_term
from verify.kernel.sorts import BOOL, INT, REAL, Sort, signature
from verify.kernel.syntax import all_of, define, implies, keyword, negate, opened
from verify.kernel.terms import DEFINITIONS, Term, as_term, bind, body_at, build, digits

_LETTERS: dict[Sort, str] = {BOOL: "P", INT: "Z", REAL: "R"}
_RELATIONS: dict[Sort, str] = {
    BOOL: "Evaluation.decides",
    INT: "(@Logic.eq Z)",
    REAL: "Roots.names",
}


class _Run(NamedTuple):
    """A program, the value that it is about, and the proof that it computes that."""

    value: str
    program: str
    proof: str


def _each_sort(sort: Sort, base: str, arrow: str) -> str:
    if isinstance(sort, tuple):
        return arrow.format(*(_each_sort(one, base, arrow) for one in sort))
    return base.format(_LETTERS[sort])


def _program_type(sort: Sort) -> str:
    return _each_sort(sort, "Evaluation.{}s", "({} -> {})")


def _relation(sort: Sort) -> str:
    return _each_sort(sort, "Evaluation.is{}", "(Evaluation.arrow {} {})")


def _part(name: str, given: str = "") -> tuple[str, str]:
    return f"Evaluation.{name}", f"Evaluation.{name}_ok {given}".strip()


class Witnesses:
    """`lemmas` has the text of programs and lemmas by name, each after all that it uses."""

    def __init__(self, write: Printer) -> None:
        self.write = write
        self.lemmas: dict[str, str] = {}

    def lemma(self, name: str, formula: Term, values: Mapping[str, Any]) -> str:
        """Shows a closed formula that evaluates to true once it is `pinned` at the values."""
        value, program, proof = self._run(explicit(formula), values, True)
        self.lemmas[name] = (
            f"Definition {name}'run := {program}.\nLemma {name} : {value}.\n"
            f"Proof.\n  refine (Evaluation.conclude {name}'run _ {proof} _).\n"
            "  vm_cast_no_check (Logic.eq_refl (Evaluation.Known Datatypes.true)).\nQed.\n"
        )
        return name

    def _call(self, term: Term, head: tuple[str, str], *parts: _Run) -> _Run:
        program = applied(head[0], *(part.program for part in parts))
        return _Run(self.write(term), program, f"({' '.join([head[1], *map(' '.join, parts)])})")

    def _run(self, term: Term, pins: Mapping[str, Any] = {}, wanted: bool = True) -> _Run:
        op, args = term.op, term.args

        def later(part: Term, pins: Mapping[str, Any] = pins) -> _Run:
            run = self._run(part, pins, wanted)
            return run._replace(program=f"(fun _ => {run.program})")

        if op in ("forall", "exists"):
            return self._quantifier(term, pins, wanted)
        if op in ("app", "def") and pinned(term, pins, wanted) is not term:
            return self._run(unfolded_head(term), pins, wanted)
        if op in ("var", "const", *DEFINITIONS):
            return self._atom(term)
        match op:
            case "lambda":
                name, body = opened(term)
                x, inner = self._atom(name), self._run(body)
                typed = f"({x.program} : {_program_type(name.sort)})"
                right = f"({x.proof} : {_relation(name.sort)} {x.program} {x.value})"
                proof = f"(fun{self.write.binders([name.data])} {typed} {right} => {inner.proof})"
                return _Run(self.write(term), f"(fun {typed} => {inner.program})", proof)
            case "app":
                return self._call(term, self._atom(args[0])[1:], *map(self._run, args[1:]))
            case "between":
                return self._run(all_of(args[0] <= args[1], args[1] <= args[2]))
            case "ne":
                return self._run(negate(args[0] == args[1]))
            case "not":
                return self._call(term, _part("not_P"), self._run(args[0], pins, not wanted))
            case "and" | "or" | "implies":
                first = self._run(args[0], {} if op == "implies" else pins, wanted)
                rest = build(op, *args[1:]) if args[2:] else args[1]
                return self._call(term, _part(f"{op}_P"), first, later(rest))
            case "ite":
                branches = later(args[1], {}), later(args[2], {})
                return self._call(
                    term, _part("ite", _RELATIONS[term.sort]), self._run(args[0]), *branches
                )
            case "add" | "sub" | "mul" if term.sort == INT:
                head = f"Evaluation.on_Z Z.{op}", f"Evaluation.on_Z_ok Z.{op}"
            case _:
                head = _part(f"{op}_{_LETTERS[args[0].sort]}")
        return self._call(term, head, *map(self._run, args))

    def _atom(self, term: Term) -> _Run:
        value = self.write(term)
        if term.op == "const":
            return _Run(value, *_part(f"{term.data}_R"))
        match builtin(term):
            case "IZR":
                return _Run(value, *_part("whole_R"))
            case "recursion":
                return _Run(value, *_part("iterate", _RELATIONS[signature(term.sort)[1]]))
            case "constant" if term.sort == REAL:
                ratio = term.args[0].data.as_integer_ratio()
                top, bottom = (explicit(as_term(one), REAL) for one in ratio)
                return self._run(top / bottom)
            case "constant" if term.sort == INT:
                known = f"(Evaluation.Known ({digits(int(term.args[0].data))}))"
                return _Run(value, known, f"(Logic.eq_refl {value})")
            case "constant":
                truth = value.lower()
                return _Run(
                    value, f"(Evaluation.Known Datatypes.{truth})", f"Evaluation.{truth}_ok"
                )
        run = _Run(value, f"{value}'run", f"{value}'ok")
        if term.op != "var" and run.program not in self.lemmas:
            body = self._run(body_of(term))
            self.lemmas[run.program] = (
                f"Definition {run.program} : {_program_type(term.sort)} := {body.program}.\n"
                f"Lemma {run.proof} : {_relation(term.sort)} {run.program} {value}.\n"
                f"Proof. exact {body.proof}. Qed.\n"
            )
        return run

    def _quantifier(self, term: Term, pins: Mapping[str, Any], wanted: bool) -> _Run:
        (name, body), guard = opened(term), guard_of(plain(term))

        def over(op: str, formula: Term) -> Term:
            return Term(op, bind("forall", name, formula).args, term.data, term.hint)

        def by(rule: str, given: list[Term], inner: _Run, program: str) -> _Run:
            proof = applied(f"Evaluation.{rule}_ok", *map(self.write, given), *inner[1:])
            return _Run(self.write(term), f"(Evaluation.{program} {inner.program})", proof)

        if term.op == "exists":
            parts = [body.args[0], all_of(*body.args[1:])] if guard else [body]
            none = self._run(
                over("forall", implies(*parts[:-1], negate(parts[-1]))), pins, not wanted
            )
            given = [over("lambda", part) for part in parts]
            return by("some_such" if guard else "some", given, none, "not_P")
        if not wanted and (pin := keyword(term.hint)) in pins:
            value = value_term(pins[pin])
            at = explicit(define(f"witness_{pin}", [], value) if value.args else value, term.data)
            rest = {key: one for key, one in pins.items() if key != pin}
            inner = self._run(body_at(term, at), rest, wanted)
            return by("exception", [predicate(term), at], inner, "exception")
        if guard is None:
            if isinstance(term.data, tuple):
                return _Run(
                    self.write(term),
                    "Evaluation.Unknown",
                    f"(Evaluation.unknown_ok {self.write(term)})",
                )
            return self._call(term, _part(f"all_{_LETTERS[term.data]}"), self._run(predicate(term)))
        limits, inside = body.args[0].args, self._run(over("lambda", body.args[1]))
        if guard[0] == "maps":
            return self._call(term, _part("all_maps"), *map(self._run, limits[2:]), inside)
        head = _part(f"within_{_LETTERS[limits[0].sort]}")
        return self._call(term, head, *map(self._run, limits[::2]), inside)
