"""From a question to a finding. Whether there are weights is for the judge to say."""

from contextlib import suppress
from dataclasses import replace

from verify.base.deadline import Deadline
from verify.base.errors import Undecided
from verify.exact.turns import Dyadic
from verify.judge.weights.demands import Pairs, linear_demands, plainest
from verify.judge.weights.inquiry import Inquiry
from verify.judge.weights.question import Goal, Question
from verify.judge.weights.replay import replays
from verify.results.finding import Finding
from verify.search.weights.answer import MOST_AGENTS_FOR_RANGES, NO_RANGES, Answer
from verify.search.weights.by_bounds import answer_by_bounds
from verify.search.weights.by_boxes import answer_by_boxes
from verify.search.weights.encodings import as_stated, system_of
from verify.search.weights.explanation import explain

_SECONDS_FOR_Z3_ON_ENVY = 2
_SECONDS_TO_CHECK = 5  # the least that the judge gets, so that a late find is not lost


def solve(inquiry: Inquiry, ranges: bool, deadline: Deadline) -> Finding:
    question, goal = inquiry.question, plainest(inquiry.goal, inquiry.question)
    too_many = ranges and question.agents > MOST_AGENTS_FOR_RANGES
    try:
        answer = _search(question, goal, ranges and not too_many, deadline)
        checking = Deadline.after(max(deadline.remaining, _SECONDS_TO_CHECK))
        if answer.clash:
            finding, clash = inquiry.by_clash(answer.clash, checking)
            return replace(finding, explanation=explain(question, goal, inquiry.names, clash))
        if answer.turns is not None:
            finding = inquiry.by_turns(answer.turns, checking)
            how = "by its heights" if isinstance(goal, Dyadic) else "as the kernel has proved"
            return replace(finding, explanation=(f"These turns cannot hold together, {how}.",))
        finding = inquiry.by_weights(answer.weights)
    except Undecided as error:
        return replace(inquiry.unanswered(), reason=str(error))
    if answer.dent:
        first, second = answer.dent
        between = [a + b for a, b in zip(first, second, strict=True)]
        if [replays(question, goal, p) for p in (first, second, between)] != [True, True, False]:
            raise AssertionError("the executor does not confirm that the region is not convex")
    if too_many:
        answer.notes.append(f"{NO_RANGES}: there are more than {MOST_AGENTS_FOR_RANGES} agents")
    return _described(finding, question, answer)


def _described(finding: Finding, question: Question, answer: Answer) -> Finding:
    ratios = raised_ratios = None
    if answer.ranges is not None:
        spans = answer.ranges.items()
        ratios = {(i + 1, j + 1): span for (i, j), span in spans if i < question.agents}
        raised_ratios = {j + 1: span for (i, j), span in spans if i == question.agents} or None
    return replace(
        finding,
        smallest=answer.smallest,
        by_total=answer.by_total,
        ratios=ratios,
        raised_ratios=raised_ratios,
        convex=answer.convex,
        dent=answer.dent,
        notes=(*finding.notes, *answer.notes),
    )


def _search(question: Question, goal: Goal, ranges: bool, deadline: Deadline) -> Answer:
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
        answer.notes.append(f"{NO_RANGES}: they are known for the built-in rules and notions only")
    return answer


def _ask_z3_too(
    question: Question, goal: Goal, pairs: Pairs, answer: Answer, deadline: Deadline
) -> None:
    """Z3 decides the condition as its theorem states it, at the sizes within its reach."""
    from verify.search.weights import by_solver

    with suppress(Undecided):
        stage = Deadline.after(min(deadline.remaining, _SECONDS_FOR_Z3_ON_ENVY))
        point = by_solver.find_point(question, as_stated(pairs), stage)
        if bool(point) == bool(answer.clash) or (point and not replays(question, goal, point)):
            raise AssertionError(f"Z3 and the bounds on ratios disagree about {goal}")
