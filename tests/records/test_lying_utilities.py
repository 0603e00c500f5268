"""Whatever utilities a search offers, the verdict on a sequence is the true one or none."""

from fractions import Fraction
from types import SimpleNamespace

import pytest

from verify import check, check_sequence, model
from verify.base import workers
from verify.base.status import Status
from verify.judge.notions import property_of
from verify.judge.sequences import SequenceClaim
from verify.logic import FALSE, TRUE, all_of, lam
from verify.model.variables import A, m, n, pi, u, w
from verify.results.verdicts import PartVerdict

OWN_EF1 = property_of(lam(n, m, w, u, A, all_of(n >= 1, model.EF1(n, m, w, u, A))))
LIES = [
    [[1, 1, 1], [1, 1, 1]],
    [[-1, -9, -9], [-1, -9, -9]],  # as chores, these would break EF1
    [[1, 1, 1, 1], [9, 9, 9, 9]],
    [[1, 1], [1, 1]],
    [[1, 1, 1]] * 3,
    [],
]


def claim(*turns):
    return SequenceClaim(OWN_EF1, turns, (Fraction(1), Fraction(1)), ("1", "2"))


def test_utilities_that_show_nothing_refute_nothing():
    assert claim(0, 1, 1).verdict(LIES).status is Status.UNKNOWN
    assert claim(1, 1, 1).verdict(LIES).status is Status.REFUTED


def test_a_search_that_offers_nothing_proves_nothing():
    assert claim(1, 1, 1).verdict([]).status is Status.UNKNOWN


@pytest.mark.parametrize("rows", LIES)
def test_a_refutation_from_the_road_is_played_again(rows):
    found = SimpleNamespace(before=SimpleNamespace(utilities=rows))
    lie = PartVerdict("the claim", Status.REFUTED, counterexample=found)
    assert claim(0, 1, 1).as_settled(lie).status is Status.UNKNOWN


@pytest.mark.parametrize(
    "guess", [TRUE, FALSE, model.prop1_condition(n, m, w, pi), 1 / (n - n) > 0]
)
def test_a_wrong_guess_at_the_condition_proves_nothing(guess, inline):
    found = claim(1, 1, 0).by_condition(lam(n, m, w, pi, guess), check)
    assert found.status is Status.UNKNOWN


def test_a_right_guess_proves_it_for_a_long_sequence(inline):
    assert check_sequence([1, 2, 2, 1] * 20, "1,1", OWN_EF1).status is Status.PROVED


def test_a_long_sequence_is_evaluated_where_it_can_be_stopped(monkeypatch):
    assert check_sequence([1] * 41, "1,1", OWN_EF1).counterexample.agent == 1

    def lost(*_):
        raise workers.WorkerLost("out of time")

    monkeypatch.setattr(workers, "call_within", lost)
    found = check_sequence([1] * 41, "1,1", OWN_EF1)
    assert found.status is Status.UNKNOWN and "out of time" in found.reason


@pytest.mark.parametrize(("turns", "status"), [("1,2,2", "proved"), ("2,2,1", "refuted")])
def test_a_built_in_notion_needs_no_search(turns, status, monkeypatch):
    monkeypatch.setattr("verify.commands.check_sequence.likely_utilities", lambda *_: LIES)
    assert check_sequence(turns, "1,1", "ef1").status.value == status
