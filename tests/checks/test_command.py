"""`pickseq check --rule` and `--condition`: output, exit statuses and bad input."""

import json

import pytest

import verify

WEF1 = "t_j < 2 or t_i/(t_j-1) >= w_i/w_j"


def test_a_proof_in_real_worker_processes(cli):
    outcome = cli("check", "--rule", "f(t)=t+1/3", "--property", "resource-consistency", "--json")
    assert outcome.status == 0
    assert outcome.json | {"status": "proved", "by": ["4.1"], "bound": None} == outcome.json


def test_running_out_of_time_is_unknown(cli):
    limits = "--agents", 9, "--items", 40, "--timeout", 0.3
    outcome = cli("check", "--condition", WEF1, "--property", "wef1", "--search-only", *limits)
    assert outcome.status == 3
    assert outcome.out.startswith("unknown: ") and "time limit" in outcome.out


@pytest.mark.usefixtures("inline")
class TestOutput:
    def test_bounded_passes_unless_strict(self, cli):
        asked = "check", "--rule", "quota", "--property", "wwef1", "--search-only"
        asked += "--agents", 2, "--items", 3
        assert cli(*asked, "--strict").status == 3
        outcome = cli(*asked, "--json")
        assert (outcome.status, outcome.json["bound"]) == (0, {"agents": 2, "items": 3})

    def test_a_saved_counterexample_is_input_for_allocate(self, cli, tmp_path):
        outcome = cli("check", "--rule", "quota", "--property", "population-monotonicity", "--json")
        found, saved = outcome.json["counterexample"], tmp_path / "found.json"
        saved.write_text(json.dumps(found))
        assert (outcome.status, outcome.json["smallest_among"]) == (1, 6)
        before = cli("allocate", saved, "--rule", "quota", "--json").json
        after = cli("allocate", saved, "--rule", "quota", "--after", "--json").json
        assert (before["bundles"], after["bundles"]) == (
            found["bundles"],
            found["after"]["bundles"],
        )
        agent = found["agent"] - 1
        assert int(after["utilities"][agent]) > int(before["utilities"][agent])

    @pytest.mark.parametrize(("condition", "fair"), [("True", False), ("t_j < 1", True)])
    def test_so_is_one_for_a_condition(self, cli, tmp_path, condition, fair):
        outcome = cli("check", "--condition", condition, "--property", "wef1", "--json")
        assert outcome.json["direction"] == ("too-strong" if fair else "too-weak")
        found, saved = outcome.json["counterexample"], tmp_path / "found.json"
        saved.write_text(json.dumps(found))
        turns = ",".join(map(str, found["sequence"]))
        assert (
            cli("allocate", saved, "--sequence", turns, "--json").json["fairness"]["wef1"] is fair
        )

    def test_the_story_says_how_far_minimality_is_established(self, cli):
        assert (
            "with any number of agents" in cli("check", "--rule", "dean", "--property", "wef1").out
        )
        assert "with up to 6 agents" in cli("check", "--rule", "quota", "--property", "wef1").out
        late = cli("check", "--condition", f"{WEF1} or k > 50", "--property", "wef1", "--agents", 2)
        assert "not known to be the smallest" in late.out and "2 agents and 8 items" in late.out

    def test_users_text_stays_text_in_latex(self, cli):
        rule = cli("check", "--rule", "f(t)=t if t<2 else t+1", "--property", "wwef1", "--latex")
        assert r"t \textless{} 2" in rule.out and r"\begin{tabular}" in rule.out
        condition = cli("check", "--condition", "t_i/(t_j-1) > 0", "--property", "wef1", "--latex")
        assert r"division by zero in 't\_i/(t\_j - 1)'" in condition.out


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("--property wef1", "give one of"),
        ("--rule hill --condition True --property wef1", "not --rule and --condition"),
        ("--rule hill", "needs --property"),
        ("--rule hill --property wef1 --weights 1,2", "--weights does not go with --rule"),
        ("--sequence 1,2 --property wef1 --agents 2", "--agents does not go with --sequence"),
        ("claims.py --property wef1", "--property does not go with FILE.py"),
        ("--rule hil --property wef1", "did you mean 'hill'"),
        ("--rule hill --property envy", "unknown property"),
        ("--rule f(t)=2*t --property wef1", "not a divisor function at t = 2"),
        ("--rule mwnw --property quota", "mwnw has none"),
        ("--rule adjusted-winner --property population-monotonicity", "for two agents"),
        ("--rule hill --property population-monotonicity --agents 1", "at least 2"),
        ("--rule hill --property resource-consistency --items 1", "at least 2"),
        ("--rule hill --property wef1 --agents 0", "--agents"),
        ("--rule hill --property wef1 --items 99999999999", "too many items"),
        ("--rule hill --property wef1 --timeout 0", "--timeout"),
        ("--rule hill --property wef1 --json --latex", "only one of"),
        ("--rule hill --property wef1 --scheduler nowhere", "tcp://HOST:PORT"),
        ("--rule hill --property wef1 --scheduler nowhere --jobs 2", "either jobs or"),
        ("--condition t_i>=x --property wef1", "unknown name 'x'"),
        ("--condition t_i+1 --property wef1", "is a number"),
        ("--condition __import__(1)>0 --property wef1", "unknown function"),
        ("--condition t_i**9**9**9>0 --property wef1", "in 't_i**9**9**9>0': a value would"),
        ("--condition True --property quota", "but not quota"),
    ],
)
def test_bad_input(cli, arguments, message):
    outcome = cli("check", *arguments.split())
    assert (outcome.status, outcome.out) == (2, "")
    assert message in outcome.err


@pytest.mark.parametrize(
    "options", [{"agents": 2.5}, {"items": True}, {"timeout": float("nan")}, {"jobs": 0}]
)
def test_bad_options_in_python(options):
    with pytest.raises(verify.InputError):
        verify.check_rule("hill", "wef1", **options)
