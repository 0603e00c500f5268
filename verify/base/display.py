"""Values that print as the command line tells them, at a prompt and in a notebook."""

from collections.abc import Callable
from typing import Any, TypeVar

T = TypeVar("T")

# Gives a value as "text", "html" or "latex", or None if it has no such form. The wording belongs
# to a higher layer, so the package `verify` supplies it.
tellers: list[Callable[[Any, str], str | None]] = []


def _told(value: object, form: str) -> str | None:
    return tellers[0](value, form) if tellers else None


def _text(value: object) -> str:
    return _told(value, "text") or object.__repr__(value)


def in_notebooks(kind: type[T]) -> type[T]:
    """Gives the class `kind` the methods by which IPython and Jupyter show a value."""
    methods = {
        "_repr_pretty_": lambda self, printer, _: printer.text(_text(self)),
        "_repr_html_": lambda self: _told(self, "html"),
        "_repr_latex_": lambda self: _told(self, "latex"),
    }
    for name, method in methods.items():
        setattr(kind, name, method)
    return kind


def displayed(kind: type[T]) -> type[T]:
    """As `in_notebooks`, and for `print` and the prompt too. It stands above `@dataclass`."""
    for name in ("__str__", "__repr__"):
        setattr(kind, name, _text)
    return in_notebooks(kind)
