"""The keys of a JSON object: those that are read, those that bind, and those that are unknown."""

from collections.abc import Mapping, Sequence
from fractions import Fraction
from typing import Any

from verify.base.errors import InputError
from verify.base.text import counted, listed, quoted, suggestion
from verify.exact.numbers import read_number, show_number
from verify.files.options import FileOptions
from verify.files.spelling import Stored, is_number
from verify.files.values import in_order, split_names
from verify.files.words import lazy

_SYNONYMS = {
    "utilities": ("valuations", "utility_matrix", "valuation_matrix"),
    "weights": ("entitlements", "agent_entitlements", "agent_weights"),
    "agents": ("agent_names", "names", "players"),
    "items": ("item_names", "goods"),
    "sequence": ("picking_sequence", "picking_order"),
}
MEANINGS = {key: meaning for meaning, others in _SYNONYMS.items() for key in (meaning, *others)}
CONSTRAINTS = ("agent_capacities", "item_capacities", "agent_conflicts", "item_conflicts")
# What pickseq writes beside an instance: the outcome, which is worked out again.
_WRITTEN = lazy(
    "format|property|rule|bundles|agent|other|turn|after|status|by|failure|counterexample|notes"
    "|read|counts|ties|tied|tied_turns|picks|item_ties|fairness|violations|optimal|tied_optimum"
    "|realizable|tie_rule|smallest|convex|ratios"
)


def _spelling(key: object) -> str:
    return str(key).casefold().replace(" ", "_").replace("-", "_")


def has_key(document: object, meaning: str) -> bool:
    return isinstance(document, Mapping) and any(
        MEANINGS.get(_spelling(key)) == meaning for key in document
    )


def sort_keys(
    document: Mapping[Any, Any], options: FileOptions, notes: list[str]
) -> tuple[dict[str, Any], dict[str, Any]]:
    """The values under the usual spellings of the known keys, and those under unknown keys."""
    known: dict[str, Any] = {}
    spelled: dict[str, str] = {}
    unknown = {}
    ours = any(key in document for key in ("format", "notes", "bundles", "sequence", "after"))
    for key, value in document.items():
        name = _spelling(key)
        meaning = name if name in CONSTRAINTS else MEANINGS.get(name)
        if options.skips(str(key)):
            notes.append(f"skipped the key {quoted(str(key))}, as asked")
        elif meaning in ("agents", "items") and isinstance(value, Stored | int):
            unknown[f"{key} (a count)"] = value
        elif meaning is None:
            if not (ours and _WRITTEN.fullmatch(name)) or (
                key == "agent" and isinstance(value, list)
            ):
                unknown[str(key)] = value
        elif value is not None:
            if meaning in known and value != known[meaning]:
                raise InputError(
                    f"the keys {quoted(spelled[meaning])} and {quoted(key)} both give the "
                    f"{meaning}; leave one out, as with --skip {quoted(key)}"
                )
            known[meaning], spelled[meaning] = value, key
    return known, unknown


def note_unknown(unknown: Mapping[str, Any], notes: list[str]) -> None:
    if unknown:
        keys = listed([quoted(key) for key in unknown])
        notes.append(f"ignored the key{'s' * (len(unknown) > 1)} {keys}")


def refuse_likely_keys(known: Mapping[str, Any], unknown: Mapping[str, Any], agents: int) -> None:
    """An unknown key that may be meant as the weights or the names is not left to a note."""
    for key, value in unknown.items():
        meant = _spelling(key).removesuffix("s") + "s"
        values = list(value.values()) if isinstance(value, Mapping) else value
        numbers = isinstance(values, list | tuple) and all(is_number(str(v)) for v in values[:100])
        skip = f"--skip {quoted(key)}"
        if "weights" not in known and (meant == "weights" or (numbers and len(values) == agents)):
            raise InputError(
                f"unknown key {quoted(key)}{suggestion(key, ['weights'])}; "
                f"give --column {quoted(key)} if it holds the weights, or {skip}"
            )
        if meant in ("agents", "items") and meant not in known:
            raise InputError(f"unknown key {quoted(key)} (did you mean '{meant}'?); or give {skip}")


def refuse_constraints(
    known: Mapping[str, Any], sizes: object, agents: Sequence[str], items: Sequence[str]
) -> None:
    """fairpyx's limits on who may get what. `sizes` is how much of a capacity each item takes."""

    def each(given: Any, names: Sequence[str], what: str) -> list[Fraction]:
        if not isinstance(given, Mapping | list | tuple):
            return [read_number(given, what)] * len(names)
        labels, values = split_names(given, what)
        if labels and not all(map(str.isdecimal, names)):
            values = in_order(names, labels, values, what)
        if len(values) != len(names):
            raise InputError(f"{what} has {counted(len(values), 'number')}, not {len(names)}")
        return [read_number(value, what) for value in values]

    def binds(key: str, reason: str) -> InputError:
        return InputError(
            f"{quoted(key)} would bind: {reason}, and these rules know no such constraint; "
            f"give --skip {key} to divide without it"
        )

    if (key := "agent_capacities") in known:
        load = sum(each(1 if sizes is None else sizes, items, "'item_weights'"))
        for name, capacity in zip(agents, each(known[key], agents, quoted(key)), strict=True):
            if capacity < load:
                share = f"{show_number(capacity)} of {show_number(load)}"
                raise binds(key, f"agent {quoted(name)} may take only {share}")
    if (key := "item_capacities") in known:
        for name, capacity in zip(items, each(known[key], items, quoted(key)), strict=True):
            if capacity != 1:
                raise binds(key, f"item {quoted(name)} goes to {show_number(capacity)} agents")
    for key in ("agent_conflicts", "item_conflicts"):
        if key in known and any(split_names(known[key], quoted(key))[1]):
            raise binds(key, "it rules out some bundles")
