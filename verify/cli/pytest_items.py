"""The test item of one statement. It is checked as by `pickseq check FILE.py`."""

from pathlib import Path
from typing import Any

import pytest

from verify.base.errors import InputError, Undecided
from verify.base.status import Status
from verify.base.text import printable
from verify.cli.common import LONGEST_TIMEOUT
from verify.commands.prove import prove
from verify.commands.settling import TIMEOUT
from verify.report.text.proofs import trouble
from verify.results.verdicts import PartVerdict
from verify.suites import suite_of

_VERDICTS = pytest.StashKey[dict[str, PartVerdict]]()


class StatementItem(pytest.Item):
    def __init__(self, *, statement: str, result: str, **node: Any) -> None:
        super().__init__(**node)
        self.statement, self.result = statement, result

    def runtest(self) -> None:
        try:
            verdict = self._verdict()
        except (InputError, Undecided) as error:
            raise pytest.fail.Exception(str(error), pytrace=False) from None
        self.user_properties.append(("status", verdict.status.value))
        message = "\n".join(trouble(verdict, ""))
        if verdict.exit_code(self.config.getoption("pickseq_strict")):
            pytest.fail(message, pytrace=False)
        if verdict.status is Status.BOUNDED or verdict.proof_failed:
            self.warn(pytest.PytestWarning(message))

    def _verdict(self) -> PartVerdict:
        """The selected statements of a file are checked in one run, which shares their lemmas."""
        assert self.parent is not None
        verdicts = self.parent.stash.setdefault(_VERDICTS, {})
        if self.statement not in verdicts:
            items = [self, *(item for item in self.session.items if item.parent is self.parent)]
            ids = [item.result for item in items if isinstance(item, StatementItem)]
            option = self.config.getoption
            timeout = TIMEOUT if option("pickseq_timeout") is None else option("pickseq_timeout")
            if not 0 < timeout <= LONGEST_TIMEOUT:
                raise InputError(f"--pickseq-timeout must be above 0, up to {LONGEST_TIMEOUT:,}")
            sizes = {role: option(f"pickseq_{role}") for role in ("agents", "items")}
            run = prove(ids, file=self.path, timeout=timeout, **sizes)
            verdicts.update({part.name: part for result in run.results for part in result.parts})
        return verdicts[self.statement]

    def reportinfo(self) -> tuple[Path, int, str]:
        return self.path, 0, f"statement {self.name}"


def with_statements(module: pytest.Module, report: pytest.CollectReport) -> pytest.CollectReport:
    try:
        suite = suite_of(module.obj, str(module.path))
        statements = suite.statements
    except InputError as error:
        if str(error).endswith("defines no Statement"):
            return report
        return pytest.CollectReport(module.nodeid, "failed", str(error), [])
    report.result += [
        StatementItem.from_parent(
            module, name=printable(name), statement=name, result=suite.results_with(part)[0].id
        )
        for name, part in statements.items()
    ]
    return report
