"""Values at which a statement's hypotheses hold, so that its proof is not about nothing."""

import itertools
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from fractions import Fraction
from typing import Any

from verify.judge.evidence import NoExample
from verify.judge.truth import truth_of
from verify.kernel import smtlib
from verify.kernel.evaluation import evaluate, guard_of
from verify.kernel.instances import at_value
from verify.kernel.sorts import BOOL, INT, REAL, Sort, fits, function, is_function, signature
from verify.kernel.syntax import exposed, keyword, opened, subterms
from verify.logic import FALSE, TRUE, Lemma, Statement, Term, Unevaluable, lam, variable
from verify.logic.exploring import recalled
from verify.logic.matching import patterns
from verify.model.sizes import at_true_size
from verify.search.automation import find_proof
from verify.search.statements.search import without_conclusion
from verify.search.trials import THOROUGH, try_instances

_MOST_CHECKS = 3000
_COST_OF_NO_ANSWER = 250  # such a check has tried every lemma and the solver
_SOLVER_STEPS = 3_000_000
_t = variable("t", INT)
_SIMPLE: Mapping[Sort, Sequence[Any]] = {
    BOOL: (True, False),
    INT: (2, 3, 1, 0, 4, -1),
    REAL: (Fraction(1, 2), 1, 2, 0, 3, -1),
    function(INT, INT): ([1, 2, 1], [1, 1, 2], [2, 1, 1], [1], lam(_t, _t)),
    function(INT, REAL): ([1], [2, 1], [1, 2], [1, 1, 2], lam(_t, _t + 1), lam(_t, _t)),
    function(INT, INT, REAL): ([[3, 2, 1], [1, 3, 2]], [[1]], [[-1]]),
    function(INT, BOOL): (lam(_t, _t >= 1), lam(_t, _t < 1)),
}


def example_for(statement: Statement, lemmas: Sequence[Lemma] = ()) -> dict[str, Any]:
    """Values by variable name, also for the hypotheses inside the conclusion's definitions.

    Simple values come first, then the solver's, then those of exact trials.
    """
    search = _Search(statement.example, lemmas)
    for way in (search.simply, search.by_solver, search.by_trials, search.by_proofs):
        search.checks = 0
        if (found := way(statement.formula)) is not None:
            # Cutting a list can break a hypothesis that reads past its end.
            sized = search.hints = at_true_size(statement.formula, found)
            is_cut = any(repr(sized[name]) != repr(found[name]) for name in found)
            return found if is_cut and search.simply(statement.formula) is None else sized
    raise NoExample(
        f"no values were found that meet {search.obstacle}; "
        "if there are some, give them as the statement's `example`"
    )


class _Search:
    def __init__(self, hints: Mapping[str, Any], lemmas: Sequence[Lemma]) -> None:
        self.hints, self.lemmas = hints, lemmas
        self.checks, self.proving, self.solving = 0, False, False
        self.known: dict[int, bool] = {}
        self.deepest, self.obstacle = -1, "the hypotheses"

    def simply(self, formula: Term) -> dict[str, Any] | None:
        return self.satisfy(formula, 0)

    def by_solver(self, formula: Term) -> dict[str, Any] | None:
        self.solving = True
        if (found := self.satisfy(formula, 0)) is not None:
            return found
        # Some hypotheses have only irrational solutions. There Z3's word is taken that they do.
        names, hypotheses = _hypotheses(formula)
        plain = all(_is_polynomial(one) for one in hypotheses)
        return _model(names, hypotheses, True) if names and hypotheses and plain else None

    def by_trials(self, formula: Term) -> dict[str, Any] | None:
        found = try_instances(without_conclusion(formula), lambda: self.lemmas, THOROUGH).refutation
        return dict(reversed(list(found.pins.items()))) if found else None

    def by_proofs(self, formula: Term) -> dict[str, Any] | None:
        self.proving = True
        self.known = {key: holds for key, holds in self.known.items() if holds}
        return self.satisfy(formula, 0)

    def blocked(self, depth: int, obstacle: str) -> None:
        if depth > self.deepest:
            self.deepest, self.obstacle = depth, obstacle

    def holds(self, hypothesis: Term, depth: int) -> bool:
        if hypothesis.key not in self.known:
            truth = truth_of(hypothesis, self.lemmas)
            self.checks += _COST_OF_NO_ANSWER * (truth is None)
            if truth is None and self.proving:
                truth = find_proof(hypothesis, self.lemmas) is not None
            self.known[hypothesis.key] = bool(truth)
        self.checks += 1
        if not self.known[hypothesis.key] and depth > self.deepest:
            self.blocked(depth, f"the hypothesis {hypothesis}")
        return self.known[hypothesis.key]

    def satisfy(self, formula: Term, depth: int) -> dict[str, Any] | None:
        if not all(self.holds(one, depth) for one in _closed_hypotheses(formula)):
            return None
        if formula.op == "forall":
            self.blocked(depth, f"the range of {formula.hint}")
            for value in self.candidates(formula):
                found = self.satisfy(at_value(formula, value), depth + 1)
                if found is not None:
                    return {**found, keyword(formula.hint): value}
                if self.checks > _MOST_CHECKS:
                    break
            return None
        if formula.op == "implies":
            return self.satisfy(formula.args[1], depth + 1)
        if formula.op == "and":
            parts = [self.satisfy(part, depth + 1) for part in formula.args]
            return None if None in parts else parts[0]
        # A definition about all instances may be empty too. One about this instance is the claim.
        inside = exposed(formula, "forall")
        if inside.op == "forall" and (guard_of(inside) or ("maps",))[0] == "maps":
            return self.satisfy(inside, depth)
        return {}

    def candidates(self, quantifier: Term) -> Iterable[Any]:
        name, sort = keyword(quantifier.hint), quantifier.data
        if name in self.hints:
            return [self.hints[name]]
        if guard := guard_of(quantifier):
            try:
                first, second = (int(evaluate(end)) for end in guard[1:])
            except (Unevaluable, TypeError):
                return ()
            if guard[0] == "between":
                return range(first, second + 1)
            return map(list, itertools.product(range(1, second + 1), repeat=max(first, 1)))
        if self.solving and sort in (INT, REAL):
            return itertools.chain(_solved(quantifier), _SIMPLE[sort][:1])
        return _SIMPLE.get(sort) or self.functions(quantifier)

    def functions(self, quantifier: Term) -> Iterator[Term]:
        """Those of which a lemma says what is assumed, others that lemmas name, and a constant."""
        sort, formulas = quantifier.data, [lemma.statement.formula for lemma in self.lemmas]
        fitting = (one.value_in(said) for one in patterns(quantifier) for said in formulas)
        parts = (part for formula in formulas for part in subterms(formula))
        closed = {
            p.key: p
            for p in (*fitting, *parts)
            if p is not None and not p.loose and fits(p.sort, sort)
        }
        yield from itertools.islice(closed.values(), 6)
        taken, value = signature(sort)
        yield lam(
            *(variable(f"x{at}", one) for at, one in enumerate(taken)), TRUE if value == BOOL else 1
        )


