"""Guesses a notion's condition on prefixes, by reading its bundles as numbers of picks."""

from verify.kernel.syntax import head_of, opened
from verify.kernel.terms import as_term, unfold_head, with_args
from verify.logic import Term, all_of, exists, forall, lam, upto
from verify.model import Sum, picks, value, worth
from verify.model.variables import A, k, m, n, pi, u, w


def likely_condition(notion: Term) -> Term | None:
    """What the `notion` says where all value the first k items at 1, and so any item that it picks
    out. A function of (n, m, w, π); None if utilities or owners are left over."""
    said = _counted(notion(n, m, w, u, A), ())
    return None if _mentions(said, u, A) else lam(n, m, w, pi, forall(upto(k, m), said))


def _counted(term: Term, bound: tuple[Term, ...]) -> Term:
    head = head_of(term).key
    if not _mentions(term, u):
        return term
    if term.op == "app" and head == value.key and len(term.args) == 5:
        return picks(pi, term.args[3], k)
    if term.op == "app" and head == Sum.key and term.args[-1].key == m.key:
        return k
    if head in (worth.key, u.key):
        return as_term(1)
    if term.op in ("forall", "exists"):
        index, body = opened(term, n, m, w, k, *bound)
        said = _counted(body, (*bound, index))
        if term.op == "exists" and said.op == "and" and _mentions(said, A):  # picks out an item
            return all_of(*(part for part in said.args if not _mentions(part, index)))
        return (forall if term.op == "forall" else exists)(index, said)
    if (unfolded := unfold_head(term)) is not None:
        return _counted(unfolded, bound)
    if term.op in ("app", "lambda"):
        return term
    return with_args(term, tuple(_counted(part, bound) for part in term.args))


def _mentions(term: Term, *variables: Term) -> bool:
    return any(one.data in term.free for one in variables)
