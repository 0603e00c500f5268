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


def test_a_complete_file_takes_the_place_of_the_solver(cli, claims, tmp_path, without_solvers):
    claims.write_text(CLAIMS + AUTOMATIC)
    arguments = ("check", claims, "--strict", "--json", "--certificates", tmp_path / "saved.json")
    first = cli(*arguments, "--jobs", 1).json["certified"]
    assert first["found"] >= first["checked"] == first["steps"] > 2
    assert json.loads((tmp_path / "saved.json").read_text())["hints"]
    again = without_solvers(*arguments)
    assert again.returncode == 0, again.stderr
    assert json.loads(again.stdout)["certified"] == first | {"found": 0}


def test_a_stale_file_proves_nothing(cli, claims, tmp_path, without_solvers):
    saved = tmp_path / "saved.json"
    assert cli("check", claims, "--strict", "--jobs", 1, "--certificates", saved).status == 0
    before = saved.read_text()
    claims.write_text(CLAIMS.replace("x > 0, y > 0", "x > 1, y > 0"))
    stale = without_solvers("check", claims, "--json", "--certificates", saved)
    assert [result["status"] for result in json.loads(stale.stdout)["results"]] == ["unknown"]
    assert "Z3 cannot be imported" in stale.stdout and saved.read_text() == before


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
