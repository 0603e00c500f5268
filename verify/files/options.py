"""What a user can say about a file that does not speak for itself."""

from dataclasses import dataclass
from typing import Literal

from verify.base.errors import InputError


@dataclass(frozen=True)
class FileOptions:
    """Each field left as None is detected, or asked for where the file is ambiguous.

    `totals` settles rows that may be totals: "skip" leaves them out, "keep" makes them agents.
    """

    encoding: str | None = None
    decimal: Literal["point", "comma"] | None = None
    sheet: str | None = None
    totals: Literal["skip", "keep"] | None = None

    def __post_init__(self) -> None:
        if self.decimal not in (None, "point", "comma"):
            raise InputError("decimal must be 'point' or 'comma'")
        if self.totals not in (None, "skip", "keep"):
            raise InputError("totals must be 'skip' or 'keep'")


DETECT = FileOptions()
