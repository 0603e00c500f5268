"""Whatever the search offers, the verdict is the true one or none."""

from fractions import Fraction

import pytest

from verify import find_weights
from verify.base.deadline import Deadline
from verify.commands import weighing
from verify.exact.magnitudes import RootMagnitude
from verify.exact.rules import QUOTA
from verify.judge.weights.inquiry import Inquiry, Unconfirmed
from verify.judge.weights.needs import Bound, Conflict, Need, Sum
from verify.judge.weights.question import Query, Turn
from verify.logic import all_of, lam
from verify.model import WEF1
from verify.model.variables import A, m, n, u, w
from verify.search.weights import solve
from verify.search.weights.answer import Answer

pytestmark = pytest.mark.usefixtures("in_process")
RULES = ["webster", "quota", "dyadic", "round-robin", "score=t-k*w/W"]
GOALS = [{"rule": rule} for rule in RULES] + [
    {"property": p} for p in ("wef1", "wprop:0,1/2", "ef1")
]
FIRST, SECOND = Turn(0, 1), Turn(0, 2)


def cycle(ratio):
    return [
        Need(FIRST, (Bound(0, 1, ratio, True),), 1),
        Need(SECOND, (Bound(1, 0, ratio, True),), 0),
    ]


INVENTED = Sum(tuple((1, need.options[0]) for need in cycle(Fraction(1))), (0, 0))
NO_WEIGHTS = [
    Answer(clash=Conflict(cycle(RootMagnitude(5, 1)))),
    Answer(clash=Conflict(cycle(Fraction(1)), [INVENTED])),
    Answer(clash=Conflict([Need(FIRST, (), 1)])),
    Answer(clash=Conflict([Need(None, ())])),
    Answer(clash=Conflict([])),
    Answer(turns=[]),
    Answer(turns=[FIRST, SECOND]),
    Answer(turns=[Turn(0, number) for number in range(1, 9)]),
]


@pytest.mark.parametrize("goal", GOALS, ids=str)
def test_a_false_conflict_is_no_verdict(goal, monkeypatch):
    assert find_weights("1,2,1,2", ranges=False, **goal).realizable
    for lie in NO_WEIGHTS:
        monkeypatch.setattr(weighing, "search", lambda *_, lie=lie: lie)
        assert find_weights("1,2,1,2", **goal).realizable is None


@pytest.mark.parametrize("goal", GOALS, ids=str)
def test_false_weights_are_no_verdict(goal, monkeypatch):
    turns = "1,1,1,1,2,2,2,2,2,2,2,2"
    assert find_weights(turns, **goal).realizable is False
    for weights in ([1, 1], [9, 1], [1, 0], [-1, -1], [1], [1.0, 2.0], []):
        monkeypatch.setattr(weighing, "search", lambda *_, weights=weights: Answer(weights))
        assert find_weights(turns, **goal).realizable is None


def test_a_false_dent_is_not_shown(monkeypatch):
    lie = Answer([1, 1], convex=False, dent=((1, 1), (2, 2)))
    monkeypatch.setattr(weighing, "search", lambda *_: lie)
    found = find_weights("1,2,1,2", "quota")
    assert (found.realizable, found.convex, found.dent) == (True, None, None)


def test_a_notion_with_no_condition_needs_a_proof_either_way(monkeypatch):
    own = lam(n, m, w, u, A, all_of(n >= 1, WEF1(n, m, w, u, A)))
    for lie in NO_WEIGHTS[-3:]:  # WEF1 holds for the weights 1 and 1
        monkeypatch.setattr(weighing, "search", lambda *_, lie=lie: lie)
        assert find_weights("1,2,1,2", property=own).realizable is None
    for weights in ([9, 1], [1, 0], [1], [1.0, 1.0]):
        monkeypatch.setattr(weighing, "search", lambda *_, weights=weights: Answer(weights))
        assert find_weights("1,2,1,2", property=own).realizable is None


def test_every_case_and_every_need_of_a_conflict_counts():
    question, deadline = Query(3, ((0, 1, 1, 0, 2, 2),)), Deadline.after(600)
    inquiry = Inquiry(question, QUOTA, ("1", "2", "3"))
    true = solve.search(question, QUOTA, False, deadline).clash
    assert inquiry.by_clash(true, deadline)[0].realizable is False
    first, *others = true.cases
    lies = [true._replace(needs=[n for n in true.needs if n != gone]) for gone in true.needs]
    lies.append(true._replace(cases=[first._replace(terms=first.terms[1:]), *others]))
    negated = tuple((-times, bound) for times, bound in first.terms)
    lies.append(true._replace(cases=[first._replace(terms=negated), *others]))
    for lie in lies:
        with pytest.raises(Unconfirmed):
            inquiry.by_clash(lie, deadline)
