"""The adjusted winner procedure for indivisible items, in the variant that the appendix runs."""

from fractions import Fraction

from verify.base.errors import InputError
from verify.exact.instance import Instance


def adjusted_winner_bundles(instance: Instance) -> tuple[list[list[int]], bool]:
    """Agent 1 takes items by falling u_1/u_2 until she envies agent 2 by at most the next item.

    She takes at least one. Equal ratios go by item number, and envy is weighted. An item without a
    positive ratio is set aside: it goes to the agent who values it, or to agent 1 if neither does.
    The flag says that two items had an equal ratio.
    """
    if instance.n != 2:
        raise InputError(f"adjusted-winner is for two agents, and there are {instance.n}")
    first, second = instance.scaled
    w_1, w_2 = instance.weights
    ratios = {k: Fraction(second[k], first[k]) for k in range(instance.m) if first[k] and second[k]}
    contested = sorted(ratios, key=ratios.__getitem__)
    mine = {item for item in range(instance.m) if not second[item]}
    values = [first[item] for item in contested]
    own, rest = 0, sum(values)
    for item, value, following in zip(contested, values, [*values[1:], 0], strict=False):
        mine.add(item)
        own, rest = own + value, rest - value
        if own * w_2 >= (rest - following) * w_1:
            break
    bundles = [sorted(mine), [item for item in range(instance.m) if item not in mine]]
    return bundles, len(set(ratios.values())) < len(ratios)
