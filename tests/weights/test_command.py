import subprocess
import sys

import pytest

from verify import InputError, find_weights

JEFFERSON = ("--rule", "jefferson")


def test_weights_as_json(cli):
    outcome = cli("weights", "1,2,1", *JEFFERSON, "--agents", 3, "--json")
    document = outcome.json
    assert (outcome.status, document["realizable"], document["smallest"]) == (0, True, True)
    assert document["weights"] == ["2", "2", "1"]
    assert document["ratios"] == [
        {"i": 1, "j": 2, "low": "1", "low_closed": True, "high": "2", "high_closed": False},
        {"i": 1, "j": 3, "low": "2", "low_closed": True, "high": None, "high_closed": False},
        {"i": 2, "j": 3, "low": "1", "low_closed": False, "high": None, "high_closed": False},
    ]


def test_a_conflict(cli):
    outcome = cli("weights", "1,1,2,2", *JEFFERSON)
    assert outcome.status == 1
    assert "turn 2 needs w1/w2 ≥ 2" in outcome.out and "turn 4 needs w1/w2 < 3/2" in outcome.out
    document = cli("weights", "1,1,2,2", *JEFFERSON, "--json").json
    assert (document["realizable"], document["conflict"]) == (False, [2, 4])
    assert "weights" not in document


def test_a_rise_with_names_and_a_picture(cli, tmp_path):
    rise = ("--then", "ann,ann,Bo,Cy,ann", "--raise", "ann", "--plot", tmp_path / "rise.svg")
    outcome = cli("weights", "Ann,Bo,Ann,Cy,Ann", *JEFFERSON, *rise, "--json")
    assert outcome.json["agents"] == ["Ann", "Bo", "Cy"]
    assert (outcome.json["weights"], outcome.json["raised"]) == (["6", "4", "3"], ["8", "4", "3"])
    assert "Cy" in (tmp_path / "rise.svg").read_text(encoding="utf-8")
    assert "6 → 8" in cli("weights", "Ann,Bo,Ann,Cy,Ann", *JEFFERSON, *rise).out


@pytest.mark.parametrize(("first", "second"), [("1,1", "1,2"), ("A,A", "A,B")])
def test_an_agent_who_picks_only_after_the_rise(first, second):
    found = find_weights(first, "jefferson", then=second, raised_agent=2)
    assert (found.weights, found.raised) == ((2, 1), (2, 2))


def test_the_order_of_names_decides_ties(cli, tmp_path):
    (tmp_path / "votes.csv").write_text("party,votes\nB,5\nA,7\nC,1\nTotal,13\n")
    assert find_weights("A,B", "jefferson").weights == (1, 1)
    for agents in ("B,A,C", tmp_path / "votes.csv"):
        document = cli("weights", "A,B", *JEFFERSON, "--agents", agents, "--json").json
        assert (document["agents"], document["weights"]) == (["B", "A", "C"], ["1", "2", "1"])


def test_the_table_of_rules_with_a_real_worker(cli):
    outcome = cli("weights", "1,2,1,3,1", "--json")
    possible = [one["rule"] for one in outcome.json["rules"] if one["realizable"]]
    assert (outcome.status, possible) == (0, ["jefferson", "webster", "quota"])
    outcome = cli("weights", "1,2,2")
    assert outcome.status == 0 and "adams      yes       1,2" in outcome.out
    assert cli("weights", "1,1,2,2,2").status == 1


def test_a_region_that_is_not_convex(cli):
    outcome = cli("weights", "1,1,1,1,1,3,1", "--rule", "quota", "--ties", "any")
    assert "least total" in outcome.out and "not convex" in outcome.out


def test_a_property(cli):
    document = cli("weights", "1,2,1,3,1", "--property", "WWEF1", "--json").json
    assert (document["property"], document["weights"]) == ("wwef1", ["2", "1", "1"])


def test_many_agents_get_one_ratio_each(cli):
    asked = ("weights", "1,2,3,4,5,6,7", *JEFFERSON)
    assert cli(*asked).out.count("/w") == 6
    assert cli(*asked, "--all-ratios").out.count("/w") == 21
    assert cli(*asked, "--no-ratios").out.count("/w") == 0
    document = cli(*asked, "--agents", 301, "--json").json
    assert document["smallest"] and document["ratios"] is None
    assert "more than 300 agents" in document["notes"][0]


