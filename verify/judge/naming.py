"""The executor that a name or an object means. Trusted."""

from collections.abc import Callable
from typing import Any, TypeAlias

from verify.exact.rules import Rule, parse_rule
from verify.judge.user_objects import names_a_file

RuleLike: TypeAlias = str | Rule | Callable[[Any], Any]  # a term can be called too


def executor_of(spec: object) -> Rule:
    """`rule_of(spec).executor`. A name or an expression does not pay for importing the model."""
    if isinstance(spec, Rule) or (isinstance(spec, str) and not names_a_file(spec)):
        return parse_rule(spec)
    from verify.judge.methods import rule_of

    return rule_of(spec).executor
