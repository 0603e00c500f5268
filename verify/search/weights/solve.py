"""From a question to an answer that has been replayed."""

from contextlib import suppress

from verify.base.deadline import Deadline
from verify.base.errors import Undecided
from verify.exact.properties import Property
from verify.exact.rules import DivisorRule
from verify.search.weights.answer import MOST_AGENTS_FOR_RANGES, NO_RANGES, Answer
from verify.search.weights.by_bounds import answer_by_bounds
from verify.search.weights.divisors import divisor_bounds
from verify.search.weights.encodings import envy_bounds
from verify.search.weights.question import Question
from verify.search.weights.replay import Goal, replays

_SECONDS_FOR_Z3_ON_ENVY = 2


def solve(question: Question, goal: Goal, ranges: bool, deadline: Deadline) -> Answer:
    """Raises `Undecided` if it cannot tell whether there are weights."""
    too_many = ranges and question.agents > MOST_AGENTS_FOR_RANGES
    answer = _search(question, goal, ranges and not too_many, deadline)
    if answer.clash:
        return answer
    if not replays(question, goal, answer.weights):
        raise AssertionError("the executor does not confirm the weights that were found")
    if answer.dent:
        first, second = answer.dent
        between = [a + b for a, b in zip(first, second, strict=True)]
        if [replays(question, goal, p) for p in (first, second, between)] != [True, True, False]:
            raise AssertionError("the executor does not confirm that the region is not convex")
    if too_many:
        answer.notes.append(f"{NO_RANGES}: there are more than {MOST_AGENTS_FOR_RANGES} agents")
    return answer


def _search(question: Question, goal: Goal, ranges: bool, deadline: Deadline) -> Answer:
    if isinstance(goal, DivisorRule):
        system = divisor_bounds(goal, question, deadline)
        return answer_by_bounds(question, system, ranges, deadline)
    from verify.search.weights import by_solver  # a divisor method does not pay for importing Z3

    name = goal.value if isinstance(goal, Property) else goal.name
    if goal not in (Property.WEF1, Property.WWEF1):
        return by_solver.answer_by_solver(question, name, ranges, deadline)
    # Z3 decides the condition as the paper states it. The bounds, which need no solver, give the
    # least weights, the ranges and the conflict, and carry on alone at sizes beyond Z3's reach.
    answer = answer_by_bounds(question, envy_bounds(name), ranges, deadline)
    with suppress(Undecided):
        stage = Deadline.after(min(deadline.remaining, _SECONDS_FOR_Z3_ON_ENVY))
        point = by_solver.find_point(question, name, stage)
        if bool(point) == bool(answer.clash) or (point and not replays(question, goal, point)):
            raise AssertionError(f"Z3 and the bounds on ratios disagree about {name}")
    return answer
