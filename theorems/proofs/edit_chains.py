"""Chains of moves or insertions: they can be empty or extended, and keep what each edit keeps."""

from collections.abc import Iterator
from contextlib import contextmanager

from verify.kernel.terms import Operand
from verify.logic import (
    BOOL,
    Fact,
    Lemma,
    Proof,
    Term,
    all_of,
    any_of,
    between,
    cases,
    define,
    forall,
    function,
    lam,
    lemma,
    upto,
    variable,
    variables,
)
from verify.model import agree
from verify.model.edits import by_inserting, by_moving, sigma, stage, with_inserted, with_moved
from verify.model.variables import INDICES, a, b, g, h, i, k, m, pi, pi2, r, s, t

tau, sigma2 = variables("τ σ′", INDICES)
Q = variable("Q", function(INDICES, BOOL))


def brought(sequence: Term, to: Operand, source: Operand) -> Term:
    """The sequence with a turn of agent i's brought forward from `source`."""
    shifted = cases(t == to, i, sequence(t - 1))
    return lam(t, cases(any_of(t < to, t > source), sequence(t), shifted))


edit = define(
    "edit",
    [i, m, a, b, pi, pi2],
    all_of(between(1, a, b), any_of(b > m, pi(b) == i), agree(m, brought(pi, a, b), pi2)),
    "A turn of i's goes from place b to place a. For b > m it is inserted; for a = b nothing "
    "changes.",
)
edited = edit(i, m, a, b, sigma, sigma2)


def show_edit(p: Proof, instance: Term, *reasons: Fact | Term) -> None:
    """Notes an instance of `edit`, from reasons that speak of turn k."""
    with p.claim(instance), p.claim(p.split()[-1]):
        p.intro(k)
        p.qed(*reasons)


@contextmanager
def witnessing(p: Proof, first: Operand, *rest: Operand) -> Iterator[None]:
    """Gives values to existential variables that are nested inside their ranges."""
    p.witness(first)
    if rest:
        with p.claim(p.split()[-1]), witnessing(p, *rest):
            yield
    else:
        yield


def obtain_all(p: Proof, source: Fact, *names: Term) -> Fact:
    """Names existential variables that are nested inside their ranges."""
    found = p.obtain(names[0], source)
    return obtain_all(p, found.part(-1), *names[1:]) if names[1:] else found


def _laws(chain: Term, moving: bool) -> list[Lemma]:
    change = with_moved if moving else with_inserted

    def places(source: Term, to: Term) -> list[Term]:
        return [source, to] if moving else [to]

    def empty(p: Proof) -> None:
        """No edit leaves a sequence as it is."""
        p.intro(i, m, pi)
        with witnessing(p, 0, lam(s, pi)):
            pass

    def extended(p: Proof) -> None:
        """One more edit can follow."""
        p.intro(i, m, pi, sigma, sigma2, a, b)
        each = obtain_all(p, p.given(chain), r, stage).part(1)
        result = change(stage(r), b if moving else i, a)
        with witnessing(p, r + 1, lam(s, k, cases(s <= r, stage(s, k), result(k)))):
            _, middle, end = p.split()
            with p.claim(end):
                p.intro(k)
                p.qed(change)
            with p.claim(middle):
                p.intro(s)
                with p.case(s <= r):
                    obtain_all(p, each(s), *places(h, g))
                    with witnessing(p, *places(h, g)), p.claim(p.split()[-1]):
                        p.intro(k)
                        p.qed(change)
                with witnessing(p, *places(b, a)), p.claim(p.split()[-1]):
                    p.intro(k)
                    p.qed(change)

    def keeps(p: Proof) -> None:
        """What every edit keeps, a chain of them keeps."""
        p.intro(Q, i, m, pi, pi2)
        edits, kept = p.given(chain), p.given(each_keeps)
        first, each, final = map(obtain_all(p, edits, r, stage).part, range(3))

        def carry(old: Term, new: Term, same: Fact, to: Term = m + 1, source: Term = m + 1) -> None:
            show_edit(p, edit(i, m, to, source, old, new), same(k), change)
            p.use(kept(old, new, to, source))

        carry(pi, stage(0), first)
        with p.claim(forall(upto(s, r, start=0), Q(stage(s)))):
            p.induct(s)
            p.intro()
            with p.case(s >= 1):
                step = obtain_all(p, each(s), *places(h, g)).part(-1)
                carry(stage(s - 1), stage(s), step, cases(g <= m, g, m + 1), h if moving else m + 1)
        carry(stage(r), pi2, final)

    inserted = [] if moving else [b == m + 1]
    each_keeps = forall(sigma, sigma2, a, b, edited, *inserted, Q(sigma), Q(sigma2))
    before = (i, m, pi, sigma, sigma2, a, b, chain(i, m, pi, sigma), edited)
    kind = all_of(a < b, b <= m) if moving else b == m + 1
    laws = {
        empty: forall(i, m, pi, chain(i, m, pi, pi)),
        extended: forall(before, kind, chain(i, m, pi, sigma2)),
        keeps: forall(Q, i, m, pi, pi2, each_keeps, m >= 0, chain(i, m, pi, pi2), Q(pi), Q(pi2)),
    }
    for script in laws:
        script.__name__ = f"{chain}_{script.__name__}"
    return [lemma(formula)(script) for script, formula in laws.items()]


no_move, one_more_move, moves_keep = _laws(by_moving, moving=True)
no_insertion, one_more_insertion, insertions_keep = _laws(by_inserting, moving=False)
