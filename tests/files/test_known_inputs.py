"""Inputs that are easy to misread, through the command line."""

import shlex
from pathlib import Path

import pytest

from verify import FileOptions

WEBSTER = "sequence --rule webster --weights"
ESTATE = {"utilities": ["70", "35"], "read": {"agents": 2, "items": 3}}


@pytest.fixture
def run(cli, monkeypatch):
    monkeypatch.chdir(Path(__file__).parent / "inputs")
    return lambda line: cli(*shlex.split(line))


@pytest.mark.parametrize(
    ("line", "expected"),
    [
        ("allocate room_numbers.csv --rule webster", ESTATE),
        ("allocate id_column.csv --rule webster", ESTATE),
        ("allocate valuations.json --rule webster", ESTATE),
        (
            "allocate entitlements.json --rule jefferson",
            {"weights": ["2", "1"], "utilities": ["80", "25"]},
        ),
        (f"{WEBSTER} many_totals.csv --turns 100 --totals skip", {"counts": [54, 43, 3]}),
        ("sequence --rule adams --weights seats_footer.csv --turns 9", {"counts": [4, 4, 1]}),
        (f"{WEBSTER} transposed.csv --turns 9", {"counts": [5, 4, 0]}),
        (f"{WEBSTER} two_line_header.csv --turns 9", {"counts": [5, 4, 0]}),
        (f"{WEBSTER} table.md --turns 50", {"counts": [3, 8, 15, 2, 22]}),
    ],
)
def test_the_right_value(run, line, expected):
    found = run(f"{line} --json").json
    assert {key: found[key] for key in expected} == expected
    assert "table.md" not in line or found["ties"][-1]["turn"] == 50


@pytest.mark.parametrize(
    ("line", "option", "expected"),
    [
        (f"{WEBSTER} '12,480, 9,930, 7,590' --turns 9", "--decimal point", {"counts": [4, 3, 2]}),
        (f"{WEBSTER} year_header.csv --turns 9", "--header yes", {"counts": [4, 3, 2]}),
        ("allocate frame_without_index.csv --rule webster", "--header yes", ESTATE),
    ],
)
def test_the_right_value_after_a_refusal(run, line, option, expected):
    refusal, found = run(line), run(f"{line} {option} --json").json
    assert (refusal.status, option in refusal.err) == (2, True)
    assert {key: found[key] for key in expected} == expected


@pytest.mark.parametrize("sequence", ["ABBA", "1221", "numbered.txt", "titled.txt"])
def test_the_rules_behind_abba(run, sequence):
    found = run(f"weights {sequence} --json").json
    impossible = {one["rule"] for one in found["rules"] if not one["realizable"]}
    assert impossible == {"jefferson", "webster", "quota"}
    assert found["read"] == {"agents": 2, "turns": 4}


def test_a_multiple_of_a_divisor_function(run):
    told = run("sequence --rule 'f(t)=2*t+1' --weights 9,5,4 --turns 5 --json")
    if told.status:
        assert "halve" in told.err.lower() or "divide it by 2" in told.err.lower()
    else:
        assert told.json["sequence"] == run(f"{WEBSTER} 9,5,4 --turns 5 --json").json["sequence"]


@pytest.mark.parametrize(
    "line",
    [
        "sequence --rule hill --turns 4 --weights year_header.csv",
        "check --sequence 1,2,3,1 --property wef1 --weights year_header.csv",
        "weights 1,2,3,1 --rule hill --agents year_header.csv",
        "weights 1,2,3,1 --agents year_header.csv",
    ],
)
def test_each_command_takes_the_option_and_says_what_it_read(run, line):
    assert "--header yes" in run(line).err
    assert "Read 3 agents (Law, Arts, Medicine) and 4 turns." in run(f"{line} --header yes").out


@pytest.mark.parametrize("command", ["sequence", "allocate", "check", "weights"])
def test_each_command_has_every_option_on_files(run, command):
    options = [*vars(FileOptions()), "column"]
    shown = run(f"{command} --help").out
    assert [name for name in options if f"--{name.replace('_', '-')} " not in shown] == []
