"""`check_condition`."""

from fractions import Fraction
from itertools import product

import pytest

from verify import Rejection, Status, check_condition, check_sequence
from verify.exact.expression import parse_condition
from verify.exact.properties import Property
from verify.results.rejection import CONDITION_NAMES
from verify.search.conditions.breaches import first_breach, misjudged

pytestmark = pytest.mark.usefixtures("inline")

WEF1 = "t_j < 2 or t_i/(t_j-1) >= w_i/w_j"
WWEF1 = "t_i*w_j >= t_j*w_i - max(w_i, w_j)"
WPROP1 = "t_i >= k*w_i/W - 1"


@pytest.mark.parametrize(
    ("condition", "property", "limits"),
    [
        (WEF1, "wef1", {}),
        ("t_i*w_j >= (t_j-1)*w_i", "wef1", {}),
        ("t_j*w_i >= (t_i-1)*w_j", "wef1", {}),
        ("t_i >= ceil((t_j-1)*w_i/w_j)", "wef1", {}),
        (f"({WEF1}) and t_i + t_j <= k and w_i + w_j <= W", "wef1", {}),
        (f"{WEF1} or k > 20", "wef1", {"items": 20}),
        (WWEF1, "wwef1", {}),
        ("t_j <= 1 or max(t_i/(t_j-1), (t_i+1)/t_j) >= w_i/w_j", "wwef1", {}),
        (WPROP1, "wprop1", {}),
        ("t_j >= ceil(k*w_j/W) - 1", "wprop1", {}),
        ("t_i >= (t_i+t_j)*w_i/(w_i+w_j) - 1", "wprop1", {"agents": 2}),
    ],
)
def test_an_equivalent_condition_is_proved(condition, property, limits):
    check = check_condition(condition, property, **limits)
    number = {"wef1": "3.1", "wwef1": "3.2", "wprop1": "3.3"}[property]
    assert (check.status, check.by, check.direction) == (Status.PROVED, (number,), None)


@pytest.mark.parametrize(
    ("condition", "property", "direction", "size"),
    [
        ("t_j < 3 or t_i/(t_j-1) >= w_i/w_j", "wef1", "too-weak", (2, 2)),
        ("t_j < 2 or t_i/(t_j-1) > w_i/w_j", "wef1", "too-strong", (2, 3)),
        ("t_j < 2 or t_i/(t_j-1) >= (w_i/w_j)**2", "wef1", "too-weak", (2, 4)),
        (WEF1, "wwef1", "too-strong", (2, 2)),
        (WWEF1, "wef1", "too-weak", (2, 2)),
        ("t_i >= floor(k*w_i/W)", "wprop1", "too-strong", (2, 2)),
        ("t_i >= k*w_i/(w_i+w_j) - 1", "wprop1", "too-strong", (3, 2)),
        (f"({WEF1}) and w_i >= 1/2", "wef1", "too-strong", (2, 1)),
        ("True", "wprop1", "too-weak", (2, 2)),
        ("False", "wwef1", "too-strong", (2, 1)),
    ],
)
def test_a_wrong_condition_gets_its_smallest_counterexample(condition, property, direction, size):
    check = check_condition(condition, property, agents=3)
    assert (check.status, check.direction, check.size) == (Status.REFUTED, direction, size)
    assert check.smallest_among
    tree, document = parse_condition(condition, CONDITION_NAMES), check.counterexample.to_json()
    fair = check_sequence(document["sequence"], document["weights"], property)
    met = not first_breach(tree, fair.weights, [agent - 1 for agent in fair.sequence])
    assert (fair.status is Status.PROVED, met) == (
        direction == "too-strong",
        direction == "too-weak",
    )
    for agents, items in product((2, 3), range(1, size[1] + 1)):
        if (items, agents) < size[::-1]:
            for weights in product(range(1, 4), repeat=agents):
                for sequence in product(range(agents), repeat=items):
                    exact = [*map(Fraction, weights)]
                    assert misjudged(tree, Property(property), exact, sequence) is None


@pytest.mark.parametrize(
    ("condition", "direction", "items"),
    [(f"t_j > 1000 or {WEF1}", "too-weak", 1002), (f"({WEF1}) and k != 300", "too-strong", 300)],
)
def test_a_condition_that_goes_wrong_late_is_refuted(condition, direction, items):
    check = check_condition(condition, "wef1", agents=2)
    assert (check.direction, check.size, check.smallest_among) == (direction, (2, items), None)


def test_a_division_by_zero_is_false_and_is_named():
    unguarded = check_condition("t_i/(t_j-1) >= w_i/w_j", "wef1")
    assert isinstance(unguarded.counterexample, Rejection)
    assert unguarded.counterexample.undefined == "division by zero in 't_i/(t_j - 1)'"
    # Here it is false exactly where it should be.
    harmless = check_condition("t_j < 2 or (t_j-1)/t_i <= w_j/w_i", "wef1")
    assert harmless.status is Status.PROVED
    assert "t_i = 0, t_j = 2" in harmless.notes[0]
    # The kernel would show this equivalent for any value of x/0.
    hidden = check_condition(f"({WEF1}) and 0/(k-3) == 0", "wef1", agents=2)
    assert (hidden.direction, hidden.size) == ("too-strong", (2, 3))
    assert not check_condition(WEF1, "wef1").notes


@pytest.mark.parametrize(
    ("condition", "property", "items"),
    [(WEF1, "wef1", 8), (WWEF1, "wwef1", 6), (WPROP1, "wprop1", 6)],
)
def test_the_search_alone_confirms_the_theorems(inline, condition, property, items):
    inline.failures["compare"] = AssertionError("the proof is not to be used")
    check = check_condition(condition, property, agents=3, items=items, search_only=True)
    assert (check.status, check.bound) == (Status.BOUNDED, (3, items))


def test_a_counterexample_that_cannot_be_replayed_is_unknown():
    check = check_condition(f"({WEF1}) and w_i != sqrt(2)", "wef1", agents=2, items=1)
    assert check.status is Status.UNKNOWN
    assert "irrational" in check.reason


def test_a_condition_that_the_solver_cannot_read_is_unknown():
    check = check_condition("w_i**w_j > 2 or t_i >= 0", "wef1", agents=2, items=1, search_only=True)
    assert check.status is Status.UNKNOWN
    assert "'w_i**w_j'" in check.reason
