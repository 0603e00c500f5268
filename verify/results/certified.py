"""How many solver steps the kernel's checker confirmed."""

from dataclasses import dataclass
from typing import Any, NamedTuple


class StepNote(NamedTuple):
    step: str  # its label
    reason: str


@dataclass(frozen=True)
class Certified:
    """Of `steps` distinct solver steps, `checked` have a certificate. The rest are in `by_z3`.

    `found` certificates are new in this run, and those in `rejected` were in the file but did not
    check. `aside` has the steps with no certificate that are in no proof, such as those which show
    that an example or a counterexample meets the hypotheses.
    """

    steps: int
    checked: int
    found: int = 0
    by_z3: tuple[StepNote, ...] = ()
    rejected: tuple[StepNote, ...] = ()
    aside: tuple[StepNote, ...] = ()
    saved_to: str | None = None

    def to_json(self) -> dict[str, Any]:
        notes = {"by_z3": self.by_z3, "rejected": self.rejected, "aside": self.aside}
        listed = {key: [note._asdict() for note in value] for key, value in notes.items()}
        return {"steps": self.steps, "checked": self.checked, "found": self.found} | listed
