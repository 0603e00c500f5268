"""The proof run on the paper."""

import re

import pytest
import sympy

import verify
from verify import Status
from verify.exact.counterexample import replay
from verify.suites import catalogue

NUMBERED = [
    f"{section}.{number}"
    for section, last in {"3": 7, "4": 9, "5": 4, "6": 3, "A": 2, "B": 1}.items()
    for number in range(1, last + 1)
]
# Resource-, population- and weight-monotonicity, then WEF1, WWEF1 and WPROP1.
TABLE_1 = {
    "adams": "✓✓✗✓✓✗",
    "jefferson": "✓✓✗✗✓✓",
    "webster": "✓✓✗✗✓✗",
    "hill": "✓✓✗✗✓✗",
    "dean": "✓✓✗✗✓✗",
    "quota": "✓✗✗✗✓✓",
    "mwnw": "✗✗✓✗✓✗",
}


@pytest.fixture(scope="module")
def results(paper_run):
    return {result.id: result for result in paper_run.results}


def test_every_result_is_proved(paper_run, results):
    assert list(results)[:26] == NUMBERED
    failing = [p for result in paper_run.results for p in result.parts if p.status != "proved"]
    assert not failing
    assert paper_run.status is Status.PROVED


def test_the_table_is_the_papers(paper_run):
    derived = dict.fromkeys(TABLE_1, "")
    for cell in paper_run.cells:
        assert cell.status is Status.PROVED and cell.by
        derived[cell.rule] += "✓" if cell.holds else "✗"
    assert derived == TABLE_1


def test_each_cross_has_a_counterexample_that_replays(paper_run):
    for cell in paper_run.cells:
        found = cell.counterexample
        assert (found is None) == cell.holds
        if found:
            after = found.after and found.after.instance
            assert replay(cell.rule, cell.property, found.before.instance, after)


def test_labels_and_kinds_are_the_papers(data):
    source = (data.parent / "paper.tex").read_text(encoding="utf-8")
    printed = re.findall(
        r"\\begin\{(theorem|lemma|proposition|corollary)\}\s*(?:\\label\{(.*?)\})?", source
    )
    stated = [(r.kind.lower(), r.label) for r in catalogue().results if r.numbered]
    assert stated == printed


def test_dependencies_come_from_the_derivations(results):
    assert {"3.4", "3.5", "3.6"} <= set(results["4.1"].uses)
    assert {"3.2", "4.4", "4.5"} <= set(results["4.6"].uses)
    assert results["3.1"].uses == results["3.1"].axioms == []
    assert len(results["4.6"].axioms) == 4


def test_the_papers_figures_come_out(results):
    def utilities(id, name):
        found = next(part.witness for part in results[id].parts if part.name.endswith(name))
        return found.before.utilities[found.agent], found.after.utilities[found.agent]

    assert utilities("4.2", "jefferson") == utilities("5.2", "weight-monotonicity") == (25, 19)
    assert utilities("4.2", "hill") == (125, 119)
    assert utilities("5.2", "population-monotonicity") == (2, 3)
    assert utilities("6.1", "resource-monotonicity") == (5, 4)
    assert utilities("6.1", "population-monotonicity") == (5, 6)
    assert utilities("A.1", "A.1") == (4, 0)
    assert utilities("B.1", "weight-monotonicity") == (6, 5)


def test_every_lemma_of_the_library_is_used_or_public(paper_run):
    from verify.model import lemmas

    used = {name for result in paper_run.results for part in result.parts for name in part.lemmas}
    names = {lemma.statement.name for lemma in catalogue().lemmas}
    assert names - used - set(catalogue().statements) <= set(lemmas.__all__)


def test_another_seed_and_one_job_change_nothing():
    run = verify.prove(["3.3", "3.7"], jobs=1, seed=7)
    assert [result.status for result in run.results] == [Status.PROVED] * 2


def test_power_means_by_their_derivatives():
    """A second route to Theorem 4.6: f/t does not rise and f/(t + 1) does not fall."""
    t, w = sympy.symbols("t w", positive=True)
    p = sympy.Symbol("p", nonzero=True, real=True)
    inner = w * t**p + (1 - w) * (t + 1) ** p
    log_f = sympy.log(inner) / p
    for divisor, slope in [
        (t, -(1 - w) * (t + 1) ** (p - 1) / t),
        (t + 1, w * t ** (p - 1) / (t + 1)),
    ]:
        assert sympy.simplify(inner * sympy.diff(log_f - sympy.log(divisor), t) - slope) == 0
