"""Checks the whole paper and writes the report."""

import os
import tempfile
from pathlib import Path

from verify.base.errors import InputError
from verify.base.progress import Progress, quiet
from verify.base.text import printable
from verify.commands.errata import errata
from verify.commands.prove import prove
from verify.commands.settling import TIMEOUT
from verify.files.saving import save_text
from verify.report.html.page import page
from verify.results.reports import Report

__all__ = ["Report", "write_report"]


def write_report(
    path: str | os.PathLike[str],
    *,
    jobs: int | None = None,
    timeout: float = TIMEOUT,
    cross_check: bool = False,
    certify: bool = False,
    on_progress: Progress = quiet,
) -> Report:
    """Check the paper and its errata, and write one self-contained web page on them at `path`.

    The page is written whatever the statuses are. `jobs`, `timeout`, `cross_check`, `certify` and
    `on_progress` are as for `prove`.
    """
    _require_writable(path)
    run = prove(
        jobs=jobs,
        timeout=timeout,
        cross_check=cross_check,
        certify=certify,
        on_progress=on_progress,
    )
    audit = errata(jobs=jobs, timeout=timeout, on_progress=on_progress)
    save_text(path, page(run, audit))
    return Report(Path(path), run, audit)


def _require_writable(path: str | os.PathLike[str]) -> None:
    """Fails now on what would make saving fail after the proofs."""
    name = os.fspath(path)
    try:
        # The suffix keeps a slip of the hand from replacing, say, the paper's source.
        if not name.lower().endswith((".html", ".htm")):
            raise ValueError("a report is a web page, so its name must end in .html")
        target = Path(os.path.realpath(name))
        if target.exists() and not target.is_file():
            raise ValueError("it is not a regular file")
        tempfile.TemporaryFile(dir=target.parent).close()
    except (OSError, ValueError) as error:
        cause = (getattr(error, "strerror", None) or str(error)).lower()
        raise InputError(
            f"cannot write {printable(name[-200:]) or 'a file with no name'}: {cause}"
        ) from None
