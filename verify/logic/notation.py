"""Terms in mathematical notation: first a layout that any format can render, then plain text."""

from __future__ import annotations

from dataclasses import dataclass

from verify.kernel.sorts import INT, REAL, function, is_function, sort_name
from verify.kernel.syntax import cases, fresh, head_of, maps, opened, variable
from verify.kernel.terms import BINDERS, COMPARISONS, DEFINITIONS, Term


@dataclass(frozen=True)
class Box:
    """A piece of notation.

    Leaves, with `text`: variable, name, number, symbol, infix, word.
    Others, with `parts`: row, fraction (top, bottom), power (base, exponent), root (radicand),
    big (symbol, lower limit, upper limit, body). `bracket` has both: its text is the pair of
    signs. `group` marks what needs parentheses in linear text but not above a bar or raised.
    """

    kind: str
    text: str = ""
    parts: tuple[Box, ...] = ()


_QUANTIFIER, _IFF, _IMPLIES, _OR, _AND, _NOT, _RELATION, _SUM, _PRODUCT, _SIGN, _ATOM = range(11)
_INFIX = {
    "iff": ("⟺", _IFF),
    "or": ("∨", _OR),
    "and": ("∧", _AND),
    "eq": ("=", _RELATION),
    "ne": ("≠", _RELATION),
    "lt": ("<", _RELATION),
    "le": ("≤", _RELATION),
    "gt": (">", _RELATION),
    "ge": ("≥", _RELATION),
    "add": ("+", _SUM),
    "sub": ("−", _SUM),
    "mul": ("·", _PRODUCT),
}
# The sorts of weights, divisor functions and utilities go without saying. Every other is shown.
_UNMARKED = (function(INT, REAL), function(INT, INT, REAL))
_COMMA = Box("symbol", ", ")


def _row(*parts: Box) -> Box:
    return Box("row", parts=parts)


def _joined(separator: Box, parts: list[Box]) -> Box:
    return _row(*[box for part in parts for box in (separator, part)][1:])


def _bracket(signs: str, inner: Box) -> Box:
    return Box("bracket", signs, (inner,))


def layout(term: Term, least: int = _QUANTIFIER) -> Box:
    """The notation for `term`, in parentheses if it binds less tightly than `least`."""
    box, strength = _layout(term)
    return box if strength >= least else _bracket("()", box)


def _grouped(term: Term, least: int) -> Box:
    box, strength = _layout(term)
    return box if strength >= least else Box("group", parts=(box,))


def _is_fraction(term: Term) -> bool:
    return term.op == "div" or (term.op == "num" and term.data > 0 and term.data.denominator > 1)


def _is_big(term: Term) -> bool:
    """Whether it is written with an operator such as Σ."""
    head = head_of(term)
    return bool(head.op == "rec" and head.hint and head.hint.symbol) and len(term.args) == 3


