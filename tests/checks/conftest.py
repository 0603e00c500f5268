from contextlib import nullcontext

import pytest
from checks.fakes import InlinePool


@pytest.fixture
def inline(monkeypatch):
    """Checks run in this process, so that each of the paper's lemmas is proved only once."""
    pool = InlinePool()
    monkeypatch.setattr(
        "verify.commands.check_rule.open_executor", lambda *options: nullcontext(pool)
    )
    return pool
