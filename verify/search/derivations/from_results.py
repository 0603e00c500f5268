"""That a rule has a property, as a theorem of the kernel chained from the paper's results."""

from collections.abc import Iterator, Sequence
from contextlib import suppress

from verify.base.errors import Undecided
from verify.base.sizes import Limits
from verify.exact.properties import Property
from verify.exact.rules import DivisorRule, NashRule, QuotaRule, Rule
from verify.judge.questions import limited
from verify.logic import Fact, Lemma, Proof, ProofError, Term, lam
from verify.logic.chaining import derive
from verify.model import (
    TRADITIONAL,
    always,
    divisor_method,
    meets_lower_quota,
    meets_quota,
    mwnw,
    population_consistent,
    power_mean,
    quota_method,
    resource_consistent,
    rule,
    weight_consistent,
    weight_consistent_for,
    weight_monotone_for,
)
from verify.model.claims import has_property
from verify.model.variables import Pi, m, n
from verify.search.derivations import bridges as lemmas
from verify.search.derivations.divisor_functions import function_of
from verify.search.derivations.scripting import Certificate, certify, scripted
from verify.search.rules.changes import Change, change_of, least_size
from verify.suites import catalogue

_OF_FAMILIES = {
    Property.RESOURCE_CONSISTENCY: resource_consistent,
    Property.POPULATION_CONSISTENCY: population_consistent,
    Property.WEIGHT_CONSISTENCY: weight_consistent,
    Property.LOWER_QUOTA: lam(Pi, always(Pi, meets_lower_quota)),
    Property.QUOTA: lam(Pi, always(Pi, meets_quota)),
}


def prove_rule(chosen: Rule, property: Property, limits: Limits) -> Certificate | None:
    """None if the paper's results do not give it. Runs in this process, with no time limit."""
    # The converses only say that a rule lacks a property, and would be proved for nothing.
    paper = [one for one in catalogue().citable if not one.statement.name.endswith("only-if")]
    paper += [lemmas.quota_includes_lower_quota, lemmas.jefferson_by_any_name]
    with suppress(Undecided):
        for subject, known in _subjects(chosen, property):
            with suppress(ProofError):
                if certificate := _prove(subject, property, limits, [*known, *paper]):
                    return certificate
    return None


def _subjects(chosen: Rule, property: Property) -> Iterator[tuple[Term, Sequence[Lemma]]]:
    """Each term for the rule, or for its family of sequences, with what is known of it.

    The model has the appendix's procedures on some instances only, so they have no term here.
    """
    families: list[Term] = []
    if isinstance(chosen, NashRule):
        yield mwnw, ()
    elif isinstance(chosen, QuotaRule):
        families.append(quota_method)
    elif isinstance(chosen, DivisorRule) and chosen.mean:
        families.append(divisor_method(TRADITIONAL.get(chosen.name, power_mean(*chosen.mean))))
    for family in families:
        yield family if property in _OF_FAMILIES else rule(family), ()
    if isinstance(chosen, DivisorRule) and chosen.name not in TRADITIONAL:
        function = function_of(chosen)
        if known := list(function.lemmas(property)):
            family = divisor_method(function.term)
            yield family if property in _OF_FAMILIES else rule(family), known


def _prove(
    subject: Term, property: Property, limits: Limits, known: Sequence[Lemma]
) -> Certificate | None:
    if property in _OF_FAMILIES:
        general = _OF_FAMILIES[property](subject)
        with_agents, alone = weight_consistent_for, lemmas.consistent_alone
    else:
        general = has_property(subject, property)
        with_agents, alone = weight_monotone_for, lemmas.monotone_alone
    least = least_size(property)
    claim = limited(general, limits, (least.agents - 1, least.items - 1))
    two_at_most = change_of(property) is Change.WEIGHT and limits.agents in (1, 2)
    theorem = derive(with_agents(2, subject) if two_at_most else general, known)
    if theorem is None:
        return None

    def script(p: Proof) -> None:
        if claim is general:
            p.qed(Fact(theorem))
            return
        p.intro(n, m)
        whole = Fact(theorem)
        if two_at_most:
            p.qed(p.have(with_agents(n, subject), whole, alone(n, subject))(m))
        else:
            p.qed(whole(n, m))

    return certify(scripted("the claim", claim, script), claim)