def _layout(term: Term) -> tuple[Box, int]:
    op, args = term.op, term.args
    if op == "num":
        if term.data < 0:
            return _row(Box("symbol", "−"), layout(-term, _PRODUCT)), _SUM
        if term.data.denominator == 1:
            return Box("number", str(term.data)), _ATOM
        parts = (Box("number", str(part)) for part in term.data.as_integer_ratio())
        return Box("fraction", parts=tuple(parts)), _PRODUCT
    if op == "bool":
        return Box("name", str(term.data).lower()), _ATOM
    if op in ("var", "bound"):
        return Box("variable", str(term.data[0])), _ATOM
    if op in (*DEFINITIONS, "const"):
        return Box("name", term.data), _ATOM
    if op in _INFIX:
        sign, strength = _INFIX[op]
        # ∧ inside ∨ gets parentheses too: readers should not need a table of precedence.
        rest = _NOT if strength <= _AND else strength + 1
        first = strength if strength >= _SUM else rest
        if op == "mul" and _is_fraction(args[0]):
            return _row(
                _grouped(args[0], _SIGN), Box("infix", sign), layout(args[1], rest)
            ), strength
        if _is_big(args[0]) and strength == _SUM:
            first = _ATOM  # or what is added would seem to stand under the Σ
        boxes = [layout(args[0], first), *(layout(arg, rest) for arg in args[1:])]
        return _joined(Box("infix", sign), boxes), strength
    if op == "implies":
        premises, conclusion = _chain(term)
        given = _joined(Box("infix", "∧"), [layout(premise, _NOT) for premise in premises])
        least = _QUANTIFIER if conclusion.op in BINDERS else _OR
        return _row(given, Box("infix", "⟹"), layout(conclusion, least)), _QUANTIFIER
    if op == "not":
        return _row(Box("symbol", "¬"), layout(args[0], _ATOM)), _NOT
    if op == "neg":
        return _row(Box("symbol", "−"), layout(args[0], _SIGN)), _SUM
    if op == "div":
        return Box(
            "fraction", parts=(_grouped(args[0], _PRODUCT), _grouped(args[1], _SIGN))
        ), _PRODUCT
    if op in ("floor", "ceil"):
        return _bracket("⌊⌋" if op == "floor" else "⌈⌉", layout(args[0])), _ATOM
    if op == "between":
        return _between(*args), _RELATION
    if op == "ite":
        condition, then, otherwise = args
        rest_box = layout(otherwise, _QUANTIFIER if otherwise.op == "ite" else _OR)
        words = (Box("word", "if"), layout(condition, _OR), Box("word", "else"))
        return _row(layout(then, _OR), *words, rest_box), _QUANTIFIER
    if op == "lambda":
        name, body = opened(term)
        return _row(layout(name), Box("infix", "↦"), layout(body)), _QUANTIFIER
    if op == "app":
        return _application(args[0], args[1:])
    heads, body = _quantifiers(term)
    return _row(heads, Box("symbol", ": "), layout(body)), _QUANTIFIER


def _between(low: Term, value: Term, high: Term) -> Box:
    if low.op == "num" and low.data == 1 and value.sort == high.sort == INT:
        return _row(layout(value, _SUM), Box("infix", "∈"), _bracket("[]", layout(high)))
    return _joined(Box("infix", "≤"), [layout(part, _SUM) for part in (low, value, high)])


def _application(head: Term, values: tuple[Term, ...]) -> tuple[Box, int]:
    if head.op == "const" and head.data == "power" and len(values) == 2:
        base, exponent = values
        if exponent.op == "num" and exponent.data * 2 == 1:
            return Box("root", parts=(_grouped(base, _ATOM),)), _SIGN
        return Box("power", parts=(layout(base, _ATOM), _grouped(exponent, _ATOM))), _SIGN
    if head.key == maps.key and len(values) == 3:
        source, target = (_bracket("[]", layout(size)) for size in values[1:])
        arrow = (Box("infix", "∈"), _bracket("()", _row(source, Box("infix", "→"), target)))
        return _row(layout(values[0], _ATOM), *arrow), _RELATION
    if head.op == "rec" and head.hint and head.hint.symbol and len(values) == 2:
        summand, upper = values
        binder = summand if summand.op == "lambda" else Term("lambda", (upper,), INT, "i")
        index = fresh(binder, summand, upper)
        lower = _row(layout(index), Box("symbol", "="), Box("number", "1"))
        parts = (Box("symbol", head.hint.symbol), lower, _grouped(upper, _ATOM))
        return Box("big", parts=(*parts, layout(summand(index), _SIGN))), _SUM
    return _row(layout(head), _bracket("()", _joined(_COMMA, list(map(layout, values))))), _ATOM


def _chain(term: Term) -> tuple[list[Term], Term]:
    premises = []
    while term.op == "implies":
        premises.append(term.args[0])
        term = term.args[1]
    return premises, term


def _range_of(name: Term, guard: Term) -> Box | None:
    """The guard as the variable's range, if it reads as one."""
    if guard.op == "between" and guard.args[1].key == name.key and name.sort == INT:
        low, _, high = guard.args
        if low.op == "num" and low.data == 1 and high.sort == INT:
            return layout(guard)
        if low.sort == high.sort == INT:
            ends = _joined(_COMMA, [layout(low), Box("symbol", "…"), layout(high)])
            return _row(layout(name), Box("infix", "∈"), _bracket("{}", ends))
    if guard.op == "app" and guard.args[0].key == maps.key and guard.args[1].key == name.key:
        return layout(guard)
    if name.sort == INT and guard.key == (name >= 0).key:
        return _row(layout(name), Box("infix", "∈"), Box("symbol", "ℕ₀"))
    return None


