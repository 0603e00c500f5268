"""What holds for any ties and has no script with two readings: particular divisor functions, and
the negative results that the paper's reading gets from a witness."""

from collections.abc import Callable, Sequence

from theorems import appendix, quota, sequences
from theorems import divisor_fairness as fairness
from theorems import divisor_monotonicity as monotonicity
from theorems import ties as paper
from theorems.proofs import (
    characterizations,
    construction,
    divisor_fairness,
    divisor_functions,
    lower_quota,
    power_means,
)
from theorems.proofs.playing import Rows, allocate, as_utilities, one_of, suppose
from theorems.proofs.quota_axiom import sequence_exists
from verify.kernel.terms import as_term
from verify.logic import (
    Fact,
    Lemma,
    Proof,
    Statement,
    Term,
    Witness,
    all_of,
    among,
    forall,
    iff,
    implies,
    lam,
    lemma,
    proves,
    table,
    upto,
)
from verify.model import (
    TRADITIONAL,
    WEF1,
    Sum,
    adams,
    eligible,
    exponent,
    for_any_ties,
    heavier_first,
    hill,
    jefferson,
    omega,
    picks,
    power_mean,
    priority,
    quota_method,
    quota_method_by,
    quota_of,
    rank,
    rule,
    webster,
)
from verify.model import lemmas as by
from verify.model.lemmas.readings import ORDERS, TieBreaking, in_reading
from verify.model.variables import A2, A, a, j, k, m, n, pi, pi2, pick, w, x

ties = TieBreaking(general=True)
_is_divisor_function = {
    **divisor_functions.are_divisor_functions,
    "jump": divisor_functions.jump_is_divisor_function,
}


def _in_general(statement: Statement) -> Callable[[Callable[[Proof], None]], Lemma]:
    """Decorates a script for the statement's general form, which starts with the orders fixed."""
    return lambda script: in_reading(for_any_ties(statement), lambda p, _: script(p), ties)


@proves(paper.items_by_number)
def items_by_number(p: Proof) -> None:
    p.fix()
    for given in p.both_ways():
        p.obtain(pick, given)
        p.witness(pick)
        p.qed(*ORDERS)


def _alike(p: Proof) -> None:
    p.fix()
    for _ in p.both_ways():
        p.intro(k)
        p.qed(*ORDERS)


methods_by_number = [Lemma(statement, _alike) for statement in paper.methods_by_number]


@proves(paper.usual_priorities)
def usual_priorities(p: Proof) -> None:
    for part in p.split():
        with p.claim(part):
            p.fix()
            p.qed(heavier_first)


_ONE_ITEM = {"m": 1, "w": [1, 2], "u": [[1]], "i": 1, "w2": [3, 2], "A": [1], "A2": [2]}
lighter_first_fails = Witness(paper.lighter_first_fails, lambda: _ONE_ITEM)
_REORDERED = {
    "rank": [[1, 2, 3]],
    "rank2": [[2, 1, 3]],
    "u": [[1, 1, 0], [0, 1, 0]],
    "pi": [1, 2, 1],
}
changing_order_fails = Witness(paper.changing_order_fails, lambda: _REORDERED)


def _from_values(statement: Statement, function: Term, law: Lemma, values: Term, *at: int) -> Lemma:
    """A claim on one divisor function, from a law for all and something about its values."""

    @_in_general(statement)
    def script(p: Proof) -> None:
        roots = [by.square_root(t * (t + 1)) for t in range(4)] if function is hill else []
        known = [p.apply(root).theorem.claim for root in roots]
        p.algebra(*known, values, unfolding=[function])
        if at:
            suppose(p)
        p.apply(ties(law)(function, *at), _is_divisor_function[str(function)], function)

    return script


def _fails_for_three(statement: Statement, function: Term) -> Lemma:
    t = 0 if function is jefferson or function is webster else 1
    law = construction.shifted_construction if t else construction.construction
    concave = function(t + 1) * function(t + 1) > function(t) * function(t + 2)
    return _from_values(
        statement, function, law, all_of(concave, iff(function(0) == 0, as_term(t) == 1))
    )


particular_functions = [
    *(
        _fails_for_three(one, TRADITIONAL[name])
        for name, one in monotonicity.fail_for_three.items()
    ),
    *(
        _from_values(
            one, TRADITIONAL[name], divisor_fairness.wef1_only_if, TRADITIONAL[name](1) != 1, 1
        )
        for name, one in fairness.fail_wef1.items()
    ),
    *(
        _from_values(
            one, TRADITIONAL[name], lower_quota.wprop1_only_if, TRADITIONAL[name](0) != 1, 0
        )
        for name, one in fairness.fail_wprop1.items()
    ),
    _from_values(
        fairness.jump_fails,
        fairness.jump,
        divisor_fairness.steps_only_if,
        2 * (fairness.jump(1) / fairness.jump(2)) < 1,
        1,
    ),
    _from_values(fairness.adams_is_wef1, adams, divisor_fairness.wef1_if, adams(0) == 0),
]


