"""Random damage to a JSON value."""

import copy

ODD = [
    *(None, True, False, 0, 1, -1, 2, 10**30, 0.5, float("nan"), [], {}, [[]], ["Int"], ""),
    *("0", "-1", "1/2", "1/0", "1e9", "x", "c1", "\ud800", "Int", "Real", "Bool", ["Int", "Real"]),
    *("split", "clash", "farkas", "cases", "congruence", "instance", "witness", "meaning"),
    *("rounding", "num", "bool", "var", "bound", "const", "def", "rec", "app", "lambda", "forall"),
    *("exists", "ite", "not", "and", "or", "iff", "lt", "le", "eq", "add", "mul", "div", "floor"),
]


def _places(value):
    if isinstance(value, dict | list):
        for key in list(value) if isinstance(value, dict) else range(len(value)):
            yield value, key
            yield from _places(value[key])


def damaged(value, chance):
    value = copy.deepcopy(value)
    for _ in range(chance.choice([1, 1, 2, 4])):
        if not (places := list(_places(value))):
            break
        (holder, key), (source, other) = chance.choice(places), chance.choice(places)
        new = copy.deepcopy(chance.choice([source[other], chance.choice(ODD)]))
        if type(holder[key]) is int and chance.random() < 0.7:
            holder[key] += chance.choice([-3, -2, -1, 1, 2, 3])
        elif chance.random() < 0.2:
            del holder[key]
        elif isinstance(holder, list) and chance.random() < 0.3:
            holder.insert(key, new)
        else:
            holder[key] = new
    return value
