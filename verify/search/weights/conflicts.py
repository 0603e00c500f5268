"""Why no weights meet needs with alternatives or totals. Runs in a worker process.

Z3 proposes the turns, and multipliers that add their inequalities up to an absurdity. The judge
checks the sums, so "there are no weights" does not rest on the solver.
"""

from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction

from verify.base.deadline import Deadline
from verify.judge.weights.needs import Bound, Conflict, Encoding, Need, Sum, needs_of, rise, row
from verify.judge.weights.question import Query, Turn
from verify.search.solver import Solver, z3
from verify.search.weights.systems import all_needs, holds, irreducible, meets
from verify.search.weights.unknowns import Unknowns


def refute(question: Query, encoding: Encoding[Fraction], seconds: float) -> Conflict[Fraction]:
    """An irreducible conflict of a question that has no weights."""
    deadline, weights = Deadline.after(seconds), Unknowns(question)
    solver = Solver(weights.domain, deadline)
    suspects = _early_core(question, encoding, weights, solver, deadline)
    by_turn = needs_of(question, encoding, suspects, deadline)
    rising = rise(question, Fraction(1))
    formulas = {need: weights.need(need) for some in (rising, *by_turn.values()) for need in some}

    def needs_in(turns: list[Turn]) -> list[Need[Fraction]]:
        return [*rising, *(need for turn in turns for need in by_turn[turn])]

    def clash(needs: list[Need[Fraction]]) -> bool:
        point = solver.find(weights.variables, *map(formulas.__getitem__, needs))
        if point and not meets(question, needs, point):
            raise AssertionError("Z3 gave weights that do not meet the needs")
        return point is None

    turns = irreducible(by_turn, lambda turns: clash(needs_in(turns)))
    # Needs without an alternative come first, and so stay: they make for fewer cases.
    needs = irreducible(sorted(needs_in(turns), key=lambda need: len(need.options)), clash)
    needs.sort(key=lambda need: need.turn or (-1, 0))
    certain = [need.options[0] for need in needs if len(need.options) == 1]
    cases = _cases(question, needs, certain, weights, solver, deadline)
    return Conflict(needs, list(dict.fromkeys(cases)))


def _early_core(
    question: Query,
    encoding: Encoding[Fraction],
    weights: Unknowns,
    solver: Solver,
    deadline: Deadline,
) -> set[Turn]:
    """Conflicting turns from a short prefix, where the numbers are small."""
    length = 2
    while True:
        prefix = replace(question, runs=tuple(run[:length] for run in question.runs))
        needs = all_needs(prefix, encoding, deadline)
        if (core := solver.core([weights.need(need) for need in needs])) is not None:
            return {turn for index in core if (turn := needs[index].turn)}
        if prefix == question:
            raise AssertionError("Z3 both found weights and found none")
        length += 1 + length // 4


def _cases(
    question: Query,
    needs: Sequence[Need[Fraction]],
    chosen: list[Bound[Fraction]],
    weights: Unknowns,
    solver: Solver,
    deadline: Deadline,
) -> list[Sum]:
    """Absurd sums that cover every way to meet the needs, given the options chosen so far."""
    point = solver.find(weights.variables, *map(weights.bound, chosen))
    if point is None:
        fewest = irreducible(
            chosen, lambda some: not solver.find(weights.variables, *map(weights.bound, some))
        )
        return [_absurd_sum(question, fewest, deadline)]
    values = question.with_totals(point)
    unmet = next(n for n in needs if not any(holds(option, values) for option in n.options))
    return [
        case
        for option in unmet.options
        for case in _cases(question, needs, [*chosen, option], weights, solver, deadline)
    ]


def _absurd_sum(question: Query, bounds: Sequence[Bound[Fraction]], deadline: Deadline) -> Sum:
    """Motzkin's multipliers: the sum has no positive coefficient, and cannot be zero."""
    rows = [row(question, bound) for bound in bounds]
    columns = list(zip(*rows, strict=True))
    factors = [z3.Real(f"factor{index}") for index in range(len(rows))]
    sums = [z3.Sum([a * y for a, y in zip(column, factors, strict=True)]) for column in columns]
    strict = [y for y, bound in zip(factors, bounds, strict=True) if bound.strict]
    facts = [*(y >= 0 for y in factors), *(s <= 0 for s in sums)]
    absurd = z3.Or([*(s < 0 for s in sums), *(y > 0 for y in strict)])
    found = Solver([*facts, absurd], deadline).find(factors) or (0,) * len(rows)
    terms = tuple((y, bound) for y, bound in zip(found, bounds, strict=True) if y)
    rest = tuple(-sum(a * y for a, y in zip(column, found, strict=True)) for column in columns)
    return Sum(terms, rest)
