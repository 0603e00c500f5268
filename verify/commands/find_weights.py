"""Finding the weights behind a sequence: the functions behind `pickseq weights`."""

import operator
import os
import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import SupportsIndex, TypeAlias, get_args

from verify.base.deadline import DEFAULT_TIMEOUT, Deadline
from verify.base.errors import InputError
from verify.base.limits import MAX_AGENTS, check_limit
from verify.base.text import counted, quoted, suggestion
from verify.commands.tie_orders import OrderLike, read_priority
from verify.commands.weighing import weigh
from verify.exact.instance import checked_names, numbered
from verify.exact.numbers import read_count
from verify.exact.rules import SEQUENTIAL, PickingRule, SequentialRule, parse_picking_rule
from verify.exact.ties import HEAVIER
from verify.exact.turns import Dyadic, RoundRobin, ScoreRule
from verify.files import DETECT, FileOptions, SequenceLike, Turns, read_sequence, read_weights
from verify.files.decoding import is_file
from verify.files.values import as_names
from verify.judge.naming import RuleLike, executor_of
from verify.judge.notions import About, Notion, PropertyLike, property_of
from verify.judge.weights.inquiry import Inquiry
from verify.judge.weights.question import Goal, Query
from verify.results.finding import Finding, TieRule
from verify.results.outlines import Outline
from verify.search.weights.outline import outline

AgentsLike: TypeAlias = int | str | os.PathLike[str] | Iterable[str]


def find_weights(
    sequence: SequenceLike,
    rule: RuleLike | None = None,
    *,
    property: PropertyLike | None = None,
    agents: AgentsLike | None = None,
    ties: TieRule = "index",
    priority: OrderLike | None = None,
    then: SequenceLike | None = None,
    raised_agent: int | str | None = None,
    opening: bool = False,
    ranges: bool = True,
    timeout: float = DEFAULT_TIMEOUT,
    column: str | None = None,
    options: FileOptions = DETECT,
) -> Finding:
    """The weights under which a `rule` gives the `sequence`, or it guarantees a `property`.

    Either is a name, FILE.py:NAME or a term. `agents` is their number, their names in order, or a
    file of names and weights; `column` and `options` say how to read a file. `ties` go by "index",
    decide no turn ("none"), or may go either way ("any"); `priority` is "heavier" or a list of
    agents. With `then` and `raised_agent`, a rise of that agent's weight alone must give the second
    sequence. `opening` puts a pick of each agent in front. `ranges` asks for the range of each
    ratio. `timeout` is in seconds.
    """
    goal = read_goal(rule, property)
    asked = ask(sequence, agents, ties, then, raised_agent, opening, column, options, priority)
    return asked.answer(goal, ranges, Deadline.of_timeout(timeout))


def find_rules(
    sequence: SequenceLike,
    *,
    agents: AgentsLike | None = None,
    ties: TieRule = "index",
    priority: OrderLike | None = None,
    then: SequenceLike | None = None,
    raised_agent: int | str | None = None,
    opening: bool = False,
    ranges: bool = False,
    timeout: float = DEFAULT_TIMEOUT,
    column: str | None = None,
    options: FileOptions = DETECT,
) -> dict[str, Finding]:
    """`find_weights` for the five traditional methods and the quota method, in one `timeout`.

    `sequence`, `agents`, `ties`, `priority`, `then`, `raised_agent`, `opening`, `ranges`, `column`
    and `options` are as there.
    """
    asked = ask(sequence, agents, ties, then, raised_agent, opening, column, options, priority)
    return asked.answer_each_rule(ranges, Deadline.of_timeout(timeout))


@dataclass(frozen=True)
class Asked:
    """A question that has been read and checked."""

    question: Query
    names: tuple[str, ...]
    notes: tuple[str, ...]

    def answer(self, goal: Goal, ranges: bool, deadline: Deadline) -> Finding:
        _check_tie_rule(goal, self.question)
        return weigh(Inquiry(self.question, goal, self.names, self.notes), ranges, deadline)

    def answer_each_rule(self, ranges: bool, deadline: Deadline) -> dict[str, Finding]:
        return {
            rule.name: self.answer(rule, ranges, deadline.share(1 / (len(SEQUENTIAL) - done)))
            for done, rule in enumerate(SEQUENTIAL)
        }


def read_goal(rule: RuleLike | None, property: PropertyLike | None) -> Goal:
    if (rule is None) == (property is None):
        raise InputError(f"give a rule or a property{'' if rule is None else ', not both'}")
    if rule is not None:
        return parse_picking_rule(executor_of(rule))
    notion = property_of(property)
    if notion.about is About.SEQUENCE and notion.check:
        problem = "every sequence meets it under weights near its numbers of picks"
    elif notion.about not in (About.ALLOCATION, About.SEQUENCE):
        problem = "it is a property of a rule"
    else:
        return notion
    raise InputError(f"weights can be found for a fairness notion, not for {notion}: {problem}")


def _check_tie_rule(goal: Goal, question: Query) -> None:
    if isinstance(goal, Notion) and (question.ties != "index" or question.priority):
        raise InputError(f"ties arise under a rule, and have no bearing on {goal}")
    if isinstance(goal, Notion | SequentialRule | ScoreRule):
        return
    if question.ties != "index":
        raise InputError(f"{goal.name} compares no quotients or scores, so it has no ties")
    if question.priority and not isinstance(goal, RoundRobin | Dyadic):
        raise InputError(
            f"weights for {goal.name} come from its term, which says by itself how ties go"
        )
    if question.priority == HEAVIER and isinstance(goal, Dyadic):
        raise InputError("weights for dyadic can be found under a list of priority only")


