"""The report shows the run that it is given, whole, and leads nowhere else."""

from dataclasses import replace
from pathlib import Path

import pytest
from errata.checked import paper_audit
from report.markup import by_id, classed, parsed, words

from verify import CrossCheck, PartVerdict, Status
from verify.kernel.axioms import AXIOMS
from verify.kernel.syntax import definitions_under
from verify.report.html.page import page
from verify.report.html.parts import anchor
from verify.report.html.trust import trusted_files
from verify.results.refutation import Refutation
from verify.suites import catalogue

ROOT = Path(__file__).resolve().parents[2]
MARKUP = '<script>alert("x")</script> & <b'


@pytest.fixture(scope="module")
def root(paper_run):
    return parsed(page(paper_run, paper_audit()))


@pytest.fixture(scope="module")
def troubled(paper_run):
    """The report on a run in which something of every kind went wrong."""
    failures = {
        "3.1/if": {"status": Status.BOUNDED, "bound": {"agents": 3, "items": 5}},
        "3.2/if": {"status": Status.REFUTED, "counterexample": Refutation({"n": 77}, "evaluation")},
        "3.3/if": {"status": Status.UNKNOWN, "failed_step": ("goal:", "  x < y")},
    }

    def changed(part):
        failed = failures.get(part.name)
        return PartVerdict(part.name, reason=MARKUP, **failed) if failed else part

    results = tuple(replace(r, parts=tuple(map(changed, r.parts))) for r in paper_run.results[:4])
    disputed = replace(paper_run.cells[0], status=Status.UNKNOWN, reason=MARKUP)
    run = replace(paper_run, results=results, cells=(disputed, *paper_run.cells[1:]))
    first, *others = paper_audit().errata
    first = replace(first, refutation=PartVerdict("lost", Status.UNKNOWN), standing=Status.UNKNOWN)
    run = replace(run, cross_check=CrossCheck(10, 9, (), ("a step",)))
    return parsed(page(run, replace(paper_audit(), errata=(first, others[0]), steps=())))


@pytest.fixture(params=["root", "troubled"])
def either(request):
    return request.getfixturevalue(request.param)


def test_it_loads_nothing_and_runs_nothing(either):
    assert not {element.tag for element in either.iter()} & {"script", "link", "img", "iframe"}
    assert not [name for e in either.iter() for name in e.attrib if name.startswith(("src", "on"))]
    assert not [word for word in ("url(", "@import") if word in either.find("head/style").text]


def test_every_link_leads_to_one_place_in_the_page(root):
    ids = [element.get("id") for element in root.iter() if element.get("id")]
    assert len(ids) == len(set(ids))
    assert {link.get("href") for link in root.iter("a")} <= {f"#{name}" for name in ids}


def test_each_cell_leads_to_its_proof_or_counterexample(root, paper_run):
    marks, places = classed(root, "mark"), by_id(root)
    assert len(marks) == 42
    for mark, cell in zip(marks, paper_run.cells, strict=True):
        target = places[mark.get("href")[1:]]
        assert mark.text == ("✓" if cell.holds else "✗")
        assert [link.text for link in target.iter("a")] == list(cell.by)
        assert (f"fails {cell.property.label}." in words(target)) == (not cell.holds)


def test_every_statement_is_typeset_with_its_outline_and_definitions(root, paper_run):
    places = by_id(root)
    for result in paper_run.results:
        article = places[anchor("result", result.id)]
        for shown, part in zip(classed(article, "part"), result.parts, strict=True):
            assert shown.find("p/code").text == part.name
            in_place = sum(len(classed(one, "formula")) for one in classed(shown, "where"))
            assert len(classed(shown, "formula")) - in_place == 1 + len(part.outline)
    formulas = [statement.formula for statement in catalogue().statements.values()]
    for definition in definitions_under(*formulas):
        assert places[anchor("definition", definition.data)].find(".//math") is not None


def test_errata_and_axioms_are_there(root):
    places = by_id(root)
    for erratum in paper_audit().errata:
        badges = [badge.text for badge in classed(places[anchor("erratum", erratum.id)], "badge")]
        assert badges == ["confirmed", "refuted", *["proved"] * len(erratum.repaired)]
    assert all(anchor("axiom", name) in places for name in AXIOMS)
    assert "z3-solver " in words(places["trust"])


