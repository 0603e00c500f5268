"""The answer as users get it, with agents and turns counted from 1."""

from dataclasses import replace

from verify.exact.properties import Property
from verify.exact.rules import parse_sequential_rule
from verify.results.finding import Finding
from verify.search.weights.answer import Answer
from verify.search.weights.explanation import explain
from verify.search.weights.question import Question
from verify.search.weights.replay import Goal


def unanswered(
    question: Question, goal: Goal, names: tuple[str, ...], notes: tuple[str, ...]
) -> Finding:
    runs = [tuple([agent + 1 for agent in run]) for run in question.runs]
    return Finding(
        rule=None if isinstance(goal, Property) else goal.name,
        property=goal.value if isinstance(goal, Property) else None,
        ties=question.ties,
        agents=names,
        sequence=runs[0],
        then=runs[1] if runs[1:] else (),
        raised_agent=None if question.raised is None else question.raised + 1,
        notes=notes,
    )


def answered(asked: Finding, question: Question, goal: Goal, answer: Answer) -> Finding:
    if answer.clash:
        turns = {need.turn for need in answer.clash.needs if need.turn}
        return replace(
            asked,
            realizable=False,
            conflict=tuple(sorted(run * len(asked.sequence) + number for run, number in turns)),
            explanation=explain(question, goal, asked.agents, answer.clash),
        )
    ratios = raised_ratios = None
    if answer.ranges is not None:
        spans = answer.ranges.items()
        ratios = {(i + 1, j + 1): span for (i, j), span in spans if i < question.agents}
        raised_ratios = {j + 1: span for (i, j), span in spans if i == question.agents} or None
    return replace(
        asked,
        realizable=True,
        weights=question.weights(0, answer.weights),
        raised=question.weights(1, answer.weights) if asked.then else (),
        smallest=answer.smallest,
        ratios=ratios,
        raised_ratios=raised_ratios,
        convex=answer.convex,
        dent=answer.dent,
        notes=(*asked.notes, *answer.notes),
    )


def question_of(finding: Finding) -> Question:
    runs = tuple(tuple([agent - 1 for agent in run]) for run in (finding.sequence, finding.then))
    if finding.raised_agent is None:
        return Question(len(finding.agents), runs[:1], None, finding.ties)
    return Question(len(finding.agents), runs, finding.raised_agent - 1, finding.ties)


def goal_of(finding: Finding) -> Goal:
    return parse_sequential_rule(finding.rule) if finding.rule else Property(str(finding.property))
