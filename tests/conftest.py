import gc
import json
from contextlib import nullcontext
from dataclasses import dataclass
from pathlib import Path

import pytest
from checks.fakes import InlinePool

import verify
from verify.cli.main import run
from verify.search.trials import QUICK

DATA = Path(__file__).resolve().parents[2] / "shared" / "data"

gc.set_threshold(100_000)  # as the command does


@pytest.hookimpl(tryfirst=True)
def pytest_cmdline_main(config):
    """The whole suite runs on every core, where pytest-xdist is installed."""
    option = config.option
    if hasattr(config, "workerinput"):
        option.loadgroup = True  # a worker reads the command line afresh
    elif getattr(option, "numprocesses", 0) is None and not option.file_or_dir:
        option.numprocesses, option.dist = "auto", "loadgroup"


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    """A file's tests stay together, to share its fixtures; so do all that read the paper's run."""
    for item in items:
        group = "paper" if "paper_run" in item.fixturenames else item.path.stem
        if not item.get_closest_marker("xdist_group"):
            item.add_marker(pytest.mark.xdist_group(group))


@dataclass
class Outcome:
    status: int
    out: str
    err: str

    @property
    def json(self):
        return json.loads(self.out)


@pytest.fixture
def cli(capsys, monkeypatch):
    """Runs a command line in this process."""
    monkeypatch.setenv("COLUMNS", "100")

    def call(*arguments):
        status = run([str(argument) for argument in arguments])
        captured = capsys.readouterr()
        return Outcome(status, captured.out, captured.err)

    return call


@pytest.fixture(scope="session")
def data():
    """The folder of public data, which is not part of the repository."""
    if not DATA.is_dir():
        pytest.skip("the public data folder ../shared/data is absent")
    return DATA


@pytest.fixture(scope="session")
def paper_run():
    """The whole paper, proved once for all tests."""
    return verify.prove()


@pytest.fixture
def inline(monkeypatch):
    """Claims are settled in this process, so that each lemma is proved only once."""
    pool = InlinePool()
    monkeypatch.setattr("verify.commands.settling.open_executor", lambda *_: nullcontext(pool))
    monkeypatch.setattr(
        "verify.commands.settling.Road.submit", lambda _, *task: pool.submit_within(*task)
    )
    monkeypatch.setattr("verify.commands.settling.THOROUGH", QUICK)  # its own tests try it whole
    monkeypatch.setattr("verify.commands.table.wait", lambda _: None)
    return pool
