"""The examples in the manual run, in a scratch copy of examples/, and print what they show."""

import doctest
import re
import shlex
import shutil
from pathlib import Path

import pytest

from verify.report.html.trust import trusted_files

ROOT = Path(__file__).resolve().parents[2]
PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]
page_names = [page.name for page in PAGES]


def blocks(page):
    return re.findall(r"^```(\w+)\n(.*?)^```", page.read_text(encoding="utf-8"), re.M | re.S)


def matches(shown, printed):
    """`...` stands for any text; as a line of its own, for any number of lines."""
    lines = [line.rstrip() for line in shown.strip("\n").split("\n")] if shown.strip() else []
    pattern = "".join(
        r"(?:.*\n)*?" if line.strip() == "..." else re.escape(line).replace(r"\.\.\.", ".*") + r"\n"
        for line in lines
    )
    actual = "".join(line.rstrip() + "\n" for line in printed.strip("\n").splitlines())
    return re.fullmatch(pattern, actual) is not None


def test_matching_can_fail():
    assert matches("a\n...\nin ... s", "a\nb\nc\nin 1.2 s\n")
    assert not matches("a\n...\nd", "a\nb\nc\n")
    assert not matches("a", "a\nb\n")


def run_console(cli, text):
    for example in re.split(r"^\$ ", text, flags=re.M)[1:]:
        command, shown = example.replace("\\\n", "", example.split("\n")[0].endswith("\\")).split(
            "\n", 1
        )
        program, *arguments = shlex.split(command)
        if program == "cat":
            printed = Path(*arguments).read_text(encoding="utf-8")
        else:
            assert program == "pickseq", command
            outcome = cli(*arguments)
            printed = outcome.out + outcome.err
        assert matches(shown, printed), f"$ {command}\n{printed}"


@pytest.mark.parametrize(
    "page", [pytest.param(p, id=p.name, marks=pytest.mark.xdist_group(p.name)) for p in PAGES]
)
def test_examples(page, cli, tmp_path, monkeypatch):
    monkeypatch.chdir(shutil.copytree(ROOT / "examples", tmp_path / "examples"))
    names, sources = {}, [path.read_text(encoding="utf-8") for path in ROOT.glob("examples/*.py")]
    for language, text in blocks(page):
        if language == "console":
            run_console(cli, text)
        elif language == "pycon":
            session = doctest.DocTestParser().get_doctest(text, names, page.name, str(page), 0)
            report = []
            runner = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS)
            failed, _ = runner.run(session, out=report.append, clear_globs=False)
            assert not failed, "".join(report)
            names = session.globs
        elif language == "python":
            assert any(text in source for source in sources), f"not from examples/:\n{text}"


@pytest.mark.parametrize("page", PAGES, ids=page_names)
def test_links(page):
    for target in re.findall(
        r"\]\((?!https?:|#)([^)#\s]+)[^)]*\)", page.read_text(encoding="utf-8")
    ):
        assert (page.parent / target).exists(), target


def test_the_readme_lists_every_page():
    readme = PAGES[0].read_text(encoding="utf-8")
    assert [name for name in page_names[1:] if f"(docs/{name})" not in readme] == []


def test_the_page_on_trust_has_every_trusted_file_and_its_size():
    page, files = (ROOT / "docs" / "trust.md").read_text(encoding="utf-8"), trusted_files()
    sizes, listed = {ROOT / file.path: file.lines for file in files}, []
    for patterns, lines in re.findall(r"^\|.*\| (`.*\.py`) \|.*\| ([\d,]+) \|$", page, re.M):
        paths = [p for one in re.findall("`(.*?)`", patterns) for p in ROOT.glob(f"verify/{one}")]
        assert f"{sum(sizes[path] for path in paths):,}" == lines, patterns
        listed += paths
    assert sorted(listed) == sorted(sizes)
    for level in ("Z3", "Certificates", "Coq"):
        lines = sum(file.lines for file in files if file.is_believed(level))
        assert re.search(rf"^\| \[?{level}.*\| {lines:,} \|", page, re.M), (level, lines)
