"""Coq accepts what is exported, and rejects it once a statement is changed."""

import os
import re
import shutil
import subprocess

import pytest
from coq.cases import F, all_cases, evaluated, total

from verify.coq.development import PROJECT, Development
from verify.coq.reducing import reduction
from verify.logic import forall, negate
from verify.model.claims import values_of
from verify.search.certificates.finding import find_certificate
from verify.suites import catalogue, theorem

pytestmark = pytest.mark.skipif(
    not shutil.which("coqc") and not os.environ.get("CI"), reason="Coq's coqc is not installed"
)

STANDARD = {"sig_not_dec", "sig_forall_dec", "functional_extensionality_dep", "classic"}


def coqc(folder, name):
    command = ["coqc", "-R", ".", "Pickseq", name]
    return subprocess.run(command, cwd=folder, capture_output=True, text=True, check=False)


def from_the_paper():
    yield (lemma := theorem("divisor-sequences/dean")).statement, lemma
    for witness in catalogue().witnesses:
        if witness.statement.name in ("4.3/hill", "6.3/wprop1"):
            values = values_of(witness.values())
            yield witness.statement, reduction(witness.statement.formula, values, ())


@pytest.fixture(scope="module")
def checked(tmp_path_factory):
    """The folder, with every file compiled; Coq's names; and what Coq printed last."""
    folder, shown = tmp_path_factory.mktemp("coq"), dict([*from_the_paper(), *all_cases()])
    development = Development(list(shown), find_certificate)
    for statement, evidence in shown.items():
        development.show(statement, lambda evidence=evidence: evidence)
    for name, text in development.files([]).items():
        (folder / name).write_text(text, encoding="utf-8")
    for name in (folder / PROJECT).read_text().splitlines()[1:]:
        run = coqc(folder, name)
        assert (run.returncode, run.stderr) == (0, ""), name
    return folder, development.theorems, run.stdout


def test_coq_accepts_every_kind_of_proof_on_its_standard_assumptions(checked):
    _, names, printed = checked
    assert {
        "divisor-sequences/dean",
        "4.3/hill",
        "6.3/wprop1",
        "induction",
        "ln-of-product",
    } <= set(names)
    assert sum(name.startswith("value") for name in names) >= 10
    assert set(re.findall(r"^\w+\.(\w+)", printed, re.MULTILINE)) == STANDARD


def test_coq_rejects_a_changed_statement(checked, tmp_path):
    folder = shutil.copytree(checked[0], tmp_path / "changed")
    text = (folder / "Statements.v").read_text(encoding="utf-8")
    head = "Definition result_4_3_hill : Prop := ~ "
    assert head in text
    (folder / "Statements.v").write_text(text.replace(head, head[:-2]), encoding="utf-8")
    assert coqc(folder, "Statements.v").returncode == 0
    run = coqc(folder, "Theorems.v")
    assert run.returncode and "Statements.result_4_3_hill" in run.stderr


def test_coq_rejects_a_wrong_witness(checked, tmp_path):
    folder = shutil.copytree(checked[0], tmp_path / "changed")
    statement, right = evaluated("witness", negate(forall(F, total(F, 2) >= 0)), F=[1, -2])
    development = Development([statement], find_certificate)
    development.show(statement, lambda: right._replace(values={"F": [1, 2]}))
    files = development.files([])
    whole = [files[f"{name}.v"] for name in ("Definitions", "Auxiliary", "Witnesses")]
    text = re.sub(" Definitions| Auxiliary", "", "".join(whole))
    (folder / "Wrong.v").write_text(text, encoding="utf-8")
    run = coqc(folder, "Wrong.v")
    assert run.returncode and "witness'run = Evaluation.Known true" in run.stderr
