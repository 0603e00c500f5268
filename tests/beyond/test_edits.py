"""Single moves and insertions as terms, against the same edits on lists."""

import itertools

import pytest

from verify.logic import all_of, evaluate, table
from verify.model import never_behind, same_order_without
from verify.model.edits import one_insertion, one_move

LENGTH = 4
SOME = [(2, 3, 1, 1), (1, 2, 1, 3), (2, 2, 3, 2), (3, 1, 2, 1)]


def moves(order):
    return {
        (*order[:to], 1, *order[to:source], *order[source + 1 :])
        for source, agent in enumerate(order)
        for to in range(source)
        if agent == 1
    }


def insertions(order):
    return {(*order[:to], 1, *order[to:]) for to in range(len(order) + 1)}


def accepted(relation, length):
    every = itertools.product((1, 2, 3), repeat=length)
    return {order for order in every if evaluate(relation(table(order)))}


@pytest.mark.parametrize("order", SOME)
def test_single_edits(order):
    assert accepted(one_move(1, LENGTH, table(order)), LENGTH) == moves(order)
    assert accepted(one_insertion(1, LENGTH, table(order)), LENGTH + 1) == insertions(order)


@pytest.mark.parametrize("order", SOME)
def test_moving_inserting_and_trimming_is_weight_consistency(order):
    reached = {order}
    for edit in [moves] * LENGTH + [insertions] * LENGTH:
        reached |= {new for old in reached for new in edit(old)}

    def consistent(new):
        both = (1, LENGTH, table(order), new)
        return all_of(same_order_without(*both), never_behind(*both))

    assert {new[:LENGTH] for new in reached} == accepted(consistent, LENGTH)
