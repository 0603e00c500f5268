"""Terms as Python functions, many times faster than the kernel's evaluation. Not trusted.

No name or text of a statement reaches the source: it holds only operators and numbered names.
A quantifier with no finite range is tried at a few values, so its result is a guess.
"""

import math
from collections.abc import Callable, Mapping, Sequence
from fractions import Fraction
from functools import cache
from typing import Any, TypeAlias

from verify.kernel.evaluation import guard_of
from verify.kernel.roots import Unevaluable
from verify.kernel.sorts import BOOL, INT, REAL, is_function, signature
from verify.kernel.syntax import all_of
from verify.kernel.terms import BINDERS, DEFINITIONS, Term
from verify.model import picks
from verify.search.trials import running
from verify.search.trials.running import State, whole

Setting: TypeAlias = Mapping[str, Any]  # the value of each free variable, by name
_Names: TypeAlias = tuple[str, ...]  # of the bound variables, innermost first

_FORMS = {
    **{"eq": "{} == {}", "ne": "{} != {}", "iff": "{} == {}", "between": "{} <= {} <= {}"},
    **{"lt": "{} < {}", "le": "{} <= {}", "gt": "{} > {}", "ge": "{} >= {}"},
    **{"add": "{} + {}", "sub": "{} - {}", "mul": "{} * {}", "neg": "-{}"},
    **{"div": "divided({}, {})", "floor": "floor({})", "ceil": "ceil({})"},
    **{"not": "not {}", "implies": "not {} or {}", "ite": "{1} if {0} else {2}"},
}
_PROBES = {INT: "state.probes", REAL: "reals", BOOL: "(False, True)"}
_DEEPEST = 20  # Python's parser has a limit on brackets
_SPEND = "steps[0] -= {}"
_CHECK = "if steps[0] < 0: raise TooLong"
_LOOP = f"""
    failure = None
    for z in {{values}}:
        {_SPEND.format("{cost}")}
        {_CHECK}
        try:
            if {{body}} is {{decisive}}: return {{decisive}}
        except Unevaluable as error: failure = error
    if failure: raise failure
    return not {{decisive}}"""
_RECURSION = f"""
    {{opening}}
    if k <= 0: return {{base}}
    row = rows.get(key := ({{key}}))
    if row is None: row = rows[key] = []
    if k >= len(row):
        trail.append((row, slice(len(row), None)))
        if not row: row.append({{base}})
        last = row[-1]
        for z in range(len(row), k + 1):
            {_SPEND.format("{cost}")}
            {_CHECK}
            row.append(last := {{step}})
    return row[k]"""


