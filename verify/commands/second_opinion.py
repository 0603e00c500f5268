"""Solver steps as SMT-LIB files, and cvc5's verdicts on them."""

import importlib.util
import os
import re
import tempfile
from collections.abc import Sequence
from pathlib import Path

from verify.base.errors import InputError
from verify.base.text import printable, quoted
from verify.kernel.inference import SolverStep

STEP_SECONDS = 10
_EXPORTED = re.compile(r"step-\d+-[\w.-]*\.smt2")
# Tried in turn. The second enumerates instances of quantified facts where matching finds none.
_STRATEGIES: tuple[dict[str, str], ...] = ({}, {"full-saturate-quant": "true"})


def require_cvc5() -> None:
    if importlib.util.find_spec("cvc5") is None:
        raise InputError("the cross-check needs cvc5: install the extra pickseq[cross-check]")


def ask_cvc5(script: str) -> str:
    """`unsat`, `sat` or `unknown`."""
    import cvc5

    for options in _STRATEGIES:
        solver = cvc5.Solver(cvc5.TermManager())
        for name, value in {"tlimit-per": str(STEP_SECONDS * 1000), **options}.items():
            solver.setOption(name, value)
        parser = cvc5.InputParser(solver)
        parser.setStringInput(cvc5.InputLanguage.SMT_LIB_2_6, script, "step")
        printed = ""
        while not (command := parser.nextCommand()).isNull():
            printed += command.invoke(solver, parser.getSymbolManager())
        if printed.strip() in ("sat", "unsat"):
            return printed.strip()
    return "unknown"


def prepare_folder(folder: Path) -> None:
    """Fails before any proving if the steps could not be written."""
    try:
        folder.mkdir(parents=True, exist_ok=True)
        tempfile.TemporaryFile(dir=folder).close()
    except OSError as error:
        raise _cannot_write(folder, error) from None


def export_steps(steps: Sequence[SolverStep], folder: Path) -> None:
    """A file for each step. Files of an earlier export are replaced; all others are left."""
    try:
        with tempfile.TemporaryDirectory(dir=folder) as scratch:
            names = [_write(step, number, Path(scratch)) for number, step in enumerate(steps, 1)]
            for old in folder.iterdir():
                if _EXPORTED.fullmatch(old.name) and old.name not in names:
                    old.unlink()
            for name in names:
                os.replace(Path(scratch, name), folder / name)
    except OSError as error:
        raise _cannot_write(folder, error) from None


def _write(step: SolverStep, number: int, folder: Path) -> str:
    slug = re.sub(r"[^A-Za-z0-9_.]+", "-", step.label)[:60].strip("-")
    name = f"step-{number:04}-{slug}.smt2"
    label = printable(step.label.replace(" › ", " > ")).encode("ascii", "replace").decode()
    logic, rest = step.script.split("\n", 1)
    text = f"; {label}\n(set-info :smt-lib-version 2.6)\n{logic}\n(set-info :status unsat)\n{rest}"
    (folder / name).write_text(text, encoding="ascii")
    return name


def _cannot_write(folder: Path, error: OSError) -> InputError:
    return InputError(f"cannot write to the folder {quoted(str(folder), 200)}: {error.strerror}")
