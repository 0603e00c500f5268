"""`pickseq report`: what it writes, and what it refuses before it proves anything."""

import os
from dataclasses import replace

import pytest
from errata.checked import paper_audit

import verify
from verify import Status
from verify.report.html import writing as page_writing


@pytest.fixture
def proved_as(monkeypatch, paper_run):
    """Makes the report use two results of the shared run, the first with this status."""

    def use(status):
        first, second = paper_run.results[:2]
        first = replace(first, parts=tuple(replace(part, status=status) for part in first.parts))
        run = replace(paper_run, results=(first, second), cells=())
        monkeypatch.setattr(page_writing, "prove", lambda **_: run)
        audit = replace(paper_audit(), errata=paper_audit().errata[:1], steps=())
        monkeypatch.setattr(page_writing, "errata", lambda **_: audit)

    return use


@pytest.mark.parametrize(
    ("status", "flags", "exit_status"),
    [("proved", [], 0), ("refuted", [], 1), ("bounded", [], 0), ("bounded", ["--strict"], 3)],
)
def test_the_page_is_written_whatever_the_status(
    cli, proved_as, tmp_path, status, flags, exit_status
):
    proved_as(Status(status))
    target = tmp_path / "für Gutachter.HTML"
    outcome = cli("report", target, *flags)
    assert outcome.status == exit_status and "für Gutachter.HTML" in outcome.out
    assert f'Theorem 3.1 <span class="badge {status}">' in target.read_text(encoding="utf-8")
    assert os.listdir(tmp_path) == [target.name]


def test_a_report_as_json(cli, proved_as, tmp_path):
    proved_as(Status.BOUNDED)
    document = cli("report", tmp_path / "report.html", "--json").json
    assert (document["path"], document["status"]) == (str(tmp_path / "report.html"), "bounded")
    assert [result["id"] for result in document["run"]["results"]] == ["3.1", "3.2"]
    assert len(document["audit"]["errata"]) == 1


def test_a_failed_write_leaves_the_old_report(proved_as, tmp_path, monkeypatch):
    def full(_):
        raise OSError(28, "No space left on device")

    proved_as(Status.PROVED)
    target = tmp_path / "report.html"
    target.write_text("old")
    monkeypatch.setattr(os, "fsync", full)
    with pytest.raises(verify.InputError, match="no space left"):
        verify.write_report(target)
    assert target.read_text() == "old" and os.listdir(tmp_path) == [target.name]


@pytest.mark.parametrize(
    ("name", "cause"),
    [
        ("missing/report.html", "no such file or directory"),
        ("paper.tex/report.html", "not a directory"),
        ("folder.html", "not a regular file"),
        ("paper.tex", "must end in .html"),
        ("x" * 300 + ".html", "too long"),
        ("", "must end in .html"),
    ],
    ids=["no-folder", "under-a-file", "a-folder", "suffix", "long", "empty"],
)
def test_a_bad_path_fails_before_proving(cli, tmp_path, monkeypatch, name, cause):
    monkeypatch.setattr(page_writing, "prove", lambda **_: pytest.fail("it began to prove"))
    monkeypatch.chdir(tmp_path)
    (tmp_path / "folder.html").mkdir()
    (tmp_path / "paper.tex").write_text("source")
    outcome = cli("report", name)
    assert outcome.status == 2 and cause in outcome.err and name[-20:] in outcome.err
    assert sorted(os.listdir()) == ["folder.html", "paper.tex"]
    assert (tmp_path / "paper.tex").read_text() == "source"
