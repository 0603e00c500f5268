"""That a user's condition characterizes a fairness notion, from the paper's own characterization.

The two conditions are compared for one pair of agents in one prefix, each also being known for the
pair the other way round.
"""

from collections.abc import Callable, Mapping
from contextlib import suppress
from dataclasses import dataclass
from fractions import Fraction
from typing import NamedTuple

from verify import kernel
from verify.base.errors import Undecided
from verify.base.sizes import Limits
from verify.exact.expression import Expression, Undefined, holds, names_in
from verify.exact.numbers import show_number
from verify.exact.properties import Property
from verify.judge.questions import within
from verify.judge.translation import translate
from verify.kernel.syntax import Range
from verify.logic import (
    Fact,
    Lemma,
    Proof,
    ProofError,
    Term,
    Theorem,
    all_of,
    cases,
    forall,
    iff,
    implies,
    lam,
    mapping,
    upto,
)
from verify.logic.facts import by_logic
from verify.model import (
    guarantees,
    positive,
    wef1_condition,
    wprop1_condition,
    wwef1_condition,
)
from verify.model.claims import NOTIONS
from verify.model.variables import i, j, k, m, n, pi, w
from verify.results.rejection import Misjudged, size_of
from verify.search.conditions.leads import follow
from verify.search.derivations.bridges import (
    pair_in_a_prefix,
    share_alone,
    situation,
    t_i,
    t_j,
    total_weight,
)
from verify.search.derivations.scripting import Certificate, certify, scripted
from verify.search.expressions.arithmetic import Values, least_objection, settle
from verify.suites import theorem

_NAMES = {"t_i": t_i, "t_j": t_j, "w_i": w(i), "w_j": w(j), "k": k, "n": n, "W": total_weight}


def _wef1(rival: Term, length: Term) -> Term:
    return implies(rival >= 2, t_i / (rival - 1) >= w(i) / w(j))


def _wwef1(rival: Term, length: Term) -> Term:
    removing, copying = t_i / (rival - 1) >= w(i) / w(j), (t_i + 1) / rival >= w(i) / w(j)
    either_way = all_of(implies(w(i) >= w(j), removing), implies(w(i) <= w(j), copying))
    return implies(rival >= 2, either_way)


def _wprop1(rival: Term, length: Term) -> Term:
    return t_i >= w(i) / total_weight * length - 1


class _Characterization(NamedTuple):
    number: str
    whole: Term
    at: Callable[[Term, Term], Term]  # of t_j and k; the kernel checks that it is what `whole` says

    @property
    def for_a_pair(self) -> Term:
        return self.at(t_j, k)


_PAPER: Mapping[Property, _Characterization] = {
    Property.WEF1: _Characterization("3.1", wef1_condition, _wef1),
    Property.WWEF1: _Characterization("3.2", wwef1_condition, _wwef1),
    Property.WPROP1: _Characterization("3.3", wprop1_condition, _wprop1),
}


@dataclass(frozen=True)
class Comparison:
    """`sufficient` and `necessary` are the two halves of `equivalent`. None is not proved.

    `lead` is a counterexample. `undefined` names a place where the condition has no value.
    """

    equivalent: Certificate | None = None
    sufficient: Certificate | None = None
    necessary: Certificate | None = None
    lead: Misjudged | None = None
    undefined: str = ""


def _swapped(formula: Term) -> Term:
    return lam(i, j, formula)(j, i)


def compare(condition: Expression, notion: Property, limits: Limits) -> Comparison:
    """Runs in this process, with no time limit."""
    try:
        value, defined = translate(condition, _NAMES)
    except Undecided:
        return Comparison()
    claims = _Claims(all_of(defined, value), notion, limits)
    own, paper = claims.for_a_pair, _PAPER[notion].for_a_pair
    given = all_of(situation, *(lam(m, limit)(k) for limit in within(limits)))
    halves: list[Lemma | None] = []
    leads = []
    for half, known, wanted in (claims.sufficient, own, paper), (claims.necessary, paper, own):
        halves.append(None)
        with suppress(Undecided):
            formula = implies(given, known, _swapped(known), wanted)
            if isinstance(answer := settle(formula), Theorem):
                halves[-1] = half(Fact(answer))
                continue
            # Counts that were already unfair a turn earlier are no shortest counterexample.
            formula = implies(_PAPER[notion].at(t_j - 1, k - 1), formula)
            if not isinstance(answer := settle(formula), Theorem):
                leads.append(follow(condition, notion, _earliest(formula, answer)))
    first, second = halves
    whole = claims.equivalent(first, second) if first and second else None
    return Comparison(
        _certified(whole, claims.iff),
        _certified(first, claims.if_),
        _certified(second, claims.only_if),
        min(filter(None, leads), key=lambda lead: size_of(lead).rank, default=None),
        _where_undefined(condition, implies(given, defined)),
    )


