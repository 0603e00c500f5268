"""The shape of the package: who imports whom, and what is public."""

import ast
import importlib
import re
import subprocess
import sys
from pathlib import Path

import pytest

import verify

ROOT = Path(__file__).resolve().parents[2]
# A module may import from its own layer and from those after it.
LAYERS = [
    "verify.cli",
    "verify.report",
    "verify",
    "theorems",
    "verify.search",
    "verify.model",
    "verify.logic",
    "verify.files",
    "verify.exact",
]
PUBLIC = ["verify", "verify.logic", "verify.model", "verify.model.lemmas", "verify.model.variables"]


def layer(module):
    return max((one for one in LAYERS if f"{module}.".startswith(f"{one}.")), key=len, default=None)


def imports():
    for path in [*ROOT.glob("verify/**/*.py"), *ROOT.glob("theorems/**/*.py")]:
        module = ".".join(path.relative_to(ROOT).with_suffix("").parts)
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(node, ast.ImportFrom):
                assert not node.level, f"{module} has a relative import"
                yield from ((module, f"{node.module}.{name.name}") for name in node.names)
            elif isinstance(node, ast.Import):
                yield from ((module, name.name) for name in node.names)


def test_imports_point_down():
    upward = [
        (module, imported)
        for module, imported in imports()
        if layer(imported)
        and module != "verify.__init__"
        and LAYERS.index(layer(imported)) < LAYERS.index(layer(module))
    ]
    assert not upward


def test_only_the_loader_reaches_the_theorems_and_the_executor_no_solver():
    for module, imported in imports():
        package = imported.split(".")[0]
        assert not (package == "theorems" and module.startswith("verify")), module
        assert not (package in ("z3", "sympy", "cvc5") and layer(module) == "verify.exact"), module


def test_loading_the_paper_proves_nothing():
    code = "import sys, verify.suites as s; s.catalogue(); print({'z3', 'sympy'} & {*sys.modules})"
    assert subprocess.check_output([sys.executable, "-c", code], text=True) == "set()\n"


def test_each_export_loads():
    assert sorted(verify.__all__) == sorted(verify._EXPORTS)
    for name in verify.__all__:
        assert not isinstance(getattr(verify, name), type(verify)), f"a module hides {name}"


@pytest.mark.parametrize("package", PUBLIC)
def test_the_manual_lists_every_public_name(package):
    page = (ROOT / "docs" / "api.md").read_text(encoding="utf-8")
    section = page.split(f"## `{package}`\n")[1].split("\n## ")[0]
    listed = set(re.findall(r"`(\w+)[`(]", section))
    assert set(importlib.import_module(package).__all__) - listed == set()
