"""Past a limit the refusal comes before the work: these run under caps on memory and CPU time."""

import io
import json
import subprocess
import sys
import zipfile

import openpyxl
import pytest

from verify.base.limits import MAX_AGENTS, MAX_CELLS, MAX_FILE_BYTES, MAX_TURNS

pytest.importorskip("resource")

CAPPED = """
import json, resource, sys
from verify.cli.main import run
resource.setrlimit(resource.RLIMIT_CPU, (30, 30))
if sys.platform == "linux":
    resource.setrlimit(resource.RLIMIT_AS, (600 << 20, 600 << 20))
for arguments in json.load(sys.stdin):
    print(run(arguments))
"""
CHECK = ["check", "--property", "wef1", "--sequence"]
WEIGHTS = ["sequence", "--rule", "hill", "--turns", "3", "--weights"]
TYPED = [
    ("--turns", "10000000000000", "the limit is 10,000,000"),
    ("--turns", "9" * 5000, "more than 1,000 digits"),
    ("--weights", "1e999999999,1", "exponent beyond the limit"),
    ("--weights", "1e-999999999,1", "exponent beyond the limit"),
    ("--weights", ",".join(f"1/{10**900 + k}" for k in range(40)), "10,000 digits"),
    ("--held", "1e900,0", "too many picks already held"),
    ("--rule", "f(t)=t**9**9**9", "more than 10,000 digits"),
    ("--rule", "f(t)=t+sqrt(2)**9**99", "more than 10,000 digits"),
    ("--rule", f"f(t)={'(' * 500}t{')' * 500}", "nested deeper"),
    ("--rule", "f(t)=t" + "+0" * 900, "nested deeper"),
    ("--rule", "f(t)=t" + "+0" * 9000, "too many characters"),
    ("--rule", "power-mean:1000000,1/2", "the limit is"),
]


def assert_refused(cases):
    """Each case is a command line, and a part of its message."""
    lines = json.dumps([list(map(str, arguments)) for arguments, _ in cases])
    command = [sys.executable, "-c", CAPPED]
    done = subprocess.run(command, input=lines, capture_output=True, text=True)
    assert done.stdout.split() == ["2"] * len(cases), done.stderr
    for (_, message), line in zip(cases, done.stderr.splitlines(), strict=True):
        assert message in line
        assert len(line) < 500


def test_typed_input():
    cases = [([*WEIGHTS, "1,2", option, value], message) for option, value, message in TYPED]
    assert_refused([*cases, ([*CHECK, "1,99999999999"], "too many agents")])


def test_large_files(tmp_path):
    row = "[" + "7," * 9999 + "7]"
    files = [
        (["allocate"], "a,1\nb,2\n" + "1," * (MAX_CELLS + 1), "too many cells"),
        (["allocate"], "[" * 100_000, "nested too deeply"),
        (["allocate"], f'{{"utilities": [{",".join([row] * 1001)}]}}', "too many utilities"),
        (["allocate"], "7" * 3_000_000, "characters in one cell"),
        (WEIGHTS, "5\n" * (MAX_AGENTS + 1), "too many agents"),
        (CHECK, "1\n" * (MAX_TURNS + 2), "too many lines"),
        (CHECK, "1 " * (MAX_TURNS + 1), "too many turns"),
        (CHECK, "A" * (MAX_TURNS + 1), "too many turns"),
    ]
    cases = []
    for number, (command, content, message) in enumerate(files):
        (path := tmp_path / str(number)).write_text(content)
        cases.append(([*command, path], message))
    with open(path := tmp_path / "large", "wb") as file:
        file.truncate(MAX_FILE_BYTES + 1)
    assert_refused([*cases, (["allocate", path], "larger than the limit of 100 MB")])


def test_small_workbooks_that_unpack_to_much(tmp_path):
    with zipfile.ZipFile(bomb := tmp_path / "bomb", "w", zipfile.ZIP_DEFLATED, False, 1) as archive:
        archive.writestr("xl/styles.xml", bytes(MAX_FILE_BYTES + 1))
        archive.infolist()[0].file_size = 1000  # what the archive states
    book = openpyxl.Workbook()
    for row in range(1, 700):
        book.active.cell(row, 16_000, 1)
    book.save(wide := tmp_path / "wide.xlsx")
    assert_refused(
        [(["allocate", bomb], "unpacked, it exceeds"), (["allocate", wide], "too many cells")]
    )


def test_an_endless_pipe(cli, monkeypatch):
    class Endless(io.RawIOBase):
        def readable(self):
            return True

        def readinto(self, buffer):
            buffer[:] = b"," * len(buffer)
            return len(buffer)

    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BufferedReader(Endless())))
    assert "standard input: too many cells" in cli("allocate", "-").err
