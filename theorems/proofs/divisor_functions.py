"""Corollary 4.7 and the piecewise examples: particular divisor functions."""

from theorems import divisor_fairness as paper
from theorems.divisor_fairness import meets
from theorems.divisor_monotonicity import traditional_are_divisor_functions
from theorems.proofs.divisor_fairness import steps_if, wef1_if
from verify.logic import (
    Lemma,
    Proof,
    Statement,
    Term,
    all_of,
    between,
    define,
    forall,
    lemma,
    natural,
    proves,
)
from verify.model import TRADITIONAL, WWEF1, adams, divisor_function, hill
from verify.model import lemmas as by
from verify.model.variables import f, t

_steps = (t * f(t + 1) <= (t + 1) * f(t), (t + 2) * f(t) <= (t + 1) * f(t + 1))
steady = define(
    "steady",
    [f],
    forall(natural(t), all_of(between(t, f(t), t + 1), *_steps)),
    "The bounds on a divisor function, and the condition of Corollary 4.5 without denominators.",
)


@lemma(forall(f, steady(f), divisor_function(f)))
def steady_is_divisor_function(p: Proof) -> None:
    """The condition of Corollary 4.5 makes f strictly increasing."""
    p.fix()
    p.hence(f(t) < f(t + 1), t >= 0, f(t + 1) > 0)


@lemma(forall(f, steady(f), meets(f, WWEF1)))
def steady_is_wwef1(p: Proof) -> None:
    """Corollary 4.5, without denominators."""
    p.fix(f)
    with p.claim(paper.step_condition):
        p.fix()
        p.hence(p.goal, f(t + 1) > 0)
    p.apply(steps_if(f), steady_is_divisor_function(f))


def _is_steady(function: Term) -> Lemma:
    def script(p: Proof) -> None:
        p.fix()
        for square in (t * (t + 1), (t + 1) * (t + 1 + 1)) if function is hill else ():
            p.apply(by.square_root(square), p.hence(square >= 0))
        p.hence(p.goal, function)

    words = f"{function} meets the bounds of a divisor function and the condition of 4.5."
    return Lemma(Statement(f"{function}_is_steady", steady(function), words), script)


def _by(law: Lemma, statement: Statement, name: str) -> Lemma:
    return Lemma(statement, lambda p: p.qed(law(_FUNCTIONS[name]), steadiness[name]))


_FUNCTIONS = {**TRADITIONAL, "half_jump": paper.half_jump}
_valid = {**traditional_are_divisor_functions, "half_jump": paper.half_jump_is_divisor_function}
_fair = {**paper.traditional_are_wwef1, "half_jump": paper.half_jump_is_wwef1}
steadiness = {name: _is_steady(function) for name, function in _FUNCTIONS.items()}
are_divisor_functions = {
    name: _by(steady_is_divisor_function, _valid[name], name) for name in _valid
}
are_wwef1 = {name: _by(steady_is_wwef1, _fair[name], name) for name in _fair}


@proves(paper.jump_is_divisor_function)
def jump_is_divisor_function(p: Proof) -> None:
    p.qed(paper.jump)


@proves(paper.adams_is_wef1)
def adams_is_wef1(p: Proof) -> None:
    p.apply(wef1_if(adams), adams)
