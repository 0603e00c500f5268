"""The shape of the package: who imports whom, and what is public."""

import ast
import importlib
import inspect
import re
import subprocess
import sys
from collections import defaultdict
from graphlib import TopologicalSorter
from pathlib import Path

import pytest

import verify

ROOT = Path(__file__).resolve().parents[2]
# A module may import from its own layer and from those after it.
LAYERS = [
    "pickseq",
    "verify.cli",
    "verify.report",
    "verify.commands",
    "verify.search",
    "verify.coq",
    "verify.judge",
    "verify.suites",
    "verify.results",
    "theorems",
    "verify.model",
    "verify.logic",
    "verify.kernel",
    "verify.files",
    "verify.exact",
    "verify.base",
]
PUBLIC = ["verify", "verify.logic", "verify.model", "verify.model.variables"]


def layer(module):
    return max((one for one in LAYERS if f"{module}.".startswith(f"{one}.")), key=len, default=None)


SOURCES = {
    ".".join(path.relative_to(ROOT).with_suffix("").parts).removesuffix(".__init__"): ast.parse(
        path.read_text(encoding="utf-8")
    )
    for package in ("verify", "theorems", "pickseq")
    for path in ROOT.glob(f"{package}/**/*.py")
}


def imports():
    for module, tree in SOURCES.items():
        for node in ast.walk(tree):
            if isinstance(node, ast.ImportFrom):
                assert not node.level, f"{module} has a relative import"
                for name in (f"{node.module}.{name.name}" for name in node.names):
                    yield module, name if name in SOURCES else node.module
            elif isinstance(node, ast.Import):
                yield from ((module, name.name) for name in node.names)


def test_imports_point_down():
    upward = [
        (module, imported)
        for module, imported in imports()
        if layer(imported)
        and module != "verify"
        and LAYERS.index(layer(imported)) < LAYERS.index(layer(module))
    ]
    assert not upward


def test_no_import_circle():
    graph = defaultdict(set)
    for module, imported in imports():
        if module != "verify" and imported in SOURCES:  # its names load on first use
            graph[module].add(imported)
    assert len(list(TopologicalSorter(graph).static_order())) > 100


def test_no_loose_modules():
    assert [path.name for path in ROOT.glob("verify/*.py")] == ["__init__.py"]
    assert [module for module in SOURCES if not layer(module)] == ["verify"]


def test_the_kernel_needs_only_the_errors():
    needed = {imported for module, imported in imports() if layer(module) == "verify.kernel"}
    assert {one for one in needed if layer(one) not in (None, "verify.kernel")} == {
        "verify.base.errors"
    }


def test_reports_read_results_and_never_a_search():
    pairs = [
        (m, i) for m, i in imports() if (layer(m), layer(i)) == ("verify.report", "verify.search")
    ]
    assert not pairs


def test_no_two_classes_share_a_name():
    places = defaultdict(list)
    for module, tree in SOURCES.items():
        for node in tree.body:
            if isinstance(node, ast.ClassDef) and not node.name.startswith("_"):
                places[node.name].append(module)
    assert {name: modules for name, modules in places.items() if modules[1:]} == {}


def test_only_the_judge_makes_a_proved_or_a_refuted():
    """Elsewhere these two may be compared with, or looked up by, and that is all."""
    makers = set()
    for module, tree in SOURCES.items():
        read = [node for node in ast.walk(tree) if isinstance(node, ast.Compare | ast.MatchValue)]
        read += [k for node in ast.walk(tree) if isinstance(node, ast.Dict) for k in node.keys if k]
        harmless = {part for node in read for part in ast.walk(node)}
        for node in ast.walk(tree):
            named = isinstance(node, ast.Attribute) and node.attr in ("PROVED", "REFUTED")
            if named and node not in harmless:
                makers.add(module)
    assert "verify.judge.evidence" in makers
    assert {module for module in makers if layer(module) != "verify.judge"} == set()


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


def test_each_public_function_names_its_arguments():
    unnamed = {
        name: missing
        for name in verify.__all__
        if inspect.isfunction(function := getattr(verify, name))
        if (
            missing := [
                argument
                for argument in inspect.signature(function).parameters
                if f"`{argument}`" not in (function.__doc__ or "")
            ]
        )
    }
    assert unnamed == {}
