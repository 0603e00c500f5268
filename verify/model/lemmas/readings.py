"""One script for two readings of the paper: ties go to the lower number, or by any fixed orders.

An agent's utilities and her order of items together rank the items strictly. Playing by that
ranking is playing by number with no ties at all, so every law of `runs` serves both readings.
"""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial, update_wrapper
from typing import overload

from verify.kernel.terms import Operand
from verify.logic import (
    Fact,
    Lemma,
    Proof,
    Statement,
    Term,
    cases,
    define,
    forall,
    iff,
    implies,
    lam,
    lemma,
    upto,
)
from verify.model.basics import Sum
from verify.model.lemmas.sums import sum_le_without
from verify.model.methods import goes_first
from verify.model.sequences import prefers, produces
from verify.model.ties import (
    for_any_ties,
    goes_first_by,
    prefers_by,
    priority,
    produces_by,
    rank,
    with_any_ties,
)
from verify.model.variables import A, a, g, h, i, m, pi, pick, r, s, u

# The definitions to unfold in a step that compares items or agents.
ORDERS = (prefers, prefers_by, goes_first, goes_first_by)

_before = prefers_by(rank(i), u(i))
_beaten_by = lam(g, a, cases(_before(g, a), 1, 0))
ranking = define(
    "ranking",
    [rank, u, r, i, g],
    Sum(_beaten_by(g), r),
    "How many of the first r items agent i would leave for g, counting g itself.",
)
_strict = ranking(rank, u, r)


@lemma(forall(rank, u, r, i, upto(g, r), upto(h, r), iff(prefers(_strict(i), g, h), _before(g, h))))
def ranking_orders(p: Proof) -> None:
    """The ranking compares two items as the utilities and the order for ties do."""
    p.fix(h)
    p.use(ranking, *ORDERS)
    for better, worse in ((g, h), (h, g)):
        ranks_higher = _strict(i, worse) < _strict(i, better)
        with p.claim(implies(_before(better, worse), g != h, ranks_higher)):
            p.intro()
            p.apply(sum_le_without(_beaten_by(worse), _beaten_by(better), better, r))


_by_ranking = produces(m, pi, _strict, A)


@lemma(forall(rank, u, r, m, m <= r, pi, A, iff(produces_by(rank, m, pi, u, A), _by_ranking)))
def ranking_plays_alike(p: Proof) -> None:
    """Playing with orders for ties is playing on the ranking."""
    p.fix(A)
    for given in p.both_ways():
        p.obtain(pick, given)
        p.witness(pick)
        with p.claim(p.split()[1]):
            p.intro(s)
            p.qed(ranking_orders(rank, u, r, pi(s), pick(s)))


# The general form of each lemma that has two readings. The catalogue finds those forms here.
GENERAL: dict[Lemma, Lemma] = {}


@dataclass(frozen=True)
class TieBreaking:
    """How ties are broken in one run of a script."""

    general: bool

    @overload
    def __call__(self, by_number: Term) -> Term: ...
    @overload
    def __call__(self, by_number: Lemma) -> Fact: ...
    def __call__(self, by_number: Term | Lemma) -> Term | Fact:
        """A term or a lemma about ties by number, in this reading."""
        if not self.general:
            return by_number
        if isinstance(by_number, Term):
            return with_any_ties(by_number)
        general = GENERAL[by_number]
        return general(*_orders_of(general.statement))

    def places(self, weights: Term) -> Term:
        """The function from an agent to her place in a tie."""
        return lam(i, priority(i, weights(i)) if self.general else 0)

    def strict(self, p: Proof, utilities: Term, items: Operand) -> Term:
        """Utilities on which ties by number give this reading's picks, with the facts to say so."""
        if not self.general:
            return utilities
        p.use(ranking_orders(rank, utilities, items), ranking_plays_alike(rank, utilities, items))
        return ranking(rank, utilities, items)


Script = Callable[[Proof, TieBreaking], None]


def both_readings(
    claim: Statement | Term, general: Statement | None = None
) -> Callable[[Script], Lemma]:
    """Decorates a script that proves a statement or formula, and also its general form: the one
    that is given, or else `for_any_ties` of it. The script starts with the orders fixed."""

    def attach(script: Script) -> Lemma:
        words = " ".join((script.__doc__ or "").split())
        stated = claim if isinstance(claim, Statement) else Statement(script.__name__, claim, words)
        for_any = general or for_any_ties(stated)
        by_number = in_reading(stated, script, TieBreaking(general=False))
        GENERAL[by_number] = in_reading(for_any, script, TieBreaking(general=True))
        return by_number

    return attach


def in_reading(statement: Statement, script: Script, ties: TieBreaking) -> Lemma:
    """The statement with the script as its proof, in one reading."""

    def run(p: Proof) -> None:
        if ties.general:
            p.intro(*_orders_of(statement))
        script(p, ties)

    # The library lists a lemma by its script's module, and a failure names its script's line.
    return Lemma(statement, update_wrapper(partial(run), script, ["__module__", "__code__"]))


def _orders_of(statement: Statement) -> list[Term]:
    orders, formula = [], statement.formula
    for order in (rank, priority):
        if formula.op == "forall" and formula.hint == str(order):
            orders.append(order)
            formula = formula.args[0]
    return orders
