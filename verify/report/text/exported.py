"""What an export to Coq adds to a run's summary."""

import shlex

from verify.base.text import counted, printable
from verify.results.exported import CoqExport


def export_lines(export: CoqExport) -> str:
    theorems, files = counted(len(export.theorems), "theorem"), counted(len(export.files), "file")
    lines = [
        f"Coq: {theorems} written to {export.folder}, in {files}. To have Coq check them:",
        f"  (cd {shlex.quote(export.folder)} && coq_makefile -f _CoqProject -o Makefile && make)",
    ]
    return "\n".join(map(printable, lines))


def left_out_lines(export: CoqExport) -> str:
    lines = [f"Not written for Coq: '{name}' ({reason})." for name, reason in export.left_out]
    return "\n".join(map(printable, lines))