def _closed_hypotheses(formula: Term) -> Iterator[Term]:
    """Those that need no later variable, however late they stand."""
    while formula.op in ("forall", "implies"):
        if formula.op == "implies" and not formula.args[0].loose:
            yield formula.args[0]
        formula = formula.args[-1]


def _hypotheses(formula: Term) -> tuple[list[Term], list[Term]]:
    """The leading variables that are numbers, and all the hypotheses."""
    names, hypotheses = list[Term](), list[Term]()
    while formula.op in ("forall", "implies"):
        if formula.op == "forall":
            name, formula = opened(formula, *names)
            names.append(name)
        else:
            hypothesis, formula = formula.args
            hypotheses.append(hypothesis)
    return [name for name in names if name.sort in (INT, REAL)], hypotheses


def _is_polynomial(formula: Term) -> bool:
    """Over real variables alone."""
    parts = list(subterms(formula))
    return not any(
        p.op in ("div", "forall", "exists", "floor", "ceil")
        or is_function(p.sort)
        or (p.op == "var" and p.sort == INT)
        for p in parts
    )


def _solved(quantifier: Term) -> Iterator[Fraction]:
    """Values of the first variable under which Z3 sees the hypotheses hold."""
    names, hypotheses = _hypotheses(quantifier)
    nonlinear = any(p.op in ("mul", "div") for one in hypotheses for p in subterms(one))
    for algebra in (True, False) if nonlinear else (False,):
        with suppress(ValueError):  # an irrational number
            value = Fraction((_model(names[:1], hypotheses, algebra) or {"": ""}).popitem()[1])
            yield value if names[0].sort == REAL else Fraction(round(value))


def _model(names: list[Term], hypotheses: list[Term], algebra: bool) -> dict[str, str] | None:
    def solve() -> dict[str, str] | None:
        import z3

        probes = [variable(f"probe{at}", name.sort) == name for at, name in enumerate(names)]
        solver = z3.Solver(ctx=z3.Context())
        solver.set("rlimit", _SOLVER_STEPS)
        solver.from_string(smtlib.script([*hypotheses, *probes], FALSE, algebra))
        if solver.check() != z3.sat:
            return None
        model = solver.model()
        values = {symbol.name().partition(".")[0]: model[symbol] for symbol in model.decls()}
        shown = [values.get(f"probe{at}", 0) for at in range(len(names))]
        texts = [
            f"about {x.as_decimal(6)[:-1]}" if z3.is_algebraic_value(x) else str(x) for x in shown
        ]
        return {
            keyword(name.data[0]): text for name, text in zip(names[::-1], texts[::-1], strict=True)
        }

    found: dict[str, str] | None = recalled([f"example {algebra}", *names, *hypotheses], solve)
    return found and dict(found)
