"""Users' own objects, named as FILE.py:NAME. Trusted. Light to import."""

import re
from collections.abc import Callable
from typing import Any, TypeAlias

from verify.base.errors import InputError
from verify.base.text import quoted, suggestion
from verify.exact.rules import Rule, parse_rule

RuleLike: TypeAlias = str | Rule | Callable[[Any], Any]  # a term can be called too

_IN_FILE = re.compile(r"\s*(.+\.py)(?::(.*?))?\s*", re.DOTALL)


def names_a_file(spec: object) -> bool:
    return isinstance(spec, str) and bool(_IN_FILE.fullmatch(spec))


def object_in_file(spec: str) -> object:
    """What FILE.py:NAME stands for. The file is run, as a file of statements is."""
    from verify.suites import load_module

    match = _IN_FILE.fullmatch(spec)
    assert match
    path, name = match.groups()
    if not name:
        raise InputError(f"say which object of {quoted(path, 200)} is meant, as in FILE.py:NAME")
    known = vars(load_module(path))
    if name not in known:
        hint = suggestion(name, known)
        raise InputError(f"{quoted(path, 200)} defines nothing named {quoted(name)}{hint}")
    return known[name]


def executor_of(spec: object) -> Rule:
    """`rule_of(spec).executor`. A name or an expression does not pay for importing the model."""
    if isinstance(spec, Rule) or (isinstance(spec, str) and not names_a_file(spec)):
        return parse_rule(spec)
    from verify.judge.methods import rule_of

    return rule_of(spec).executor
