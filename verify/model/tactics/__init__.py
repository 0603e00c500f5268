"""What the automatic prover knows about picking sequences. Importing this tells it."""

from verify.logic import Lemma, Term, lam, maps, power
from verify.logic.auto import LIBRARY
from verify.logic.auto.citing import consequences
from verify.logic.auto.deferred import cited
from verify.logic.auto.laws import Citable
from verify.logic.auto.saturation import Ground
from verify.logic.auto.shapes import applies
from verify.model.basics import Sum, instance, nonnegative, positive, value
from verify.model.families import agree
from verify.model.lemmas import counts, invariants, outcomes, powers, totals
from verify.model.lemmas.powers import law_of
from verify.model.methods import divisor_function, divisor_method, exponent, power_mean
from verify.model.nash import mwnw, nash_optimal
from verify.model.sequences import picks, produces
from verify.model.tactics import adding, divisors, items, sums, turns
from verify.model.variables import A, Pi, f, i, j, k, m, n, pi, pi2, t, u, v, w


def _law(lemma: Lemma, *triggers: Term) -> Citable:
    return Citable(cited(lemma), triggers)


def _observe_power(ground: Ground, term: Term, level: int) -> None:
    if applies(term, power):
        lemma, values = law_of(term)
        ground.add(cited(lemma).at(*values), level)


LIBRARY.laws += [
    _law(powers.mean_at_one_end, power_mean(exponent, 1, t)),
    _law(powers.mean_at_the_other_end, power_mean(exponent, 0, t)),
    _law(counts.picks_range, picks(pi, i, k)),
    _law(counts.picks_grow, picks(pi, i, k), picks(pi, i, m)),
    _law(counts.picks_agree, agree(m, pi, pi2)),
    _law(counts.picks_add_up, maps(pi, m, n), Sum(lam(i, picks(pi, i, k)), n)),
    _law(counts.total_weight_positive, positive(n, w), Sum(w, n)),
    _law(totals.bundles_add_up, maps(A, m, n), Sum(lam(j, value(v, A, j, m)), n)),
    _law(invariants.last_pick_went_first, divisor_method(f, n, m, w, pi)),
    _law(invariants.divisor_rises, divisor_function(f)),
]
LIBRARY.results += [
    _law(outcomes.same_turns_same_bundles),
    _law(invariants.monotone_alone),
    _law(invariants.consistent_alone),
    _law(invariants.played_by_the_rule, produces(m, pi, u, A), Pi(n, m, w, pi)),
]
LIBRARY.typings += [maps, positive, nonnegative, instance, divisor_function]
LIBRARY.sealed += [produces, mwnw, nash_optimal]
LIBRARY.observers += [
    sums.observe_sum,
    turns.observe_tally,
    turns.observe_counts,
    divisors.observe_divisor,
    _observe_power,
]
LIBRARY.reductions += [divisors.by_its_bounds]
LIBRARY.tactics += [
    turns.recognize,
    turns.prefixes,
    consequences,
    items.reduce_to_counts,
    items.bundle_sizes,
    items.best_items,
    turns.invariants,
    adding.add_up,
    turns.last_turns,
    sums.parts_of_sums,
    sums.compare_sums,
    sums.some_terms,
]
