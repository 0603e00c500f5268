"""Chooses the search for a goal. Whether there are weights is for the judge to say."""

from verify.base.deadline import Deadline
from verify.base.errors import Undecided
from verify.exact.turns import Dyadic
from verify.judge.weights.demands import Pairs, linear_demands
from verify.judge.weights.question import Goal, Query
from verify.judge.weights.replay import replays
from verify.search.weights.answer import NO_RANGES, Answer
from verify.search.weights.by_bounds import answer_by_bounds
from verify.search.weights.by_boxes import answer_by_boxes
from verify.search.weights.encodings import as_stated, system_of

_SECONDS_FOR_Z3_ON_ENVY = 2


def search(question: Query, goal: Goal, ranges: bool, deadline: Deadline) -> Answer:
    if isinstance(goal, Dyadic):
        return answer_by_boxes(question, ranges, deadline)
    demands = linear_demands(goal)
    if system := system_of(goal, question, deadline):
        answer = answer_by_bounds(question, system, ranges, deadline)
        if isinstance(demands, Pairs):
            _ask_z3_too(question, goal, demands, answer, deadline)
        return answer
    from verify.search.weights import by_solver  # a divisor method does not pay for importing Z3

    if demands:
        return by_solver.answer_by_solver(question, demands, ranges, deadline)
    from verify.search.weights.by_formulas import answer_by_formulas

    with by_solver.worker() as run:
        answer = run(deadline, answer_by_formulas, question, goal)
    if ranges and answer.turns is None:
        answer.notes.append(f"{NO_RANGES}: they are not worked out for a score or a term")
    return answer


def _ask_z3_too(
    question: Query, goal: Goal, pairs: Pairs, answer: Answer, deadline: Deadline
) -> None:
    """Z3 decides the condition as its theorem states it, at the sizes within its reach."""
    from verify.search.weights import by_solver

    try:
        stage = Deadline.after(min(deadline.remaining, _SECONDS_FOR_Z3_ON_ENVY))
        point = by_solver.find_point(question, as_stated(pairs), stage)
    except Undecided:
        return
    if bool(point) == bool(answer.clash) or (point and not replays(question, goal, point)):
        raise Undecided(f"Z3 and the bounds on ratios disagree about {goal}")
