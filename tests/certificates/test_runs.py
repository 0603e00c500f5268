"""`--certify` and `--certificates`, as a user meets them."""

import json
import os
import subprocess
import sys

import pytest

CLAIMS = """
from verify.logic import *

x, y = variables("x y", REAL)


@lemma(forall(x, y, x > 0, y > 0, x * y + x > 0))
def signs(p):
    p.intro(x, y)
    p.algebra(x > 0, y > 0, x * y > 0)
    p.qed()
"""
AUTOMATIC = """

ratios = Statement("ratios", forall(x, y, 0 < x, x < y, 1 / y < 1 / x))
"""
EDITED = """

@lemma(forall(x, x > 5, x > 1))
def edited(p):
    p.qed()
"""
# The least value is near 0, at an irrational x, so no squares with small coefficients show it.
QUARTIC = """

@lemma(forall(x, 25 * x**4 + 12 > 25 * x))
def quartic(p):
    p.intro(x)
    p.algebra(25 * x**4 + 12 > 25 * x)
    p.qed()
"""


@pytest.fixture
def claims(tmp_path):
    (path := tmp_path / "claims.py").write_text(CLAIMS)
    return path


@pytest.fixture
def without_solvers(tmp_path):
    (folder := tmp_path / "hiding").mkdir()
    for name in ("z3", "cvc5"):
        (folder / f"{name}.py").write_text("raise ImportError")
    environment = os.environ | {"PYTHONPATH": os.pathsep.join([str(folder), *sys.path])}

    def run(*arguments):
        command = [sys.executable, "-m", "verify.cli", *map(str, arguments), "--jobs", "1"]
        return subprocess.run(command, env=environment, capture_output=True, text=True, check=False)

    return run


def test_a_file_takes_the_place_of_the_solver_until_it_is_stale(cli, claims, without_solvers):
    claims.write_text(CLAIMS + AUTOMATIC + EDITED)
    saved = claims.with_name("saved.json")
    arguments = ("check", claims, "--json", "--certificates", saved)
    first = cli(*arguments, "--jobs", 1).json["certified"]
    assert first["found"] >= first["checked"] == first["steps"] > 3
    assert json.loads(before := saved.read_text())["hints"]
    claims.write_text(CLAIMS + AUTOMATIC + EDITED.replace("5", "6"))
    again = json.loads(without_solvers(*arguments).stdout)
    statuses = {result["id"]: result["status"] for result in again["results"]}
    assert statuses == {"signs": "proved", "ratios": "proved", "edited": "unknown"}
    assert again["certified"]["checked"] == again["certified"]["steps"] > 2
    assert "Z3 cannot be imported" in str(again) and saved.read_text() == before


def test_a_damaged_certificate_is_named_and_found_again(cli, claims, tmp_path):
    saved = tmp_path / "saved.json"
    arguments = ("check", claims, "--strict", "--jobs", 1, "--certificates", saved)
    cli(*arguments)
    whole = saved.read_text()
    saved.write_text(whole.replace('"farkas",["1"', '"farkas",["-1"'))
    outcome = cli(*arguments)
    assert outcome.status == 0 and "stale or damaged, and proves nothing: 'signs" in outcome.out
    assert saved.read_text() == whole


def test_a_step_with_no_certificate_stays_proved_and_is_named(cli, claims):
    claims.write_text(CLAIMS + QUARTIC)
    outcome = cli("check", claims, "--strict", "--jobs", 1, "--certify")
    assert outcome.status == 0
    assert outcome.out.count("Proved by Z3 alone") == 1
    assert "Proved by Z3 alone, with no certificate: 'quartic" in outcome.out


def test_a_file_that_cannot_be_made_is_refused_before_the_run(cli, tmp_path):
    outcome = cli("prove", "6.2", "--certificates", tmp_path / "absent" / "saved.json")
    assert outcome.status == 2 and "cannot write" in outcome.err and not outcome.out
