"""`sequence`, `allocate` and `check --sequence`, as a user runs them."""

import csv
import json
import random
import shlex
import subprocess
import sys
from fractions import Fraction
from pathlib import Path

import pytest

import verify
from verify.exact.counterexample import replay
from verify.exact.instance import Instance
from verify.report.formats import json_lines
from verify.report.text import plain

EXAMPLES = Path(__file__).resolve().parents[2] / "examples" / "data"
ESTATE = EXAMPLES / "estate.csv"


def test_sequence_json(cli):
    outcome = cli("sequence", "--rule", "DHondt", "--weights", "0.3,0.1", "--turns", 4, "--json")
    assert (outcome.status, outcome.err) == (0, "")
    assert outcome.json["weights"] == ["3/10", "1/10"]
    assert (outcome.json["sequence"], outcome.json["counts"]) == ([1, 1, 1, 2], [3, 1])
    assert outcome.json["ties"] == [{"turn": 3, "agents": [1, 2]}]


def test_a_tie_in_the_last_turn_is_pointed_out(cli):
    asked = "sequence", "--rule", "jefferson", "--weights", "0.3,0.1", "--turns"
    assert "depend on the tie-break" in cli(*asked, 3).out
    assert "depend on the tie-break" not in cli(*asked, 4).out
    assert "turn 3: agents 1 and 2; it goes to 1" in cli(*asked, 4).out
    assert "No turn is tied" in cli(*asked, 2).out


def test_ties_that_share_a_line_are_those_of_one_group(monkeypatch):
    monkeypatch.setattr(plain, "MOST_LISTED", 100)
    chance = random.Random(1)
    for _ in range(300):
        weights = [chance.randint(1, 4) for _ in range(6)]
        order = verify.sequence(chance.choice(["quota", "adams"]), weights, chance.randint(1, 20))
        told = []
        for line in list(plain.tie_lines(order.ties, order.sequence, order.agents, False))[1:]:
            turns, agents = (
                [int(word) for word in part.replace(",", "").split() if word.isdigit()]
                for part in line.split(";")[0].split(":")
            )
            for turn in range(turns[0], turns[-1] + 1):
                told.append((turn, tuple(agents)))
                agents.remove(order.sequence[turn - 1])
        assert order.ties == told


def test_a_long_list_of_ties_is_cut_short_and_counted(monkeypatch):
    monkeypatch.setattr("verify.results.orders.MAX_LISTED_TIES", 10)
    document = verify.sequence("adams", [1] * 5, 5).to_json()
    assert (len(document["ties"]), document["tied_turns"]) == (2, 4)


def test_allocate_json(cli):
    outcome = cli("allocate", ESTATE, "--sequence", "Ana,Ana,Ana,Ana,Björn,3", "--json")
    assert outcome.status == 0
    assert outcome.json["bundles"] == [[1, 2, 3, 5], [4], [6]]
    assert outcome.json["utilities"] == ["92", "18", "9"]
    assert outcome.json["fairness"] == {"wef1": False, "wwef1": True, "wprop1": True}
    assert outcome.json["violations"][0] == {
        "property": "wef1",
        "agent": 2,
        "other": 1,
        "item": 1,
        "inequalities": [{"has": "9", "needs": "19/2"}],
    }


def test_the_text_names_who_is_wronged_and_the_inequality(cli):
    text = cli("allocate", ESTATE, "--sequence", "3,3,3,3,3,3").out
    assert "Ana envies Chen, even without house:\n    0/4 = 0 < 50 = (100 − 50)/1" in text
    assert "Ana envies Chen, even removing or copying house" in text
    assert "Ana is short of her share, even with house:\n    0 < 50/7 = (4/7)·100 − 50" in text


def test_with_no_rule_all_rules_are_compared(cli):
    compared = cli("allocate", ESTATE, "--json").json["rules"]
    names = ["adams", "jefferson", "webster", "hill", "dean", "quota", "mwnw", "envy-cycle"]
    assert compared == [cli("allocate", ESTATE, "--rule", name, "--json").json for name in names]
    assert "adjusted-winner" in verify.compare_rules([[1, 2], [2, 1]]).divisions


