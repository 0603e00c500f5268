"""The report's sections on what must be believed: code, axioms and definitions."""

import ast
import platform
from collections.abc import Collection, Iterator, Sequence
from importlib import metadata
from pathlib import Path
from typing import NamedTuple

from verify.base.text import counted
from verify.kernel.axioms import AXIOMS
from verify.logic import Term
from verify.report.html.mathml import MathML, text_html
from verify.report.html.parts import anchor, definition_parts, grid, link
from verify.results.verdicts import ProofRun

_PACKAGE = Path(__file__).resolve().parents[2]


# Which files of kernel/ and judge/ each way of checking does without.
_ONLY_FOR_WEIGHTS = ("judge/weights/",)
_LEVELS = {
    "Z3": ("kernel/checker.py", "kernel/polynomials.py", *_ONLY_FOR_WEIGHTS),
    "Certificates": ("kernel/smtlib.py", "kernel/solver.py", *_ONLY_FOR_WEIGHTS),
    "Coq": ("kernel/", "judge/"),
}
_COMMANDS = {"Z3": "prove", "Certificates": "prove --certify", "Coq": "prove --coq DIR"}
_BESIDES = {
    "Z3": "Z3's answer unsat, the axioms below, and Python",
    "Certificates": "The axioms below, and Python. No solver",
    "Coq": "Coq's kernel, and the axioms of its standard library that it prints at the end. Our "
    "axioms are theorems there. The statements to be read are then those in the Coq files",
}


class SourceFile(NamedTuple):
    path: str
    lines: int
    job: str

    def is_believed(self, level: str) -> bool:
        return not self.path.partition("/")[2].startswith(_LEVELS[level])


def trusted_files(package: Path = _PACKAGE) -> list[SourceFile]:
    """The files of kernel/ and judge/, with their lengths now."""
    found = []
    for folder in ("kernel", "judge"):
        for path in sorted((package / folder).rglob("*.py")):
            source = path.read_text(encoding="utf-8")
            docstring = ast.get_docstring(ast.parse(source)) or ""
            job = " ".join(docstring.partition("\n\n")[0].replace("`", "").split())
            name = path.relative_to(package.parent).as_posix()
            found.append(SourceFile(name, len(source.splitlines()), job.removesuffix(" Trusted.")))
    return found


def _notation_lines() -> int:
    paths = (_PACKAGE / "logic" / "notation").glob("*.py")
    return sum(len(path.read_text(encoding="utf-8").splitlines()) for path in paths)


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
        "<p>A statement marked <b>proved</b> is the paper's claim if its formula and the "
        '<a href="#definitions">definitions</a> say what the paper says. Only a reader can check '
        "that, so this page prints them from the very terms that were proved. The notation is the "
        f"work of {counted(_notation_lines(), 'line')} in <code>verify/logic/notation/</code>, and "
        "the raw term stands beside each statement. That a statement is true can be checked at "
        "three levels. Proof scripts, tactics, searches and sympy are believed at none; the code "
        "that carries a status to the screen is believed at the first two.</p>"
    )
    yield grid(
        ["Level", "Command", "Our code to believe", "And besides"],
        [_level(level, files) for level in _LEVELS],
        "levels",
    )
    yield f"<p>{text_html(_this_run(run))} {text_html(_second_opinion(run))}</p>"
    yield (
        "<p>Where the paper allows any consistent way to break ties, its numbered results take its "
        "own example: the lower number wins. A quotient by 0 is an unspecified number, so a proof "
        "holds whatever that is.</p>"
    )
    yield "<h3>The code, counted as this page was written</h3>"
    yield (
        '<p class="note">Blank lines and comments count. A file with no mark serves only '
        "<code>pickseq weights</code>.</p>"
    )
    rows = [
        [
            f"<code>{text_html(file.path)}</code>",
            f"{file.lines:,}",
            *("●" * file.is_believed(level) for level in _LEVELS),
            text_html(file.job),
        ]
        for file in files
    ]
    yield grid(["File", "Lines", *_LEVELS, "Its job"], rows, "files")
    yield "<h3>Axioms</h3>"
    for name, formula in AXIOMS.items():
        users = [link("result", result.id) for result in run.results if name in result.axioms]
        yield f'<div class="part" id="{anchor("axiom", name)}"><p><code>{text_html(name)}</code>'
        yield f" is used by {', '.join(users) or 'no result'}.</p>{math.formula(formula)}</div>"
    yield "<h3>Versions</h3>"
    shown = versions(run.cross_check is not None)
    yield f"<p>{text_html(', '.join(f'{name} {number}' for name, number in shown.items()))}.</p>"


def _level(level: str, files: Sequence[SourceFile]) -> list[str]:
    believed = [file for file in files if file.is_believed(level)]
    total = sum(file.lines for file in believed)
    kernel = sum(file.lines for file in believed if "/kernel/" in file.path)
    size = f"{counted(total, 'line')}: {kernel:,} in kernel/ and {total - kernel:,} in judge/"
    command = f"<code>pickseq {_COMMANDS[level]}</code>"
    return [level, command, size if total else "None", text_html(_BESIDES[level])]


def _this_run(run: ProofRun) -> str:
    if run.certified is None:
        return "The statuses on this page are those of the first level."
    checked, steps = run.certified.checked, counted(run.certified.steps, "solver step")
    rest = "" if checked == run.certified.steps else " The others rest on Z3."
    return f"In this run, the kernel checked a certificate for {checked:,} of the {steps}.{rest}"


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
    for heading, wanted in [("Under the results", True), ("Only in proofs and errata", False)]:
        yield f"<h3>{heading}</h3>"
        for definition in definitions:
            if (definition.key in under_results) == wanted:
                yield f'<div class="part" id="{math.place(definition)}">'
                yield from definition_parts(definition, math)
                yield "</div>"
