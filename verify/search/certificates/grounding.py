"""The laws that turn a step into a conflict of ground formulas: those that Z3's models break."""

import re
from collections import defaultdict
from collections.abc import Iterable, Sequence
from itertools import count

from verify.kernel import smtlib
from verify.kernel.checker import Law, alternatives, law_formula, negation, signed
from verify.kernel.sorts import BOOL
from verify.kernel.syntax import FALSE, subterms
from verify.kernel.terms import Term, body_at, build
from verify.search.certificates.instances import ModelTables
from verify.search.certificates.oracle import (
    BRIEF,
    Model,
    Oracle,
    OutOfReach,
    Session,
    application,
    ground_terms,
    is_quantifier,
    is_unknown,
)

_MOST_LAWS = 4000
_LAWS_A_ROUND = 60


def has_meaning(term: Term) -> bool:
    return term.sort != BOOL and term.op in ("ite", "floor", "ceil", "div") and is_unknown(term)


def needed(formulas: Sequence[Term]) -> list[Term]:
    """The formulas in Z3's own refutation, so that no other quantifier is instantiated."""
    switches = [Term("var", data=(f"needed{place}_", BOOL)) for place in range(len(formulas))]
    guarded = [build("implies", *pair) for pair in zip(switches, formulas, strict=True)]
    script = smtlib.script(guarded, FALSE, False).removesuffix("(check-sat)\n")
    names = " ".join(dict.fromkeys(re.findall(r"needed\d+_\.\d+", script)))
    session = Session()
    session.limit(BRIEF)
    if session.say(f"{script}(check-sat-assuming ({names}))") != "unsat":
        return list(formulas)
    core = set(map(int, re.findall(r"needed(\d+)_", session.say("(get-unsat-core)"))))
    return [formula for place, formula in enumerate(formulas) if place in core]


class Grounding:
    def __init__(self, roots: Sequence[Term], taken: Iterable[str]) -> None:
        """`taken` has the names that a witness must avoid."""
        self.roots = list(roots)
        self.formulas: dict[int, Term] = {}
        self.laws: dict[int, Law] = {}  # by the key of the formula, in the order of their making
        self.terms: dict[int, Term] = {}
        self.age: dict[int, int] = {}  # of a term: how many instances in a row led to it
        self.oracle = Oracle("integers", self.terms)
        self._bodies: dict[tuple[bool, int], list[tuple[Term, Term]]] = defaultdict(list)
        avoided = set(taken)
        self._names = (name for place in count(1) if (name := f"c{place}") not in avoided)
        for root in roots:
            self._add(root, 0)

    def _add(self, formula: Term, age: int) -> None:
        self.formulas.setdefault(formula.key, formula)
        new = [term for key, term in ground_terms([formula]).items() if key not in self.terms]
        self.terms.update((term.key, term) for term in new)
        self.age.update((term.key, age) for term in new)
        for term in new:
            applied = application(term)
            if applied:
                self.oracle.link(term, *applied)
            laws = [Law("meaning", (term,))] if has_meaning(term) else []
            laws += [Law("cases", (p,)) for p in (applied or (0, ()))[1] if _has_quantifier(p)]
            self.roots += [self._state(law, age) for law in laws]

    def _state(self, law: Law, age: int) -> Term:
        formula = law_formula(law)
        if len(self.laws) > _MOST_LAWS:
            raise OutOfReach("it needs too many instances")
        if formula.key not in self.formulas:
            self.laws[formula.key] = law
            self._add(formula, age)
        return formula

    def conflict(self) -> list[Term]:
        """As few roots and laws as will do, which linear arithmetic over the integers refutes."""
        while (core := self.oracle.conflict(list(self.formulas.values()), True)) is None:
            self._instantiate(self.oracle.model())
        core = self.oracle.least(core, True)
        terms = list(ground_terms(core).values())
        while (found := self.oracle.conflict(core)) is None:
            model = self.oracle.model()
            # A product outside the core can share monomials with it.
            broken = _broken_congruences(terms, model) or _broken_congruences(
                self.terms.values(), model
            )
            if not broken:
                raise OutOfReach("no congruence is missing")
            core += [self._state(law, 0) for law in broken]
        return self.oracle.least(found)

    def _reasons(self, model: Model) -> tuple[list[Term], list[Term]]:
        """The quantified and the other literals that make the roots true in the model."""
        quantified, literals, seen = [], [], set()
        waiting = self.roots[::-1]
        while waiting:
            if (formula := waiting.pop()).key in seen:
                continue
            seen.add(formula.key)
            holds, core = signed(formula)
            if (branches := alternatives(formula)) is not None:
                true = [branch for branch in branches if all(model[part] for part in branch)]
                waiting += min(true, key=lambda b: any(map(_has_quantifier, b)), default=[])
            elif is_quantifier(core):
                quantified.append(formula)
                waiting += [body for _, body in self._bodies[holds, core.key]]
            else:
                literals.append(formula)
        return quantified, literals

    def _instantiate(self, model: Model) -> None:
        quantified, literals = self._reasons(model)
        universal, unnamed = [], []
        for formula in quantified:
            holds, core = signed(formula)
            if holds == (core.op == "forall"):
                universal.append(formula)
            elif not self._bodies[holds, core.key]:
                unnamed.append(formula)
        for formula in unnamed:
            self._open(
                "witness", formula, Term("var", data=(next(self._names), signed(formula)[1].data))
            )
        if unnamed:
            return
        tables = ModelTables(model, literals, self.terms, self.age)
        done = {
            f.key: [v for v, _ in self._bodies[signed(f)[0], signed(f)[1].key]] for f in universal
        }
        if not (chosen := tables.instances(universal, done)):
            raise OutOfReach("no instance helps")
        for formula, value in chosen[:_LAWS_A_ROUND]:
            self._open("instance", formula, value)

    def _open(self, name: str, formula: Term, value: Term) -> None:
        holds, core = signed(formula)
        body = body_at(core, value)
        self._bodies[holds, core.key].append((value, body if holds else negation(body)))
        age = max(self.age[core.key], self.age.get(value.key, 0)) + (name == "instance")
        self._state(Law(name, (core, value)), age)
        for key, term in ground_terms([value]).items():  # the body may have simplified it away
            self.terms.setdefault(key, term)
            self.age.setdefault(key, age)


def _has_quantifier(term: Term) -> bool:
    return term.sort == BOOL and any(map(is_quantifier, subterms(term)))


def _broken_congruences(terms: Iterable[Term], model: Model) -> list[Law]:
    groups: dict[object, list[Term]] = defaultdict(list)
    laws = []
    for term in terms:
        if applied := application(term):
            group = groups[applied[0], *(model[part] for part in applied[1])]
            laws += [Law("congruence", (o, term)) for o in group if model[o] != model[term]]
            group.append(term)
    return laws