def test_tie_weights_and_held_picks_in_allocate(cli, tmp_path):
    path = tmp_path / "offices.csv"
    path.write_text("party,weight,votes,held,x,y\nA,1,5,0,2,1\nB,1,7,0,2,1\nC,1,9,1,2,1\n")
    asked = "--rule", "jefferson", "--tie-weights", "votes", "--held", "held", "--json"
    found = cli("allocate", path, *asked).json
    assert (found["items"], found["sequence"]) == (["x", "y"], [2, 1])


def test_csv_keeps_names_as_text(cli, tmp_path):
    path = tmp_path / "names.csv"
    path.write_text('agent,weight,@x,y\n"=MAX(A1,B1)",2,2,1\n\x1b[31mred,1,1,2\n')
    sequence = "sequence", "--weights", path, "--rule", "adams", "--turns", 2
    for asked in (sequence, ("allocate", path), ("allocate", path, "--rule", "adams")):
        cells = [cell for row in csv.reader(cli(*asked, "--csv").out.splitlines()) for cell in row]
        assert "'=MAX(A1,B1)" in cells
        assert not any(cell.startswith(("=", "@", "\x1b")) for cell in cells)
        assert r"\x1b[31mred" in cli(*asked).out


@pytest.mark.parametrize("form", ["--csv", "--json"])
def test_a_saved_sequence_can_be_checked(cli, tmp_path, form):
    weights = "--weights", EXAMPLES / "assembly.csv", "--column", "seats"
    path = tmp_path / "saved"
    path.write_text(cli("sequence", "--rule", "dhondt", *weights, "--turns", 9, form).out, "utf-8")
    outcome = cli("check", "--sequence", path, *weights, "--property", "wprop1", "--json")
    assert (outcome.status, outcome.json["status"]) == (0, "proved")
    assert outcome.json["sequence"] == list(verify.sequence("dhondt", "27,25,17,9,8", 9).sequence)


@pytest.mark.parametrize("notion", ["wef1", "wwef1", "wprop1"])
@pytest.mark.parametrize(("weights", "names"), [("A=5/2,B=1", "AB"), ("5/2,1", "12")])
def test_a_saved_counterexample_is_input_for_allocate(cli, tmp_path, notion, weights, names):
    asked = "--sequence", "2,2,2,2,1", "--weights", weights, "--property", notion
    outcome = cli("check", *asked, "--json")
    assert (outcome.status, outcome.json["status"]) == (1, "refuted")
    found, path = outcome.json["counterexample"], tmp_path / "saved.json"
    for saved in (outcome.json, found):
        path.write_text(json.dumps(saved))
        again = cli("allocate", path, "--sequence", path, "--json").json
        assert (again["agents"], again["bundles"]) == (list(names), found["bundles"])
        assert (again["fairness"][notion], again["violations"][0]["agent"]) == (False, 1)


def test_the_changed_instance_of_a_counterexample(cli, tmp_path):
    before = Instance([8, 7, 3, *[1] * 6], [[1] * 7] * 9)
    after = before.with_weights([9, *before.weights[1:]])
    found = replay("quota", "weight-consistency", before, after).to_json()
    path = tmp_path / "saved.json"
    path.write_text(json.dumps(found))
    for how in (("--rule", "quota"), ("--sequence", path)):
        assert cli("allocate", path, *how, "--json").json["bundles"] == found["bundles"]
        again = cli("allocate", path, *how, "--after", "--json").json
        assert again["bundles"] == found["after"]["bundles"] != found["bundles"]


def test_quota_is_checked_on_the_whole_sequence(cli):
    asked = "check", "--weights", "1,1", "--property", "quota", "--sequence"
    assert cli(*asked, "1,1,2,2").status == 0
    outcome = cli(*asked, "1,1,1,2")
    assert (outcome.status, "above her upper quota: 3 > 2" in outcome.out) == (1, True)


