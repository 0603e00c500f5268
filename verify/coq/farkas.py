"""A leaf of a certificate as a lemma over plain variables, which Farkas.v checks by computation."""

import math
from functools import reduce

from verify.coq.conversion import Converter, applied
from verify.coq.explicit import Holes, common_sort, explicit
from verify.coq.printing import ANY
from verify.kernel.checker import Farkas, Product, comparison, signed
from verify.kernel.sorts import INT, REAL, Sort
from verify.kernel.syntax import FALSE, implies
from verify.kernel.terms import Term, digits, with_args


def _is_arithmetic(term: Term) -> bool:
    if term.op == "div":
        return term.args[1].op == "num" and term.args[1].data != 0
    return term.op in ("num", "neg", "add", "sub", "mul")


def _numeral(number: int) -> str:
    return f"({digits(number)})" if number < 0 else digits(number)


def refutation(leaf: Farkas, converter: Converter) -> tuple[str, list[Term]]:
    """A proof that the bounds, given in this order, are absurd."""
    hole, unknowns, places = Holes(), dict[int, Term](), dict[int, int]()
    by_sort: dict[Sort, list[Term]] = {INT: [], REAL: []}

    def general(term: Term) -> Term:
        if _is_arithmetic(term):
            return with_args(term, tuple(map(general, term.args)))
        if term.key not in unknowns:
            unknowns[term.key] = hole(term)
            by_sort[term.sort].append(unknowns[term.key])
            places[term.key] = len(by_sort[term.sort])
        return unknowns[term.key]

    def quoted(term: Term, sort: Sort) -> str:
        if term.sort != sort:
            return f"(Rz {quoted(term, INT)})"
        letter = "Z" if sort == INT else "R"
        if not _is_arithmetic(term):
            general(term)
            return f"({letter}x {places[term.key]})"
        if term.op == "num":
            top, bottom = map(_numeral, term.data.as_integer_ratio())
            return f"(Zc {top})" if sort == INT else f"(Rover (Rz (Zc {top})) {bottom} 1)"
        if term.op == "div":
            ratio = map(_numeral, term.args[1].data.as_integer_ratio())
            return applied("Rover", quoted(term.args[0], REAL), *ratio)
        return applied(letter + term.op, *(quoted(arg, sort) for arg in term.args))

    bounds = list({one.key: one for product in leaf.products for one in product.bounds}.values())
    stated, listed = [], []
    for bound in bounds:
        holds, core = signed(bound)
        sides, sort = with_args(core, tuple(map(general, core.args))), common_sort(core.args)
        stated.append(sides if holds else with_args(bound, (sides,)))
        kind = "Zb" if sort == INT else "Rb"
        quotes = [quoted(arg, sort) for arg in core.args]
        listed.append(applied(kind, str(holds).lower(), f"{core.op}_", *quotes))
    variables, keys = list(hole.variables), [bound.key for bound in bounds]
    scale = math.lcm(*(product.weight.denominator for product in leaf.products))

    def summand(product: Product) -> str:
        weight = _numeral(int(product.weight * scale))
        factors = [f"(Given {keys.index(bound.key)})" for bound in product.bounds]
        times = [] if product.times is None else [quoted(product.times, REAL)]
        if any((sides := comparison(one)) and sides[1] == "eq" for one in product.bounds):
            multipliers = [f"(Rz (Zc {weight}))", *times]
            whole = reduce(lambda a, b: applied("Times", a, b), factors)
            return reduce(lambda rest, by: applied("Multiple", by, rest), multipliers, whole)
        factors += [f"(Square {one})" for one in times]
        return reduce(lambda a, b: applied("Times", a, b), factors, f"(Weight {weight})")

    # An unknown that only a multiplier has comes after these in its list, and so counts as 0.
    values = [_list([converter.write(one) for one in by_sort[sort]]) for sort in (INT, REAL)]
    total = reduce(lambda a, b: applied("Plus", a, b), map(summand, leaf.products))
    proof = f"exact_no_check {applied('absurd', *values, _list(listed), total)}"
    name = converter.lemma(
        variables, converter.write(explicit(implies(*stated, FALSE)), ANY), proof
    )
    return name + " _" * len(variables), bounds


def _list(entries: list[str]) -> str:
    return f"({' :: '.join([*entries, 'nil'])})%list"
