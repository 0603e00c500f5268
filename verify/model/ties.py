"""Picking and apportioning with other ways of breaking ties than by the lower number.

`rank(i, g)` is item g's place in agent i's own order of the items. `priority(i, x)` is agent i's
place among the agents when her weight is x. The lower place wins a tie, and equal places go by
number, so any function is an order, and any order of finitely many things is such a function.
"""

from functools import cache

from verify.kernel.syntax import head_of
from verify.kernel.terms import DEFINITIONS, TermError, unfold_head, with_args
from verify.logic import (
    INT,
    REAL,
    Statement,
    Term,
    all_of,
    among,
    any_of,
    define,
    exists,
    forall,
    function,
    lam,
    mapping,
    negate,
    upto,
    variable,
)
from verify.model.basics import nonnegative
from verify.model.families import rule
from verify.model.methods import (
    divisor_method,
    divisor_turn,
    eligible,
    goes_first,
    quota_method,
    quota_turn,
)
from verify.model.sequences import greedy, guarantees, picks, produces, run, taken
from verify.model.variables import (
    UTILITIES,
    A,
    F,
    G,
    P,
    Pi,
    f,
    g,
    h,
    i,
    j,
    k,
    m,
    n,
    pi,
    pick,
    u,
    v,
    w,
    x,
    y,
)

__all__ = [
    "divisor_method_by",
    "favours_weight",
    "for_any_ties",
    "guarantees_by",
    "heavier_first",
    "priority",
    "produces_by",
    "quota_method_by",
    "rank",
    "rule_by",
]

rank = variable("rank", UTILITIES)
priority = variable("priority", function(INT, REAL, REAL))

prefers_by = define(
    "prefers_by",
    [G, v, g, h],
    any_of(v(g) > v(h), all_of(v(g) == v(h), goes_first(G, g, h))),
    "Under v, g is at least as good as h; a tie goes to the lower place G.",
    notation="{v} {prefers|does not prefer} item {g} to item {h}, with ties by {G}",
)
greedy_by = define(
    "greedy_by",
    [rank, m, pi, u, pick, k],
    all_of(
        among(pick(k), m),
        negate(taken(pick, pick(k), k - 1)),
        forall(
            upto(g, m), negate(taken(pick, g, k - 1)), prefers_by(rank(pi(k)), u(pi(k)), pick(k), g)
        ),
    ),
    "In turn k, agent π(k) picks her favourite among the remaining items, and among equals the "
    "first in her own order.",
    notation="turn {k} of {π} is played greedily, with ties by {rank}",
)
run_by = define(
    "run_by",
    [rank, m, pi, u, pick, A],
    forall(upto(k, m), all_of(greedy_by(rank, m, pi, u, pick, k), A(pick(k)) == pi(k))),
    "Each turn is played so, and A gives each item to the agent who picked it.",
    notation="playing {π} by {pick} gives {A}, with ties by {rank}",
)
produces_by = define(
    "produces_by",
    [rank, m, pi, u, A],
    exists(mapping(pick, m, m), run_by(rank, m, pi, u, pick, A)),
    "Playing π on the utilities u gives A, when each agent i breaks ties in her order rank(i).",
    notation="{π} with ties by {rank} {produces|does not produce} {A}",
)
guarantees_by = define(
    "guarantees_by",
    [rank, P, n, m, w, pi],
    forall(
        u, nonnegative(n, m, u), mapping(A, m, n), produces_by(rank, m, pi, u, A), P(n, m, w, u, A)
    ),
    "Whatever the utilities, the allocation that π produces with these orders meets the notion P.",
    notation="{π} with ties by {rank} {guarantees|does not guarantee} {P}",
)
rule_by = define(
    "rule_by",
    [rank, Pi, n, m, w, u, A],
    exists(mapping(pi, m, n), Pi(n, m, w, pi), produces_by(rank, m, pi, u, A)),
    "The allocation rule that plays the sequences of Π, with the same orders in every instance.",
    notation="playing {Π} with ties by {rank} {gives|does not give} {A}",
    noun="{Π} played with ties by {rank}",
)

