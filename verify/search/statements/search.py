"""The search through the sizes, smallest first, and the bound that it earns."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from itertools import takewhile

from verify.base.deadline import NEVER, Deadline
from verify.base.errors import InputError
from verify.base.executors import Pool
from verify.base.progress import Progress, quiet
from verify.base.sizes import Size
from verify.judge.confirming import Lemmas
from verify.kernel.evaluation import guard_of
from verify.kernel.syntax import exposed
from verify.kernel.terms import with_args
from verify.logic import FALSE, Term
from verify.results.refutation import Refutation
from verify.search.statements.by_size import FormulaSearch, depends_on
from verify.search.statements.effort import Effort
from verify.search.statements.interpreting import DIVISION_BY_ZERO, NO_SUCH_POWER, OUTSIDE_RANGE
from verify.search.sweeping import Examined, Sweep
from verify.search.trials import without_ties

AGENTS, ITEMS, STEPS = 3, 4, 300_000  # the defaults; the steps are for each size
LARGEST = 100
_STEPS_BELOW = 8_000  # for all the sizes below a counterexample of the trials


@dataclass(frozen=True)
class Reach:
    """The sizes to search, and the steps that one size may take. None is no limit."""

    agents: int = AGENTS
    items: int = ITEMS
    steps: int | None = STEPS

    @property
    def integers(self) -> int:
        return max(self.agents, self.items)

    @staticmethod
    def asked(agents: int | None, items: int | None) -> "Reach":
        """Sizes that someone asks for are limited by time alone."""
        for name, size in (("agents", agents), ("items", items)):
            if size is not None and (type(size) is not int or not 1 <= size <= LARGEST):
                raise InputError(f"the number of {name} must be an integer from 1 to {LARGEST}")
        return Reach(agents or AGENTS, items or ITEMS, None if agents or items else STEPS)


@dataclass(frozen=True)
class Findings:
    """A refutation, or else a bound, or neither. `reason` says why the search went no further."""

    refutation: Refutation | None = None
    bound: Mapping[str, int] | None = None
    reason: str = ""
    gaps: tuple[str, ...] = ()

    @property
    def undefined(self) -> bool:
        """Whether all that stands in the way is a value left open, such as that of 1/0."""
        left_open = set(map(depends_on, (DIVISION_BY_ZERO, NO_SUCH_POWER, OUTSIDE_RANGE)))
        return bool(self.gaps) and left_open.issuperset(self.gaps)


def search(
    formula: Term,
    lemmas: Lemmas = tuple,
    reach: Reach = Reach(),
    seconds: float = 60,
    pool: Pool | None = None,
    progress: Progress = quiet,
) -> Findings:
    """Looks for values at which a closed formula is false. With no pool, in this process.

    `lemmas` gives what may be cited to confirm a counterexample; for a pool it must be picklable.
    """
    deadline = Deadline.after(seconds)
    whole = FormulaSearch(formula, lemmas, reach.integers, reach.steps, deadline)
    sweep = Sweep[Refutation](whole, pool, progress)
    if hit := sweep.first_hit(_sizes(reach.agents, reach.items), deadline):
        found = without_ties(formula, hit[1], lemmas)
        return Findings(replace(found, smallest=_minimality(sweep.done, reach)))
    findings = _concluded(sweep.done, reach)
    if findings.bound is None:
        return findings
    hypotheses = Sweep[None](replace(whole, formula=without_conclusion(formula), lemmas=None), pool)
    for size in _sizes(*(findings.bound.get(role, 1) for role in Size._fields)):
        hypotheses.first_hit([size], deadline)
        if not hypotheses.done[size].is_clear:
            return findings
    return Findings(reason="no values of the sizes searched meet its hypotheses")


def smallest(formula: Term, found: Refutation, lemmas: Lemmas = tuple) -> Refutation:
    """`found`, marked as smallest if a short search below it shows that; or a smaller one."""
    agents, items = found.values.get("n", 1), found.values.get("m")
    if type(agents) is not int or type(items) is not int:
        return found
    reach = Reach(max(agents, AGENTS), max(items, 1))
    below = FormulaSearch(formula, lemmas, reach.integers, Effort(_STEPS_BELOW), NEVER)
    sweep = Sweep[Refutation](below, None)

    def is_worth(size: Size) -> bool:
        return size.rank < (items, agents) and all(one.is_clear for one in sweep.done.values())

    if hit := sweep.first_hit(takewhile(is_worth, _sizes(reach.agents, reach.items)), NEVER):
        found = without_ties(formula, hit[1], lemmas)
    else:
        sweep.done[Size(agents, items)] = Examined(found, roles={"items"})
    return replace(found, smallest=_minimality(sweep.done, reach))


def without_conclusion(formula: Term) -> Term:
    if formula.op == "forall":
        return with_args(formula, (without_conclusion(formula.args[0]),))
    if formula.op == "implies":
        return with_args(formula, (formula.args[0], without_conclusion(formula.args[1])))
    # As for examples: a definition about all instances may be empty too.
    inside = exposed(formula, "forall")
    return without_conclusion(inside) if inside.op == "forall" and not guard_of(inside) else FALSE


def _sizes(agents: int, items: int) -> Iterator[Size]:
    return (Size(n, m) for m in range(1, items + 1) for n in range(1, agents + 1))


def _minimality(done: Mapping[Size, Examined[Refutation]], reach: Reach) -> dict[str, int] | None:
    roles = set().union(*(one.roles for one in done.values()))
    if "items" not in roles or not all(one.found or one.is_clear for one in done.values()):
        return None
    return {role: getattr(reach, role) for role in ("agents", "integers") if role in roles}


def _concluded(done: Mapping[Size, Examined[Refutation]], reach: Reach) -> Findings:
    roles = set().union(*(one.roles for one in done.values()))
    if gaps := tuple(dict.fromkeys(gap for one in done.values() for gap in one.gaps)):
        return Findings(reason="; ".join(gaps), gaps=gaps)
    reason = ""
    if stops := [(size, one.stop) for size, one in done.items() if one.stop]:
        reason = f"at {stops[0][0]}, " * ({"agents", "items"} <= roles) + stops[0][1]
    covered = [
        size
        for size in done
        if not any(stop.agents <= size.agents and stop.items <= size.items for stop, _ in stops)
        # One agent, or one item, is no evidence.
        and size.agents >= min(2, reach.agents)
        and size.items >= min(2, reach.items)
    ]
    if not covered:
        return Findings(reason=reason)
    best = max(covered, key=lambda size: (size.agents * size.items, size.agents))
    limits = best._asdict() | {"integers": reach.integers}
    return Findings(bound={role: limits[role] for role in limits if role in roles}, reason=reason)
