"""Valid steps of many kinds, by name. None is taken from the paper."""

from fractions import Fraction
from functools import cache

from verify.kernel.obligations import Obligation
from verify.kernel.sorts import BOOL, INT, REAL, function
from verify.kernel.syntax import (
    all_of,
    any_of,
    between,
    cases,
    ceil,
    exists,
    floor,
    forall,
    iff,
    implies,
    lam,
    negate,
    variable,
    variables,
)
from verify.search.certificates.finding import find_certificate

i, j, k, n = variables("i j k n", INT)
x, y, z, a, b, c, d = variables("x y z a b c d", REAL)
P, Q, R = variables("P Q R", BOOL)
f, g = variables("f g", function(INT, INT))
h = variable("h", function(REAL, REAL))
u = variable("u", function(INT, INT, REAL))
S = variable("S", function(INT, BOOL))
total = variable("total", function(function(INT, REAL), INT, REAL))
test = variable("test", function(BOOL, INT))


def step(*formulas, algebra=False):
    return Obligation(formulas[:-1], formulas[-1], algebra)


def algebra(*formulas):
    return step(*formulas, algebra=True)


def size(value):
    return cases(value >= 0, value, -value)


STEPS = {
    "Peirce": step(implies(implies(implies(P, Q), P), P)),
    "iff is associative": step(iff(iff(iff(P, Q), R), iff(P, iff(Q, R)))),
    "a choice of formulas": step(cases(P, Q, R), negate(Q), all_of(negate(P), R)),
    "order": step(x < y, y <= z, x != z),
    "triangle inequality": step(size(x + y) <= size(x) + size(y)),
    "rounding": step(i < j, j < k, i + 2 <= k),
    "parity": step(i == 2 * j, i != 2 * k + 1),
    "no multiple between": step(negate(between(1, 3 * i - 3 * j, 2))),
    "a thin strip": step(
        11 * i + 13 * j >= 27, 11 * i + 13 * j <= 45, 7 * i - 9 * j >= -10, 7 * i - 9 * j > 4
    ),
    "coins": step(i >= 0, j >= 0, 3 * i + 5 * j != 7),
    "remainders": step(i == 6 * j + 1, i != 4 * k + 2),
    "integers inside reals": step(i <= x, x < j, x + Fraction(1, 2) > j - 1, i < j),
    "floors": step(floor(x) + floor(y) <= floor(x + y)),
    "halves": step(floor(n / 2) + ceil(n / 2) == n),
    "thirds": step(floor(n / 3) + floor((n + 1) / 3) + floor((n + 2) / 3) == n),
    "nested floors": step(floor(floor(n / 2) / 3) == floor(n / 6)),
    "congruence": step(f(f(f(i))) == i, f(f(f(f(f(i))))) == i, f(i) == i),
    "under a lambda": step(i == j + 1, total(lam(k, u(k, i)), n) == total(lam(k, u(k, j + 1)), n)),
    "of formulas": step(iff(P, x > 0), test(P) == test(x > 0)),
    "of products": step(x == y, x * z + a / x == y * z + a / y),
    "pigeons": step(
        *(between(1, f(v), 3) for v in range(4)),
        any_of(*(f(v) == f(w) for v in range(4) for w in range(v))),
    ),
    "instances in a row": step(forall(k, f(k) < f(k + 1)), f(i) + 3 <= f(i + 3)),
    "two variables": step(forall(i, j, i <= j, f(i) <= f(j)), f(k) < f(n), k < n),
    "a witness": step(exists(k, all_of(S(k), k > n)), exists(k, all_of(k >= n, S(k)))),
    "swapping": step(exists(i, forall(j, u(i, j) > 0)), forall(j, exists(i, u(i, j) >= 0))),
    "the drinker": step(exists(i, implies(S(i), forall(j, S(j))))),
    "an inverse": step(forall(k, g(f(k)) == k), f(i) == f(j), i == j),
    "onto": step(forall(j, exists(i, f(i) == j)), forall(k, g(f(k)) > 0), g(n) > 0),
    "dense": step(x < y, exists(z, all_of(x < z, z < y))),
    "a small range": step(S(1), S(2), S(3), forall(k, between(1, k, 3), S(k))),
    "over truth values": step(forall(P, test(P) > 0), test(Q) >= 1),
    "a real argument": step(forall(x, h(x) >= x), h(h(i)) >= i),
    "identity": algebra((x + y) * (x - y) == x * x - y * y),
    "signs": algebra(x > 0, y < 0, x * y < 0),
    "cancelling": algebra(x * z == y * z, z != 0, x == y),
    "no zero divisors": algebra(x * y == 0, any_of(x == 0, y == 0)),
    "a square": algebra(x * x + y * y >= 2 * x * y),
    "a zero sum of squares": algebra(x * x + y * y == 0, x == 0),
    "three squares": algebra(x * x + y * y + z * z >= x * y + y * z + z * x),
    "a square of three": algebra((x + 2 * y - 3 * z) * (x + 2 * y - 3 * z) >= 0),
    "positive definite": algebra(
        2 * x * x + 3 * y * y + 2 * z * z + 2 >= 2 * x * y + 3 * y * z + x * z + x + z
    ),
    "Cauchy": algebra((a * c + b * d) * (a * c + b * d) <= (a * a + b * b) * (c * c + d * d)),
    "roots": algebra(x >= 0, y >= 0, x * x <= y * y, x <= y),
    "cubes": algebra(x < y, x * x * x < y * y * y),
    "means": algebra(x > 0, y > 0, 2 / (1 / x + 1 / y) <= (x + y) / 2),
    "geometric mean": algebra(x >= 0, y >= 0, z * z == x * y, z <= (x + y) / 2),
    "Hill's divisor": algebra(
        x >= 0, z >= 0, z * z == x * (x + 1), between(x, z, x + Fraction(1, 2))
    ),
    "reciprocal": algebra(x > 0, x + 1 / x >= 2),
    "mediant": algebra(b > 0, d > 0, a / b < c / d, between(a / b, (a + c) / (b + d), c / d)),
    "sum of quotients": algebra(b != 0, d != 0, a / b + c / d == (a * d + c * b) / (b * d)),
    "shares": algebra(a > 0, b > 0, c > 0, x >= 0, a * x / (a + b + c) <= a * x / (a + b)),
    "shares add up": algebra(
        a > 0, b > 0, c > 0, a / (a + b + c) + b / (a + b + c) + c / (a + b + c) == 1
    ),
    "nested quotients": algebra(a > 0, b > 0, x > 0, y > 0, (x / a) / (y / b) == (x * b) / (y * a)),
    "discriminant": algebra(a * x * x + b * x + c == 0, b * b >= 4 * a * c),
    "size of a product": algebra(size(x * y) == size(x) * size(y)),
    "roots under a choice": algebra(
        *(root >= 0 for root in (a, b, c)),
        a * a == x,
        b * b == y,
        c * c == x * y,
        cases(x == 0, 0, a * b) == c,
    ),
}


@cache
def certificate_of(name):
    return find_certificate(STEPS[name])