def _still_wwef1(
    by_number: Lemma, function: Term, is_divisor_function: Lemma, *names: Term
) -> Lemma:
    """The condition of 4.5 is the same in both readings."""

    @_in_general(by_number.statement)
    def script(p: Proof) -> None:
        p.intro(*names)
        p.use(*(fact(*names) for fact in (by_number, is_divisor_function)))
        p.apply(ties(divisor_fairness.steps_if)(function), divisor_fairness.steps_only_if(function))

    return script


still_wwef1 = [
    *(
        _still_wwef1(divisor_functions.are_wwef1[name], function, _is_divisor_function[name])
        for name, function in {**TRADITIONAL, "half_jump": fairness.half_jump}.items()
    ),
    _still_wwef1(
        power_means.means_are_wwef1,
        power_mean(exponent, omega),
        power_means.means_are_divisor_functions,
        exponent,
        omega,
    ),
]


def _envies(p: Proof, size: int, weights: Term, sequence: Term, agent: int) -> None:
    """Of two agents, this one is too far behind at the end for the condition of 3.1."""
    both = (2, size, weights, sequence)
    p.set_aside(p.apply(ties(characterizations.wef1_only_if)(*both)))
    p.apply(characterizations.cleared[WEF1.key](*both, agent, 3 - agent, size))


@_in_general(sequences.example_is_not_wef1)
def example_is_not_wef1(p: Proof) -> None:
    p.contradiction()
    _envies(p, 5, sequences.example_weights, sequences.example_sequence, 1)


_count = lam(j, picks(pi, j, k - 1))
_has_room = lam(j, _count(j) < w(j) * k / x)
_no_later = implies(among(j, n), _has_room(j), (_count(a) + 1) / w(a) <= (_count(j) + 1) / w(j))
_turn = all_of(among(pi(k), n), implies(pi(k) == a, all_of(_has_room(a), _no_later)))
_method = (priority, n, m, w, pi, x, Sum(w, n) == x, quota_method_by(priority, n, m, w, pi))


@lemma(forall(_method, upto(k, m), j, a, _turn))
def quota_in_numbers(p: Proof) -> None:
    """A turn of the quota method, in a form that is linear once the weights are numbers."""
    p.fix()
    p.qed(eligible, quota_of, *ORDERS)


def _quota_gives(
    p: Proof, sequence: Term, weights: Sequence[int], agents: int, options: Rows
) -> Fact:
    """Obtains the quota method's sequence for the first agents, and shows it among the options."""
    given = (agents, len(options[0]), table(weights))
    turns = p.obtain(sequence, ties(sequence_exists)(*given))
    p.set_aside(turns.part(0), turns.part(1))
    law = p.apply(quota_in_numbers(priority, *given, sequence, sum(weights[:agents])))
    p.set_aside(law)
    laws = ([law(*due, a + 1) for a in range(agents)] for due in enumerate(options[0], 1))
    return one_of(sequence, options, agents, laws)


def _quota_allocates(
    p: Proof, names: Sequence[Term], weights: Sequence[int], agents: int, options: Rows, rows: Rows
) -> None:
    sequence, allocation = names
    size, known = len(options[0]), _quota_gives(p, sequence, weights, agents, options)
    outcome = rule(quota_method, agents, size, table(weights), as_utilities(rows), allocation)
    allocate(p, ties, outcome, sequence, known, options, rows)


@_in_general(quota.fails_population)
def fails_population(p: Proof) -> None:
    weights, rows = [3, 1, 1, 1, 2], [[2, 1, 0], *[[0, 1, 0]] * 3, [0, 0, 1]]
    _quota_allocates(p, (pi, A), weights, 4, [[1, other, 1] for other in (2, 3, 4)], rows)
    _quota_allocates(p, (pi2, A2), weights, 5, [[1, 5, 1]], rows)
    p.apply(suppose(p)(4, 3, table(weights), as_utilities(rows), A, A2, 1), as_utilities(rows))


@_in_general(quota.fails_for_three)
def fails_for_three(p: Proof) -> None:
    old, new, rows = [9, 5, 4], [11, 5, 4], construction.UTILITIES
    _quota_allocates(p, (pi, A), old, 3, [construction.BEFORE], rows)
    _quota_allocates(p, (pi2, A2), new, 3, [construction.AFTER], rows)
    p.apply(suppose(p)(5, table(old), as_utilities(rows), 1, table(new), A, A2), as_utilities(rows))


@_in_general(quota.fails_wef1)
def fails_wef1(p: Proof) -> None:
    suppose(p)
    p.use(_quota_gives(p, pi, [3, 1], 2, [[1, 1]]))
    p.apply(ties(by.sequences_guarantee)(ties(quota_method), WEF1, 2, 2, table([3, 1]), pi))
    _envies(p, 2, table([3, 1]), pi, 2)


@_in_general(appendix.quota_is_inconsistent)
def quota_is_inconsistent(p: Proof) -> None:
    old, new = ([first, 7, 3, *[1] * 6] for first in (8, 9))
    p.use(_quota_gives(p, pi, old, 9, [[1, 2, 3, 1]]), _quota_gives(p, pi2, new, 9, [[1, 2, 1, 2]]))
    p.apply(suppose(p)(9, 4, table(old), 1, table(new), pi, pi2).part(0)(3, 4))


@_in_general(appendix.quota_is_not_monotone)
def quota_is_not_monotone(p: Proof) -> None:
    p.qed(suppose(p)(3), fails_for_three(rank, priority))
