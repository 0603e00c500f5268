"""The report's sections on what must be believed: code, axioms and definitions."""

import ast
import platform
import re
from collections.abc import Collection, Iterator, Sequence
from importlib import metadata
from pathlib import Path
from typing import NamedTuple

from verify.base.text import counted
from verify.kernel.axioms import AXIOMS
from verify.logic import Term
from verify.report.html.mathml import MathML, sentence_html, text_html
from verify.report.html.parts import anchor, grid, link
from verify.results.verdicts import ProofRun

_PACKAGE = Path(__file__).resolve().parents[2]


class SourceFile(NamedTuple):
    path: str
    lines: int
    job: str


def trusted_files(package: Path = _PACKAGE) -> list[SourceFile]:
    """The files whose docstring says so, with their lengths now."""
    found = []
    for path in sorted(package.rglob("*.py")):
        source = path.read_text(encoding="utf-8")
        if "Trusted" not in source:
            continue
        docstring = ast.get_docstring(ast.parse(source)) or ""
        if re.search(r"\bTrusted\b", docstring):
            job = " ".join(docstring.partition("\n\n")[0].replace("`", "").split())
            name = path.relative_to(package.parent).as_posix()
            found.append(SourceFile(name, len(source.splitlines()), job.removesuffix(" Trusted.")))
    return found


def versions(cross_checked: bool) -> dict[str, str]:
    def version(distribution: str) -> str:
        try:
            return metadata.version(distribution)
        except metadata.PackageNotFoundError:
            return "(version not known)"

    names = ["pickseq", "z3-solver", "sympy", *["cvc5"] * cross_checked]
    return {name: version(name) for name in names} | {"Python": platform.python_version()}


def trust_section(run: ProofRun, math: MathML) -> Iterator[str]:
    files = trusted_files()
    yield (
        "<p>A statement marked <b>proved</b> is true if four things are right: the files below, "
        "the axioms, Z3's answer <code>unsat</code>, and Python. It is the paper's claim if its "
        'formula and the <a href="#definitions">definitions</a> say what the paper says; only a '
        "reader can check that, and this page prints them from the very terms that were proved. "
        "Proof scripts, tactics and sympy are not trusted: the kernel checks all that they do.</p>"
    )
    yield (
        "<p>Where the paper allows any consistent way to break ties, the definitions take its own "
        "example: the lower number wins. A quotient by 0 is an unspecified number, so a proof "
        "holds whatever that is.</p>"
    )
    yield f"<p>{text_html(_second_opinion(run))}</p>"
    total = sum(file.lines for file in files)
    yield f"<h3>Code: {counted(len(files), 'file')}, {counted(total, 'line')}</h3>"
    rows = [
        [f"<code>{text_html(file.path)}</code>", f"{file.lines:,}", text_html(file.job)]
        for file in files
    ]
    yield grid(["File", "Lines", "Its job"], rows, "files")
    yield "<h3>Axioms</h3>"
    for name, formula in AXIOMS.items():
        users = [link("result", result.id) for result in run.results if name in result.axioms]
        yield f'<div class="part" id="{anchor("axiom", name)}"><p><code>{text_html(name)}</code>'
        yield f" is used by {', '.join(users) or 'no result'}.</p>{math.formula(formula)}</div>"
    yield "<h3>Versions</h3>"
    shown = versions(run.cross_check is not None)
    yield f"<p>{text_html(', '.join(f'{name} {number}' for name, number in shown.items()))}.</p>"


def _second_opinion(run: ProofRun) -> str:
    check = run.cross_check
    if check is None:
        return "In this run, no second solver decided Z3's steps again."
    doubts = [f" Undecided: {label}." for label in check.undecided]
    doubts += [f" DISAGREEMENT with Z3: {label}." for label in check.disputed]
    return (
        f"A second solver, cvc5, confirms {check.confirmed:,} of the "
        f"{counted(check.obligations, 'step')} under the results and Table 1.{''.join(doubts)}"
    )


def definitions_section(
    definitions: Sequence[Term], under_results: Collection[int], math: MathML
) -> Iterator[str]:
    """`under_results` has the keys of the definitions on which the results' meaning depends."""
    yield (
        '<p class="note">Agents, items and turns count from 1, and [n] is {1, …, n}. w(i) is a '
        "weight, u(i, g) a utility, π(k) the agent who picks in turn k, and A(g) the agent who "
        "gets item g. A variable with no range is a function. A function given only its first "
        "arguments is a function of the rest.</p>"
    )
    for heading, wanted in [("Under the results", True), ("Only in proofs and errata", False)]:
        yield f"<h3>{heading}</h3>"
        for definition in definitions:
            if (definition.key in under_results) == wanted:
                yield f'<div class="part" id="{anchor("definition", definition.data)}">'
                yield f"<p><code>{text_html(definition.data)}</code> "
                yield f"{sentence_html(definition.hint.words)}</p>"
                yield f"{math.definition(definition)}</div>"
