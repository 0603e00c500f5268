"""The results for any ties: they cover the paper's, and their definitions mean what they say."""

import itertools
import random
from fractions import Fraction

import pytest

from theorems import ties
from verify import model
from verify.kernel.syntax import definitions_under
from verify.logic import evaluate, lam, table
from verify.model.variables import i, x
from verify.suites import catalogue

BY_NUMBER = {"produces", "guarantees", "rule", "divisor_method", "quota_method"}
METHODS = {"divisor_method", "quota_method"}


def mentions(statement):
    return {str(one.data) for one in definitions_under(statement.formula)}


def test_both_results_are_proved(paper_run):
    found = {result.id: result.status for result in paper_run.results}
    assert found["any-item-ties"] == found["any-agent-ties"] == "proved"


@pytest.mark.parametrize(
    ("general", "breaking"), [(ties.ITEMS, {"produces"}), (ties.AGENTS, METHODS)]
)
def test_every_numbered_statement_with_such_ties_has_its_general_form(general, breaking):
    results = [one for one in catalogue().results if one.id[:2] in ("3.", "4.", "5.")]
    parts = [part for one in results for part in one.parts if mentions(part) & breaking]
    stated = {part.name: part for part in general.parts}
    assert len(parts) > 30
    for part in parts:
        assert not mentions(stated[f"any-ties/{part.name}"]) & BY_NUMBER


def test_picking_by_each_agents_own_order():
    rng = random.Random(0)
    for _ in range(15):
        order = [rng.randint(1, 2) for _ in range(3)]
        u, rank = ([[rng.randint(0, top) for _ in order] for _ in range(2)] for top in (1, 2))
        owners = {}
        for agent in order:
            left = [g for g in range(3) if g not in owners]
            owners[min(left, key=lambda g: (-u[agent - 1][g], rank[agent - 1][g]))] = agent
        played = model.produces_by(table(rank), 3, table(order), table(u))
        accepted = [A for A in itertools.product((1, 2), repeat=3) if evaluate(played(table(A)))]
        assert accepted == [tuple(owners[g] for g in range(3))]


@pytest.mark.parametrize("name", ["adams", "jefferson", "quota"])
def test_apportioning_by_a_priority(name):
    rng, shift = random.Random(1), int(name != "adams")
    for _ in range(8):
        w, places = ([rng.randint(1, 3) for _ in range(3)] for _ in range(2))
        heavier = rng.random() < 0.5
        priority = model.heavier_first if heavier else lam(i, x, table(places)(i))
        order = []
        for k in range(1, 4):
            keys = [
                (Fraction(order.count(a) + shift, own), -own if heavier else places[a - 1], a)
                for a, own in enumerate(w, 1)
                if name != "quota" or order.count(a) * sum(w) < own * k
            ]
            order.append(min(keys)[-1])
        method = (
            model.quota_method_by(priority)
            if name == "quota"
            else model.divisor_method_by(priority, model.TRADITIONAL[name])
        )
        every = itertools.product((1, 2, 3), repeat=3)
        assert [s for s in every if evaluate(method(3, 3, table(w), table(s)))] == [tuple(order)]