def test_trusted_files_are_counted_now(root, tmp_path):
    kernel = len((ROOT / "verify/kernel/inference.py").read_text(encoding="utf-8").splitlines())
    rows = [[words(cell) for cell in row][:2] for row in by_id(root)["trust"].iter("tr")]
    assert ["verify/kernel/inference.py", str(kernel)] in rows
    for name in ("kernel/core.py", "judge/inner/rule.py", "search/tactic.py"):
        (tmp_path / name).parent.mkdir(parents=True)
        (tmp_path / name).write_text('"""Its job. Trusted."""\n\nx = 1\n')
    assert trusted_files(tmp_path) == [
        (f"{tmp_path.name}/{name}", 3, "Its job.")
        for name in ("kernel/core.py", "judge/inner/rule.py")
    ]


def test_each_level_of_trust_counts_its_own_code(root):
    def size(pattern, *without):
        paths = [path for path in ROOT.glob(f"verify/{pattern}.py") if path.stem not in without]
        assert len(paths) + len(without) == len(list(ROOT.glob(f"verify/{pattern}.py")))
        return sum(len(path.read_text(encoding="utf-8").splitlines()) for path in paths)

    (levels,) = classed(root, "levels")
    believed = {words(row[0]): words(row[2]) for row in levels.find("tbody")}
    judge = size("judge/**/*") - size("judge/weights/**/*")
    for level, unused in [
        ("Z3", ("checker", "polynomials")),
        ("Certificates", ("smtlib", "solver")),
    ]:
        kernel = size("kernel/*", *unused)
        parts = f"{kernel:,} in kernel/ and {judge:,} in judge/"
        assert believed[level] == f"{kernel + judge:,} lines: {parts}"
    assert believed["Coq"] == "None"


def test_what_is_not_the_papers_stands_apart(root):
    places = by_id(root)
    homes = {"3.1": "results", "adams-wef1": "further", "runs": "supporting", "dyadic": "beyond"}
    for id, section in homes.items():
        article, is_ours = by_id(places[section])[anchor("result", id)], id in ("runs", "dyadic")
        assert ("not the paper's" in words(article.find("h3"))) == is_ours
        (node,) = [one for one in classed(root, "node") if one.find("text").text == id]
        assert ("ours" in node.get("class")) == is_ours
        assert words(places[section].find("h2")).startswith("Not the paper's") == is_ours


def test_each_of_sympys_expressions_is_there_with_its_reason(root, paper_run):
    checks = [check for part in paper_run.parts for check in part.symbolic]
    shown = classed(root, "symbolic")
    assert checks and len(shown) == len(checks)
    assert sorted(one.find("pre").text for one in shown) == sorted(c.expression for c in checks)
    assert all(words(one.find("div")) for one in shown)


@pytest.mark.parametrize(
    ("id", "status", "evidence"),
    [
        ("3.1", "bounded", "up to 3 agents and 5 items"),
        ("3.2", "refuted", "n = 77"),
        ("3.3", "unknown", "x < y"),
    ],
)
def test_what_is_not_proved_says_so_everywhere(troubled, id, status, evidence):
    article = by_id(troubled)[anchor("result", id)]
    assert words(article.find("h3")) == f"Theorem {id} {status}"
    part = words(classed(article, "part")[0])
    assert evidence in part and MARKUP in part and "Proof in the kernel" not in part
    (node,) = [one for one in classed(troubled, "node") if one.find("text").text == id]
    assert node.get("class") == f"node {status}"
    assert node.findall("text")[1].text == status
    assert f"1 {status}" in words(troubled.find("body/header"))


def test_an_unsettled_cell_has_no_mark_and_a_lost_erratum_no_confirmation(root, troubled):
    assert len(classed(troubled, "mark")) == 41
    header = words(troubled.find("body/header"))
    assert "1 confirmed" in header and "cvc5 does not confirm" in header
    assert "DISAGREEMENT" in words(by_id(troubled)["trust"])
    lost = by_id(troubled)[anchor("erratum", paper_audit().errata[0].id)]
    assert [badge.text for badge in classed(lost, "badge")][:2] == ["not confirmed", "unknown"]
    assert "26 numbered results all proved" in words(root.find("body/header"))


def test_different_names_have_different_anchors():
    names = ["a/b", "a-b", "a~2f~b", "a b", 'a"b', "π"]
    assert len({anchor("result", name) for name in names}) == len(names)
    assert all(anchor("result", name).isascii() and '"' not in anchor("x", name) for name in names)