class Compiler:
    def __init__(self) -> None:
        self.state = state = State()
        self._names: dict[Any, str] = {}
        self._compiled: dict[int, Callable[[Setting], Any]] = {}
        self._globals: dict[str, Any] = {
            **{name: getattr(running, name) for name in ("divided", "span", "TooLong")},
            **{name: getattr(state, name) for name in ("steps", "rows", "trail", "shares")},
            **{"curried": state.curried, "state": state, "Unevaluable": Unevaluable},
            **{"floor": math.floor, "ceil": math.ceil, "reals": (0, 1, Fraction(1, 2), 2, -1)},
            **{"power": running.power, "ln": running.logarithm},
        }

    def __call__(self, term: Term) -> Callable[[Setting], Any]:
        """A function of the setting. The value of a term that is a function is curried."""
        if term.key not in self._compiled:
            free = sorted(term.free)
            name = self._function(term, self._returning)
            function, keys = self._globals[name], [own for own, _ in free]
            self._compiled[term.key] = lambda setting: function(*[setting[key] for key in keys])
        return self._compiled[term.key]

    def _name(self, key: Any) -> str:
        return self._names.setdefault(key, f"x{len(self._names)}")

    def _define(self, name: str, parameters: Sequence[str], body: str) -> None:
        exec(f"def {name}({', '.join(parameters)}):{body}", self._globals)

    def _captured(self, term: Term, names: _Names) -> list[str]:
        bound = [names[index] for index in sorted(index for index, _ in term.loose)]
        return bound + [self._name(variable) for variable in sorted(term.free)]

    def _function(self, term: Term, body: Callable[..., str], *more: str) -> str:
        """The name of a function of the variables that the term mentions, and of `more`."""
        if (name := self._name((term.key, body.__name__, more))) not in self._globals:
            names = tuple(f"b{k}" for k in range(max((k + 1 for k, _ in term.loose), default=0)))
            self._define(name, [*self._captured(term, names), *more], body(term, names, *more))
        return name

    def _returning(self, term: Term, names: _Names, *given: str) -> str:
        return f" {_SPEND.format(_cost(term))}; return {self._applied(term, names, given)}"

    def _applied(self, term: Term, names: _Names, given: Sequence[str], depth: int = 0) -> str:
        """The term's value at the arguments, which are names unless the term is a head."""
        while given and term.op == "lambda":
            term, names, given = term.args[0], (given[0], *names), given[1:]
        if term.op == "app":
            own = [self._applied(arg, names, (), depth + 1) for arg in term.args[1:]]
            term, given = term.args[0], [*own, *given]
        if term.op not in (*DEFINITIONS, "const"):
            return self._value(term, names, depth) + "".join(f"({one})" for one in given)
        name, lacking = self._definition(term), len(signature(term.sort)[0]) - len(given)
        if lacking:
            return f"curried({', '.join([name, str(lacking), *given])})"
        return f"{name}({', '.join(given)})"

    def _definition(self, term: Term) -> str:
        if term.op == "const":
            return "ln" if term.data == "ln" else "power"
        if (name := self._name(term.key)) in self._globals:
            return name
        sorts = signature(term.sort)[0]
        own = [f"p{position}" for position in range(len(sorts))]
        if term.op == "def":
            self._define(name, own, self._returning(term.args[0], (), *own))
            if not any(map(is_function, sorts)):
                self._globals[name] = cache(self._globals[name])
            return name
        (base, step), own = term.args, own[:-1]
        body = _RECURSION.format(
            opening="if p0 in shares: return shares[p0](p1)" if term.key == picks.key else "",
            key=", ".join([name, *own, ""]),
            base=self._applied(base, (), own),
            step=self._applied(step, (), [*own, "z", "last"]),
            cost=_cost(step),
        )
        self._define(name, [*own, "k"], body)
        return name

    def _value(self, term: Term, names: _Names, depth: int) -> str:
        op = term.op
        if op == "bound":
            return names[term.data[0]]  # type: ignore[no-any-return]
        if op == "var":
            return self._name(term.data)
        if op in ("num", "bool"):
            self._globals[self._name(term.key)] = term.data if op == "bool" else whole(term.data)
            return self._name(term.key)
        captured = ", ".join(self._captured(term, names))
        if op == "lambda":
            name = self._function(term, self._returning, "z")
            return f"curried({name}, 1, {captured})"
        if op in BINDERS:
            return f"{self._function(term, self._quantifier)}({captured})"
        if depth > _DEEPEST:
            return f"{self._function(term, self._returning)}({captured})"
        parts = [self._applied(arg, names, (), depth + 1) for arg in term.args]
        if op in ("and", "or"):
            return f"({f' {op} '.join(parts)})"
        return f"({_FORMS[op].format(*parts)})"

    def _quantifier(self, term: Term, names: _Names) -> str:
        body, decisive, inside = term.args[0], term.op == "exists", ("z", *names)
        if guard := guard_of(term):
            ends = ", ".join(self._applied(end, inside, ()) for end in guard[1:])
            body, values = all_of(*body.args[1:]), f"span({ends})"
        else:
            values = _PROBES.get(term.data, "()")
        source = self._applied(body, inside, ())
        if guard and guard[0] == "maps":
            return f" return state.for_some(lambda z: {source}, {decisive}, {ends}) is {decisive}"
        return _LOOP.format(values=values, body=source, decisive=decisive, cost=_cost(body))


def _cost(term: Term) -> int:
    """About a tenth of a microsecond each. Fractions are slow."""
    if term.op in ("forall", "exists"):
        return 6
    if term.op in DEFINITIONS or not term.args:
        return 2 * (term.op in DEFINITIONS)
    is_real = any(arg.sort == REAL for arg in term.args) and term.op not in ("app", "lambda", "ite")
    return (10 if term.op == "div" else 3 if is_real else 1) + sum(map(_cost, term.args))
