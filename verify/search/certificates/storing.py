"""Certificates as JSON, and the file that holds them. Imports no solver.

Nothing read here is believed: terms are built by the kernel, and the kernel checks the rest.
"""

import json
import os
import re
import stat
from dataclasses import dataclass, field
from fractions import Fraction
from functools import lru_cache
from typing import Any

from verify.base.errors import InputError
from verify.base.text import printable
from verify.files.saving import save_text
from verify.kernel.checker import (
    BadCertificate,
    Certificate,
    Clash,
    Farkas,
    Law,
    Node,
    Product,
    Split,
)
from verify.kernel.obligations import Obligation, digest_of
from verify.kernel.sorts import Sort
from verify.kernel.terms import ARITHMETIC, BINDERS, DEFINITIONS, Term, TermError

FORMAT, VERSION = "pickseq-certificates", 1
_MOST_BYTES = 500_000_000
_LARGEST_TERM = 200_000  # with shared parts written out
_NUMBER = re.compile(r"-?[0-9]{1,2000}(/[1-9][0-9]{0,1999})?")
_fraction = lru_cache(maxsize=256)(Fraction)  # most weights are 1 or -1


class _Table:
    """Terms by number: first the step's own with their parts, innermost first, then new ones."""

    def __init__(self, obligation: Obligation) -> None:
        self.terms: list[Term] = []
        self.sizes: list[int] = []
        self.places: dict[int, int] = {}
        for term in (*obligation.facts, obligation.goal):
            self.place(term)

    def place(self, term: Term) -> int:
        if term.key not in self.places:
            parts = [] if term.op in DEFINITIONS else [self.place(arg) for arg in term.args]
            self.append(term, parts)
        return self.places[term.key]

    def append(self, term: Term, parts: list[int]) -> None:
        self.places[term.key] = len(self.terms)
        self.terms.append(term)
        self.sizes.append(1 + sum(self.sizes[part] for part in parts))

    def at(self, place: object) -> Term:
        if type(place) is not int or not 0 <= place < len(self.terms):
            raise BadCertificate("it refers to a term that it does not have")
        return self.terms[place]

    def read(self, row: Any) -> None:
        match row:
            case ["num", number]:
                return self.append(Term("num", data=_number(number)), [])
            case ["bool", bool(truth)]:
                return self.append(Term("bool", data=truth), [])
            case ["var" | "bound" as op, [str() | int() as name, sort]]:
                return self.append(Term(op, data=(name, _sort(sort))), [])
            case [str(op), sort, *parts] if parts and (sort is not None) == (op in BINDERS):
                args = tuple(map(self.at, parts))
                places = [self.places[arg.key] for arg in args]
                large = sum(self.sizes[place] for place in places) > _LARGEST_TERM
                if not (_reduces(op, args) or large or op in DEFINITIONS):
                    binder = (_sort(sort), "x") if op in BINDERS else ()
                    return self.append(Term(op, args, *binder), places)
        raise BadCertificate("a term is malformed")


def _reduces(op: str, args: tuple[Term, ...]) -> bool:
    """The kernel would work such a term out, at any cost; no certificate needs to store one."""
    if op in ARITHMETIC and all(arg.op == "num" for arg in args):
        return op != "div" or args[-1].data != 0
    return op == "app" and args[0].op == "lambda"


def _number(text: object) -> Fraction:
    if not isinstance(text, str) or not _NUMBER.fullmatch(text):
        raise BadCertificate("a number is malformed")
    return _fraction(text)


def _sort(written: object) -> Sort:
    match written:
        case "Bool" | "Int" | "Real":
            return written
        case [argument, value]:
            return _sort(argument), _sort(value)
    raise BadCertificate("a sort is malformed")


def encode(obligation: Obligation, certificate: Certificate) -> dict[str, Any]:
    table = _Table(obligation)
    own, place = len(table.terms), table.place

    def row(node: Node) -> list[Any]:
        if isinstance(node, Law):
            return [node.name, *map(place, node.terms)]
        if isinstance(node, Farkas):
            return [
                "farkas",
                *(
                    [str(weight), list(map(place, bounds)), None if times is None else place(times)]
                    for weight, bounds, times in node.products
                ),
            ]
        return ["split" if isinstance(node, Split) else "clash", place(node.formula)]

    nodes = list(map(row, certificate))
    terms = [
        [t.op, str(t.data) if t.op == "num" else t.data, *map(place, t.args)]
        for t in table.terms[own:]
    ]
    return {"terms": terms, "nodes": nodes}


