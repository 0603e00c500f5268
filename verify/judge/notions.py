"""One record for each property: its names, and the term that they mean. Trusted."""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from enum import Enum
from fractions import Fraction
from functools import cached_property, lru_cache
from itertools import product
from typing import Any, Self, TypeAlias

from verify import model
from verify.base.errors import InputError, Undecided
from verify.base.text import quoted, suggestion
from verify.exact.criteria import AnyItem, Criterion, Envy, Fairness, Quotas, Share, WeakEnvy
from verify.exact.numbers import read_number, show_number
from verify.exact.properties import Property
from verify.judge.content import check_sort, content, numerals, same, title_of, value_at
from verify.judge.user_objects import names_a_file, object_in_file
from verify.kernel.syntax import exposed
from verify.kernel.terms import as_term, body_at
from verify.logic import BOOL, TRUE, Term, forall, function, lam, mapping
from verify.model.variables import C, P, Pi, R, i, j, k, m, n, pi, w

PropertyLike: TypeAlias = str | Term
EVERY_SEQUENCE = n, m, w, n >= 1, m >= 1, model.positive(n, w), mapping(pi, m, n)


class About(Enum):
    """What a property's term says yes or no to. The value is the term's sort."""

    ALLOCATION = P.sort  # (n, m, w, u, A)
    SEQUENCE = C.sort  # (n, m, w, π)
    RULE = function(R.sort, BOOL)
    FAMILY = function(Pi.sort, BOOL)


@dataclass(frozen=True, eq=False)
class Prefix:
    """A sequence guarantees the notion exactly if it meets `condition`, on (n, m, w, π).

    That is "for all k ∈ [m], i ∈ [n]" and, if `pairwise`, "j ∈ [n]". The statements `if_` and
    `only_if` of `result` say so; they begin "for all" of the `parameters`, with hypotheses on them.
    """

    condition: Term
    result: str
    pairwise: bool
    parameters: tuple[Fraction, ...] = ()

    @property
    def if_(self) -> str:
        return f"{self.result}/if"

    @property
    def only_if(self) -> str:
        return f"{self.result}/only-if"

    @property
    def at(self) -> Term:
        """What it asks of one prefix and one pair, as a function of (n, w, π, k, i, j)."""
        asked = exposed(self.condition(n, m, w, pi), "forall")
        for index in (k, i, j) if self.pairwise else (k, i):
            asked = body_at(asked, index).args[1]
        return lam(n, w, pi, k, i, j, asked)

    def is_stated(self, notion: Term) -> bool:
        """Whether `result` is in the catalogue, and says just this of the notion."""
        from verify.suites import catalogue

        fair, holds = model.guarantees(notion, n, m, w, pi), self.condition(n, m, w, pi)
        for name, given, shown in (self.if_, holds, fair), (self.only_if, fair, holds):
            if (statement := catalogue().statements.get(name)) is None:
                return False
            said = statement.formula
            for value in self.parameters:
                said = body_at(said, as_term(value)) if said.op == "forall" else TRUE
            while said.op == "implies" and value_at(said.args[0]):
                said = said.args[1]
            if not same(said, forall(EVERY_SEQUENCE, given, shown)):
                return False
        return True


@dataclass(frozen=True, eq=False, repr=False)
class Notion(str):
    """A property. It equals its `name` as a string; two records also need the same content.

    `check` is faster than evaluating `term`, and than evaluating the condition of `prefix`.
    `paper` is the executor's constant, if this is one of the paper's eleven properties.
    """

    name: str
    label: str
    term: Term
    prefix: Prefix | None = None
    check: Criterion | None = None
    paper: Property | None = field(default=None, kw_only=True)

    def __new__(cls, name: str, *rest: Any, **named: Any) -> Self:
        return super().__new__(cls, name)

    def __post_init__(self) -> None:
        of_allocations = self.about is About.ALLOCATION
        if self.prefix and not (of_allocations and self.prefix.condition.sort == C.sort):
            raise TypeError(f"{self.name}: a prefix ties a notion to a condition on (n, m, w, π)")
        if self.check and of_allocations and not (self.prefix and isinstance(self.check, Fairness)):
            raise TypeError(f"{self.name}: a check of allocations is a `Fairness`, with a prefix")

    def __eq__(self, other: object) -> bool:
        return (
            self.name == other
            if not isinstance(other, Notion)
            else (self.name == other.name and same(self.term, other.term))
        )

    def __ne__(self, other: object) -> bool:
        return not self == other

    __hash__ = str.__hash__

    @property
    def value(self) -> str:
        return self.name

    @property
    def about(self) -> About:
        return About(self.term.sort)

    @property
    def of_sequences(self) -> bool:
        return self.about in (About.SEQUENCE, About.FAMILY)

    @cached_property
    def condition(self) -> Term | None:
        """What a sequence must meet, on (n, m, w, π). None if that is not known."""
        if self.prefix is None:
            return self.term if self.about is About.SEQUENCE else None
        # The paper's three are held by a test, which spares their users loading the catalogue.
        if not (self.paper or self.prefix.is_stated(self.term)):
            raise Undecided(f"no result {self.prefix.result} states the condition for {self.label}")
        return self.prefix.condition


def _papers(
    property: Property, term: Term, prefix: Prefix | None = None, check: Criterion | None = None
) -> Notion:
    return Notion(property.value, property.label, term, prefix, check, paper=property)


def _wef(x: Fraction, y: Fraction) -> Notion:
    name, label = _with_parameters("wef", x, y)
    prefix = Prefix(model.wef_condition(x, y), "wef-prefixes", True, (x, y))
    return Notion(name, label, model.WEF(x, y), prefix, Envy(x, y))


