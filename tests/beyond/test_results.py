"""The results beyond the paper: proved, and true by a brute force that shares nothing with that."""

import itertools
import random
from fractions import Fraction

import pytest

import verify
from theorems import beyond
from verify.exact.picking import pick_items
from verify.exact.properties import Property
from verify.judge.notions import property_of
from verify.logic import evaluate, table
from verify.model.heights import dyadic, mirrored, scale
from verify.suites import catalogue

IDS = [
    "wwef1-or-weight-monotone",
    "wef1-or-weight-monotone",
    "no-monotone-divisor",
    "insertion",
    "dyadic",
    "resource-converse",
]


def first_agent_gets(order, rows):
    items = pick_items([agent - 1 for agent in order], rows).picks
    return sum(rows[0][item] for agent, item in zip(order, items, strict=True) if agent == 1)


def test_they_stand_apart_from_the_paper():
    assert {catalogue().result(name).kind for name in IDS} == {"Beyond"}


def test_they_are_proved_with_no_axiom(paper_run):
    found = {result.id: result for result in paper_run.results}
    for name in [*IDS, "move-insert-trim", "envy-cycle-runs"]:
        assert (found[name].status, found[name].axioms) == ("proved", [])
    assert "insertion" in found["dyadic"].uses


@pytest.mark.parametrize(
    ("rise", "notion", "openings"),
    [(beyond.FOUR_AGENTS, Property.WWEF1, 24), (beyond.THREE_AGENTS, Property.WEF1, 6)],
)
def test_every_fair_sequence_gives_the_stated_utility(rise, notion, openings):
    shortfall = property_of(notion).check.shortfall
    for weights, utility in zip(rise.weights, rise.utilities, strict=True):
        fair = [()]
        for _ in range(rise.m):
            longer = ((*order, agent) for order in fair for agent in range(rise.n))
            fair = [order for order in longer if not shortfall(notion, order, weights)]
        gets = [first_agent_gets([agent + 1 for agent in order], rise.rows) for order in fair]
        assert gets == [utility] * openings


@pytest.mark.parametrize("rule", ["adams", "hill", "jefferson", "f(t)=t if t<=1 else t+1"])
def test_close_weights_give_the_same_sequences_under_a_divisor_method(rule):
    rise = beyond.FOUR_AGENTS
    for weights, turns in zip(rise.weights, rise.turns, strict=True):
        assert list(verify.sequence(rule, [100 + w for w in weights], 10).sequence[4:]) == turns


def test_an_inserted_turn_never_hurts():
    rng = random.Random(0)
    for _ in range(300):
        order = [rng.randint(1, 3) for _ in range(6)]
        rows = [[rng.randint(0, 4) for _ in order] for _ in range(3)]
        at = rng.randrange(6)
        longer = [*order[:at], 1, *order[at:]]
        assert first_agent_gets(longer[:6], rows) >= first_agent_gets(order, rows)


def by_the_words(weights, turns):
    """The rule as it is told, on the times with up to six digits after the point."""
    order = []
    for time in itertools.count(1):
        digits = (place - 6 for place in range(time.bit_length()) if time >> place & 1)
        height = sum(Fraction(2) ** (-digit - 1) for digit in digits)
        order += [agent for agent, weight in enumerate(weights, 1) if weight > height]
        if len(order) >= turns:
            return order[:turns]


def test_the_term_and_the_executor_are_the_rule_as_it_is_told():
    rng = random.Random(3)
    for _ in range(25):
        n, m = rng.randint(1, 4), rng.randint(1, 7)
        weights = [Fraction(rng.randint(1, 12), rng.choice([1, 1, 3, 16])) for _ in range(n)]
        order = by_the_words(weights, m)
        assert list(verify.sequence("dyadic", weights, m).sequence) == order
        assert evaluate(dyadic(n, m, table(weights), table(order)))
        order[rng.randrange(m)] += 1
        assert not evaluate(dyadic(n, m, table(weights), table(order)))


def test_scales_and_mirror_images():
    assert evaluate(mirrored(0b110)) == Fraction(0b011, 8)
    for weight, power in [(1, 0), (5, 3), (8, 3), (Fraction(1, 3), -1), (2**70 + 1, 71)]:
        assert evaluate(scale(weight)) == Fraction(2) ** power
    assert evaluate(scale(Fraction(1, 2**70))) == Fraction(1, 2**70)


def test_doubling_the_weights_changes_nothing_but_tripling_can():
    orders = [verify.sequence("dyadic", [2 * unit, unit], 8).sequence for unit in (1, 2, 3)]
    assert orders[0] == orders[1] != orders[2]


def test_its_row_of_the_table(cli, inline):
    cells = cli("table", "--rule", "dyadic", "--json").json["cells"]
    assert [(cell["holds"], cell["status"]) for cell in cells] == [
        *[(True, "proved")] * 3,
        *[(False, "proved")] * 3,
    ]