def check_three(agents: int) -> None:
    if agents != 3:
        hint = " (--agents 3 adds agents who never pick)" * (agents < 3)
        raise InputError(f"a picture needs exactly 3 agents, not {agents:,}{hint}")


def outlines_of(finding: Finding, deadline: Deadline) -> list[Outline]:
    """The region of each sequence on its own."""
    check_three(len(finding.agents))
    goal = finding.goal
    assert isinstance(goal, PickingRule | Notion)
    priority = finding.priority
    if priority is not None and not isinstance(priority, str):
        priority = [agent - 1 for agent in priority]
    runs = [tuple([agent - 1 for agent in run]) for run in (finding.sequence, finding.then) if run]
    questions = (Query(3, (run,), None, finding.ties, priority) for run in runs)
    return [outline(question, goal, deadline) for question in questions]


def ask(
    sequence: SequenceLike,
    agents: AgentsLike | None,
    ties: TieRule,
    then: SequenceLike | None,
    raised_agent: int | str | None,
    opening: bool,
    column: str | None,
    options: FileOptions = DETECT,
    priority: OrderLike | None = None,
) -> Asked:
    if ties not in get_args(TieRule):
        raise InputError(f"ties must be index, none or any, not {quoted(str(ties))}")
    if then is None and raised_agent is not None:
        raise InputError("a raised agent (--raise) needs a second sequence (--then)")
    if then is not None and raised_agent is None:
        raise InputError("a second sequence (--then) needs the agent whose weight rises (--raise)")
    count, known, notes = _read_agents(agents, column, options)
    first = read_sequence(sequence, known, options=options)
    names, runs, notes = first.agents, [first.sequence], (*notes, *first.notes)
    if then is not None:
        try:
            second = read_sequence(then, known, options=options)
            names, positions = _joined(names, second)
        except InputError as error:
            raise InputError(f"after the rise: {error}") from None
        runs.append(tuple([positions[agent] for agent in second.sequence]))
        notes += second.notes
    if count is not None:
        names = _padded(names, count)
    winners = read_priority(priority, names)
    if winners and ties == "any":
        raise InputError("a priority settles ties, so they cannot also go either way")
    if opening:
        if isinstance(winners, str):
            raise InputError("the order of the opening would depend on the weights; write it out")
        runs = [(*(winners or range(len(names))), *run) for run in runs]
        notes += (f"with the opening in front, the given picks start at turn {len(names) + 1}",)
    raised = None if raised_agent is None else _position(raised_agent, names)
    return Asked(Query(len(names), tuple(runs), raised, ties, winners), names, notes)


def _read_agents(
    agents: AgentsLike | None, column: str | None, options: FileOptions
) -> tuple[int | None, tuple[str, ...], tuple[str, ...]]:
    """Their number or their names, and what was skipped in a file."""
    if isinstance(agents, str | os.PathLike) and is_file(agents):
        table = read_weights(agents, column=column, options=options, second=True)
        return None, table.agents, table.notes
    if column is not None:
        raise InputError(f"there is no column {quoted(column)}: the agents are not in a file")
    if agents is None:
        return None, (), ()
    if isinstance(agents, str) and not re.fullmatch(r"[-+\d.\s]*", agents):
        agents = agents.split(",")
    if isinstance(agents, str) or not isinstance(agents, Iterable):
        count = read_count(agents, "the number of agents")
        check_limit(count, MAX_AGENTS, "agents")
        return count, (), ()
    names = as_names(agents, "the agents")
    if not names:
        raise InputError("there are no agents")
    check_limit(len(names), MAX_AGENTS, "agents")
    return None, checked_names(names, len(names), "agent"), ()


def _is_numbered(names: Sequence[str]) -> bool:
    return tuple(names) == numbered(len(names))


def _joined(names: tuple[str, ...], second: Turns) -> tuple[tuple[str, ...], Sequence[int]]:
    """The agents of both sequences, and the place among them of each agent of the second."""
    if _is_numbered(names) and _is_numbered(second.agents):
        return max(names, second.agents, key=len), range(len(second.agents))
    if _is_numbered(names) or _is_numbered(second.agents):
        raise InputError("one sequence has names and the other has numbers; use the same in both")
    exact = {name: at for at, name in enumerate(names)}
    folded = {name.casefold(): at for name, at in exact.items()}
    new = [name for name in second.agents if name.casefold() not in folded]
    exact |= {name: at for at, name in enumerate(new, len(names))}
    places = [exact[name] if name in exact else folded[name.casefold()] for name in second.agents]
    return (*names, *new), places


def _padded(names: tuple[str, ...], count: int) -> tuple[str, ...]:
    if count < len(names):
        raise InputError(
            f"the sequence has {counted(len(names), 'agent')}, more than the {count} given"
        )
    return checked_names((*names, *numbered(count)[len(names) :]), count, "agent")


def _position(agent: int | str, names: Sequence[str]) -> int:
    text = str(operator.index(agent)) if isinstance(agent, SupportsIndex) else str(agent)
    (name,) = as_names([text], "the raised agent")
    alike = [at for at, other in enumerate(names) if other.casefold() == name.casefold()]
    if name in names or len(alike) == 1:
        return names.index(name) if name in names else alike[0]
    if not re.fullmatch(r"[+-]?[0-9]{1,18}", name):
        raise InputError(f"no agent to raise is named {quoted(name)}{suggestion(name, names)}")
    if not 1 <= int(name) <= len(names):
        raise InputError(f"there is no agent {name} to raise; they run from 1 to {len(names)}")
    return int(name) - 1
