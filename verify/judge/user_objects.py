"""Users' own objects, named as FILE.py:NAME. Trusted."""

import re

from verify.base.errors import InputError
from verify.base.text import quoted, suggestion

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
