"""Sequences whose order cannot matter, since a formula only counts each agent's turns."""

from verify.kernel.terms import body_at, unfold_head
from verify.logic import INT, Term, forall, lam, upto, variable
from verify.model import picks
from verify.model.variables import k, m, pi

# With m and π bound: of all sequences with the same counts, this admits just one.
IN_ORDER = lam(m, pi, forall(upto(k, m - 1), pi(k) <= pi(k + 1))).args[0].args[0]


def is_only_counted(term: Term, sequence: Term, length: Term) -> bool:
    """Whether the variable `sequence` occurs only as picks(sequence, …, length)."""
    if sequence.data not in term.free:
        return True
    keys = [arg.key for arg in term.args]
    if term.op == "app" and keys[:2] + keys[3:] == [picks.key, sequence.key, length.key]:
        return is_only_counted(term.args[2], sequence, length)
    parts = term.args if (body := unfold_head(term)) is None else (body,)
    return bool(parts) and all(is_only_counted(part, sequence, length) for part in parts)


def ranges_over_counts(quantifier: Term) -> bool:
    """For a quantifier over the functions from [size] to [high], perhaps under other binders."""
    while quantifier.loose:
        name = variable(f"#{len(quantifier.free)}", dict(quantifier.loose).get(0, INT))
        quantifier = body_at(Term("lambda", (quantifier,), name.sort), name)
    sequence = variable("#", quantifier.data)
    guard, *rest = body_at(quantifier, sequence).args
    return all(is_only_counted(part, sequence, guard.args[2]) for part in rest)
