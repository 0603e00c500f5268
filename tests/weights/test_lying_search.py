"""Whatever the search offers, the verdict is the true one or none."""

from fractions import Fraction

import pytest

from verify import find_weights
from verify.base.deadline import Deadline
from verify.exact.magnitudes import Root
from verify.exact.rules import QUOTA
from verify.judge.weights.inquiry import Inquiry, Unconfirmed
from verify.judge.weights.needs import Bound, Clash, Need, Sum
from verify.judge.weights.question import Question, Turn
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
    Answer(clash=Clash(cycle(Root(5, 1)))),
    Answer(clash=Clash(cycle(Fraction(1)), [INVENTED])),
    Answer(clash=Clash([Need(FIRST, (), 1)])),
    Answer(clash=Clash([Need(None, ())])),
    Answer(clash=Clash([])),
    Answer(turns=[]),
    Answer(turns=[FIRST, SECOND]),
    Answer(turns=[Turn(0, number) for number in range(1, 9)]),
]


@pytest.mark.parametrize("goal", GOALS, ids=str)
def test_a_false_conflict_is_no_verdict(goal, monkeypatch):
    assert find_weights("1,2,1,2", ranges=False, **goal).realizable
    for lie in NO_WEIGHTS:
        monkeypatch.setattr(solve, "_search", lambda *_, lie=lie: lie)
        assert find_weights("1,2,1,2", **goal).realizable is None


@pytest.mark.parametrize("goal", GOALS, ids=str)
def test_false_weights_are_no_verdict(goal, monkeypatch):
    turns = "1,1,1,1,2,2,2,2,2,2,2,2"
    assert find_weights(turns, **goal).realizable is False
    for weights in ([1, 1], [9, 1], [1, 0], [-1, -1], [1], [1.0, 2.0], []):
        monkeypatch.setattr(solve, "_search", lambda *_, weights=weights: Answer(weights))
        assert find_weights(turns, **goal).realizable is None


def test_every_case_and_every_need_of_a_conflict_counts():
    question, deadline = Question(3, ((0, 1, 1, 0, 2, 2),)), Deadline.after(600)
    inquiry = Inquiry(question, QUOTA, ("1", "2", "3"))
    true = solve._search(question, QUOTA, False, deadline).clash
    assert inquiry.by_clash(true, deadline)[0].realizable is False
    first, *others = true.cases
    lies = [true._replace(needs=[n for n in true.needs if n != gone]) for gone in true.needs]
    lies.append(true._replace(cases=[first._replace(terms=first.terms[1:]), *others]))
    negated = tuple((-times, bound) for times, bound in first.terms)
    lies.append(true._replace(cases=[first._replace(terms=negated), *others]))
    for lie in lies:
        with pytest.raises(Unconfirmed):
            inquiry.by_clash(lie, deadline)
