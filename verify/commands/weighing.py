"""From a question about weights to a finding: a search offers, and the judge decides."""

from dataclasses import replace
from functools import partial

from verify.base.deadline import Deadline
from verify.base.errors import Undecided
from verify.commands.check_sequence import settled
from verify.exact.turns import Dyadic
from verify.judge.weights.demands import plainest
from verify.judge.weights.inquiry import Inquiry
from verify.judge.weights.question import Goal, Query, needs_proof
from verify.judge.weights.replay import replays
from verify.results.finding import Finding
from verify.search.weights.answer import MOST_AGENTS_FOR_RANGES, NO_RANGES, Answer
from verify.search.weights.explanation import explain
from verify.search.weights.solve import search

_SECONDS_TO_CHECK = 5  # the least that the judge gets, so that a late find is not lost


def weigh(inquiry: Inquiry, ranges: bool, deadline: Deadline) -> Finding:
    question, goal = inquiry.question, plainest(inquiry.goal, inquiry.question)
    too_many = ranges and question.agents > MOST_AGENTS_FOR_RANGES
    try:
        answer = search(question, goal, ranges and not too_many, deadline)
        checking = Deadline.after(max(deadline.remaining, _SECONDS_TO_CHECK))
        if answer.clash:
            finding, clash = inquiry.by_clash(answer.clash, checking)
            return replace(finding, explanation=explain(question, goal, inquiry.names, clash))
        if answer.turns is not None:
            finding = inquiry.by_turns(answer.turns, checking)
            return replace(finding, explanation=(_why_not(goal),))
        if needs_proof(goal):
            finding = inquiry.by_checks(answer.weights, partial(settled, deadline=checking))
        else:
            finding = inquiry.by_weights(answer.weights)
    except Undecided as error:
        return replace(inquiry.unanswered(), reason=str(error))
    if answer.dent:
        first, second = answer.dent
        between = [a + b for a, b in zip(first, second, strict=True)]
        if [replays(question, goal, p) for p in (first, second, between)] != [True, True, False]:
            answer.dent = answer.convex = None
    if too_many:
        answer.notes.append(f"{NO_RANGES}: there are more than {MOST_AGENTS_FOR_RANGES} agents")
    return _described(finding, question, answer)


def _why_not(goal: Goal) -> str:
    if needs_proof(goal):
        return (
            "For each such turn k, let everyone value the first k items alike, and above the rest. "
            "The kernel has proved that no weights make all those outcomes fair."
        )
    how = "by its heights" if isinstance(goal, Dyadic) else "as the kernel has proved"
    return f"These turns cannot hold together, {how}."


def _described(finding: Finding, question: Query, answer: Answer) -> Finding:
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
