"""A counterexample as a short story: the weights, the picks, and the inequality that fails."""

import math
from collections.abc import Sequence
from fractions import Fraction

from verify.base.text import listed
from verify.exact.allocation import Allocation
from verify.exact.counterexample import Counterexample
from verify.exact.fairness import Violation
from verify.exact.instance import Instance, numbered
from verify.exact.prefix import PrefixFailure
from verify.exact.properties import MONOTONICITY, Property
from verify.report.styles import LATEX, PLAIN, Plain

_REMOVED, _ADDED = (Fraction(1), Fraction(0)), (Fraction(0), Fraction(1))  # one whole item
_MOST_SHOWN = 20  # agents, or items, beyond which tables and lists are left to the JSON


def story(counterexample: Counterexample) -> str:
    return _Teller(counterexample, PLAIN).tell()


def latex_story(counterexample: Counterexample) -> str:
    """A fragment to paste into a paper. It needs no package."""
    return _Teller(counterexample, LATEX).tell()


def violation_formula(violation: Violation, style: Plain = PLAIN) -> str:
    """The failing inequality with its numbers; under WWEF1, both of them."""
    own, rival, best, weight, rival_weight = map(
        style.number,
        (violation.own, violation.rival, violation.best, violation.weight, violation.rival_weight),
    )
    if violation.credit:
        forms = [_with_credit(violation, *violation.credit, style)]
    elif violation.notion is Property.WPROP1:
        share = style.number(violation.weight / violation.rival_weight)
        share = f"({share})" if "/" in share else share
        forms = [(own, f"{share}{style.times}{rival} {style.minus} {best}")]
    else:
        forms = [
            (style.over(own, weight), style.over(f"{rival} {style.minus} {best}", rival_weight)),
            (style.over(f"{own} + {best}", weight), style.over(rival, rival_weight)),
        ]
    formulas = []
    for (left, right), values in zip(forms, violation.inequalities, strict=False):
        low, high = map(style.number, values)
        formulas.append(
            f"{low if left == low else f'{left} = {low}'} < "
            f"{high if right == high else f'{high} = {right}'}"
        )
    return (r" \quad\mbox{and}\quad " if style is LATEX else "  and  ").join(formulas)


def _with_credit(
    violation: Violation, removed: Fraction, added: Fraction, style: Plain
) -> tuple[str, str]:
    def side(value: Fraction, sign: str, times: Fraction, weight: Fraction) -> str:
        factor, best = (style.number(number) for number in (times, violation.best))
        factor = f"({factor})" if "/" in factor else factor
        change = best if times == 1 else f"{factor}{style.times}{best}"
        top = f"{style.number(value)} {sign} {change}" if times else style.number(value)
        unweighted = violation.weight == violation.rival_weight == 1
        return top if unweighted else style.over(top, style.number(weight))

    return (
        side(violation.own, "+", added, violation.weight),
        side(violation.rival, style.minus, removed, violation.rival_weight),
    )


def violation_story(instance: Instance, violation: Violation, style: Plain = PLAIN) -> str:
    who = style.text(_opening(instance.agent_label(violation.agent), instance.agents))
    item = style.text(instance.item_label(violation.item))
    own, rival, best = map(style.value, (violation.own, violation.rival, violation.best))
    if violation.credit and violation.credit not in (_REMOVED, _ADDED):
        whose = "all the items"
        if violation.other is not None:
            whose = f"that of {style.text(instance.agent_label(violation.other))}"
        told = f"{who} values her bundle at {own} and {whose} at {rival}.\n" + (
            f"Even with the allowance for {item}, worth {best} to her, she falls short:"
            if any(violation.credit)
            else "She falls short:"
        )
    elif violation.other is None:
        remedy = "without" if violation.credit == _REMOVED else "with"
        told = (
            f"{who} values her bundle at {own} and all the items at {rival}.\n"
            f"Even {remedy} {item}, worth {best} to her, she is short of her share:"
        )
    else:
        other = style.text(instance.agent_label(violation.other))
        remedy = "without" if len(violation.inequalities) == 1 else "removing or copying"
        remedy = "with a copy of" if violation.credit == _ADDED else remedy
        envy = "envy" if violation.credit and violation.weight == violation.rival_weight else None
        told = (
            f"{who} values her bundle at {own} and that of {other} at {rival}.\n"
            f"Even {remedy} {item}, worth {best} to her, she has {envy or 'weighted envy'}:"
        )
    return f"{told}\n{style.display(violation_formula(violation, style))}"


def quota_story(
    failure: PrefixFailure, who: str, weights: Sequence[Fraction], style: Plain = PLAIN
) -> str:
    quota = weights[failure.agent] * failure.length / sum(weights)
    if failure.picks < quota:
        side, relation, bound = "below her lower", "<", math.floor(quota)
    else:
        side, relation, bound = "above her upper", ">", math.ceil(quota)
    return (
        f"The quota of {style.text(who)} is {style.value(quota)}, and her number of picks is "
        f"{side} quota: {style.math(f'{failure.picks} {relation} {bound}')}."
    )


def _opening(words: str, names: Sequence[str] = ()) -> str:
    """Capitalized, unless it is somebody's name."""
    return words if words in names else words[:1].upper() + words[1:]


