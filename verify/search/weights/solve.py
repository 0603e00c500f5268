"""Chooses the search for a goal. Whether there are weights is for the judge to say."""

from verify.base.deadline import Deadline
from verify.exact.turns import Dyadic
from verify.judge.weights.demands import linear_demands
from verify.judge.weights.question import Goal, Query
from verify.search.weights.answer import NO_RANGES, Answer
from verify.search.weights.by_bounds import answer_by_bounds
from verify.search.weights.by_boxes import answer_by_boxes
from verify.search.weights.encodings import system_of


def search(question: Query, goal: Goal, ranges: bool, deadline: Deadline) -> Answer:
    if isinstance(goal, Dyadic):
        return answer_by_boxes(question, ranges, deadline)
    if system := system_of(goal, question, deadline):
        return answer_by_bounds(question, system, ranges, deadline)
    from verify.search.weights import by_solver  # a divisor method does not pay for importing Z3

    if demands := linear_demands(goal):
        return by_solver.answer_by_solver(question, demands, ranges, deadline)
    from verify.search.weights.by_formulas import answer_by_formulas

    with by_solver.worker() as run:
        answer = run(deadline, answer_by_formulas, question, goal)
    if ranges and answer.turns is None:
        answer.notes.append(f"{NO_RANGES}: they are not worked out for a score or a term")
    return answer
