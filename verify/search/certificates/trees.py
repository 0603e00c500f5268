"""Certificates in the making: trees that know which formulas they use."""

import itertools
from collections import Counter
from collections.abc import Collection, Iterator, Sequence
from typing import NamedTuple, TypeAlias

from verify.kernel.checker import (
    Branches,
    Clash,
    Farkas,
    Law,
    Node,
    Split,
    alternatives,
    law_formula,
    negation,
)
from verify.kernel.syntax import all_of
from verify.kernel.terms import Term

Known: TypeAlias = dict[int, Term]


class Tree(NamedTuple):
    node: Node
    branches: tuple["Tree", ...]
    uses: frozenset[int]  # the keys of the formulas that must be known at its root

    def nodes(self) -> Iterator[Node]:
        waiting = [self]
        while waiting:
            yield (tree := waiting.pop()).node
            waiting += reversed(tree.branches)


def stating(law: Law, tree: Tree) -> Tree:
    return Tree(law, (tree,), tree.uses - {law_formula(law).key})


def leaf(node: Farkas) -> Tree:
    return Tree(node, (), frozenset(b.key for part in node.products for b in part.bounds))


def split(formula: Term, trees: Sequence[Tree]) -> Tree:
    pairs = zip(trees, branches_of(formula) or [], strict=True)
    uses = (tree.uses.difference(part.key for part in branch) for tree, branch in pairs)
    return Tree(Split(formula), tuple(trees), frozenset([formula.key]).union(*uses))


_splits: dict[int, Branches | None] = {}
_negations: dict[int, Term] = {}


def branches_of(formula: Term) -> Branches | None:
    if formula.key not in _splits:
        _splits[formula.key] = alternatives(formula)
    return _splits[formula.key]


def opposite_of(formula: Term) -> Term:
    if formula.key not in _negations:
        _negations[formula.key] = negation(formula)
    return _negations[formula.key]


def clash(formula: Term) -> Tree:
    return Tree(Clash(formula), (), frozenset([formula.key, opposite_of(formula).key]))


def refuted(formulas: Sequence[Term], known: Known) -> Tree | None:
    """A tree with no arithmetic that closes once these formulas are known too."""
    for formula in formulas:
        if opposite_of(formula).key in known:
            return clash(formula)
    for formula in formulas:
        if (branches := branches_of(formula)) is not None:
            trees = list(itertools.takewhile(bool, (refuted(branch, known) for branch in branches)))
            if len(trees) == len(branches):
                return split(formula, [tree for tree in trees if tree])
    return None


def by_cases(condition: Term, then: Tree, otherwise: Tree) -> Tree:
    law = Law("cases", (condition,))
    return stating(law, split(law_formula(law), [then, otherwise]))


def with_lemmas(root: Tree, formulas: Known, given: Collection[int]) -> Tree:
    """The tree with each large part that recurs proved once, as "these do not all hold".

    `formulas` has all that any part uses, and `given` the keys of those known from the start.
    """
    counts = Counter[int]()
    waiting = [root]
    while waiting:
        counts[id(tree := waiting.pop())] += 1
        waiting += tree.branches if counts[id(tree)] == 1 else ()
    lemmas: list[tuple[Term, Tree]] = []
    rebuilt: dict[int, tuple[Tree, int]] = {}  # with the number of its nodes

    def rebuild(tree: Tree) -> tuple[Tree, int]:
        if id(tree) not in rebuilt:
            parts = [rebuild(branch) for branch in tree.branches]
            size = 1 + sum(count for _, count in parts)
            new = tree._replace(branches=tuple(part for part, _ in parts))
            own = (
                [f for key, f in formulas.items() if key in tree.uses and key not in given]
                if counts[id(tree)] > 1
                else []
            )
            if len(own) > 1 and size > 2 * len(own) + 5:
                lemmas.append((together := all_of(*own), split(together, [new])))
                new = split(negation(together), [clash(f) for f in own])
                size = 1 + len(own)
            rebuilt[id(tree)] = new, size
        return rebuilt[id(tree)]

    tree = rebuild(root)[0]
    for together, proof in reversed(lemmas):
        tree = by_cases(together, proof, tree)
    return tree._replace(uses=root.uses)
