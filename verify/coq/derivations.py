"""The kernel's derivations as Coq terms, rule by rule."""

from collections import Counter
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from verify.coq.conversion import applied
from verify.coq.explicit import any_value, explicit, predicate, unfolded, unfolded_head
from verify.coq.names import comment
from verify.coq.printing import ANY, sentence
from verify.coq.steps import StepLemmas
from verify.kernel import Theorem
from verify.kernel.sorts import Sort
from verify.kernel.syntax import cases, implies
from verify.kernel.terms import Term, as_term, bind, body_at, unfold_head, with_args
from verify.logic import Lemma
from verify.logic.facts import derivation

_SHORT = 200  # characters, up to which a proof that is used twice is written twice


class _Shown(NamedTuple):
    """A proof of an explicit `formula`, with the variables and hypotheses that it mentions."""

    text: str
    formula: Term
    variables: frozenset[tuple[str, Sort]] = frozenset()
    hypotheses: frozenset[int] = frozenset()


class Derivations:
    """`lemmas` has the text of each lemma by its name, after all that it cites."""

    def __init__(self, steps: StepLemmas) -> None:
        self.steps, self.convert, self.write = steps, steps.converter.convert, steps.write
        self.lemmas: dict[str, str] = {}
        self._shown: dict[Theorem, _Shown] = {}
        self._cited: dict[Theorem, Lemma] = {}
        self._lemma_of: dict[Theorem, str] = {}
        self._uses: Counter[Theorem] = Counter()

    def lemma(self, lemma: Lemma) -> str:
        statement, theorem = lemma.statement, lemma.theorem
        name = self.write.names.of(statement, statement.name, "result")
        if name not in self.lemmas:
            self._cited |= {cited.theorem: cited for cited in lemma.basis.cited}
            below = derivation(theorem, lambda one: one is not theorem and one in self._cited)
            self._uses.update(premise for one in below for premise in one.premises)
            formula, shown = explicit(statement.formula), self._rule(theorem)
            proof = self.convert(shown.text, shown.formula, formula)
            for one in sorted(shown.variables, key=str):  # on which nothing depends
                value = self.write(explicit(any_value(one[1])))
                proof = f"((fun{self.write.binders([one])} => {proof}) {value})"
            self.lemmas[name] = (
                comment(statement.words)
                + sentence(f"Lemma {name} :", self.write.readable(formula))
                + f"Proof. exact {proof}. Qed.\n"
            )
        return name

    def _proof(self, theorem: Theorem) -> _Shown:
        if theorem in self._cited:
            return _Shown(self.lemma(self._cited[theorem]), explicit(theorem.claim))
        shown = self._shown.get(theorem) or self._rule(theorem)
        if self._uses[theorem] > 1 and len(shown.text) > _SHORT and theorem not in self._lemma_of:
            shown = self._named(theorem, shown)
        self._shown[theorem] = shown
        return shown

    def _named(self, theorem: Theorem, shown: _Shown) -> _Shown:
        name = self._lemma_of[theorem] = f"_fact{len(self._lemma_of) + 1}"
        free = sorted(shown.variables, key=str)
        needed = [one for one in theorem.hypotheses if one.key in shown.hypotheses]
        self.lemmas[name] = (
            f"Lemma {name}{self.write.binders(free)}{''.join(map(self._assumed, needed))} :\n"
            f"  {self.write(shown.formula, ANY)}.\nProof. exact {shown.text}. Qed.\n"
        )
        given = *map(self.write.names.free, free), *map(self.write.hypothesis, needed)
        return shown._replace(text=applied(name, *given))

    def _assumed(self, formula: Term) -> str:
        return f" ({self.write.hypothesis(formula)} : {self.write(explicit(formula), ANY)})"

    def _as(self, shown: _Shown, formula: Term) -> _Shown:
        return shown._replace(
            text=self.convert(shown.text, shown.formula, formula), formula=formula
        )

    def _opened(self, theorem: Theorem) -> _Shown:
        """With the outermost operator of its claim."""
        shown = self._proof(theorem)
        fits = shown.formula.op == theorem.claim.op != "ite"
        return shown if fits else self._as(shown, explicit(theorem.claim))

    def _for_all(self, variable: Term, shown: _Shown) -> _Shown:
        text = f"(fun{self.write.binders([variable.data])} => {shown.text})"
        formula = bind("forall", variable, shown.formula)
        return _Shown(text, formula, shown.variables - {variable.data}, shown.hypotheses)

    def _assuming(self, hypothesis: Term, shown: _Shown) -> _Shown:
        return _Shown(
            f"(fun{self._assumed(hypothesis)} =>\n{shown.text})",
            implies(explicit(hypothesis), shown.formula),
            shown.variables | hypothesis.free,
            shown.hypotheses - {hypothesis.key},
        )

    def _apply(self, formula: Term, *parts: str | Term | _Shown) -> _Shown:
        """The first part applied to the others, as a proof of the formula."""
        texts, variables, hypotheses = [], formula.free, frozenset[int]()
        for part in parts:
            if isinstance(part, _Shown):
                variables, hypotheses = variables | part.variables, hypotheses | part.hypotheses
                texts.append(part.text)
            elif isinstance(part, Term):
                variables |= part.free
                texts.append(self.write(part))
            else:
                texts.append(part)
        return _Shown(applied(*texts), formula, variables, hypotheses)

    def _rule(self, theorem: Theorem) -> _Shown:
        claim = theorem.claim
        match theorem.rule, theorem.premises, theorem.arguments:
            case "axiom", _, _:
                return _Shown(f"Rules.{str(theorem.source).replace('-', '_')}", explicit(claim))
            case "assume", _, _:
                name = self.write.hypothesis(claim)
                return _Shown(name, explicit(claim), claim.free, frozenset([claim.key]))
            case "discharge", (inner,), (hypothesis,):
                return self._assuming(hypothesis, self._proof(inner))
            case "generalize", (inner,), (variable,):
                return self._for_all(variable, self._proof(inner))
            case "modus_ponens", (implication, premise), _:
                rule = self._opened(implication)
                needed, result = rule.formula.args
                return self._apply(result, rule, self._as(self._proof(premise), needed))
            case "instantiate", (universal,), (value,):
                rule, at = self._opened(universal), explicit(value, universal.claim.data)
                return self._apply(body_at(rule.formula, at), rule, at)
            case "exhibit", (inner,), (value,):
                formula, at = explicit(claim), explicit(value, claim.data)
                shown = self._as(self._proof(inner), body_at(formula, at))
                return self._apply(formula, "Rules.exhibit", predicate(formula), at, shown)
            case "choose", (existence, inner), (variable,):
                some, shown = explicit(existence.claim), self._proof(inner)
                shown = self._as(shown, explicit(claim))  # so that it lacks the variable
                if (instance := body_at(existence.claim, variable)).key not in shown.hypotheses:
                    return shown
                assuming = self._assuming(instance, shown)
                parts = self._as(self._proof(existence), some), self._for_all(variable, assuming)
                return self._apply(
                    shown.formula, "Rules.choose", predicate(some), shown.formula, *parts
                )
            case "induct", (step,), (k,):
                formula = explicit(claim)
                before = implies(explicit(k > 0), body_at(formula, explicit(k - 1)))
                shown = self._as(self._proof(step), implies(before, body_at(formula, k)))
                each = self._for_all(k, shown)
                return self._apply(formula, "Rules.induction", predicate(formula), each)
            case "recursion", _, (application,):
                value = explicit(application)
                _, base, onward, k = unfolded_head(value).args
                before = with_args(value, (*value.args[:-1], k - explicit(as_term(1))))
                later = cases(k <= explicit(as_term(0)), base, onward(k, before))
                shown = self._apply(value == later, "Rules.unfolding", base, onward, k)
                if shown.formula.op == "iff":
                    shown = shown._replace(text=f"(Rules.equivalent {shown.text})")
                return shown
            case "restate", (inner,), _:
                return self._restated(inner, claim)
            case "decide", _, definitions:
                return self._decided(theorem, {one.key for one in definitions})
        raise ValueError(f"the rule `{theorem.rule}` has no proof in Coq")

    def _restated(self, theorem: Theorem, claim: Term) -> _Shown:
        """Coq unfolds by itself, but does not simplify what it finds there."""
        shown, targets = self._proof(theorem), list(_unfoldings(claim))
        keys = [target.key for target in targets]
        for source in _unfoldings(theorem.claim):
            if source.key in keys:
                break
            shown = self._as(shown, explicit(source))
            shown = shown._replace(formula=unfolded_head(shown.formula))
        for target in map(explicit, reversed(targets[: keys.index(source.key)])):
            shown = self._as(shown, unfolded_head(target))._replace(formula=target)
        return shown._replace(variables=shown.variables | claim.free)

    def _decided(self, theorem: Theorem, definitions: set[int]) -> _Shown:
        step = theorem.obligation
        assert step
        name, variables, places = self.steps.lemma(step)
        facts: Iterable[tuple[_Shown, Term]] = (
            (self._proof(theorem.premises[place]), step.facts[place]) for place in places
        )
        given = [
            self._as(fact._replace(formula=unfolded(fact.formula, definitions)), explicit(wanted))
            for fact, wanted in facts
        ]
        values = [Term("var", data=one) for one in variables]
        shown, claim = (
            self._apply(explicit(step.goal), name, *values, *given),
            explicit(theorem.claim),
        )
        shown = self._as(shown, unfolded(claim, definitions))
        return shown._replace(formula=claim, variables=shown.variables | claim.free)


def _unfoldings(term: Term | None) -> Iterator[Term]:
    while term is not None:
        yield term
        term = unfold_head(term)
