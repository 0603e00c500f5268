"""One record for each rule: its executor, and the terms that its name means. Trusted."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import lru_cache
from itertools import product

from verify import model
from verify.base.errors import InputError, Undecided
from verify.base.text import printable, quoted
from verify.exact import rules, tree
from verify.exact.python_functions import expression_of_function
from verify.exact.rules import DivisorRule, FixedSequence, Rule
from verify.exact.turns import DYADIC, ROUND_ROBIN, SCORE_NAMES, ScoreRule
from verify.judge.content import check_sort, content, parts_of, same, title_of
from verify.judge.evaluated import EvaluatedFamily, EvaluatedRule, Held
from verify.judge.expressions import expression_of
from verify.judge.notions import About, Notion
from verify.judge.translation import translate
from verify.judge.user_objects import names_a_file, object_in_file
from verify.kernel.sorts import fits
from verify.kernel.terms import body_at, with_args
from verify.logic import REAL, TRUE, Term, TermError, define, lam, variables
from verify.model.variables import NUMBERS, A, Pi, R, j, k, m, n, pi, t, u, w

_weight, _total = variables("weight W", REAL)
_SCORE_VARIABLES = t, _weight, k, n, _total


@dataclass(frozen=True, eq=False)
class Method:
    """A rule. `term` is on (n, m, w, u, A), `family` on (n, m, w, π), and `function` is its f.

    Each is None where the rule has none, and `lacks` then says why it has no `term`. A typed
    expression gives its term's value wherever `defined` holds: a function of t for a divisor
    method, and of (t, w, k, n, W) for a score. Elsewhere the executor refuses to run.
    """

    executor: Rule
    term: Term | None = None
    family: Term | None = None
    function: Term | None = None
    defined: Term | None = None
    lacks: str = ""

    @property
    def name(self) -> str:
        return self.executor.name

    @property
    def label(self) -> str:
        return self.executor.title

    @property
    def makes_sequences(self) -> bool:
        return isinstance(self.executor, rules.PickingRule | FixedSequence)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Method) and self.executor == other.executor

    def __hash__(self) -> int:
        return hash(self.executor)

    def __repr__(self) -> str:
        return f"Method({self.name!r})"


def _of_family(executor: Rule, family: Term) -> Method:
    return Method(executor, model.rule(family), family)


def _of_function(executor: Rule, function: Term) -> Method:
    return replace(_of_family(executor, model.divisor_method(function)), function=function)


_PARTLY = "the definitions cover this procedure for equal weights only"
METHODS = (
    *(_of_function(rule, model.TRADITIONAL[rule.name]) for rule in rules.TRADITIONAL),
    _of_family(rules.QUOTA, model.quota_method),
    Method(rules.MWNW, model.mwnw),
    Method(rules.ENVY_CYCLE, lacks=_PARTLY),
    Method(rules.ADJUSTED_WINNER, lacks=_PARTLY),
    _of_family(ROUND_ROBIN, model.round_robin),
    _of_family(DYADIC, model.dyadic),
)
_HALF_ADDED = {method.executor for method in METHODS} ^ {*rules.BUILT_IN}
assert not _HALF_ADDED, f"not in both METHODS and BUILT_IN: {_HALF_ADDED}"


def rule_of(spec: object) -> Method:
    """The record for a name, `f(t)=…`, `score=…`, `power-mean:P,W`, FILE.py:NAME, a term, a
    Python function of t, an executor or a record."""
    if isinstance(spec, Method):
        return spec
    name = None
    if isinstance(spec, str) and names_a_file(spec):
        name, spec = spec.strip(), object_in_file(spec)
        if not callable(spec):
            raise InputError(
                f"{quoted(name, 200)} is of type {type(spec).__name__}, and not a rule"
            )
    if isinstance(spec, Term):
        found = rule_with(spec, name)
        if fits(spec.sort, NUMBERS) and found.function is None:
            rules.divisor_rule(_as_expression(spec))  # says why this is no divisor function
        return found
    if callable(spec):
        return _of_executor(rules.divisor_rule(expression_of_function(spec)))
    if not isinstance(spec, str | Rule):
        kind = type(spec).__name__
        raise InputError(f"a rule is a name, a term or a function, not of type {kind}")
    return _of_executor(rules.parse_rule(spec))


@lru_cache(maxsize=256)
def _of_executor(executor: Rule) -> Method:
    for method in METHODS:
        if method.executor == executor:
            return method
    try:
        match executor:
            case DivisorRule(mean=(p, omega)):
                return _of_function(executor, model.power_mean(p, omega))
            case DivisorRule(expression=tree.Given(function=Held(function))):
                return _of_function(executor, function)
            case DivisorRule():
                value, defined = translate(executor.expression, {"t": t})
                record = _of_function(executor, define("f", [t], value))
                return replace(record, defined=None if defined is TRUE else lam(t, defined))
            case ScoreRule():
                names = dict(zip(SCORE_NAMES, _SCORE_VARIABLES, strict=True))
                value, defined = translate(executor.expression, names)
                score = define("score", _SCORE_VARIABLES, value)
                where = None if defined is TRUE else lam(*_SCORE_VARIABLES, defined)
                return replace(_of_family(executor, model.score_method(score)), defined=where)
            case EvaluatedFamily():
                return _of_family(executor, executor.family.term)
            case EvaluatedRule():
                return Method(executor, executor.rule.term)
            case FixedSequence():
                return Method(executor, lacks="it is one sequence, for one size")
    except Undecided as error:
        return Method(executor, lacks=str(error))
    raise InputError(f"the rule {quoted(executor.name)} has no record")


def rule_with(term: Term, name: str | None = None) -> Method:
    """The record for a divisor function, a family or a rule. Its terms have the same content.

    What no executor is known for is run by evaluation, under `name`.
    """
    shown = title_of(term, name)
    term = model.divisor_method(term) if fits(term.sort, NUMBERS) else term
    wanted = "a rule is a function of t, or says yes or no to a sequence (n, m, w, π) or to"
    check_sort(term, name or shown, (Pi.sort, R.sort), f"{wanted} an allocation (n, m, w, u, A)")
    family = term if term.sort == Pi.sort else _family_in(term)
    whole = term if family is None else model.rule(family)
    for method in _candidates(family):
        if method.term is not None and same(method.term, whole):
            return method
    with suppress(InputError):
        rules.parse_rule(shown)
        shown = f"your own {shown}"
    if family is None:
        return Method(EvaluatedRule(name or shown, f"the rule {shown}", Held(term)), term)
    return _of_family(EvaluatedFamily(name or shown, f"the rule {shown}", Held(family)), family)


def _family_in(term: Term) -> Term | None:
    """The Π for which the term is `rule(Π)`, if there is one."""
    if term.op == "app" and same(term.args[0], model.rule) and len(term.args) == 2:
        return term.args[1]
    said = content(term)(n, m, w, u, A)
    if said.op != "exists" or said.data != pi.sort:
        return None
    parts = body_at(said, pi).args
    if len(parts) != 3 or parts[1].sort != TRUE.sort:
        return None
    family = lam(n, m, w, pi, parts[1])
    return family if not family.free and same(model.rule(family), term) else None


def _candidates(family: Term | None) -> Iterator[Method]:
    """Records that might have this content. Each is built from its executor, or compared after."""
    yield from METHODS
    score = None if family is None else _score_in(family)
    if family is None or score is None:
        return
    if score.op == "div" and score.args[1].key == _weight.key and score.args[0].free <= t.free:
        function = lam(t, score.args[0])
        with suppress(InputError, Undecided):
            yield from _power_means(function)
        with suppress(InputError, Undecided):
            executor = rules.divisor_rule(_as_expression(function))
            given = family.args[1] if family.op == "app" and len(family.args) == 2 else function
            yield _of_function(executor, given if same(given, function) else function)
    names = {
        variable.key: name for variable, name in zip(_SCORE_VARIABLES, SCORE_NAMES, strict=True)
    }
    if (expression := expression_of(score, names)) is not None:
        scored = model.score_method(lam(*_SCORE_VARIABLES, score))
        yield _of_family(ScoreRule.of(expression), scored)


def _power_means(function: Term) -> Iterator[Method]:
    values = {part.data for part in parts_of(function) if part.op == "num"}
    for p, omega in product(values if len(values) <= 6 else (), values):
        if 0 <= omega <= 1 and same(model.power_mean(p, omega), function):
            yield _of_executor(rules.power_mean(p, omega))


def _score_in(family: Term) -> Term | None:
    """What stands for agent j's score, if the family has the shape of `score_method`."""
    with suppress(TermError, IndexError):
        turn = body_at(content(family)(n, m, w, pi), k).args[1]
        of_j = body_at(turn.args[1], j).args[1].args[0].args[1]
        parts = model.picks(pi, j, k - 1), w(j), k, n, model.Sum(w, n)
        score = _replaced(of_j, dict(zip((p.key for p in parts), _SCORE_VARIABLES, strict=True)))
        return score if fits(score.sort, REAL) else None
    return None


def _replaced(term: Term, parts: dict[int, Term]) -> Term:
    if term.key in parts or not term.free:
        return parts.get(term.key, term)
    return with_args(term, tuple(_replaced(arg, parts) for arg in term.args))


def _as_expression(function: Term) -> tree.Expression:
    written = expression_of(content(function(t)), {t.key: "t"})
    return written or tree.Given(printable(repr(function)), Held(function))


def check_applies(method: Method, notion: Notion) -> None:
    if notion.of_sequences and not method.makes_sequences:
        raise InputError(f"{notion} is a property of picking sequences, and {method.name} has none")


def claim_of(method: Method, notion: Notion) -> Term | None:
    """The formula "the rule has the property". None if the rule has no term: see its `lacks`."""
    check_applies(method, notion)
    if method.term is None:
        return None
    subject = method.family if notion.of_sequences else method.term
    assert subject is not None
    match notion.about:
        case About.ALLOCATION:
            return model.satisfies(subject, notion.term)
        case About.SEQUENCE:
            return model.always(subject, notion.term)
        case About.RULE | About.FAMILY:
            return notion.term(subject)
