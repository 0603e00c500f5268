"""Users' own objects, named as FILE.py:NAME or FILE.py:NAME(X,Y). Trusted."""

import re

from verify.base.errors import InputError
from verify.base.text import quoted, suggestion
from verify.exact.numbers import read_number

_IN_FILE = re.compile(r"\s*(.+\.py)(?::(.*?)(?:\((.*)\)|:(.*))?)?\s*", re.DOTALL)


def names_a_file(spec: object) -> bool:
    return isinstance(spec, str) and bool(_IN_FILE.fullmatch(spec))


def object_in_file(spec: str) -> object:
    """What `spec` stands for. The file is run, as a file of statements is."""
    from verify.kernel.terms import Term, TermError
    from verify.suites import load_module

    match = _IN_FILE.fullmatch(spec)
    assert match
    path, name, numbers = match[1], match[2], match[3] or match[4]
    if not name:
        raise InputError(f"say which object of {quoted(path, 200)} is meant, as in FILE.py:NAME")
    known = vars(load_module(path))
    if name not in known:
        hint = suggestion(name, known)
        raise InputError(f"{quoted(path, 200)} defines nothing named {quoted(name)}{hint}")
    if numbers is None:
        return known[name]
    if not isinstance(known[name], Term):
        raise InputError(f"{quoted(name)} is not a term, so it cannot be given numbers")
    try:
        return known[name](*(read_number(x, f"a number for {name}") for x in numbers.split(",")))
    except TermError as error:
        raise InputError(f"{quoted(name)} does not take {quoted(numbers)}: {error}") from None
