"""Which rule and property a formula is about, by its content. The judge checks the answer."""

from collections.abc import Iterator
from contextlib import suppress

from verify.base.errors import InputError, Undecided
from verify.base.sizes import Limits
from verify.judge.content import same
from verify.judge.methods import rule_with
from verify.judge.notions import NOTIONS, About, property_with
from verify.judge.questions import Question
from verify.kernel.syntax import exposed, head_of
from verify.kernel.terms import body_at, unfold_head
from verify.logic import Term, all_of, lam, maps
from verify.model.variables import A, m, n, pi, u, w


def question_in(formula: Term) -> Question | None:
    """The question that means this formula, if it says that a rule has a property."""
    for rule, notion, limits in _readings(formula):
        with suppress(InputError, Undecided):
            question = Question(property_with(notion), rule_with(rule), limits)
            if question.means(formula):
                return question
    return None


def _readings(formula: Term) -> Iterator[tuple[Term, Term, Limits]]:
    current: Term | None = formula
    while current is not None and current.op == "app":
        for notion in NOTIONS:
            of_rules = notion.about in (About.RULE, About.FAMILY)
            if of_rules and len(current.args) == 2 and same(current.args[0], notion.term):
                yield current.args[1], notion.term, Limits()
        current = unfold_head(current)
    for names in ((n, m, w, u, A), (n, m, w, pi)):
        yield from _for_all(formula, names)


def _for_all(formula: Term, names: tuple[Term, ...]) -> Iterator[tuple[Term, Term, Limits]]:
    """Read as: for all of these, if the rule gives the last, then that has the property."""
    hypotheses = []
    for name in names:
        formula = exposed(formula, "forall")
        if formula.op != "forall" or formula.data != name.sort:
            return
        formula = body_at(formula, name)
        while formula.op == "implies":
            hypotheses.append(formula.args[0])
            formula = formula.args[1]
    given = [h for h in hypotheses if names[-1].data in h.free and head_of(h).key != maps.key]
    most = {
        side.key: int(limit.data)
        for side, limit in (h.args for h in hypotheses if h.op == "le")
        if limit.op == "num"
    }
    if given:
        limits = Limits(most.get(n.key), most.get(m.key))
        yield lam(*names, all_of(*given)), lam(*names, formula), limits
