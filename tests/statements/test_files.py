"""`check FILE.py`, an edited paper, and the pytest plugin."""

import json
import os
import shutil
import subprocess
import sys
import tomllib
from pathlib import Path

import pytest

import verify

ROOT = Path(__file__).resolve().parents[2]
CLAIMS = """
from wef_xy import WEF, guarantees
from verify.logic import Statement, between, forall, lam, lemma, natural
from verify.model import webster
from verify.model.variables import t, x

webster_claim = Statement("webster", guarantees(webster, WEF(1, 0)))
stationary = Statement(
    "stationary", forall(x, between(0, x, 1), guarantees(lam(t, t + x), WEF(x, 1 - x)))
)

@lemma(forall(natural(t), t * t >= t))
def broken(p):
    p.intro(t)
    p.have(t >= 1, name="t is positive")

@lemma(forall(x, x < x + 1))
def sound(p):
    p.intro(x)
"""
OUT_OF_REACH = """
from verify.logic import *
from verify.model.variables import k, m
said = forall(m, k, m >= 1, m * m != 2 * k * k)
claim = Statement("a_b%", said)
"""


@pytest.fixture
def claims(tmp_path):
    shutil.copy(ROOT / "examples" / "wef_xy.py", tmp_path)
    (tmp_path / "test_claims.py").write_text(CLAIMS)
    return tmp_path / "test_claims.py"


def test_a_users_statements(cli, claims):
    outcome = cli("check", claims, "--json", "--jobs", 1)
    results = {result["id"]: result for result in outcome.json["results"]}
    assert outcome.status == 1
    assert [results[name]["status"] for name in ("webster", "stationary", "broken", "sound")] == [
        "refuted",
        "refuted",
        "proved",
        "proved",
    ]
    assert results["broken"]["parts"][0]["proof_failed"]
    assert "t is positive' (test_claims.py:15)" in results["broken"]["reason"]
    assert results["stationary"]["counterexample"]["values"]["x"] in (0, 1)
    found = results["webster"]["counterexample"]
    (saved := claims.with_name("found.json")).write_text(json.dumps(found))
    division = cli("allocate", saved, "--rule", "webster", "--json").json
    assert division["bundles"] == found["bundles"] and division["fairness"]["wef1"] is False


def test_exit_statuses_and_formats(cli, tmp_path):
    (path := tmp_path / "small.py").write_text(OUT_OF_REACH)
    outcome = cli("check", path, "--strict", "--jobs", 1)
    assert outcome.status == 3 and "no counterexample up to 4 items" in outcome.out
    path.write_text(OUT_OF_REACH.replace("m * m != 2 * k * k", "m != 11"))
    outcome = cli("check", path, "--latex", "--jobs", 1)
    assert outcome.status == 1 and r"\paragraph{a\_b\%: refuted.}" in outcome.out
    outcome = cli("check", path, "--items", 10**9)
    assert (outcome.status, outcome.out) == (2, "") and "from 1 to 100" in outcome.err


def test_on_a_cluster(claims):
    distributed = pytest.importorskip("distributed")
    options = {"n_workers": 1, "threads_per_worker": 1, "dashboard_address": None}
    with distributed.LocalCluster(
        processes=False, protocol="tcp", host="127.0.0.1", **options
    ) as c:
        (result,) = verify.prove("webster", file=claims, scheduler=c.scheduler_address).results
    assert result.parts[0].counterexample.values["m"] == 2


def test_editing_the_paper(tmp_path):
    shutil.copytree(ROOT / "theorems", tmp_path / "theorems")
    for name, old, new in [
        ("sequences", '"3.3", WPROP1, wprop1_condition', '"3.3", WEF1, wprop1_condition'),
        ("quota", "always(quota_method, meets_quota)", "always(quota_method, wef1_condition)"),
        ("quota", "    meets_quota,\n", "    meets_quota,\n    wef1_condition,\n"),
    ]:
        path = tmp_path / "theorems" / f"{name}.py"
        source = path.read_text(encoding="utf-8")
        assert old in source
        path.write_text(source.replace(old, new), encoding="utf-8")
    command = ["prove", "3.3/if", "4.8", "quota-axiom", "--agents", "2", "--items", "3", "--json"]
    done = subprocess.run(
        [sys.executable, "-m", "verify.cli", *command], cwd=tmp_path, capture_output=True, text=True
    )
    assert not done.stderr
    edited, dependent, other = json.loads(done.stdout)["results"]
    assert (done.returncode, edited["status"], other["status"]) == (1, "refuted", "refuted")
    assert len(edited["counterexample"]["sequence"]) == 2
    assert dependent["status"] == "proved" and "3.3" not in dependent["uses"]  # by another way
    assert "the proof fails at step '3.3/if" in dependent["reason"]


def run_pytest(folder, *arguments):
    plugins = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]["entry-points"]
    command = [sys.executable, "-m", "pytest", "-v", "-p", plugins["pytest11"]["pickseq"]]
    environment = os.environ | {"PYTEST_DISABLE_PLUGIN_AUTOLOAD": "1", "PYTHONUTF8": "1"}
    return subprocess.run(
        [*command, *arguments], cwd=folder, env=environment, capture_output=True, encoding="utf-8"
    ).stdout


def test_the_plugin(claims):
    claims.with_name("test_other.py").write_text(
        "import verify\nfact = verify.theorem('3.4')\ndef test_plain(): assert fact"
    )
    printed = run_pytest(claims.parent, "-k", "not stationary")
    for line in ("::webster FAILED", "::broken PASSED", "::sound PASSED", "::test_plain PASSED"):
        assert line in printed
    assert "Agent 1 gets nothing." in printed and "broken is proved automatically" in printed
    assert "1 failed, 3 passed, 1 deselected" in printed


def test_the_plugin_fails_what_is_only_bounded_if_asked_or_if_its_proof_fails(tmp_path):
    (tmp_path / "test_open.py").write_text(
        OUT_OF_REACH + "\n@lemma(said)\ndef attempted(p): p.intro(m, k)"
    )
    printed = run_pytest(tmp_path)
    assert "::a_b% PASSED" in printed and "::attempted FAILED" in printed
    assert "1 failed, 1 deselected" in run_pytest(tmp_path, "-k", "a_b", "--pickseq-strict")


def test_the_plugin_is_inert_without_statements(tmp_path):
    (tmp_path / "test_plain.py").write_text(
        "import sys\ndef test_nothing_heavy():\n"
        "    assert not {'verify.logic', 'theorems', 'z3', 'click'} & set(sys.modules)"
    )
    assert "1 passed in" in run_pytest(tmp_path)


def test_the_plugin_reports_a_faulty_file(tmp_path):
    (tmp_path / "test_twice.py").write_text(
        "from verify.logic import *\na, b = Statement('a', TRUE), Statement('a', FALSE)"
    )
    printed = run_pytest(tmp_path)
    assert "two results are named 'a'" in printed and "1 error" in printed
