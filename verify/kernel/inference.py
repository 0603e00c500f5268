"""The only code that makes a `Theorem`. Trusted.

A theorem says: for all values of its free variables, its hypotheses imply its claim.
Each function below is one rule of inference. None of them takes anything on trust but `axiom`,
which knows the four facts in `axioms.py`, and `decide`, which believes Z3's `unsat` where it is
handed no certificate.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from contextvars import ContextVar
from dataclasses import dataclass, replace
from typing import NamedTuple, NoReturn, Protocol
from weakref import WeakKeyDictionary

from verify.kernel import smtlib, solver
from verify.kernel.axioms import AXIOMS
from verify.kernel.checker import BadCertificate, Certificate, check
from verify.kernel.obligations import Obligation
from verify.kernel.sorts import BOOL, INT, is_function
from verify.kernel.terms import Term, bind, body_at, build, unfold, unfold_head


class ProofError(Exception):
    """A rule does not apply. Nothing follows about the truth of the claim."""


@dataclass(frozen=True)
class SolverStep:
    label: str
    script: str
    seconds: float
    digest: str = ""  # of its obligation; two steps can differ and yet share a script
    checked: bool = False  # by a certificate; if not, it rests on Z3


class Adviser(Protocol):
    """Untrusted help for `decide`."""

    def offer(self, obligation: Obligation) -> Certificate | None:
        """A certificate to check; or None, to have Z3 asked."""

    def rejected(self, step: SolverStep, reason: str) -> None:
        """The certificate does not check, so Z3 is asked."""

    def solved(self, obligation: Obligation, step: SolverStep) -> None:
        """The step rests on Z3."""


adviser: ContextVar[Adviser | None] = ContextVar("adviser", default=None)


class _Content(NamedTuple):
    claim: Term
    hypotheses: tuple[Term, ...]
    premises: tuple[Theorem, ...]
    rule: str
    arguments: tuple[Term, ...]
    source: SolverStep | str | None
    obligation: Obligation | None


class Theorem:
    """A handle on something that the kernel has derived. It holds nothing that can be changed."""

    __slots__ = ("__weakref__",)

    def __new__(cls, *args: object, **kwargs: object) -> Theorem:
        raise ProofError("only the kernel makes a Theorem")

    def __init_subclass__(cls) -> NoReturn:
        raise ProofError("only the kernel makes a Theorem")

    def __reduce__(self) -> NoReturn:
        raise ProofError("a Theorem cannot be copied or stored; prove it again")

    @property
    def claim(self) -> Term:
        return _content(self).claim

    @property
    def hypotheses(self) -> tuple[Term, ...]:
        return _content(self).hypotheses

    @property
    def premises(self) -> tuple[Theorem, ...]:
        return _content(self).premises

    @property
    def rule(self) -> str:
        """The name of the function below that made this theorem."""
        return _content(self).rule

    @property
    def arguments(self) -> tuple[Term, ...]:
        """The terms that the rule took besides the claim: its variable, value or hypothesis, the
        application for `recursion`, and the definitions to unfold for `decide`."""
        return _content(self).arguments

    @property
    def obligation(self) -> Obligation | None:
        """For `decide`: the premises' claims and this one, with those definitions unfolded."""
        return _content(self).obligation

    @property
    def source(self) -> SolverStep | str | None:
        """The solver step or the name of the axiom that gave this theorem, if one did."""
        return _content(self).source


_derived: WeakKeyDictionary[Theorem, _Content] = WeakKeyDictionary()


def _content(theorem: Theorem) -> _Content:
    if type(theorem) is not Theorem or theorem not in _derived:
        raise ProofError("this is not a Theorem that the kernel made")
    return _derived[theorem]


def _require(condition: bool, complaint: str, *terms: Term) -> None:
    if not condition:
        raise ProofError(complaint.format(*terms))


def _whole(term: Term) -> Term:
    _require(type(term) is Term and not term.loose, "this is not a whole term")
    return term


