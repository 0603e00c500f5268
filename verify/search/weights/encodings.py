"""The quota method and the prefix conditions of Theorems 3.1 to 3.3, as needs of a turn."""

from collections.abc import Callable, Iterator, Sequence
from fractions import Fraction

from verify.exact.magnitudes import Magnitude, Root
from verify.search.weights.needs import Bound, Encoding, Need, System
from verify.search.weights.question import Question, Turn

Needs = Iterator[Need[Fraction]]


def quota(question: Question, turn: Turn, picker: int, counts: Sequence[int]) -> Needs:
    """The picker is eligible, and each rival either has no better quotient or is not eligible."""
    total, own = question.total(turn.run), question.node(turn.run, picker)
    if counts[picker]:
        yield Need(turn, (Bound(own, total, Fraction(counts[picker], turn.number), True),))
    for rival, count in enumerate(counts):
        if rival != picker:
            other = question.node(turn.run, rival)
            ratio = Fraction(counts[picker] + 1, count + 1)
            ahead = Bound(own, other, ratio, question.must_beat(picker, rival))
            full = [Bound(total, other, Fraction(turn.number, count), False)] if count else []
            yield Need(turn, (ahead, *full), rival)


def _after(picker: int, counts: Sequence[int]) -> list[int]:
    return [count + (agent == picker) for agent, count in enumerate(counts)]


def wprop1(question: Question, turn: Turn, picker: int, counts: Sequence[int]) -> Needs:
    """t_i ≥ k·w_i/W − 1."""
    total = question.total(turn.run)
    for agent, count in enumerate(_after(picker, counts)):
        if turn.number > count + 1:
            ratio = Fraction(turn.number, count + 1)
            yield Need(turn, (Bound(total, question.node(turn.run, agent), ratio, False),), agent)


# What a pair with t_j ≥ 2 needs, from the nodes of i and j and their counts.
PairCondition = Callable[[int, int, int, int], list[tuple[Bound[Fraction], ...]]]


def _wef1(i: int, j: int, t_i: int, t_j: int) -> list[tuple[Bound[Fraction], ...]]:
    """t_i/(t_j − 1) ≥ w_i/w_j."""
    return [(Bound(j, i, Fraction(t_j - 1, t_i), False),) if t_i else ()]


def _wwef1(i: int, j: int, t_i: int, t_j: int) -> list[tuple[Bound[Fraction], ...]]:
    """WEF1's inequality if w_i ≥ w_j, and (t_i + 1)/t_j ≥ w_i/w_j if w_i ≤ w_j."""
    return [
        (Bound(j, i, Fraction(1), True), *_wef1(i, j, t_i, t_j)[0]),
        (Bound(i, j, Fraction(1), True), Bound(j, i, Fraction(t_j, t_i + 1), False)),
    ]


def _wwef1_as_bound(i: int, j: int, t_i: int, t_j: int) -> list[tuple[Bound[Fraction], ...]]:
    """Both of WWEF1's limits lie on the same side of 1, so only one of its two cases bites."""
    if t_i + 1 >= t_j:
        return _wef1(i, j, t_i, t_j)
    return [(Bound(j, i, Fraction(t_j, t_i + 1), False),)]


def _pairwise(condition: PairCondition, picker_only: bool) -> Encoding[Fraction]:
    def encoding(question: Question, turn: Turn, picker: int, counts: Sequence[int]) -> Needs:
        after = _after(picker, counts)
        for j in [picker] if picker_only else range(question.agents):
            for i in range(question.agents) if after[j] >= 2 else ():
                if i != j:
                    nodes = question.node(turn.run, i), question.node(turn.run, j)
                    for options in condition(*nodes, after[i], after[j]):
                        yield Need(turn, options, i)

    return encoding


# The conditions as the paper states them, for Z3. Workers are told the name. A pair's condition
# tightens only when j picks, so it is enough to ask for it then.
AS_STATED: dict[str, Encoding[Fraction]] = {
    "quota": quota,
    "wef1": _pairwise(_wef1, picker_only=True),
    "wwef1": _pairwise(_wwef1, picker_only=True),
    "wprop1": wprop1,
}


def envy_bounds(name: str) -> System:
    """WEF1 and WWEF1 are plain bounds on ratios, like a divisor method."""

    def as_roots(picker_only: bool) -> Encoding[Magnitude]:
        encoding = _pairwise(_wef1 if name == "wef1" else _wwef1_as_bound, picker_only)
        return lambda *step: (
            Need(need.turn, tuple(map(_as_root, need.options)), need.rival)
            for need in encoding(*step)
        )

    return System(Root(1, 1), as_roots(False), as_roots(True), as_roots(True))


def _as_root(bound: Bound[Fraction]) -> Bound[Magnitude]:
    return Bound(bound.high, bound.low, Root(*bound.ratio.as_integer_ratio()), bound.strict)