def _wprop(x: Fraction, y: Fraction) -> Notion:
    name, label = _with_parameters("wprop", x, y)
    prefix = Prefix(model.wprop_condition(x, y), "wprop-prefixes", False, (x, y))
    return Notion(name, label, model.WPROP(x, y), prefix, Share(x, y))


def _with_parameters(stem: str, x: Fraction, y: Fraction) -> tuple[str, str]:
    first, second = show_number(x), show_number(y)
    return f"{stem}:{first},{second}", f"{stem.upper()}({first}, {second})"


_ONE = Fraction(1)
NOTIONS = (
    _papers(Property.WEF1, model.WEF1, Prefix(model.wef1_condition, "3.1", True), Envy(x=_ONE)),
    _papers(Property.WWEF1, model.WWEF1, Prefix(model.wwef1_condition, "3.2", True), WeakEnvy()),
    _papers(
        Property.WPROP1, model.WPROP1, Prefix(model.wprop1_condition, "3.3", False), Share(y=_ONE)
    ),
    _papers(Property.RESOURCE_MONOTONICITY, model.resource_monotone),
    _papers(Property.POPULATION_MONOTONICITY, model.population_monotone),
    _papers(Property.WEIGHT_MONOTONICITY, model.weight_monotone),
    _papers(Property.RESOURCE_CONSISTENCY, model.resource_consistent),
    _papers(Property.POPULATION_CONSISTENCY, model.population_consistent),
    _papers(Property.WEIGHT_CONSISTENCY, model.weight_consistent),
    _papers(Property.LOWER_QUOTA, model.meets_lower_quota, check=Quotas(True, False)),
    _papers(Property.QUOTA, model.meets_quota, check=Quotas(True, True)),
    Notion("upper-quota", "upper quota", model.upper_quota, check=Quotas(False, True)),
    Notion(
        "ef1",
        "EF1",
        model.EF1,
        Prefix(model.ef1_condition, "ef1-prefixes", True),
        Envy(x=_ONE, weighted=False),
    ),
    Notion(
        "efx",
        "EFX",
        model.EFX,
        Prefix(model.efx_condition, "efx-prefixes", True),
        AnyItem(x=_ONE, weighted=False),
    ),
    Notion(
        "prop1",
        "PROP1",
        model.PROP1,
        Prefix(model.prop1_condition, "prop1-prefixes", False),
        Share(y=_ONE, weighted=False),
    ),
)
# Written NAME:X,Y, with X and Y in [0, 1].
WITH_PARAMETERS: dict[str, Callable[[Fraction, Fraction], Notion]] = {
    "wef": lru_cache(_wef),
    "wprop": lru_cache(_wprop),
}
_BY_NAME = {notion.name: notion for notion in NOTIONS}
assert len(_BY_NAME) == len(NOTIONS), "two properties have one name"


def property_of(spec: object) -> Notion:
    """The record for a name, `wef:X,Y`, FILE.py:NAME, a term or a record."""
    if isinstance(spec, Notion):
        return spec
    if isinstance(spec, Term):
        return property_with(spec)
    if not isinstance(spec, str):
        raise InputError(f"a property is a name or a term, not of type {type(spec).__name__}")
    if not names_a_file(spec):
        return _named(spec)
    found = object_in_file(spec)
    if not isinstance(found, Term):
        raise InputError(f"{quoted(spec, 200)} is of type {type(found).__name__}, and not a term")
    return property_with(found, spec.strip())


def _named(text: str) -> Notion:
    name = re.sub("[ _]", "-", text.strip().lower())
    if name in _BY_NAME:
        return _BY_NAME[name]
    match = re.fullmatch(r"(\w+)\s*(?::(.*)|\((.*)\))?", text.strip().lower(), re.DOTALL)
    if not match or match[1] not in WITH_PARAMETERS:
        known = [*(notion.name for notion in NOTIONS), *(f"{s}:X,Y" for s in WITH_PARAMETERS)]
        raise InputError(
            f"unknown property {quoted(text)}{suggestion(name, _BY_NAME)}; "
            f"the properties are {', '.join(known)} and FILE.py:NAME"
        )
    stem, given = match[1], (match[2] or match[3] or "").split(",")
    if len(given) != 2:
        hint = suggestion(name, _BY_NAME) if name == stem else ""
        raise InputError(f"{quoted(text)} needs two numbers, as in {stem}:1/2,1/2{hint}")
    values = [
        read_number(part, f"{what} of {stem}") for what, part in zip("XY", given, strict=True)
    ]
    for what, value in zip("XY", values, strict=True):
        if not 0 <= value <= 1:
            shown = quoted(show_number(value))
            raise InputError(f"{what} of {stem} is {shown}, but must lie in [0, 1]")
    return WITH_PARAMETERS[stem](*values)


def property_with(term: Term, name: str | None = None) -> Notion:
    """The built-in record whose term has this content, or else a new one, under `name`."""
    shown = title_of(term, name)
    wanted = "a property says yes or no to an allocation (n, m, w, u, A), a sequence (n, m, w, π)"
    check_sort(term, name or shown, [a.value for a in About], f"{wanted}, a rule or a family")
    key = content(term).key
    for notion in _candidates(term):
        if content(notion.term).key == key:
            return notion
    if _is_taken(shown):
        shown = f"your own {shown}"
    return Notion(name or shown, shown, term)


def _candidates(term: Term) -> Iterator[Notion]:
    yield from NOTIONS
    values = [value for value in numerals(term) if 0 <= value <= 1]
    if len(values) <= 4:  # 0, 1, x and y
        for record, x, y in product(WITH_PARAMETERS.values(), values, values):
            yield record(x, y)


def _is_taken(name: str) -> bool:
    try:
        return bool(_named(name))
    except InputError:
        return False
