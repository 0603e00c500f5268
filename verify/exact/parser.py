"""A whitelist parser for Python-style arithmetic. Python itself never sees the text."""

import re
from collections.abc import Collection
from typing import Any, NamedTuple, NoReturn

from verify.base.errors import InputError
from verify.base.limits import MAX_EXPRESSION_DEPTH, MAX_EXPRESSION_LENGTH, check_limit
from verify.base.text import listed, quoted
from verify.exact import tree
from verify.exact.numbers import read_number
from verify.exact.tree import Expression, children, is_condition, show_expression

FUNCTIONS = ("sqrt", "abs", "floor", "ceil", "min", "max")
_RELATIONS = ("<", "<=", ">", ">=", "==", "!=")
_KEYWORDS = ("if", "else", "and", "or", "not")
_SPELLINGS = {"^": "**", "≤": "<=", "≥": ">=", "≠": "!=", "−": "-", "·": "*", "×": "*"}
_MOST_NODES = 5 * MAX_EXPRESSION_LENGTH
_TOKEN = re.compile(
    r"(?P<number>(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][+-]?[0-9]+)?)"
    r"|(?P<word>[A-Za-z_][A-Za-z_0-9]*)"
    r"|(?P<symbol>\*\*|//|[<>=!]=|\S)"
)


class _Token(NamedTuple):
    kind: str
    text: str
    position: int


def parse_expression(text: str, names: Collection[str]) -> Expression:
    """A number that depends on `names`, such as `t if t <= 1 else t + 1/2`."""
    return _Parser(text, names).whole(condition=False)


def parse_condition(text: str, names: Collection[str]) -> Expression:
    """A truth value that depends on `names`, such as `t_j < 2 or t_i/(t_j-1) >= w_i/w_j`."""
    return _Parser(text, names).whole(condition=True)


class _Parser:
    def __init__(self, text: str, names: Collection[str]) -> None:
        check_limit(len(text), MAX_EXPRESSION_LENGTH, "characters in the expression")
        self.text, self.names = text, names
        self.tokens = [
            _Token(match.lastgroup or "", _SPELLINGS.get(match[0], match[0]), match.start())
            for match in _TOKEN.finditer(text)
        ]
        self.tokens.append(_Token("end", "", len(text)))
        self.tokens.reverse()
        self.depth = 0

    def whole(self, condition: bool) -> Expression:
        result = self.expression(tree.CONDITIONAL)
        if self.next.kind != "end":
            self.unexpected("an operator")
        self.check_shape(result)
        return self.typed(result, condition)

    @property
    def next(self) -> _Token:
        return self.tokens[-1]

    def accept(self, text: str) -> bool:
        found = self.next.text == text
        if found:
            self.tokens.pop()
        return found

    def expect(self, text: str) -> None:
        if not self.accept(text):
            self.unexpected(f"'{text}'")

    def fail(self, problem: str) -> NoReturn:
        raise InputError(f"in {quoted(self.text)}: {problem}")

    def unexpected(self, wanted: str) -> NoReturn:
        kind, text, position = self.next
        if kind == "end":
            self.fail(f"expected {wanted} at the end")
        hint = {"=": "; equality is '=='", "//": "; write floor(a/b)"}.get(text, "")
        if wanted == "an operator" and text not in _KEYWORDS and (kind == "word" or text == "("):
            hint = "; write a product with '*'"
        self.fail(f"expected {wanted} at character {position + 1}, not {quoted(text)}{hint}")

    def too_deep(self) -> NoReturn:
        self.fail(f"the expression is nested deeper than the limit of {MAX_EXPRESSION_DEPTH}")

    def check_shape(self, root: Expression) -> None:
        # Long sums nest without brackets, and a chain of comparisons repeats its middle terms.
        level, nodes = [root], 0
        for _ in range(MAX_EXPRESSION_DEPTH):
            level = [child for node in level for child in children(node)]
            nodes += len(level)
            if nodes > _MOST_NODES:
                self.fail(f"the expression has more than {_MOST_NODES:,} parts")
        if level:
            self.too_deep()

    def typed(self, node: Expression, condition: bool) -> Expression:
        if is_condition(node) != condition:
            self.check_shape(node)
            found, wanted = ("number", "condition") if condition else ("condition", "number")
            self.fail(f"{quoted(show_expression(node))} is a {found}, where a {wanted} is needed")
        return node

    def number(self, binding: int) -> Expression:
        return self.typed(self.expression(binding), condition=False)

    def condition(self, binding: int) -> Expression:
        return self.typed(self.expression(binding), condition=True)

    def expression(self, binding: int) -> Expression:
        """Reads on while the operators bind at least as tightly as `binding`."""
        self.depth += 1
        if self.depth > MAX_EXPRESSION_DEPTH:
            self.too_deep()
        left = self.operand(binding)
        while True:
            operator: Any = self.next.text
            if operator in _RELATIONS and binding <= tree.COMPARISON:
                left = self.comparisons(self.typed(left, condition=False))
            elif binding == tree.CONDITIONAL and self.accept("if"):
                test = self.condition(tree.OR)
                self.expect("else")
                otherwise = self.typed(self.expression(tree.CONDITIONAL), is_condition(left))
                left = tree.Conditional(test, left, otherwise)
            elif (own := tree.BINDING.get(operator, -1)) >= binding:
                self.tokens.pop()
                if own <= tree.AND:
                    left = tree.Logic(operator, self.typed(left, True), self.condition(own + 1))
                else:
                    right = self.number(tree.SIGN if operator == "**" else own + 1)
                    left = tree.Binary(operator, self.typed(left, False), right)
            else:
                self.depth -= 1
                return left

    def comparisons(self, left: Expression) -> Expression:
        chain: Expression | None = None
        while chain is None or self.next.text in _RELATIONS:
            relation: Any = self.tokens.pop().text
            right = self.number(tree.SUM)
            link = tree.Compare(relation, left, right)
            chain, left = link if chain is None else tree.Logic("and", chain, link), right
        return chain

    def operand(self, binding: int) -> Expression:
        if binding <= tree.NOT and self.accept("not"):
            return tree.Not(self.condition(tree.NOT))
        if self.accept("-"):
            return tree.Negate(self.number(tree.SIGN))
        if self.accept("+"):
            return self.number(tree.SIGN)
        if self.accept("("):
            inner = self.expression(tree.CONDITIONAL)
            self.expect(")")
            return inner
        if self.next.kind == "number":
            return tree.Number(read_number(self.tokens.pop().text, f"in {quoted(self.text)}"))
        if self.next.kind != "word" or self.next.text in _KEYWORDS:
            self.unexpected("a number or a name")
        word = self.tokens.pop().text
        if word in self.names:
            return tree.Name(word)
        if word in ("True", "False"):
            return tree.Truth(word == "True")
        if word in FUNCTIONS:
            return self.call(word)
        if self.next.text == "(":
            self.fail(f"unknown function {quoted(word)}; there are {listed(FUNCTIONS)}")
        self.fail(f"unknown name {quoted(word)}; use {listed(list(self.names), 'or') or 'numbers'}")

    def call(self, function: str) -> Expression:
        self.expect("(")
        arguments = [self.number(tree.CONDITIONAL)]
        while self.accept(","):
            arguments.append(self.number(tree.CONDITIONAL))
        self.expect(")")
        several = function in ("min", "max")
        if several != (len(arguments) > 1):
            self.fail(f"{function} takes {'two or more arguments' if several else 'one argument'}")
        return tree.Call(function, tuple(arguments))