goes_first_by = define(
    "goes_first_by",
    [G, F, i, j],
    any_of(F(i) < F(j), all_of(F(i) == F(j), goes_first(G, i, j))),
    "Agent i's quotient F is at most agent j's; a tie goes to the lower place G.",
    notation="{i} goes no later than {j} by {F}, with ties by {G}",
)
_places = lam(i, priority(i, w(i)))
divisor_turn_by = define(
    "divisor_turn_by",
    [priority, f, n, w, pi, k],
    all_of(
        among(pi(k), n),
        forall(upto(j, n), goes_first_by(_places, lam(i, f(picks(pi, i, k - 1)) / w(i)), pi(k), j)),
    ),
    "Turn k goes to the agent with the smallest f(t_i)/w_i, and among equals by the priority.",
    notation="turn {k} of {π} follows the divisor method with {f} and {priority}",
)
divisor_method_by = define(
    "divisor_method_by",
    [priority, f, n, m, w, pi],
    forall(upto(k, m), divisor_turn_by(priority, f, n, w, pi, k)),
    "π is the sequence of the divisor method with function f and this priority among agents.",
    notation="the divisor method with {f} and {priority} {gives|does not give} {π}",
    noun="the divisor method with {f} and {priority}",
)
quota_turn_by = define(
    "quota_turn_by",
    [priority, n, w, pi, k],
    all_of(
        among(pi(k), n),
        eligible(n, w, pi, k, pi(k)),
        forall(
            upto(j, n),
            eligible(n, w, pi, k, j),
            goes_first_by(_places, lam(i, (picks(pi, i, k - 1) + 1) / w(i)), pi(k), j),
        ),
    ),
    "Turn k goes to the eligible agent with the smallest (t_i + 1)/w_i, and among equals by the "
    "priority.",
    notation="turn {k} of {π} follows the quota method with {priority}",
)
quota_method_by = define(
    "quota_method_by",
    [priority, n, m, w, pi],
    forall(upto(k, m), quota_turn_by(priority, n, w, pi, k)),
    "π is the sequence of the quota method with this priority among agents.",
    notation="the quota method with {priority} {gives|does not give} {π}",
    noun="the quota method with {priority}",
)
heavier_first = define(
    "heavier_first",
    [i, x],
    -x,
    "The priority that puts the heavier of two agents first.",
    noun="the heavier agent first",
)
favours_weight = define(
    "favours_weight",
    [priority],
    forall(i, x, y, x > 0, x < y, priority(i, y) <= priority(i, x)),
    "A rise in an agent's weight never moves her to a later place.",
    notation="{priority} {favours|does not favour} weight",
)

_IN_GENERAL = {
    by_number.key: general
    for by_number, general in [
        (greedy, greedy_by(rank)),
        (run, run_by(rank)),
        (produces, produces_by(rank)),
        (guarantees, guarantees_by(rank)),
        (rule, rule_by(rank)),
        (divisor_turn, divisor_turn_by(priority)),
        (divisor_method, divisor_method_by(priority)),
        (quota_turn, quota_turn_by(priority)),
        (quota_method, quota_method_by(priority)),
    ]
}


def with_any_ties(term: Term) -> Term:
    """`term` with ties broken by the variables `rank` and `priority` instead of by number.

    A definition that plays a sequence or runs a method, and has no general form, is written out.
    """
    if term.key in _IN_GENERAL or not _breaks_ties(term):
        return _IN_GENERAL.get(term.key, term)
    head = head_of(term)
    if head.op not in DEFINITIONS or head.key in _IN_GENERAL or not _breaks_ties(head):
        return with_args(term, tuple(map(with_any_ties, term.args)))
    if (body := unfold_head(term)) is None:
        raise TermError(f"the recursive definition {head} breaks ties by number")
    return with_any_ties(body)


_BREAKS_TIES = dict.fromkeys(_IN_GENERAL, True)


def _breaks_ties(term: Term) -> bool:
    if term.key not in _BREAKS_TIES:
        _BREAKS_TIES[term.key] = any(map(_breaks_ties, term.args))
    return _BREAKS_TIES[term.key]


# Orders other than by number, to show that hypotheses can be met with them.
OTHER_ORDERS = {"rank": lam(i, g, -g), "priority": heavier_first}


@cache
def for_any_ties(statement: Statement) -> Statement:
    """The same `statement`, claimed for all orders of items and all priorities among agents."""
    formula = with_any_ties(statement.formula)
    orders = [order for order in (rank, priority) if order.data in formula.free]
    example = {**statement.example, **{str(order): OTHER_ORDERS[str(order)] for order in orders}}
    name = f"any-ties/{statement.name}"
    return Statement(name, forall(*orders, formula), statement.words, example)
