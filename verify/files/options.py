"""What a user can say about an input that does not speak for itself."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

from verify.base.errors import InputError
from verify.base.text import listed, quoted
from verify.files.words import clean

CHOICES = {
    "decimal": ("point", "comma"),
    "totals": ("skip", "keep"),
    "header": ("yes", "no"),
    "agents_in": ("rows", "columns"),
    "split": ("characters", "words", "none"),
}


@dataclass(frozen=True)
class FileOptions:
    """Each field left as None is detected, or asked for where the input is ambiguous.

    `encoding` is a code page, `decimal` the decimal mark, and `sheet` the name of a workbook's
    sheet or the number of a document's table. `totals` settles rows that may be totals: "skip"
    leaves them out, "keep" makes them agents. `header` says whether a first row that could be data
    is a header. `agents_in` says which way a table lies, and `row` names the row of weights in one
    that has an agent in each column. `names` is the column of the agents' names. `skip` and `keep`
    name rows, columns or JSON keys to leave out or to read. `split` says how the pieces of a
    sequence are cut into turns.
    """

    encoding: str | None = None
    decimal: Literal["point", "comma"] | None = None
    sheet: str | None = None
    totals: Literal["skip", "keep"] | None = None
    header: Literal["yes", "no"] | None = None
    agents_in: Literal["rows", "columns"] | None = None
    row: str | None = None
    names: str | None = None
    skip: Sequence[str] | None = None
    keep: Sequence[str] | None = None
    split: Literal["characters", "words", "none"] | None = None

    def __post_init__(self) -> None:
        fields = vars(self)
        if isinstance(fields["header"], bool):
            fields["header"] = "yes" if fields["header"] else "no"
        for field, choices in CHOICES.items():
            if fields[field] not in (None, *choices):
                raise InputError(f"{field} must be {listed([*map(quoted, choices)], 'or')}")
        for field in ("sheet", "row", "names"):
            fields[field] = None if fields[field] is None else str(fields[field])
        for field in ("skip", "keep"):
            given = [fields[field]] if isinstance(fields[field], str | int) else fields[field] or ()
            fields[field] = tuple(clean(str(name)) for name in given) or None
        if self.row is not None and self.agents_in == "rows":
            raise InputError(
                "--row is for agents in columns, and does not go with --agents-in rows"
            )

    def skips(self, name: str) -> bool:
        return _among(name, self.skip)

    def keeps(self, name: str) -> bool:
        return _among(name, self.keep)


def _among(name: str, names: Sequence[str] | None) -> bool:
    return names is not None and name.casefold() in map(str.casefold, names)


DETECT = FileOptions()
