"""What a solver step has to show, and a name for it that is the same in every run. Trusted."""

from dataclasses import dataclass
from functools import cached_property
from hashlib import sha256

from verify.kernel.terms import Term

_digests: dict[int, str] = {}


def digest_of(*parts: object) -> str:
    """A hash of terms, and of plain values such as strings, that ignores bound variables' names."""
    written = [(_term_digest(part),) if type(part) is Term else repr(part) for part in parts]
    return sha256(ascii(written).encode()).hexdigest()[:32]


def _term_digest(term: Term) -> str:
    if term.key not in _digests:
        _digests[term.key] = digest_of(term.op, term.data, *term.args)
    return _digests[term.key]


@dataclass(frozen=True, eq=False)
class Obligation:
    """That the facts imply the goal. Definitions that were to be unfolded already are."""

    facts: tuple[Term, ...]
    goal: Term
    algebra: bool = False  # how to look for a proof; it does not change the meaning

    @cached_property
    def digest(self) -> str:
        return digest_of(self.algebra, self.goal, *self.facts)
