"""What turns demand of the weights as formulas, for a score or for a user's term. Trusted."""

import math
from collections.abc import Collection, Iterator, Sequence
from contextlib import suppress
from functools import reduce
from operator import add

from verify import kernel
from verify.base.deadline import Deadline
from verify.base.errors import Undecided
from verify.exact.ties import HEAVIER
from verify.exact.turns import SCORE_NAMES, ScoreRule
from verify.judge.content import content
from verify.judge.evaluated import turn_by_turn
from verify.judge.methods import rule_of
from verify.judge.notions import Notion
from verify.judge.sequences import levels
from verify.judge.translation import translate
from verify.judge.weights.question import Goal, Query, Turn
from verify.kernel.evaluation import evaluate, guard_of
from verify.kernel.sorts import is_function
from verify.kernel.terms import as_term, body_at, with_args
from verify.logic import (
    FALSE,
    REAL,
    TRUE,
    ProofError,
    Term,
    Unevaluable,
    all_of,
    any_of,
    cases,
    implies,
    lam,
    negate,
    variable,
)
from verify.model.variables import g, i, pi, w

Parts = dict[tuple[Turn, ...], Term]  # each formula under the turns that it is about


def unknowns(question: Query) -> list[Term]:
    return [variable(f"w{node + 1}", REAL) for node in range(question.size)]


def impossible(question: Query, formulas: Collection[Term]) -> Term:
    """That no weights meet the formulas."""
    weights = unknowns(question)
    rising = [] if question.raised is None else [weights[-1] > weights[question.raised]]
    return implies(all_of(*(weight > 0 for weight in weights), *rising), negate(all_of(*formulas)))


def is_impossible(question: Query, goal: Goal, turns: Collection[Turn], seconds: float) -> bool:
    """Whether the kernel proves that these turns cannot hold together. Runs in a worker."""
    parts = parts_for(question, goal, Deadline.after(seconds))
    claim = impossible(question, [part for own, part in parts.items() if {*own} <= {*turns}])
    for algebra in (True, False):
        with suppress(ProofError):
            kernel.decide(claim, algebra=algebra, label="no weights")
            return True
    return False


def term_of(goal: Goal) -> Term | None:
    """What the goal asks of (n, m, w, π), if that is known."""
    return goal.condition if isinstance(goal, Notion) else rule_of(goal).family


def parts_for(question: Query, goal: Goal, deadline: Deadline) -> Parts:
    """All that the goal asks; or a part of it, for a notion with no condition on prefixes."""
    if isinstance(goal, ScoreRule):
        return dict(_scored(question, goal, deadline))
    term, parts = term_of(goal), Parts()
    if not isinstance(goal, Notion) and (term is None or question.priority):
        raise Undecided(f"no term says what {goal.name} asks of the weights")
    for run, sequence in enumerate(question.runs):
        values = {
            w.key: question.weights(run, unknowns(question)),
            pi.key: [as_term(agent + 1) for agent in sequence],
        }
        writer, given = _Writer(values, deadline), (question.agents, len(sequence), w, pi)
        turns = [Turn(run, number) for number in range(1, len(sequence) + 1)]
        try:
            if term is None:
                assert isinstance(goal, Notion)
                parts |= {(t,): writer.out(_on_prefix(goal, *given[:2], t.number)) for t in turns}
            elif (each_turn := turn_by_turn(term)) is None:
                parts[tuple(turns)] = writer.out(content(term)(*given))
            else:
                parts |= {(turn,): writer.out(each_turn(*given, turn.number)) for turn in turns}
        except RecursionError:
            raise Undecided("the definition is too deep to write out") from None
    return parts


def _on_prefix(notion: Notion, agents: int, items: int, length: int) -> Term:
    """The notion, where all value the prefix's items alike and more than the others.

    Item k then goes in turn k, so that the allocation is π itself.
    """
    rows = (lam(g, cases(g <= length, high, low)) for high, low in levels(items))
    return all_of(*(content(notion.term)(agents, items, w, lam(i, row), pi) for row in rows))


def _scored(
    question: Query, rule: ScoreRule, deadline: Deadline
) -> Iterator[tuple[tuple[Turn], Term]]:
    for turn, picker, counts in question.turns(deadline):
        weights = question.weights(turn.run, unknowns(question))
        shared = as_term(turn.number), as_term(question.agents), reduce(add, weights)
        scores = [
            translate(
                rule.expression, dict(zip(SCORE_NAMES, (as_term(t), own, *shared), strict=True))
            )
            for t, own in zip(counts, weights, strict=True)
        ]
        demands = [score.defined for score in scores]
        for rival in set(range(question.agents)) - {picker}:
            wins, own, other = TRUE, weights[picker], weights[rival]
            later = question.yields_to(picker, rival)
            if question.priority == HEAVIER and question.ties != "none":
                wins = own > other if later else own >= other
            elif later or question.ties == "none":
                wins = FALSE
            mine, theirs = scores[picker].value, scores[rival].value
            demands.append(any_of(mine < theirs, all_of(mine == theirs, wins)))
        yield (turn,), all_of(*demands)


class _Writer:
    """Writes out finite ranges and recursions, with the given values of some functions.

    What cannot be written out stays, and a proof must then hold whatever it is.
    """

    def __init__(self, values: dict[int, Sequence[Term]], deadline: Deadline) -> None:
        self.values, self.deadline, self.known = values, deadline, dict[int, Term]()

    def out(self, term: Term) -> Term:
        if term.key not in self.known:
            self.deadline.check()
            self.known[term.key] = self._out(term)
        return self.known[term.key]

    def _out(self, term: Term) -> Term:
        if is_function(term.sort) or not term.args:
            return term
        if term.op in ("forall", "exists"):
            return self._quantifier(term)
        if term.op == "ite" and (test := self.out(term.args[0])).op == "bool":
            return self.out(term.args[1 if test.data else 2])
        term = with_args(term, tuple(map(self.out, term.args)))
        if term.op == "app" and term.args[-1].op == "num":
            head, *parameters, last = term.args
            if 1 <= last.data <= len(self.values.get(head.key, ())):
                return self.values[head.key][int(last.data) - 1]
            if head.op == "rec":
                base, step = (content(part)(*parameters) for part in head.args)
                result = self.out(base)
                for index in range(1, int(last.data) + 1):
                    result = self.out(step(index, result))
                return result
        if term.op != "app" and term.args and all(arg.op in ("num", "bool") for arg in term.args):
            with suppress(Unevaluable):
                value = evaluate(term)
                return Term("bool", data=value) if isinstance(value, bool) else as_term(value)
        return term

    def _quantifier(self, term: Term) -> Term:
        guard = guard_of(term)
        if guard is None or guard[0] != "between":
            return term
        low, high = (self.out(end) for end in guard[1:])
        if not low.op == high.op == "num":
            return term
        indices = range(math.ceil(low.data), math.floor(high.data) + 1)
        each = [self.out(body_at(term, as_term(index))) for index in indices]
        return self.out((all_of if term.op == "forall" else any_of)(*each))