def _make(
    rule: str,
    claim: Term,
    premises: Sequence[Theorem] = (),
    arguments: Sequence[Term] = (),
    hypotheses: Iterable[Term] | None = None,
    source: SolverStep | str | None = None,
    obligation: Obligation | None = None,
) -> Theorem:
    _require(_whole(claim).sort == BOOL, "{} is not a formula", claim)
    inherited = [hypothesis for premise in premises for hypothesis in _content(premise).hypotheses]
    distinct = {term.key: term for term in (inherited if hypotheses is None else hypotheses)}
    theorem = object.__new__(Theorem)
    _derived[theorem] = _Content(
        claim, tuple(distinct.values()), tuple(premises), rule, tuple(arguments), source, obligation
    )
    return theorem


def _without(theorem: Theorem, hypothesis: Term) -> list[Term]:
    return [term for term in theorem.hypotheses if term.key != hypothesis.key]


def _arbitrary(variable: Term, terms: Iterable[Term]) -> None:
    _require(_whole(variable).op == "var", "{} is not a variable", variable)
    for term in terms:
        _require(variable.data not in term.free, "{} is not arbitrary: see {}", variable, term)


def axiom(name: str) -> Theorem:
    _require(name in AXIOMS, "there is no such axiom")
    return _make("axiom", AXIOMS[name], source=name)


def decide(
    goal: Term,
    facts: Sequence[Theorem] = (),
    definitions: Sequence[Term] = (),
    algebra: bool = False,
    label: str = "",
) -> Theorem:
    """The goal, if it follows from the facts once the definitions are unfolded."""
    facts, definitions = tuple(facts), tuple(definitions)
    _require(_whole(goal).sort == BOOL, "{} is not a formula", goal)
    keys = {definition.key for definition in definitions}
    given = tuple(unfold(_content(fact).claim, keys) for fact in facts)
    obligation = Obligation(given, unfold(goal, keys), algebra)
    script = smtlib.script(given, obligation.goal, algebra)
    verdict, step = _verdict(obligation, SolverStep(label, script, 0, obligation.digest))
    _require(verdict != "sat", "{} does not follow from the facts given", goal)
    _require(verdict != "absent", "{} has no valid certificate, and Z3 cannot be imported", goal)
    _require(verdict == "unsat", "the solver could not decide {}", goal)
    return _make("decide", goal, facts, definitions, source=step, obligation=obligation)


def _verdict(obligation: Obligation, step: SolverStep) -> tuple[str, SolverStep]:
    if helper := adviser.get():
        try:
            if (certificate := helper.offer(obligation)) is not None:
                return "unsat", certify(step, obligation, certificate)
        except BadCertificate as error:
            helper.rejected(step, str(error))
    verdict, seconds = solver.ask_z3(step.script)
    step = replace(step, seconds=seconds)
    if helper and verdict == "unsat":
        helper.solved(obligation, step)
    return verdict, step


def certify(step: SolverStep, obligation: Obligation, certificate: Certificate) -> SolverStep:
    """The step, marked as checked. Raises `BadCertificate` unless the certificate shows it."""
    _require(step.digest == obligation.digest, "this is the obligation of another step")
    check(obligation, certificate)
    return replace(step, checked=True)


def assume(formula: Term) -> Theorem:
    """P, under the hypothesis P."""
    return _make("assume", formula, hypotheses=[formula])


def discharge(hypothesis: Term, theorem: Theorem) -> Theorem:
    """From Q under the hypothesis P: P → Q."""
    claim = build("implies", hypothesis, _content(theorem).claim)
    return _make("discharge", claim, [theorem], [hypothesis], _without(theorem, hypothesis))


