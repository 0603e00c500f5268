"""Statements, and the proofs and witnesses offered for them. Nothing is checked on import."""

from __future__ import annotations

import inspect
import traceback
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from typing import Any
from weakref import WeakKeyDictionary

from verify import kernel
from verify.base.display import displayed
from verify.base.text import printable
from verify.kernel.inference import ProofError, SolverStep, Theorem
from verify.kernel.sorts import BOOL
from verify.kernel.terms import Term, TermError
from verify.logic.explaining import explanation
from verify.logic.facts import Fact, derivation
from verify.logic.knowledge import FailedStep
from verify.logic.proof import Heading, Proof

NUMBERED_KINDS = ("Theorem", "Lemma", "Proposition", "Corollary")
_NOT_THE_PAPERS = {"Existence": 2, "Convention": 2, "Beyond": 3}


def section_of(kind: str) -> int:
    """0 for a numbered `kind`, 1 for the paper's others, and more for those not the paper's."""
    return 0 if kind in NUMBERED_KINDS else _NOT_THE_PAPERS.get(kind, 1)


def _record(built: object) -> None:
    """List it in `__built__` of the module that is being run, whether or not it gets a name."""
    frame = inspect.currentframe()
    while frame is not None and frame.f_code.co_name != "<module>":
        frame = frame.f_back
    if frame is not None:
        frame.f_globals.setdefault("__built__", []).append(built)


@displayed
@dataclass(frozen=True, eq=False)
class Statement:
    """A closed formula with a name.

    `example` gives values, by variable name, under which the hypotheses hold; variables that it
    leaves out are tried with a few simple values.
    """

    name: str
    formula: Term
    words: str = ""
    example: Mapping[str, Any] = field(default_factory=dict)

    def __post_init__(self) -> None:
        if not isinstance(self.name, str) or not self.name:
            raise TermError("a Statement takes a name first, then its formula")
        if not isinstance(self.formula, Term) or self.formula.sort != BOOL:
            raise TermError(f"the statement '{self.name}' is not a formula")
        if self.formula.free:
            names = ", ".join(sorted(name for name, _ in self.formula.free))
            raise TermError(f"the statement '{self.name}' must quantify {names}")
        _record(self)


@displayed
@dataclass(frozen=True, eq=False)
class Result:
    """A theorem as a paper numbers it: one or more statements, its parts."""

    id: str
    words: str
    parts: Sequence[Statement]
    label: str = ""  # in the paper's LaTeX source
    kind: str = "Theorem"

    def __post_init__(self) -> None:
        parts = self.parts if isinstance(self.parts, list | tuple) else ()
        named = isinstance(self.id, str) and self.id and isinstance(self.words, str)
        if not (named and parts and all(isinstance(part, Statement) for part in parts)):
            raise TermError("a Result takes an ID, its words, and a list of one or more Statements")
        _record(self)

    @property
    def numbered(self) -> bool:
        return self.kind in NUMBERED_KINDS

    @property
    def section(self) -> int:
        return section_of(self.kind)


class BrokenProof(ProofError):
    """A proof that does not go through. The message's first line, its `summary`, names the step
    and its place. For a step of the solver's, the lines after it say what is known there."""

    @property
    def summary(self) -> str:
        return super().__str__()

    @cached_property
    def details(self) -> list[str]:
        return explanation(self.__cause__) if isinstance(self.__cause__, FailedStep) else []

    def __str__(self) -> str:
        return "\n".join([self.summary, *(f"  {printable(line)}" for line in self.details)])


_lemmas: WeakKeyDictionary[Theorem, Lemma] = WeakKeyDictionary()


@displayed
class Lemma(Fact):
    """A statement with a proof script, which runs when the theorem is first needed."""

    def __init__(self, statement: Statement, script: Callable[[Proof], None]) -> None:
        super().__init__()
        self.statement = statement
        self.script = script
        self.outline: list[Heading] = []
        self._running = False
        _record(self)

    @property
    def theorem(self) -> Theorem:
        if self._theorem is None:
            if self._running:
                raise ProofError(f"'{self.statement.name}' is used in its own proof")
            self._running = True
            try:
                self._theorem = self._run()
            finally:
                self._running = False
            _lemmas[self._theorem] = self
        kernel.establishes(self._theorem, self.statement.formula)
        return self._theorem

    def _run(self) -> Theorem:
        formula = self.statement.formula
        proof = Proof(formula, self.statement.name)
        try:
            self.script(proof)
            theorem = kernel.restate(proof.finish(), formula)
            kernel.establishes(theorem, formula)
        except BrokenProof:
            raise
        except Exception as error:
            # After a statement is edited, its script can fail in any way at all.
            known = isinstance(error, ProofError | TermError)
            cause = str(error) if known else f"{type(error).__name__}: {error}"
            raise BrokenProof(f"step '{proof.place}'{self._line(error)}: {cause}") from error
        self.outline = proof.outline
        return theorem

    def _line(self, error: Exception) -> str:
        code = getattr(self.script, "__code__", None)
        if code is None:
            return ""
        frames = traceback.extract_tb(error.__traceback__)
        lines = [frame.lineno for frame in frames if frame.filename == code.co_filename]
        return f" ({Path(code.co_filename).name}:{lines[-1] if lines else code.co_firstlineno})"

    @cached_property
    def basis(self) -> Basis:
        return basis_of(self.theorem)


@dataclass(frozen=True)
class Basis:
    """What a theorem rests on, as the kernel recorded it."""

    cited: tuple[Lemma, ...]  # by the proof itself
    lemmas: tuple[Lemma, ...]  # by it or by any of those, in turn
    steps: tuple[SolverStep, ...]
    axioms: tuple[str, ...]


def basis_of(theorem: Theorem) -> Basis:
    below = list(derivation(theorem, _lemmas.__contains__))
    cited = [_lemmas[part] for part in reversed(below[1:]) if part in _lemmas]
    steps = [part.source for part in reversed(below) if isinstance(part.source, SolverStep)]
    axioms = {part.source for part in below if isinstance(part.source, str)}
    lemmas = [*cited, *(deeper for lemma in cited for deeper in lemma.basis.lemmas)]
    steps += [step for lemma in cited for step in lemma.basis.steps]
    axioms.update(name for lemma in cited for name in lemma.basis.axioms)
    distinct_steps = {step.script: step for step in steps}
    return Basis(
        tuple(cited),
        tuple(dict.fromkeys(lemmas)),
        tuple(distinct_steps.values()),
        tuple(sorted(axioms)),
    )


@dataclass(frozen=True, eq=False)
class Witness:
    """For an existential statement: a function that gives values by variable name, or a
    `Counterexample` of the executor."""

    statement: Statement
    values: Callable[[], Any]

    def __post_init__(self) -> None:
        _record(self)


def proves(statement: Statement) -> Callable[[Callable[[Proof], None]], Lemma]:
    """Decorates the proof script of a statement."""
    if not isinstance(statement, Statement):
        raise TermError("`proves` takes a Statement; for a bare formula, use `lemma`")
    return lambda script: Lemma(statement, script)


def lemma(formula: Term) -> Callable[[Callable[[Proof], None]], Lemma]:
    """Decorates the proof script of a formula, which takes the script's name and docstring."""

    def attach(script: Callable[[Proof], None]) -> Lemma:
        words = " ".join((script.__doc__ or "").split())
        return Lemma(Statement(script.__name__, formula, words), script)

    return attach


def witnesses(statement: Statement) -> Callable[[Callable[[], Any]], Witness]:
    """Decorates a function that gives the values which make an existential statement true."""
    return lambda values: Witness(statement, values)
