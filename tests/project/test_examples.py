import ast
import json
from pathlib import Path

import verify
from verify.report.notebook import told

EXAMPLES = Path(__file__).resolve().parents[2] / "examples"


def test_the_scripts_prove_by_themselves():
    for name, count in (("wef_xy.py", 2), ("by_hand.py", 1)):
        parts = verify.prove(file=EXAMPLES / name, jobs=1).parts
        assert [(p.status, p.automatic, p.reason) for p in parts] == [("proved", False, "")] * count


def test_the_false_variant_is_refuted(cli):
    outcome = cli("check", EXAMPLES / "wef_xy_false.py", "--json")
    (result,) = outcome.json["results"]
    assert (outcome.status, result["status"]) == (1, "refuted")
    assert result["counterexample"]["weights"]


def test_the_notebook_shows_what_its_cells_give():
    cells = json.loads((EXAMPLES / "tour.ipynb").read_text(encoding="utf-8"))["cells"]
    names, compared = {}, 0
    for cell in (cell for cell in cells if cell["cell_type"] == "code"):
        lines = ast.parse("".join(cell["source"])).body
        last = lines.pop() if isinstance(lines[-1], ast.Expr) else None
        exec(compile(ast.Module(lines, []), "tour", "exec"), names)
        if last:
            value = eval(compile(ast.Expression(last.value), "tour", "eval"), names)
            (output,) = cell["outputs"]
            # Later lines may tell how far a search came in its time.
            assert (
                output["data"]["text/plain"][0].strip()
                == told(value, "text").split("\n")[0].strip()
            )
            assert "text/html" in output["data"] and value._repr_html_()
            compared += 1
    assert compared >= 5
