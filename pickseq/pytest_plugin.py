"""A pytest plugin: each statement of a collected file is a test.

pytest imports this in every project, so it imports nothing of pickseq's until a test file has.
"""

import sys
from collections.abc import Generator

import pytest


def pytest_addoption(parser: pytest.Parser) -> None:
    add = parser.getgroup("pickseq", "statements of pickseq").addoption
    add("--pickseq-strict", action="store_true", help="fail a statement that is only bounded")
    add("--pickseq-timeout", type=float, metavar="SECONDS", help="the limit for each statement")
    add("--pickseq-agents", type=int, metavar="N", help="search up to N agents")
    add("--pickseq-items", type=int, metavar="M", help="search up to M items")


@pytest.hookimpl(wrapper=True)
def pytest_make_collect_report(
    collector: pytest.Collector,
) -> Generator[None, pytest.CollectReport, pytest.CollectReport]:
    report = yield
    if type(collector) is pytest.Module and report.passed and "verify.kernel.terms" in sys.modules:
        from verify.cli.pytest_items import with_statements

        return with_statements(collector, report)
    return report