def decode(obligation: Obligation, entry: object) -> Certificate:
    """The certificate as it is written, unchecked. Raises `BadCertificate` if it is malformed."""
    table = _Table(obligation)

    def product(row: object) -> Product:
        match row:
            case [weight, list(bounds), times]:
                factor = None if times is None else table.at(times)
                return Product(_number(weight), tuple(map(table.at, bounds)), factor)
        raise BadCertificate("a product is malformed")

    def node(row: object) -> Node:
        match row:
            case ["split" | "clash" as kind, formula]:
                return (Split if kind == "split" else Clash)(table.at(formula))
            case ["farkas", *products]:
                return Farkas(tuple(map(product, products)))
            case [str(name), *terms]:
                return Law(name, tuple(map(table.at, terms)))
        raise BadCertificate("a node is malformed")

    match entry:
        case {"terms": list(terms), "nodes": list(nodes)}:
            try:
                for row in terms:
                    table.read(row)
            except (TermError, RecursionError):
                raise BadCertificate("a term is ill-sorted") from None
            return tuple(map(node, nodes))
    raise BadCertificate("it lacks its terms or its nodes")


@dataclass
class Store:
    """Encoded certificates by the digest of their step, and hints by that of their question."""

    certificates: dict[str, Any] = field(default_factory=dict)
    hints: dict[str, str] = field(default_factory=dict)
    hints_damaged: bool = False


def _seal(hints: dict[str, Any]) -> str:
    """No checker reads the hints, so this is what shows damage to them."""
    return digest_of(sorted(hints.items()))


def read_store(path: str) -> Store:
    """A file that is missing or empty holds nothing yet."""

    def refused(cause: str) -> InputError:
        return InputError(f"cannot use {printable(path[-200:])} for certificates: {cause}")

    try:
        status = os.stat(path)
        if not stat.S_ISREG(status.st_mode) or status.st_size > _MOST_BYTES:
            raise refused(
                "it is too large" if status.st_size > _MOST_BYTES else "it is not a regular file"
            )
        with open(path, "rb") as file:
            data = file.read()
    except FileNotFoundError:
        return Store()
    except (OSError, ValueError) as error:
        raise refused((getattr(error, "strerror", None) or str(error)).lower()) from None
    if not data.strip():
        return Store()
    anew = "delete it, or name another file, to have them found again"
    try:
        document = json.loads(data)
    except (ValueError, RecursionError) as error:
        place = f" (line {error.lineno})" if isinstance(error, json.JSONDecodeError) else ""
        raise refused(f"it is damaged, or is no file of certificates{place}; {anew}") from None
    if not isinstance(document, dict) or document.get("format") != FORMAT:
        raise refused("it is no file of certificates; name another file")
    if (version := document.get("version")) != VERSION or type(version) is not int:
        shown = version if type(version) is int and abs(version) < 10**9 else "unknown"
        raise refused(f"its version is {shown}, and this program reads version {VERSION}; {anew}")
    certificates, hints = document.get("certificates"), document.get("hints")
    if not isinstance(certificates, dict):
        raise refused(f"it is damaged: the certificates are missing; {anew}")
    if (
        isinstance(hints, dict)
        and document.get("seal") == _seal(hints)
        and all(isinstance(hint, str) for hint in hints.values())
    ):
        return Store(certificates, hints)
    return Store(certificates, hints_damaged=True)


def write_store(path: str, store: Store) -> None:
    def lines(entries: dict[str, Any]) -> str:
        rows = (
            f"{json.dumps(key)}:{json.dumps(entries[key], separators=(',', ':'))}"
            for key in sorted(entries)
        )
        return "{\n" + ",\n".join(rows) + "\n}"

    save_text(
        path,
        f'{{"format": "{FORMAT}", "version": {VERSION},\n'
        f'"certificates": {lines(store.certificates)},\n'
        f'"hints": {lines(store.hints)},\n"seal": "{_seal(store.hints)}"}}\n',
    )
