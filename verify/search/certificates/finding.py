"""From a solver step to its certificate."""

from collections.abc import Sequence
from contextlib import suppress

from verify.kernel.checker import Certificate, Law, check, law_formula, negation
from verify.kernel.obligations import Obligation
from verify.kernel.terms import Term
from verify.search.certificates.branching import Cases
from verify.search.certificates.grounding import Grounding, has_meaning, needed
from verify.search.certificates.oracle import OutOfReach, ground_terms, is_quantifier
from verify.search.certificates.trees import Tree, stating

_FEW = 8  # formulas, which are not worth thinning out


def find_certificate(obligation: Obligation) -> Certificate:
    """A certificate that the checker accepts. Raises `OutOfReach` if none is found. Needs Z3."""
    roots = list({f.key: f for f in (negation(obligation.goal), *obligation.facts)}.values())
    tree = _by_algebra(roots) if obligation.algebra else _by_logic(roots)
    certificate = tuple(tree.nodes())
    check(obligation, certificate)
    return certificate


def _by_logic(roots: Sequence[Term]) -> Tree:
    taken = [name for root in roots for name, _ in root.free]
    if any(map(is_quantifier, ground_terms(roots).values())):
        roots = needed(roots)
    grounding = Grounding(roots, taken)
    core = grounding.conflict()
    return _under(list(grounding.laws.values()), Cases(core, False).refute(core))


def _by_algebra(roots: Sequence[Term]) -> Tree:
    terms = ground_terms(roots).values()
    laws = [Law("meaning", (t,)) for t in terms if has_meaning(t) and t.op in ("ite", "div")]
    formulas = [*roots, *map(law_formula, laws)]
    cases = Cases(formulas, True)
    if (core := cases.relaxed.conflict(formulas)) is not None:
        return _under(laws, cases.refute(cases.relaxed.least(core)))
    if len(formulas) > _FEW:
        with suppress(OutOfReach):  # a hypothesis that Z3 can spare may still shorten the proof
            return _under(laws, cases.refute(cases.exact.least(formulas)))
    return _under(laws, cases.refute(formulas))


def _under(laws: Sequence[Law], tree: Tree) -> Tree:
    """The tree below the laws that it uses, and below those that name their witnesses."""
    mentioned: set[object] = set()
    for law in reversed(laws):
        names = law.name == "witness" and law.terms[1].data in mentioned
        if names or law_formula(law).key in tree.uses:
            tree = stating(law, tree)
            mentioned.update(*(term.free for term in law.terms))
    return tree
