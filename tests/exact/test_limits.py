"""Past a limit the refusal comes before the work: these run under caps on memory and CPU time."""

import subprocess
import sys
import zipfile

import pytest

from verify.base.limits import MAX_CELLS, MAX_FILE_BYTES

resource = pytest.importorskip("resource")


def cap():
    resource.setrlimit(resource.RLIMIT_CPU, (20, 20))
    if sys.platform == "linux":
        resource.setrlimit(resource.RLIMIT_AS, (600 << 20, 600 << 20))


def refusal(*arguments):
    command = [sys.executable, "-m", "verify.cli", *map(str, arguments)]
    done = subprocess.run(command, capture_output=True, text=True, preexec_fn=cap)
    assert (done.returncode, done.stdout) == (2, ""), done.stderr
    assert len(done.stderr) < 500
    return done.stderr


@pytest.mark.parametrize(
    ("option", "value", "message"),
    [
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
    ],
    ids=lambda value: value[:20],
)
def test_typed_input(option, value, message):
    asked = {"--rule": "hill", "--weights": "1,2", "--turns": "3", option: value}
    assert message in refusal("sequence", *(word for pair in asked.items() for word in pair))


def test_too_many_agents():
    assert "too many agents" in refusal(
        "check", "--sequence", "1,99999999999", "--property", "wef1"
    )


def test_large_files(tmp_path):
    path = tmp_path / "large"
    with open(path, "wb") as file:
        file.truncate(MAX_FILE_BYTES + 1)
    assert "larger than the limit of 100 MB" in refusal("allocate", path)
    path.write_text("a,1\nb,2\n" + "1," * (MAX_CELLS + 1))
    assert "too many cells" in refusal("allocate", path)
    path.write_text("[" * 100_000)
    assert "nested too deeply" in refusal("allocate", path)
    with (
        zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive,
        archive.open("xl/worksheets/sheet1.xml", "w") as sheet,
    ):
        for _ in range(101):
            sheet.write(bytes(10**6))
    assert "unpacked, it exceeds the limit" in refusal("allocate", path)
