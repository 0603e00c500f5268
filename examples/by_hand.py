"""A short proof script. Run: pickseq check by_hand.py"""

from pickseq.logic import forall, lam, lemma, natural
from pickseq.model import Sum
from pickseq.model.variables import i, k

odd = lam(i, 2 * i - 1)


@lemma(forall(natural(k), Sum(odd, k) == k**2))
def squares(p):
    """The first k odd numbers add up to k²."""
    p.induct(k)
    with p.case(k <= 0):
        p.auto()
    p.intro()
    p.chain(Sum(odd, k), "=", Sum(odd, k - 1) + odd(k), "=", (k - 1) ** 2 + odd(k), "=", k**2)
