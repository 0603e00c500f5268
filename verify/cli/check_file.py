"""`pickseq check FILE.py`"""

from pathlib import Path

from verify.cli.prove import run_suite
from verify.commands.settling import TIMEOUT


def check_file(
    path: Path,
    *,
    strict: bool,
    as_json: bool,
    latex: bool,
    jobs: int | None,
    timeout: float | None,
    agents: int | None,
    items: int | None,
    scheduler: str | None,
) -> int:
    """As `prove`, for a user's own statements."""
    search = {"agents": agents, "items": items, "scheduler": scheduler}
    return run_suite(
        (), path, strict, as_json, latex=latex, jobs=jobs, timeout=timeout or TIMEOUT, **search
    )
