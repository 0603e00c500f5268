"""Powers of two and mirrored digits: all that the dyadic rule needs of its heights."""

from verify.kernel.terms import Operand
from verify.logic import (
    Proof,
    Term,
    all_of,
    any_of,
    between,
    cases,
    exists,
    floor,
    forall,
    implies,
    lam,
    lemma,
    natural,
)
from verify.model import Sum
from verify.model.heights import (
    FEWEST_STEPS,
    approach,
    doubled,
    e,
    mirrored,
    mirrored_digit,
    odd,
    scale,
    two_to,
)
from verify.model.variables import b, k, r, t, x


@lemma(forall(k, all_of(doubled(k) >= 1, doubled(k) > k)))
def doubling_outgrows(p: Proof) -> None:
    """2^k exceeds k."""
    p.induct(k)


@lemma(
    forall(
        e,
        all_of(
            two_to(e) > 0,
            two_to(e) == 2 * two_to(e - 1),
            two_to(e) > e,
            implies(e == 0, two_to(e) == 1),
        ),
    )
)
def two_to_doubles(p: Proof) -> None:
    """Each power of two is positive, exceeds its exponent, and is twice the one before."""
    p.intro(e)
    near, far = doubled(-e), doubled(-(e - 1))
    p.algebra(near >= 1, far == 2 * near, all_of(1 / near > 0, 1 / near == 2 * (1 / far)))
    p.algebra(near == 1, 1 / near == 1)
    p.qed(two_to, doubling_outgrows(e), doubling_outgrows(-e))


@lemma(forall(e, natural(k), two_to(e) <= two_to(e + k)))
def two_to_grows(p: Proof) -> None:
    """Powers of two grow with their exponents."""
    p.intro(e)
    p.induct(k)
    p.qed(two_to_doubles(e + k))


_HUGE = 2**FEWEST_STEPS


@lemma(forall(natural(k), doubled(FEWEST_STEPS + k) >= _HUGE * (k + 1)))
def enough_doublings(p: Proof) -> None:
    """Each doubling after the first few adds at least as much as they reach."""
    p.induct(k)
    p.have(doubled(FEWEST_STEPS) == _HUGE, *map(doubled, range(FEWEST_STEPS + 1)))


@lemma(forall(x, x > 0, exists(e, scale(x) == two_to(e), x <= scale(x), scale(x) < 2 * x)))
def scale_fits(p: Proof) -> None:
    """The scale of x is the power of two from x up to, but not including, 2x."""
    p.intro(x)
    now = approach(x, k)
    on_its_way = exists(e, now == two_to(e), any_of(x <= now, e == k), any_of(now < 2 * x, e == -k))
    with p.claim(forall(natural(k), on_its_way)) as approached:
        before = p.induct(k)
        p.intro()
        with p.case(k == 0):
            p.witness(0)
            p.qed(two_to_doubles(0))
        p.obtain(r, before)
        p.witness(cases(two_to(r) < x, r + 1, cases(two_to(r) >= 2 * x, r - 1, r)))
        p.qed(two_to_doubles(r), two_to_doubles(r + 1))
    more = floor((x + 1 / x) / _HUGE)
    reach = doubled(FEWEST_STEPS + more)
    p.algebra(x > 0, 1 / x > 0)
    p.have(all_of(more >= 0, reach > x + 1 / x), enough_doublings(more))
    p.algebra(x > 0, reach > 1 / x, 1 / reach < x)
    p.obtain(r, approached(FEWEST_STEPS + more))
    p.witness(r)
    p.qed(scale, two_to)


def _digits(number: Term, places: Operand) -> Term:
    return Sum(lam(b, mirrored_digit(number, b)), places)


@lemma(
    forall(
        natural(t),
        natural(k),
        all_of(
            between(0, _digits(t, k), 1 - two_to(-k)),
            implies(k >= 1, _digits(t, k) >= mirrored_digit(t, 1)),
            implies(k >= t, _digits(t, k) == mirrored(t)),
        ),
    )
)
def mirrored_digits(p: Proof) -> None:
    """The first k mirrored digits stay below 1, and t has no digit beyond the t-th."""
    p.intro(t)
    p.induct(k)
    part = t / two_to(k - 1)
    p.algebra(t >= 0, t < two_to(k - 1), all_of(part >= 0, part < 1))
    p.use(*(two_to_doubles(exponent) for exponent in (k - 1, -k, 1 - k)))
    p.have(between(0, mirrored_digit(t, k), two_to(-k)), mirrored_digit)
    p.have(implies(k > t, mirrored_digit(t, k) == 0), mirrored_digit, odd)
    p.have(mirrored(t) == _digits(t, t), mirrored)


@lemma(forall(t, t >= 1, all_of(mirrored(t) >= 0, mirrored(t) < 1)))
def mirrored_is_a_fraction(p: Proof) -> None:
    """A whole number's mirror image lies below 1."""
    p.intro(t)
    p.qed(mirrored_digits(t, t), two_to_doubles(-t))


@lemma(forall(t, t >= 1, all_of(2 * mirrored(2 * t) == mirrored(t), 2 * mirrored(2 * t - 1) >= 1)))
def last_digit_leads(p: Proof) -> None:
    """A last digit 0 halves the mirror image; a last digit 1 makes it at least a half."""
    p.intro(t)
    p.use(two_to_doubles(0))
    for number, half, worth in ((2 * t, t, 0), (2 * t - 1, t - 1, two_to(-1))):
        whole = number / two_to(0)
        p.algebra(two_to(0) == 1, whole == number)
        p.have(floor(whole) == number)
        p.have(floor(whole / 2) == half)
        p.have(mirrored_digit(number, 1) == worth, mirrored_digit, odd)
    with p.claim(forall(natural(k), 2 * _digits(2 * t, k + 1) == _digits(t, k))):
        p.induct(k)
        high, low = two_to(k + 1 - 1), two_to(k - 1)
        p.algebra(high > 0, high == 2 * low, 2 * t / high == t / low)
        halved = 2 * mirrored_digit(2 * t, k + 1) == mirrored_digit(t, k)
        p.have(halved, two_to_doubles(k), two_to_doubles(-k), mirrored_digit)
    p.use(mirrored_digits(2 * t, 2 * t), mirrored_digits(t, 2 * t - 1))
    p.qed(mirrored_digits(2 * t - 1, 2 * t - 1))