def test_a_counterexample_past_the_limit_is_left_out(monkeypatch):
    monkeypatch.setattr("verify.judge.sequences.MAX_CELLS", 5)
    check = verify.check_sequence("1,1,2", None, "wef1")
    assert (check.status, check.counterexample, check.failure.length) == ("refuted", None, 2)
    assert check.weights == (Fraction(1), Fraction(1))
    assert "left out" in check.notes[-1]


def test_the_compact_json_is_json():
    document = {"a": [], "b": [[1], []], "c": [dict.fromkeys("uvwxyz", "\n"), {}], "d": None}
    assert json.loads("\n".join(json_lines(document))) == document


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("sequence --rule adams --weights 0,0 --turns 1", "all weights are zero"),
        ("sequence --rule adams --weights 1,-2 --turns 1", "weight of agent 2 is negative"),
        ("sequence --rule adams --weights 1,nan --turns 1", "'nan' is not a finite number"),
        ("sequence --rule adams --weights inf,1 --turns 1", "'inf' is not a finite number"),
        ("sequence --rule adams --weights 1,,2 --turns 1", "agent 2: a number is missing"),
        ("sequence --rule adams --weights 1/0,2 --turns 1", "divides by zero"),
        ("sequence --rule adams --weights A=1,A=2 --turns 1", "both named 'A'"),
        ("sequence --rule adams --weights 1,000,2,500 --turns 1", "'000' is unclear"),
        ("sequence --rule adams --weights absent.csv --turns 1", "absent.csv: no such file"),
        ("sequence --rule adams --weights 1,2 --turns -1", "not a whole number"),
        ("sequence --rule adams --weights 1,2 --turns 2.5", "not a whole number"),
        ("sequence --rule adams --weights 1,2 --turns 1 --held 1,2,3", "3 held counts for 2"),
        ("sequence --rule adams --weights 1,2 --turns 1 --tie-weights 1,-1", "is negative"),
        ("sequence --rule adams --weights 1,2 --turns 1 --json --csv", "only one of"),
        ("sequence --rule adans --weights 1,2 --turns 1", "did you mean 'adams'"),
        ("sequence --rule mwnw --weights 1,2 --turns 1", "does not make a picking sequence"),
        ("sequence --rule f(t)=2*t --weights 1,2 --turns 1", "f(2) = 4 is not between 2 and 3"),
        ("allocate ESTATE --sequence 1,2", "2 turns, but the instance has 6 items"),
        ("allocate ESTATE --sequence Ana,Bjorn", "did you mean 'Björn'"),
        ("allocate ESTATE --sequence 1,0", "agents count from 1"),
        ("allocate ESTATE --sequence 1 --rule adams", "either a rule or a sequence"),
        ("allocate ESTATE --weights 1,2", "2 weights for 3 agents"),
        ("allocate ESTATE --weights 1,0,2", "weight of Björn is zero"),
        ("allocate ESTATE --rule adjusted-winner", "for two agents"),
        ("allocate ESTATE --rule mwnw --held 1,0,0", "need a divisor method"),
        ("allocate ESTATE --after", "no changed instance"),
        ("check --sequence 1,3 --weights 1,2 --property wef1", "there is no agent 3"),
        ("check --sequence 1,2 --weights 1,0 --property wef1", "weight of agent 2 is zero"),
        ("check --sequence 1,2 --property weight-monotonicity", "a property of a rule"),
        ("check --sequence 1,2 --property ef", "unknown property"),
    ],
)
def test_bad_input(cli, line, message):
    outcome = cli(*(ESTATE if word == "ESTATE" else word for word in shlex.split(line)))
    assert (outcome.status, outcome.out) == (2, "")
    assert message in outcome.err


def test_running_a_rule_imports_no_solver():
    script = (
        "import sys; from verify.cli.main import run; run(['--help']);"
        "run('sequence --rule hill --weights 1,2 --turns 3'.split());"
        "print({'z3', 'sympy', 'openpyxl', 'rich'} & set(sys.modules))"
    )
    done = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True)
    assert "Hill's method, 3 turns" in done.stdout
    assert done.stdout.endswith("set()\n")