def modus_ponens(implication: Theorem, premise: Theorem) -> Theorem:
    """From P → Q and P: Q."""
    claim, given = _content(implication).claim, _content(premise).claim
    applies = claim.op == "implies" and claim.args[0].key == given.key
    _require(applies, "{} is not the premise of {}", given, claim)
    return _make("modus_ponens", claim.args[1], [implication, premise])


def generalize(variable: Term, theorem: Theorem) -> Theorem:
    """From P(x), with x in no hypothesis: ∀x P(x)."""
    _arbitrary(variable, _content(theorem).hypotheses)
    return _make("generalize", bind("forall", variable, theorem.claim), [theorem], [variable])


def instantiate(theorem: Theorem, value: Term) -> Theorem:
    """From ∀x P(x): P(value). The value may be a function."""
    _require(_content(theorem).claim.op == "forall", "{} is not universal", theorem.claim)
    return _make("instantiate", body_at(theorem.claim, _whole(value)), [theorem], [value])


def exhibit(existential: Term, value: Term, theorem: Theorem) -> Theorem:
    """From P(value): ∃x P(x)."""
    _require(_whole(existential).op == "exists", "{} is not existential", existential)
    instance = body_at(existential, _whole(value))
    _require(instance.key == _content(theorem).claim.key, "{} has not been shown", instance)
    return _make("exhibit", existential, [theorem], [value])


def choose(variable: Term, existence: Theorem, theorem: Theorem) -> Theorem:
    """From ∃x P(x), and Q under the hypothesis P(c) with c nowhere else: Q."""
    existential, claim = _content(existence).claim, _content(theorem).claim
    _require(existential.op == "exists", "{} is not existential", existential)
    _require(_whole(variable).sort == existential.data, "{} has the wrong sort", variable)
    others = _without(theorem, body_at(existential, variable))
    _arbitrary(variable, [existential, claim, *others])
    return _make(
        "choose", claim, [existence, theorem], [variable], [*existence.hypotheses, *others]
    )


def induct(universal: Term, variable: Term, step: Theorem) -> Theorem:
    """From (k > 0 → P(k − 1)) → P(k), with k in no hypothesis: ∀k P(k).

    The base case is part of the step, which must show P(k) outright for k ≤ 0.
    """
    over_integers = _whole(universal).op == "forall" and universal.data == INT
    _require(over_integers, "{} is not about all integers", universal)
    _arbitrary(variable, [universal, *_content(step).hypotheses])
    before = build("implies", variable > 0, body_at(universal, variable - 1))
    wanted = build("implies", before, body_at(universal, variable))
    _require(step.claim.key == wanted.key, "induction needs {}", wanted)
    return _make("induct", universal, [step], [variable])


def recursion(application: Term) -> Theorem:
    """F(…, k) = base if k ≤ 0, else step(k, F(…, k − 1)), for F defined by recursion."""
    applied = _whole(application).op == "app" and not is_function(application.sort)
    _require(applied and application.args[0].op == "rec", "{} is not recursive", application)
    name, *values, index = application.args
    base, step = name.args
    later = step(*values, index, name(*values, index - 1))
    equation = application == build("ite", index <= 0, base(*values), later)
    return _make("recursion", equation, arguments=[application])


def _unfoldings(term: Term | None) -> Iterator[int]:
    while term is not None:
        yield term.key
        term = unfold_head(term)


def restate(theorem: Theorem, formula: Term) -> Theorem:
    """The same claim, with outer definitions folded or unfolded."""
    same = set(_unfoldings(_content(theorem).claim)) & set(_unfoldings(_whole(formula)))
    _require(bool(same), "{} is not {} by definition", formula, theorem.claim)
    return _make("restate", formula, [theorem])


def establishes(theorem: Theorem, formula: Term) -> None:
    """Raises unless the theorem is exactly this formula, with no hypothesis left."""
    claim, hypotheses, *_ = _content(theorem)
    _require(claim.key == formula.key, "the proof shows {}, not {}", claim, formula)
    _require(not hypotheses, "the proof assumes {}", *hypotheses)
