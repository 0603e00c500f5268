"""A search of the lemma library. It proves nothing."""

from verify.base.errors import InputError
from verify.logic.explaining import symbols_in
from verify.model.lemmas import library
from verify.results.lemmas import LemmaEntry


def lemmas(*words: str) -> tuple[LemmaEntry, ...]:
    """The public lemmas that match all the `words`, or with none, the whole library.

    A word may be part of a lemma's name, topic, description or formula, in any letter case. Those
    whose names match come first.
    """
    if not all(isinstance(word, str) for word in words):
        raise InputError("lemmas are searched by words, as in lemmas('sum', 'positive')")
    wanted = " ".join(words).casefold().split()
    entries = [
        LemmaEntry(name, lemma.script.__module__.rpartition(".")[2], lemma)
        for name, lemma in library().items()
    ]
    found = [entry for entry in entries if all(word in _text(entry) for word in wanted)]
    return tuple(sorted(found, key=lambda one: -sum(word in one.name for word in wanted)))


def _text(entry: LemmaEntry) -> str:
    parts = (entry.name, entry.topic, entry.words, str(entry.formula), *symbols_in(entry.formula))
    return " ".join(parts).casefold()
