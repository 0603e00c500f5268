"""Certificates come back from a file as they went in, and damage is told in a sentence."""

import json
import random

import pytest
from certificates.damage import damaged
from certificates.steps import STEPS, certificate_of, step, x

from verify.base.errors import InputError
from verify.kernel.checker import BadCertificate, check
from verify.kernel.obligations import Obligation
from verify.kernel.syntax import FALSE
from verify.search.certificates.storing import Store, decode, encode, read_store, write_store


def stored(name):
    return json.loads(json.dumps(encode(STEPS[name], certificate_of(name))))


def test_steps_of_every_kind_are_certified_and_read_back(tmp_path):
    path = str(tmp_path / "steps.json")
    write_store(path, Store({one.digest: stored(name) for name, one in STEPS.items()}, {"q": "1"}))
    store = read_store(path)
    assert len(store.certificates) == len(STEPS) and store.hints == {"q": "1"}
    for name, obligation in STEPS.items():
        certificate = decode(obligation, store.certificates[obligation.digest])
        check(obligation, certificate)
        assert encode(obligation, certificate) == encode(obligation, certificate_of(name))


def test_no_damage_turns_a_certificate_into_one_of_falsehood():
    chance, complaints = random.Random(5), set()
    for name, obligation in STEPS.items():
        # The facts can hold together. The goal is among them, so that terms keep their numbers.
        false = Obligation((*obligation.facts, obligation.goal), FALSE)
        entry = stored(name)
        for _ in range(12 * (len(entry["nodes"]) < 40)):
            broken = damaged(entry, chance)
            with pytest.raises(BadCertificate):
                check(false, decode(false, broken))
            try:
                check(obligation, decode(obligation, broken))
            except BadCertificate as error:
                complaints.add(str(error))
    assert len(complaints) > 12


DOUBLINGS = [["add", None, 0, 0], *(["add", None, at, at] for at in range(3, 60))]


@pytest.mark.parametrize(
    "terms",
    [
        [["num", "1/0"]],
        [["num", 0.5]],
        [["num", "9" * 5000]],
        [["var", "v", "Complex"]],
        [["var", 7, "Int"]],
        [["lambda", {}, 0]],  # found by fuzzing
        [["bound", -1, "Int"]],
        [["not", None, 0]],
        [["add", None, 0, 3]],
        [["add", None, 0, -1]],
        [["add", None, 0, True]],
        [["def", None, 2]],
        [["num", "7"], ["mul", None, 3, 3]],
        DOUBLINGS,
    ],
)
def test_a_malformed_term_is_refused(terms):
    with pytest.raises(BadCertificate):
        decode(step(x > 0), {"terms": terms, "nodes": []})


HEAD = '{"format": "pickseq-certificates", "version": '


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (HEAD + '1,\n"certificates": {"a', r"damaged.*\(line 2\)"),
        ("[" * 100_000, "damaged"),
        ("\xff\xfe\x00", "damaged"),
        (HEAD + "9" * 5000 + "}", "damaged"),
        ('{"weights": [1, 2]}', "no file of certificates"),
        (HEAD + "2}", "its version is 2, and this program reads version 1"),
        (HEAD + "true}", "its version is unknown"),
        (HEAD + '1, "certificates": []}', "certificates are missing"),
    ],
    ids=range(8),
)
def test_a_file_that_cannot_be_read_is_refused_and_kept(cli, tmp_path, text, cause):
    (path := tmp_path / "old.json").write_text(text, encoding="latin-1")
    with pytest.raises(InputError, match=f"old.json.*{cause}"):
        read_store(str(path))
    outcome = cli("prove", "6.2", "--certificates", path)
    assert outcome.status == 2 and "old.json" in outcome.err
    assert path.read_text(encoding="latin-1") == text


def test_hints_that_were_changed_are_not_used(tmp_path):
    write_store(str(path := tmp_path / "hints.json"), Store({}, {"q": "true"}))
    path.write_text(path.read_text().replace("true", "false"))
    assert read_store(str(path)) == Store(hints_damaged=True)
