"""Table 1, for any rules and properties."""

from collections.abc import Callable, Iterable
from concurrent.futures import Future, wait
from functools import partial
from itertools import product
from typing import TypeVar

from verify.base.errors import InputError
from verify.base.progress import Progress, quiet
from verify.base.status import Status
from verify.commands.attempting import Attempt, Claim
from verify.commands.settling import TIMEOUT, Road, open_road
from verify.exact.properties import FAIRNESS, MONOTONICITY
from verify.judge.cells import cell_of
from verify.judge.methods import rule_of
from verify.judge.notions import property_of
from verify.judge.questions import Question
from verify.logic import Term
from verify.model import TABLE_RULES
from verify.results.verdicts import Cell, PartVerdict, Table

T = TypeVar("T")


def table(
    rules: object = (),
    properties: object = (),
    *,
    jobs: int | None = None,
    timeout: float = TIMEOUT,
    on_progress: Progress = quiet,
) -> Table:
    """A cell for each of the `rules` and `properties`, row by row; the paper's where none is given.

    Each is given as for `check_rule`. `jobs` processes do the work, with `timeout` seconds for each
    cell. `on_progress` gets (what, done, total).
    """
    with open_road(jobs, timeout, on_progress) as road:
        return start_table(road, rules, properties)()


def start_table(road: Road, rules: object = (), properties: object = ()) -> Callable[[], Table]:
    """Sets the workers going. Call what it returns for the cells."""
    methods = _records(rule_of, rules, TABLE_RULES)
    notions = _records(property_of, properties, (*MONOTONICITY, *FAIRNESS))
    places = list(product(methods, notions))
    started: dict[int, tuple[Claim, Future[Attempt]]] = {}
    refusals: dict[int, str] = {}
    for at, (method, notion) in enumerate(places):
        try:
            claim = Claim.asking(Question(notion, method), brief=True)
            started[at] = claim, road.start(claim)
        except InputError as error:
            refusals[at] = str(error)

    def cell(at: int) -> Cell:
        road.progress("Table 1", at, len(places))
        if at in refusals:
            return cell_of(*places[at], PartVerdict("", Status.UNKNOWN, reason=refusals[at]))
        idle = partial(wait, [future for _, future in started.values()])
        return cell_of(*places[at], road.finish(*started[at], idle))

    return lambda: Table(map(cell, range(len(places))))


def _records(record_of: Callable[[object], T], given: object, usual: Iterable[object]) -> list[T]:
    several = isinstance(given, Iterable) and not isinstance(given, str | Term)
    specs = list(given) if several and isinstance(given, Iterable) else [given]
    return list(dict.fromkeys(map(record_of, specs or usual)))
