"""Workers forked from the nursery behave as new interpreters would."""

import os
import shutil
import signal
import subprocess
import sys
from pathlib import Path

import pytest

from verify.base import nursery
from verify.base.workers import WorkerPool, call_within

ROOT = Path(__file__).resolve().parents[2]


@pytest.mark.parametrize("forked", {nursery.CAN_FORK, False})
def test_a_worker_has_the_callers_present_folder_and_environment(forked, tmp_path, monkeypatch):
    call_within(60, os.getpid)
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("SET_LATER", "yes")
    with WorkerPool(1, forked) as pool:
        assert pool.submit(os.getcwd).result() == str(tmp_path)
        assert pool.submit(os.getenv, "SET_LATER").result() == "yes"


def test_a_worker_inherits_nothing_from_the_one_before():
    call_within(60, sys.setrecursionlimit, 1234)
    assert call_within(60, sys.getrecursionlimit) != 1234


@pytest.mark.skipif(not nursery.CAN_FORK, reason="there is no nursery without fork")
def test_a_lost_nursery_is_replaced():
    first = call_within(60, os.getppid)
    os.kill(first, signal.SIGKILL)
    os.waitid(os.P_PID, first, os.WEXITED | os.WNOWAIT)
    assert call_within(60, os.getppid) != first


def test_an_edit_of_the_paper_is_seen_by_the_next_call(tmp_path):
    shutil.copytree(ROOT / "theorems", tmp_path / "theorems")
    script = """
import pathlib, verify
print(verify.prove("6.3").status)
pathlib.Path("theorems/edited.py").write_text('''
from verify.logic import Result, Statement, forall
from verify.model.variables import n
EDITED = Result("edited", "False.", [Statement("edited", forall(n, n > 0))])
''')
with open("theorems/nash.py", "a") as file:
    file.write("from theorems.edited import EDITED")
print(verify.prove("edited").status)
"""
    environment = os.environ | {"PYTHONPATH": str(ROOT)}
    printed = subprocess.check_output([sys.executable, "-c", script], cwd=tmp_path, env=environment)
    assert printed.split() == [b"proved", b"refuted"]
