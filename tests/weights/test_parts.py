"""The pieces that whole answers seldom stretch, and the guards against a wrong answer."""

import random
from dataclasses import replace
from fractions import Fraction
from itertools import product

import pytest
from weights.direct import Problem

from verify import RatioInterval, RatioRange, find_weights
from verify.base.deadline import Deadline, OutOfTime
from verify.exact.magnitudes import RootMagnitude
from verify.exact.rules import parse_rule
from verify.exact.sequences import make_sequence
from verify.judge.weights.needs import Bound, Need
from verify.judge.weights.question import Query
from verify.judge.weights.replay import replays
from verify.search.weights import by_bounds, by_solver, regions
from verify.search.weights.least_weights import Lattice
from verify.search.weights.spans import Span, union


def covers(span, x):
    above = x > span.low or (x == span.low and span.low_closed)
    return above and (span.high is None or x < span.high or (x == span.high and span.high_closed))


def test_union_of_intervals():
    rng, points = random.Random(1), [Fraction(k, 2) for k in range(14)]
    for _ in range(300):
        spans = []
        for _ in range(rng.randint(0, 4)):
            low, flags = rng.randint(0, 4), (rng.random() < 0.5, rng.random() < 0.5)
            high = rng.choice([low, low + 1, low + 1, low + 2, None])
            spans.append(Span(low, flags[0], high, flags[1] and high is not None))
        inside = [any(covers(span, x) for span in spans) for x in points]
        merged = union(spans)
        assert [any(covers(span, x) for span in merged) for x in points] == inside
        assert len(merged) == sum(now and not last for last, now in zip([0, *inside], inside))  # noqa: B905


def test_a_range_with_a_gap():
    below, above = Bound(1, 0, Fraction(1, 2), True), Bound(0, 1, Fraction(3), False)
    question, needs = Query(2, ((),)), [Need(None, (below, above))]
    (spans,) = regions.ranges(question, needs, (1, 1), [(0, 1)], 60)
    assert spans == [Span(0, False, 2, False), Span(3, True, None, False)]
    gapped = RatioRange(tuple(RatioInterval(*span) for span in spans))
    assert (str(gapped), str(gapped.inverse())) == ("(0, 2) ∪ [3, ∞)", "(0, 1/3] ∪ (1/2, ∞)")
    assert [x in gapped for x in (1, 2, 2.5, 3)] == [True, False, False, True]
    (entry,) = replace(find_weights("1,2", "adams"), ratios={(1, 2): gapped}).to_json()["ratios"]
    assert (entry["low"], entry["high"]) == ("0", None)
    assert [(part["low"], part["high"]) for part in entry["intervals"]] == [("0", "2"), ("3", None)]


@pytest.mark.parametrize("rule", ["adams", "webster", "hill", "quota"])
@pytest.mark.parametrize("ties", ["index", "none", "any"])
def test_the_replay_accepts_exactly_the_weights_that_work(rule, ties):
    sequences = [*product(range(3), repeat=4), *product(range(2), repeat=5)]
    accepted = 0
    for weights, sequence in product([(1, 1, 1), (2, 1, 1), (3, 6, 2), (7, 5, 2)], sequences):
        works = Problem(rule, [agent + 1 for agent in sequence], 3, ties).met_by(weights)
        assert replays(Query(3, (sequence,), None, ties), parse_rule(rule), weights) == works
        accepted += works
    assert accepted


def test_wrong_weights_are_never_shown(monkeypatch):
    monkeypatch.setattr(Lattice, "least", lambda *_: [RootMagnitude(1, 1)] * 3)
    found = find_weights("1,2,1,3,1", "jefferson")
    assert (found.realizable, found.weights) == (None, ())
    assert "executor does not confirm" in found.reason


def test_a_wrong_conflict_is_never_shown(monkeypatch):
    true = by_bounds._conflict
    monkeypatch.setattr(by_bounds, "_conflict", lambda *asked: true(*asked)[1:])
    found = find_weights("1,1,2,2", "jefferson")
    assert (found.realizable, found.reason) == (None, "the conflict that was found is not one")


def test_z3_checks_the_bounds_for_envy(monkeypatch):
    monkeypatch.setattr(by_solver, "find_point", lambda *_: None)
    found = find_weights("1,2,1", property="wef1")
    assert found.realizable is None and "disagree" in found.reason


@pytest.mark.usefixtures("in_process")
@pytest.mark.parametrize("rule", ["hill", "quota"])
def test_time_may_run_out_at_any_moment(rule, monkeypatch):
    """Whatever is then claimed is the same as with time enough, and what is left out is said."""
    sequence = [agent + 1 for agent in make_sequence(rule, [59, 31, 17, 6], 14).sequence]
    checks, allowed = 0, None

    def check(_):
        nonlocal checks
        checks += 1
        if allowed is not None and checks > allowed:
            raise OutOfTime

    monkeypatch.setattr(Deadline, "check", check)
    whole, kinds = find_weights(sequence, rule), set()
    for allowed in range(0, checks, checks // 25):  # noqa: B007
        checks = 0
        found = find_weights(sequence, rule)
        kinds.add((found.realizable, found.smallest))
        if found.realizable is None:
            assert found.reason == "the time limit was reached" and not found.weights
            continue
        assert Problem(rule, sequence, 4).met_by(found.weights)
        said = " ".join(found.notes)
        assert found.weights == whole.weights if found.smallest else "not shown to be" in said
        assert found.ratios == whole.ratios if found.ratios else "left out" in said
        assert found.convex in (None, whole.convex)
    assert kinds >= {(None, False), (True, False)}
