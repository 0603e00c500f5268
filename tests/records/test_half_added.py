"""A record that lacks a part is served by its term, or fails loudly. It never borrows a verdict."""

from dataclasses import replace
from fractions import Fraction

import pytest

from verify import Undecided, check_sequence, find_weights, model
from verify.exact.criteria import Envy, Quotas
from verify.judge.notions import Notion, Prefix, property_of

pytestmark = pytest.mark.usefixtures("in_process")
EF1 = property_of("ef1")
TWO = Fraction(2)


def record(prefix, check=EF1.check, term=model.EF1):
    return Notion("new", "NEW", term, prefix, check)


@pytest.mark.parametrize(
    "half",
    [
        record(replace(EF1.prefix, result="not-written-yet")),
        record(replace(EF1.prefix, result="prop1-prefixes")),
        record(replace(EF1.prefix, condition=model.prop1_condition)),
        record(EF1.prefix, term=model.EFX),
        record(replace(EF1.prefix, result="not-written-yet"), check=None),
        record(
            Prefix(model.wef_condition(TWO, TWO), "wef-prefixes", True, (TWO, TWO)),
            Envy(TWO, TWO),
            model.WEF(TWO, TWO),
        ),
    ],
)
def test_a_condition_needs_the_result_that_states_it(half):
    with pytest.raises(Undecided, match="states the condition for NEW"):
        check_sequence("1,2,2", "1,1", half)
    found = find_weights("1,2,2", property=half)
    assert found.realizable is None and "states the condition for NEW" in found.reason


@pytest.mark.parametrize(
    "parts",
    [(None,), (EF1.prefix, Quotas(True, True)), (EF1.prefix, None, model.upper_quota)],
)
def test_parts_that_do_not_fit_are_refused(parts):
    with pytest.raises(TypeError, match="new: "):
        record(*parts)


def test_a_check_that_is_not_the_conditions_is_caught():
    wrong = record(EF1.prefix, Envy(x=TWO, weighted=False))
    with pytest.raises(AssertionError, match="disagree"):
        check_sequence("1,1,2", "1,1", wrong)


@pytest.mark.parametrize(("turns", "fair"), [("1,2,2,1", True), ("1,2,2,2", False)])
def test_without_a_fast_check_the_condition_is_evaluated(turns, fair):
    slow = record(EF1.prefix, None)
    found = check_sequence(turns, "1,1", slow)
    assert (found.status.value, found.by) == ("proved" if fair else "refuted", "ef1-prefixes")
    assert find_weights(turns, property=slow).realizable is fair
