from contextlib import nullcontext

import pytest

from verify.base import workers
from verify.search.weights import by_solver


def solve_here(deadline, job, *arguments):
    return job(*arguments, deadline.remaining)


@pytest.fixture
def in_process(monkeypatch):
    """Solves in this process, as starting a worker for each of many small cases is slow."""
    monkeypatch.setattr(by_solver, "worker", lambda: nullcontext(solve_here))
    monkeypatch.setattr(workers, "call_within", lambda _, job, *arguments: job(*arguments))