def _earliest(formula: Term, objection: Values) -> dict[str, Fraction]:
    for integer in k, n:
        objection = least_objection(formula, objection, integer)
        formula = implies(integer <= objection[integer.key], formula)
    return {name: objection[term.key] for name, term in _NAMES.items()}


def _where_undefined(condition: Expression, always_defined: Term) -> str:
    with suppress(Undecided):
        if not isinstance(answer := settle(always_defined), Theorem):
            values = _earliest(always_defined, answer)
            try:
                holds(condition, values)
            except Undefined as error:
                used = [name for name in values if name in names_in(condition)]
                place = ", ".join(f"{name} = {show_number(values[name])}" for name in used)
                return f"where it has no value, as at {place or 'every turn'}: {error}"
    return ""


def _certified(proof: Lemma | None, claim: Term) -> Certificate | None:
    with suppress(ProofError):
        return certify(proof, claim) if proof else None
    return None


class _Claims:
    def __init__(self, for_a_pair: Term, notion: Property, limits: Limits) -> None:
        self.for_a_pair, self.notion, self.paper = for_a_pair, notion, _PAPER[notion]
        self.met = forall(upto(k, m), upto(i, n), upto(j, n), i != j, for_a_pair)
        self.fair = guarantees(NOTIONS[notion], n, m, w, pi)
        every: list[Term | Range] = [n, m, w, n >= 1, m >= 1, positive(n, w), mapping(pi, m, n)]
        every += within(limits)
        self.if_ = forall(*every, self.met, self.fair)
        self.only_if = forall(*every, self.fair, self.met)
        self.iff = forall(*every, iff(self.fair, self.met))

    def sufficient(self, pointwise: Fact) -> Lemma:
        def script(p: Proof) -> None:
            _, _, weights, *_, met = p.intro(n, m, w, pi)
            with p.claim(self.paper.whole(n, m, w, pi)):
                p.intro(k, i)
                other = j
                if self.notion is Property.WPROP1:
                    with p.case(n == 1):
                        p.qed(share_alone(m, w, pi, k), weights(1))
                    other = cases(i == 1, 2, 1)
                else:
                    p.intro(j)
                    with p.case(i == j):
                        p.algebra(w(i) > 0, w(i) == w(j), t_i == t_j, self.paper.for_a_pair)
                        p.qed(weights(i))
                for_other = Fact(kernel.generalize(j, pointwise.theorem))(other)
                p.use(pair_in_a_prefix(n, m, w, pi, k, i, other))
                p.qed(for_other, met(k, i, other), met(k, other, i))
            p.qed(theorem(f"{self.paper.number}/if")(n, m, w, pi))

        return scripted("the condition is sufficient", self.if_, script)

    def necessary(self, pointwise: Fact) -> Lemma:
        def script(p: Proof) -> None:
            p.intro(n, m, w, pi)
            met = p.apply(theorem(f"{self.paper.number}/only-if")(n, m, w, pi))
            p.intro(k, i, j)
            pairs = [(i,), (j,)] if self.notion is Property.WPROP1 else [(i, j), (j, i)]
            p.use(pair_in_a_prefix(n, m, w, pi, k, i, j))
            p.qed(pointwise, *(met(k, *pair) for pair in pairs))

        return scripted("the condition is necessary", self.only_if, script)

    def equivalent(self, sufficient: Lemma, necessary: Lemma) -> Lemma:
        def script(p: Proof) -> None:
            p.intro(n, m, w, pi)
            halves = []
            for half, given, wanted in (
                (necessary, self.fair, self.met),
                (sufficient, self.met, self.fair),
            ):
                with p.claim(implies(given, wanted)) as shown:
                    p.intro()
                    p.apply(half(n, m, w, pi))
                halves.append(shown.theorem)
            joined = by_logic(
                lambda a, b: implies(implies(a, b), implies(b, a), iff(a, b)),
                [self.fair, self.met],
                *halves,
            )
            p.qed(Fact(joined))

        return scripted("the claim", self.iff, script)
