"""A meaning for a mutant with an undefined term: the comparison is false, as in `--condition`."""

from collections.abc import Iterator, Sequence

from verify.kernel.terms import ARITHMETIC, COMPARISONS, unfold_head, with_args
from verify.logic import Term, all_of, implies, negate


def guarded(mutant: Term, spared: Sequence[Term] = ()) -> Term:
    """The mutant, with each comparison also asking that its quotients and powers are defined.

    The definitions in `spared` are left as they are, so that lemmas about them still apply.
    """
    unchanged = {definition.key for definition in spared}

    def walk(term: Term) -> Term:
        if term.op in (*COMPARISONS, "between"):
            needs = {one.key: one for side in term.args for one in _needs(side)}
            return all_of(*needs.values(), term)
        return term if term.key in unchanged else with_args(term, tuple(map(walk, term.args)))

    return walk(mutant)


def _needs(term: Term) -> Iterator[Term]:
    if (body := unfold_head(term)) is not None:
        yield from _needs(body)
    elif term.op == "ite":
        test, *branches = term.args
        for case, branch in zip((test, negate(test)), branches, strict=True):
            yield from (implies(case, need) for need in _needs(branch))
    elif term.op in (*ARITHMETIC, "floor", "ceil"):
        for operand in term.args:
            yield from _needs(operand)
        if term.op == "div" and term.args[1].op != "num":
            yield term.args[1] != 0
    elif term.op == "app" and (term.args[0].op, term.args[0].data) == ("const", "power"):
        yield term.args[1] >= 0
