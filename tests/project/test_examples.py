from pathlib import Path

import verify

EXAMPLES = Path(__file__).resolve().parents[2] / "examples"


def test_wef_xy_is_proved_in_the_kernel():
    run = verify.prove(file=EXAMPLES / "wef_xy.py")
    assert [(r.id, r.status, r.parts[0].method) for r in run.results] == [
        ("stationary_methods", "proved", "kernel"),
        ("webster_is_balanced", "proved", "kernel"),
    ]


def test_its_false_variant_is_refuted(cli):
    outcome = cli("check", EXAMPLES / "wef_xy_false.py", "--json")
    (result,) = outcome.json["results"]
    assert (outcome.status, result["status"]) == (1, "refuted")
    assert result["counterexample"]["weights"]
