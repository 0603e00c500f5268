"""Consistency in the words of Definition 2.3: by moving, inserting and trimming, turn by turn.

`families` says the same by what is left when an agent's turns are deleted, which can be evaluated.
The result `move-insert-trim` proves that the two agree.
"""

from verify.logic import (
    INT,
    Term,
    any_of,
    cases,
    define,
    exists,
    forall,
    function,
    mapping,
    natural,
    upto,
    variable,
)
from verify.model.basics import positive
from verify.model.families import agree
from verify.model.rules import raised
from verify.model.variables import INDICES, Pi, a, b, i, k, m, n, pi, pi2, r, s, w, w2

sigma = variable("σ", INDICES)
stage = variable("stage", function(INT, INDICES))  # stage(s) is the sequence after s edits

with_moved = define(
    "with_moved",
    [pi, b, a, k],
    cases(any_of(k < a, k > b), pi(k), cases(k == a, pi(b), pi(k - 1))),
    "Who has turn k once turn b of π is moved forward to place a.",
)
with_inserted = define(
    "with_inserted",
    [pi, i, a, k],
    cases(k < a, pi(k), cases(k == a, i, pi(k - 1))),
    "Who has turn k once agent i is inserted into π at place a.",
)
one_move = define(
    "one_move",
    [i, m, pi, pi2],
    exists(upto(b, m), upto(a, b - 1), pi(b) == i, agree(m, with_moved(pi, b, a), pi2)),
    "π′ is π, of length m, with one of agent i's turns moved earlier.",
    notation="{π′} {is|is not} {π} with one turn of agent {i} moved earlier",
)
one_insertion = define(
    "one_insertion",
    [i, m, pi, pi2],
    exists(upto(a, m + 1), agree(m + 1, with_inserted(pi, i, a), pi2)),
    "π′ is π, of length m, with one turn of agent i's inserted.",
    notation="{π′} {is|is not} {π} with one turn of agent {i} inserted",
)


def _in_stages(edit: Term) -> Term:
    each = forall(upto(s, r), edit(stage(s - 1), stage(s)))
    return exists(natural(r), stage, agree(m, pi, stage(0)), each, agree(m, stage(r), pi2))


by_moving = define(
    "by_moving",
    [i, m, pi, pi2],
    _in_stages(one_move(i, m)),
    "π′ comes from π by moving some of agent i's turns earlier, possibly none.",
    notation="{π′} {comes|does not come} from {π} by moving turns of agent {i} earlier",
)
by_inserting = define(
    "by_inserting",
    [i, m, pi, pi2],
    _in_stages(one_insertion(i, m + s - 1)),
    "π′ comes from π by inserting agent i in some places, possibly none, and trimming the result "
    "to length m.",
    notation="{π′} {comes|does not come} from {π} by inserting agent {i} and trimming",
)
by_moving_and_inserting = define(
    "by_moving_and_inserting",
    [i, m, pi, pi2],
    exists(sigma, by_moving(i, m, pi, sigma), by_inserting(i, m, sigma, pi2)),
    "π′ comes from π by moving some of agent i's turns earlier, inserting more, and trimming.",
    notation="{π′} {comes|does not come} from {π} by moving, inserting agent {i} and trimming",
)


def _after_every_rise(change: Term) -> Term:
    rise = (m, w, m >= 1, positive(n, w), upto(i, n), w2, raised(n, w, w2, i))
    both = (mapping(pi, m, n), Pi(n, m, w, pi), mapping(pi2, m, n), Pi(n, m, w2, pi2))
    return forall(rise, both, change(i, m, pi, pi2))


_arrival = (n, m, w, n >= 1, m >= 1, positive(n + 1, w))
_both = (mapping(pi, m, n), Pi(n, m, w, pi), mapping(pi2, m, n + 1), Pi(n + 1, m, w, pi2))
arrival_inserts = define(
    "arrival_inserts",
    [Pi],
    forall(_arrival, _both, by_inserting(n + 1, m, pi, pi2)),
    "Population-consistency as the paper words it: agent n + 1 is inserted, and the end trimmed.",
    notation="{Π} {is|is not} population-consistent in the paper's words",
)
rise_moves_and_inserts = define(
    "rise_moves_and_inserts",
    [n, Pi],
    _after_every_rise(by_moving_and_inserting),
    "Weight-consistency for n agents as the paper words it: the turns of an agent whose weight "
    "rises are moved earlier, more are inserted, and the end is trimmed.",
    notation="{Π} {is|is not} weight-consistent for {n} agents in the paper's words",
)
rise_only_inserts = define(
    "rise_only_inserts",
    [n, Pi],
    _after_every_rise(by_inserting),
    "With n agents, a rise in an agent's weight only inserts turns of hers, and trims the end.",
    notation="a rise in weight {only inserts|does not only insert} turns in {Π} for {n} agents",
)
