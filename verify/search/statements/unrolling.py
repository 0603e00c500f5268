"""Every way in which a formula could be false at one size, depth first.

What must exist is chosen: an integer by a fork, a real as an unknown. What must hold for all
values is unrolled if its range is finite, and otherwise used at a few values only. So the paths
cover every counterexample of the size, and a path that comes through is only a candidate.

The size limits only the variables that a counterexample gives values to. An integer that a
hypothesis says exists, or that may depend on another quantifier's variable, can be of any size.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from typing import Any, NamedTuple, TypeAlias

from verify.base.errors import Undecided
from verify.base.sizes import Size
from verify.kernel.sorts import BOOL, INT, REAL, is_function, signature
from verify.kernel.terms import Term
from verify.search.statements import samples
from verify.search.statements.constraints import Constraint, Open, joined, negated
from verify.search.statements.counting import IN_ORDER, ranges_over_counts
from verify.search.statements.effort import ROLES, Effort, Exhausted
from verify.search.statements.functions import Closure, Scope, Unknown
from verify.search.statements.interpreting import (
    Evaluator,
    Unbounded,
    Unspecified,
)
from verify.search.statements.paths import Choice, Fork, Group, Path
from verify.search.statements.solving import satisfiable

_NESTED = "a quantifier with no finite range inside a number or a recursion"
_NODES_PER_PIECE = 8
_SOLVER_STEPS = 20
_MOST_UNANSWERED = 3


class Goal(NamedTuple):
    """The term must have the truth value `wanted`."""

    term: Term
    scope: Scope
    wanted: bool
    pinnable: bool
    postponed: bool = False


_Goals: TypeAlias = tuple[Goal, ...]
_Node: TypeAlias = tuple[Path, _Goals]


def _sub(goal: Goal, term: Term, wanted: bool | None = None, pinnable: bool = True) -> Goal:
    wanted = goal.wanted if wanted is None else wanted
    return Goal(term, goal.scope, wanted, goal.pinnable and pinnable)


def _at(goal: Goal, terms: Iterable[Term], value: Any, pinnable: bool = True) -> _Goals:
    scope = (*goal.scope, value)
    return tuple(Goal(term, scope, goal.wanted, goal.pinnable and pinnable) for term in terms)


class Unrolling:
    """`piece` of `pieces` takes its own share of the paths; together they take all.

    An integer with no finite range, other than n and m, runs from −`integers` to `integers`.
    """

    def __init__(
        self, size: Size, integers: int, effort: Effort, piece: int = 0, pieces: int = 1
    ) -> None:
        self.size, self.effort, self.piece, self.pieces = size, effort, piece, pieces
        self.integers = integers
        self.evaluator = Evaluator(effort)
        self.gaps = self.evaluator.gaps
        self.roles: set[str] = set()  # the fields of the size that were used
        self._answers: dict[Group, bool] = {}
        self._counted: dict[int, bool] = {}
        self.unanswered = ""
        self._given_up = 0

    def candidates(self, formula: Term) -> Iterator[Path]:
        level: list[_Node] = [(Path(), (Goal(formula, (), False, True),))]
        # Up to here every piece does the very same, and so all share out the same list.
        while self.pieces > 1 and 0 < len(level) < _NODES_PER_PIECE * self.pieces:
            deeper: list[_Node] = []
            for node in level:
                yield from self._expand(node, deeper)
            level = deeper
        stack = level[self.piece :: self.pieces][::-1]
        while stack:
            children: list[_Node] = []
            yield from self._expand(stack.pop(), children)
            stack.extend(reversed(children))

    def _expand(self, node: _Node, children: list[_Node]) -> Iterator[Path]:
        """Adds the node's branches to `children`, or gives its path if it has come through."""
        branches = self._advance(*node)
        if self.feasible(node[0]):
            if branches is None:
                yield node[0]
            else:
                children += branches

    def feasible(self, path: Path) -> bool:
        if path.impossible:
            return False
        groups, path.unchecked = path.unchecked, frozenset()
        for group in groups:
            if group not in self._answers:
                self.effort.spend(_SOLVER_STEPS)
                try:
                    self._answers[group] = satisfiable(group.constraints)
                except Undecided as error:
                    self._give_up_on(group, str(error))
            if not self._answers[group]:
                return False
        return True

    def _give_up_on(self, group: Group, why: str) -> None:
        self.unanswered = why
        self._answers[group] = False
        self._given_up += 1
        if self._given_up >= _MOST_UNANSWERED:
            raise Exhausted(why)

    def _advance(self, path: Path, goals: _Goals) -> list[_Node] | None:
        """Works through the goals up to the next fork, and gives its branches."""
        self.evaluator.path = path
        while goals and not path.impossible:
            goal, rest = goals[0], goals[1:]
            self.effort.spend(1)
            try:
                if _is_costly(goal):
                    goals = (*rest, goal._replace(postponed=True))
                elif isinstance(step := self._step(goal, path), tuple):
                    goals = step + rest
                else:
                    return self._branches(path, step, rest)
            except Fork as fork:
                return self._branches(path, [(option, ()) for option in fork.options], goals)
            except (Unspecified, Unbounded) as error:
                path.assume(Open(str(error) or _NESTED))
                goals = rest
        return None

    def _branches(self, path: Path, options: list[tuple[Any, _Goals]], rest: _Goals) -> list[_Node]:
        if not self.feasible(path):
            return []
        nodes = []
        for number, (change, goals) in enumerate(options):
            child = path.branch(number)
            if change is not None:
                change(child)
            nodes.append((child, goals + rest))
        return nodes

    def _step(self, goal: Goal, path: Path) -> _Goals | list[tuple[Any, _Goals]]:
        """What the goal comes to: a tuple of goals, or a list of alternatives."""
        term, wanted = goal.term, goal.wanted
        op, args = term.op, term.args
        if op == "not":
            return (_sub(goal, args[0], not wanted),)
        if op == ("and" if wanted else "or"):
            return tuple(_sub(goal, arg) for arg in args)
        if op == "implies" and not wanted:
            return _sub(goal, args[0], True, False), _sub(goal, args[1])
        if op in ("forall", "exists"):
            return self._chosen(goal, path) if (op == "exists") == wanted else self._for_all(goal)
        if op == "def":
            return (Goal(args[0], (), wanted, goal.pinnable),)
        if op == "app" and args[0].op != "rec":
            head, *values = (self.evaluator.value(arg, goal.scope) for arg in args)
            if isinstance(head := self.evaluator.apply(head, values[:-1]), Closure):
                return _at(goal._replace(scope=head.scope), head.term.args, values[-1])
        with suppress(Unbounded):
            return self._assumed(goal)
        return [(None, goals) for goals in self._cases(goal)]

    def _assumed(self, goal: Goal) -> _Goals:
        constraint = self.evaluator.remembered(goal.term, goal.scope)
        self.evaluator.path.assume(constraint if goal.wanted else negated(constraint))
        return ()

    def _cases(self, goal: Goal) -> list[_Goals]:
        op, args = goal.term.op, goal.term.args
        if op in ("and", "or"):
            return [(_sub(goal, arg),) for arg in args]
        if op == "implies":
            return [(_sub(goal, args[0], False, False),), (_sub(goal, args[1]),)]
        if op == "iff":
            sides = [(truth, truth == goal.wanted) for truth in (True, False)]
            return [
                tuple(_sub(goal, *pair, not pair[1]) for pair in zip(args, side, strict=True))
                for side in sides
            ]
        if op == "ite":
            return [
                (_sub(goal, args[0], truth, False), _sub(goal, branch, pinnable=False))
                for truth, branch in zip((True, False), args[1:], strict=True)
            ]
        raise Unspecified(_NESTED)

    def _for_all(self, goal: Goal) -> _Goals:
        term = goal.term
        values = self.evaluator.finite_range(term, goal.scope)
        if values is not None:
            # Over a function the unrolling happens in place, so that only what is read is filled.
            if not isinstance(values, range):
                with suppress(Unbounded):
                    return self._assumed(goal)
                return ()
            body = term.args[0].args[1:] if term.op == "forall" else term.args
            self.effort.spend(len(values))
            return tuple(one for value in values for one in _at(goal, body, value, False))
        if term.data == INT and term.hint in ROLES:
            return ()  # a claim about all sizes, left to the confirmation
        largest = self.integers
        if is_function(term.data):
            largest = self.evaluator.path.sizes.get("items", largest)
        probes = (self.evaluator.value(probe, ()) for probe in samples.probes(term.data, largest))
        return tuple(one for value in probes for one in _at(goal, term.args, value, False))

    def _chosen(self, goal: Goal, path: Path) -> list[tuple[Any, _Goals]]:
        term, number = goal.term, len(path.choices)
        name, sort = term.hint or "x", term.data
        guard = self.evaluator.finite_range(term, goal.scope)
        role = ROLES.get(name) if guard is None and sort == INT else None
        role = None if role in path.sizes else role
        values: Sequence[Any]
        first: _Goals = ()
        if isinstance(guard, range):
            self.effort.spend(len(guard))
            values = guard
        elif guard is not None:
            size, high = guard
            table = Unknown(number, name, sort, (), range(1, high + 1), size)
            values = [] if size >= 1 > high else [table]
            if term.key not in self._counted:
                self._counted[term.key] = ranges_over_counts(term)
            if self._counted[term.key]:
                first = (Goal(IN_ORDER, (size, table), True, False),)
        else:
            values = self._unbounded(number, name, term, role)
        body = term.args if guard is None else term.args[0].args[1:]

        def option(value: Any) -> tuple[Any, _Goals]:
            def record(child: Path) -> None:
                child.choices += (
                    Choice(name, sort, value, goal.pinnable, isinstance(guard, range)),
                )
                if role:
                    child.sizes = child.sizes | {role: value}

            known = self.evaluator.value(value, ()) if isinstance(value, Term) else value
            return record, (*first, *_at(goal, body, known))

        options = [option(value) for value in values]
        if guard is None and signature(sort)[1] == INT and not goal.pinnable:
            options.append(self._beyond(goal, Unknown(number, name, REAL), role is not None))
        return options

    def _beyond(self, goal: Goal, stand_in: Unknown, anywhere: bool) -> tuple[Any, _Goals]:
        """The case of an integer outside the size. It can be ruled out, but gives no values."""
        needs: list[Constraint] = [Open(f"values of {stand_in.name} beyond those searched")]
        goals: _Goals = ()
        if goal.term.data == INT and not anywhere:
            real, edge = self.evaluator.read(stand_in), self.integers + 1
            sides = (
                self.evaluator.compare("ge", real, edge),
                self.evaluator.compare("le", real, -edge),
            )
            needs.append(joined(True, sides))
            goals = _at(goal, goal.term.args, real)

        def record(child: Path) -> None:
            child.choices += (Choice(stand_in.name, INT, 0, False, False),)
            child.assume(joined(False, needs))

        return record, goals

    def _unbounded(self, number: int, name: str, term: Term, role: str | None) -> Sequence[Any]:
        sort = term.data
        if sort == BOOL:
            return False, True
        if role:
            self.roles.add(role)
            own: int = getattr(self.size, role)
            # The smallest size stands also for the degenerate ones below it.
            return (own,) if own > 1 else range(1, -self.integers - 1, -1)
        arguments, result = signature(sort)
        if any(map(is_function, arguments)):
            self.gaps[f"{name} ranges over functions that can only be sampled"] = None
            return samples.examples(name, sort)
        integers: tuple[int, ...] = ()
        if result == INT:
            self.roles.add("integers")
            integers = (*range(self.integers + 1), *range(-1, -self.integers - 1, -1))
        if sort == INT:
            return integers
        return [self.evaluator.read(Unknown(number, name, sort, (), integers))]


def _is_costly(goal: Goal) -> bool:
    """A hypothesis about all utilities waits until everything else holds."""
    term = goal.term
    universal = term.op == ("forall" if goal.wanted else "exists")
    return universal and is_function(term.data) and not goal.postponed