@pytest.mark.parametrize("goal", [JEFFERSON, ("--rule", "quota"), ("--property", "wef1"), ()])
def test_out_of_time_is_unknown(cli, goal):
    outcome = cli("weights", "1,2,1", *goal, "--timeout", "1e-9", "--json")
    assert (outcome.status, outcome.json["realizable"]) == (3, None)
    assert "time limit" in cli("weights", "1,2,1", *goal, "--timeout", "1e-9").out


def test_a_worker_that_is_still_busy_is_ended(cli):
    sequence = ",".join(map(str, list(range(1, 1001)) * 20))
    outcome = cli("weights", sequence, "--rule", "quota", "--timeout", "0.3", "--json")
    assert (outcome.status, outcome.json["status"]) == (3, "unknown")


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ([""], "the sequence is empty"),
        (["1,0"], "turn 2 of the sequence: there is no agent 0"),
        (["A,Bob", "--agents", "A,Bo"], "no agent is named 'Bob'"),
        (["1,2", "--rule", "jeferson"], "did you mean 'jefferson'"),
        (["1,2", "--rule", "mwnw"], "does not make a picking sequence"),
        (["1,2", "--rule", "f(t)=2*t"], "not a divisor function at t = 2"),
        (["1,2", "--property", "quota"], "not for quota"),
        (["1,2", "--property", "wef1", *JEFFERSON], "not both"),
        (["1,2", "--property", "wef1", "--ties", "any"], "no bearing on wef1"),
        (["1,3", "--agents", "2"], "the sequence has 3 agents, more than the 2 given"),
        (["1,2", "--agents", "-1"], "the number of agents"),
        (["1,2", "--agents", "10000000000"], "too many agents"),
        (["A", "--agents", "A,A"], "both named 'A'"),
        (["1,2", "--column", "votes"], "not in a file"),
        (["1,2", "--then", "1,1"], "--raise"),
        (["1,2", "--raise", "1"], "--then"),
        (["1,2", "--then", "1,1", "--raise", "3"], "no agent 3 to raise"),
        (["1,2", "--then", "1,1", "--raise", "0"], "no agent 0 to raise"),
        (["A,B", "--then", "A,A", "--raise", "C"], "no agent to raise is named 'C'"),
        (["1,2", "--then", "1,0", "--raise", "1"], "after the rise: turn 2"),
        (["1,2", "--then", "A,B", "--raise", "1"], "use the same in both"),
        (["1,2", "--plot", "a.svg"], "exactly 3 agents"),
        (["1,2,3", "--plot", "a.png"], "must end in .svg"),
        (["1,2,3", *JEFFERSON, "--plot", "absent/a.svg"], "cannot write absent/a.svg"),
        (["absent.csv"], "absent.csv: no such file"),
    ],
)
def test_bad_input(cli, tmp_path, monkeypatch, arguments, words):
    monkeypatch.chdir(tmp_path)
    outcome = cli("weights", *arguments)
    assert (outcome.status, outcome.out, list(tmp_path.iterdir())) == (2, "", [])
    assert words in outcome.err


@pytest.mark.parametrize(
    ("asked", "words"),
    [
        ({"rule": None}, "a rule or a property"),
        ({"ties": "first"}, "ties must be"),
        ({"timeout": 0}, "timeout"),
        ({"timeout": float("nan")}, "timeout"),
        ({"agents": 2.5}, "not a whole number"),
        ({"agents": []}, "no agents"),
    ],
)
def test_bad_arguments_in_python(asked, words):
    with pytest.raises(InputError, match=words):
        find_weights([1, 2], **({"rule": "adams"} | asked))


def test_a_divisor_method_needs_no_solver():
    script = (
        "import sys; from verify.cli.main import run; "
        "sys.exit(run(['weights', '1,2,1', '--rule', 'hill']) or 'z3' in sys.modules)"
    )
    assert subprocess.run([sys.executable, "-c", script], capture_output=True).returncode == 0