def _quantifiers(term: Term) -> tuple[Box, Term]:
    """A run of like quantifiers with their ranges, and the formula under them."""
    op, heads, names = term.op, list[Box](), list[Term]()
    sign = Box("symbol", "∀" if op == "forall" else "∃")
    while term.op == op:
        name, term = opened(term, *names)
        names.append(name)
        guarded = term.op == ("implies" if op == "forall" else "and")
        if guarded and (head := _range_of(name, term.args[0])):
            rest = term.args[1:]
            term = rest[0] if len(rest) == 1 else Term("and", rest)
        elif name.sort in _UNMARKED:
            head = layout(name)
        else:
            sort = Box("symbol", sort_name(name.sort))
            shown = _bracket("()", sort) if is_function(name.sort) else sort
            head = _row(layout(name), Box("infix", "∈"), shown)
        if heads:
            # In "∀f, x ∈ ℝ" the range would seem to be f's too.
            misleads = heads[-1].kind == "variable" and head.kind != "variable"
            heads += [Box("symbol", " "), sign] if misleads else [_COMMA]
        heads.append(head)
    return _row(sign, *heads), term


def display(term: Term, width: int = 88, depth: int = 0) -> list[tuple[int, Box]]:
    """A long formula as lines, each with its depth of indentation."""
    whole = layout(term)
    if len(plain(whole)) + 2 * depth <= width:
        return [(depth, whole)]

    def led(word: str, part: Term) -> list[tuple[int, Box]]:
        lines = display(part, width - len(word), depth + 1)
        if len(lines) == 1:
            return [(depth, _row(Box("word", word), lines[0][1]))]
        return [(depth, Box("word", word)), *lines]

    if term.op in ("forall", "exists"):
        heads, body = _quantifiers(term)
        return [(depth, _row(heads, Box("symbol", ":"))), *display(body, width, depth + 1)]
    if term.op in COMPARISONS:
        left, right = (layout(side, _SUM) for side in term.args)
        return [(depth, left), (depth + 1, _row(Box("infix", _INFIX[term.op][0]), right))]
    if term.op == "ite":
        condition, then, otherwise = term.args
        case = _row(layout(then, _OR), Box("word", "if"), layout(condition, _OR))
        return [(depth, case), *led("else", otherwise)]
    if term.op == "implies":
        premises, conclusion = _chain(term)
        words = ["if", *["and"] * (len(premises) - 1), "then"]
        parts = [*premises, conclusion]
    elif term.op in ("and", "or", "iff"):
        parts = list(term.args)
        first, later = {
            "and": ("both", "and"),
            "or": ("either", "or"),
            "iff": ("it holds that", "iff"),
        }[term.op]
        words = [
            first if len(parts) == 2 or term.op == "or" else "all of",
            *[later] * len(parts[1:]),
        ]
    else:
        return [(depth, whole)]
    return [line for word, part in zip(words, parts, strict=True) for line in led(word, part)]


def equation(definition: Term) -> tuple[Term, Term]:
    """The two sides of a definition, under the names of its parameters."""
    parameters = definition.hint.parameters if definition.hint else ()
    if definition.op == "def":
        return definition(*parameters), definition.args[0](*parameters)
    *others, index = parameters or [variable("k", INT)]
    base, step = definition.args
    later = step(*parameters, definition(*others, index - 1))
    return definition(*parameters), cases(index <= 0, base(*others), later)


def plain(box: Box) -> str:
    parts = [plain(part) for part in box.parts]
    match box.kind:
        case "row":
            return "".join(parts)
        case "bracket":
            return f"{box.text[0]}{parts[0]}{box.text[1]}"
        case "group":
            return f"({parts[0]})"
        case "fraction":
            return "/".join(parts)
        case "power":
            return "^".join(parts)
        case "root":
            return f"√{parts[0]}"
        case "big":
            return f"{parts[0]}[{parts[1]}..{parts[2]}] {parts[3]}"
        case "word" | "infix" if box.text != "·":
            return f" {box.text} "
    return box.text


def text(term: Term) -> str:
    return plain(layout(term))


def lines(term: Term, width: int = 88) -> list[str]:
    return ["  " * depth + plain(box).strip() for depth, box in display(term, width)]


Term.printer = staticmethod(text)  # type: ignore[method-assign]
