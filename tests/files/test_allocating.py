import random

import pytest

import verify
from verify import model
from verify.logic import all_of, lam
from verify.model.variables import A, m, n, u, w

ROWS = [[5, 4, 3, 1], [6, 1, 1, 1]]
OWN = """
from fractions import Fraction
from verify import model
from verify.logic import all_of, lam
from verify.model.variables import A, m, n, u, w

third = lambda t: t + Fraction(1, 3)
strict = lam(n, m, w, u, A, all_of(model.EF1(n, m, w, u, A), model.EFX(n, m, w, u, A)))
"""


def test_requested_notions_agree_with_their_terms():
    """With a further condition it is no built-in one, so it is evaluated."""
    padded = lam(n, m, w, u, A, all_of(model.EFX(n, m, w, u, A), n >= 1))
    chance, seen = random.Random(0), set()
    for _ in range(15):
        rows = [[chance.randint(1, 6) for _ in range(4)] for _ in range(2)]
        turns = [chance.randint(1, 2) for _ in range(4)]
        found = verify.allocate(rows, sequence=turns, properties=["efx", padded, "wef1"])
        fast, evaluated = found.requested
        assert fast.holds == evaluated.holds == found.fairness["efx"]
        seen.add(fast.holds)
    assert seen == {True, False}


def test_a_users_rule_and_notion(cli, saved, tmp_path):
    (own := tmp_path / "own.py").write_text(OWN)
    asked = ("allocate", saved(str(ROWS)), "--weights", "3,1", "--property", f"{own}:strict")
    found = cli(*asked, "--rule", f"{own}:third", "--json").json
    assert (found["sequence"], found["fairness"][f"{own}:strict"]) == ([1, 2, 1, 1], False)
    told = cli(*asked, "--rule", "jefferson", "--property", "ef1").out
    assert "EF1 fails for agent 2, towards agent 1." in told
    assert "EFX" in cli("allocate", saved(str(ROWS)), "--property", "efx").out


def test_what_no_allocation_has_is_refused(saved):
    with pytest.raises(verify.InputError, match="not a property of an allocation"):
        verify.allocate(ROWS, "adams", properties=["weight-monotonicity"])
    with pytest.raises(verify.InputError, match="only rankings"):
        verify.allocate(saved("# DATA TYPE: soc\n2: 1,2\n"), "adams", properties=["efx"])