class _Teller:
    def __init__(self, counterexample: Counterexample, style: Plain) -> None:
        self.found, self.style = counterexample, style
        self.before = counterexample.before
        self.after = counterexample.after or counterexample.before
        self.agent = counterexample.agent or 0
        self.who = self.after.instance.agent_label(self.agent)
        self.needs_utilities = not counterexample.property.of_sequences

    def tell(self) -> str:
        found = self.found
        headline = self.style.text(f"{_opening(found.rule.title)} fails {found.property.label}.")
        paragraphs = [headline, self.setting()]
        if found.after is None:
            paragraphs.append(self.outcome(self.before))
        else:
            first, second = self.change()
            paragraphs.append(f"{first}\n{self.outcome(self.before)}")
            paragraphs.append(f"{second}\n{self.outcome(self.after)}")
        return "\n\n".join([*paragraphs, self.verdict()])

    def setting(self) -> str:
        style, old, new = self.style, self.before.instance, self.after.instance
        weights = (*old.weights, *new.weights[old.n :])
        header = ["", "weight"]
        body = [
            [style.text(new.agent_label(agent)), style.value(weight)]
            for agent, weight in enumerate(weights[:_MOST_SHOWN])
        ]
        notes = [f"There are {new.n:,} agents in all."] if new.n > _MOST_SHOWN else []
        if self.needs_utilities and new.m <= _MOST_SHOWN:
            header += [style.text(new.item_label(item)) for item in range(new.m)]
            for agent, row in enumerate(body):
                row += [style.value(new.value(agent, [item])) for item in range(new.m)]
        elif self.needs_utilities:
            notes.append(self.many_utilities(new))
        return "\n\n".join([style.table([header, *body]), *notes])

    def many_utilities(self, instance: Instance) -> str:
        valued = instance.scaled[0].count(1)
        step = (1,) * valued + (0,) * (instance.m - valued)
        if set(instance.scales) != {1} or any(row != step for row in instance.scaled):
            return f"The utilities for the {instance.m:,} items are in the JSON form."
        if valued == instance.m:
            return f"Everyone values each of the {valued:,} items at 1."
        return f"Everyone values the first {valued:,} items at 1 and the others at 0."

    def change(self) -> tuple[str, str]:
        style, old, new = self.style, self.before.instance, self.after.instance
        if new.m > old.m or new.n > old.n:
            added = new.item_label(old.m) if new.m > old.m else new.agent_label(old.n)
            return f"Without {style.text(added)}:", f"With {style.text(added)}:"
        if self.found.property.value not in tuple(Property):
            return (
                "With these weights:",
                f"With the weights {', '.join(map(style.value, new.weights))}:",
            )
        raised = style.value(new.weights[self.agent])
        return "With these weights:", f"With the weight of {style.text(self.who)} at {raised}:"

    def outcome(self, allocation: Allocation) -> str:
        instance, lines = allocation.instance, []
        if allocation.sequence is not None:
            shown = [instance.agents[agent] for agent in allocation.sequence[: 2 * _MOST_SHOWN]]
            more = ["…"] * (len(allocation.sequence) > len(shown))
            lines.append(f"The turns go to {', '.join(shown + more) or 'nobody'}.")
            if allocation.ties:
                turns = [str(tie.turn + 1) for tie in allocation.ties[:_MOST_SHOWN]]
                turns += [""] * (len(allocation.ties) - len(turns))
                where = f"turn{'s' * (len(turns) > 1)} {listed(turns)}"
                lines.append(f"The lower-numbered agent wins a tie in {where}.")
        if self.needs_utilities:
            other = self.found.violation.other if self.found.violation else self.found.other
            for agent, bundle in enumerate(allocation.bundles):
                if instance.n <= _MOST_SHOWN or agent in (self.found.agent, other):
                    who = _opening(instance.agent_label(agent), instance.agents)
                    lines.append(f"{who} gets {_items(instance, bundle)}.")
        if allocation.tied_optimum:
            lines.append("Another allocation has the same welfare; the tie-break chose this one.")
        return "\n".join(("  " if self.found.after else "") + self.style.text(x) for x in lines)

    def evaluated(self) -> str:
        """All that can be said of a property that is known only by its definition."""
        found, instance = self.found, self.before.instance
        agents = [instance.agent_label(a) for a in (found.agent, found.other) if a is not None]
        where = f"for {' against '.join(agents)}" if agents else "here"
        return self.style.text(f"The definition of {found.property.label} is false {where}.")

    def verdict(self) -> str:
        found, style = self.found, self.style
        if found.violation:
            return violation_story(self.before.instance, found.violation, style)
        if found.shortfall:
            return quota_story(found.shortfall, self.who, self.before.instance.weights, style)
        who = style.text(self.who)
        if found.turn is None and found.property.value not in MONOTONICITY:
            return self.evaluated()
        if found.turn is not None:
            allowed = {
                Property.RESOURCE_CONSISTENCY: "by adding a turn at the end",
                Property.POPULATION_CONSISTENCY: "by inserting the new agent and trimming",
            }.get(
                Property(found.property.value),
                f"by giving {who} earlier or extra picks and trimming",
            )
            return (
                f"The second sequence does not come from the first\n{allowed}: "
                f"that breaks down in turn {found.turn + 1}."
            )
        had, has = self.before.utilities[self.agent], self.after.utilities[self.agent]
        cause = {
            Property.RESOURCE_MONOTONICITY: "there is more to share",
            Property.POPULATION_MONOTONICITY: "one more agent shares the items",
            Property.WEIGHT_MONOTONICITY: "her weight rose",
        }[Property(found.property.value)]
        return (
            f"The utility of {who} {'falls' if has < had else 'rises'} from {style.value(had)} "
            f"to {style.value(has)}, although {cause}."
        )


def _items(instance: Instance, bundle: Sequence[int]) -> str:
    if len(bundle) < 2:
        return instance.item_label(bundle[0]) if bundle else "nothing"
    names = listed([instance.items[item] for item in bundle])
    return f"items {names}" if instance.items == numbered(instance.m) else names
