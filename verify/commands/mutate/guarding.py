"""A meaning for a mutant that divides by zero: the comparison is false, as in `--condition`."""

from collections.abc import Iterator, Sequence

from verify.kernel.terms import ARITHMETIC, COMPARISONS, unfold_head, with_args
from verify.logic import Term, all_of


def guarded(mutant: Term, spared: Sequence[Term] = ()) -> Term:
    """The mutant, with each comparison also asking that its divisors are not zero.

    The definitions in `spared` are left as they are, so that lemmas about them still apply.
    """
    unchanged = {definition.key for definition in spared}

    def walk(term: Term) -> Term:
        if term.op in (*COMPARISONS, "between"):
            divisors = {one.key: one for side in term.args for one in _divisors(side)}
            return all_of(*(divisor != 0 for divisor in divisors.values()), term)
        return term if term.key in unchanged else with_args(term, tuple(map(walk, term.args)))

    return walk(mutant)


def _divisors(term: Term) -> Iterator[Term]:
    if (body := unfold_head(term)) is not None:
        yield from _divisors(body)
    elif term.op in (*ARITHMETIC, "floor", "ceil"):
        for operand in term.args:
            yield from _divisors(operand)
        if term.op == "div" and term.args[1].op != "num":
            yield term.args[1]
