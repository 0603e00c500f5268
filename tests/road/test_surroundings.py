"""Exit status 1 is only for "refuted", and other projects' names are left alone."""

import os
import subprocess
import sys

import pytest

import pickseq
import verify

COMMAND = [sys.executable, "-m", "pickseq"]
SEQUENCE = [*COMMAND, "sequence", "--rule", "webster", "--weights", "3,2", "--turns", "5"]
posix = pytest.mark.skipif(not os.path.exists("/dev/full"), reason="needs /dev/full")


@posix
@pytest.mark.parametrize("command", [SEQUENCE, [*COMMAND, "--help"]], ids=["sequence", "help"])
@pytest.mark.parametrize("fault", ["full", "pipe", "closed"])
def test_output_that_cannot_be_written(command, fault):
    reading, writing = os.pipe()
    os.close(reading)
    with open("/dev/full", "w") as full, open(writing, "w") as pipe:
        close = (lambda: os.close(1)) if fault == "closed" else None
        out = full if fault == "full" else pipe
        done = subprocess.run(command, stdout=out, stderr=subprocess.PIPE, preexec_fn=close)
    assert done.returncode == (141 if fault == "pipe" else 2)
    assert b"Traceback" not in done.stderr and b"Exception" not in done.stderr


@pytest.mark.parametrize("fault", [KeyError("x"), MemoryError(), RecursionError(), SystemExit(1)])
def test_a_crash_is_undecided(cli, monkeypatch, fault):
    def crash(*arguments, **named):
        raise fault

    monkeypatch.setattr("verify.cli.table.table", crash)
    outcome = cli("table")
    assert outcome.status == 3 and outcome.err.count("\n") == 1


def test_pickseq_is_the_public_api():
    from pickseq.model.variables import n

    assert pickseq.__all__ == verify.__all__ and pickseq.sequence is verify.sequence
    assert pickseq.logic.forall(n, n == n).op == "forall"


@pytest.mark.parametrize("own", ["theorems.py", "theorems/__init__.py"])
def test_a_users_theorems_does_not_hide_the_paper(tmp_path, own):
    (tmp_path / own).parent.mkdir(exist_ok=True)
    (tmp_path / own).write_text("from verify.logic import TRUE\nMINE = TRUE")
    (tmp_path / "claims.py").write_text(
        "from theorems import MINE\nfrom verify.logic import Statement\nc = Statement('c', MINE)"
    )
    code = (
        "import theorems, verify; print(verify.prove('A.1', jobs=1).status, "
        "verify.prove(file='claims.py', jobs=1).status); import theorems; print(theorems.MINE)"
    )
    printed = subprocess.check_output([sys.executable, "-c", code], cwd=tmp_path, text=True)
    assert printed.split() == ["proved", "proved", "true"]


def test_the_plugin_leaves_another_verify_alone(tmp_path):
    (tmp_path / "verify.py").write_text("MINE = 1")
    (tmp_path / "test_it.py").write_text("import verify\ndef test_it(): assert verify.MINE")
    command = [sys.executable, "-m", "pytest", "-p", "pickseq.pytest_plugin"]
    environment = os.environ | {"PYTEST_DISABLE_PLUGIN_AUTOLOAD": "1"}
    assert b"1 passed" in subprocess.check_output(command, cwd=tmp_path, env=environment)
