"""The files of a Coq development: what to read, then the proofs, then the theorems."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import partial
from importlib import resources
from typing import TypeAlias

from verify.coq.conversion import Converter, applied
from verify.coq.derivations import Derivations
from verify.coq.explicit import explicit
from verify.coq.names import comment
from verify.coq.printing import Printer, sentence
from verify.coq.reducing import Reduction, closed
from verify.coq.steps import StepLemmas
from verify.coq.witnesses import Witnesses
from verify.kernel.checker import Certificate
from verify.kernel.obligations import Obligation
from verify.kernel.syntax import definitions_under
from verify.logic import Fact, Lemma, Statement
from verify.results.exported import LeftOut

Evidence: TypeAlias = Lemma | Reduction

PROJECT = "_CoqProject"
# The first lines by which a later export knows the files that it may replace.
PROJECT_MARK, FILE_MARK = "-R . Pickseq\n", "(* Written by pickseq. *)\n"
_FILE_SIZE = 400_000  # characters; Coq takes half a second to start on a file


class Development:
    """Give it all the statements first, and then `show` each."""

    def __init__(
        self, statements: Sequence[Statement], find: Callable[[Obligation], Certificate]
    ) -> None:
        """`find` gives the certificate of a solver step."""
        self._write = write = Printer()
        self._converter = Converter(write)
        self._steps = StepLemmas(self._converter, find)
        self._derivations, self._witnesses = Derivations(self._steps), Witnesses(write)
        # These have the first choice of names, before any variable.
        for definition in reversed(definitions_under(*(one.formula for one in statements))):
            write.names.of(definition.key, definition.data)
        self._names = {one: write.names.of(one, one.name, "result") for one in statements}
        self._formulas = {one: write.readable(explicit(one.formula)) for one in statements}
        self._definitions, write.definitions = write.definitions, []
        self._proofs: dict[int, list[str]] = {}  # by formula
        self._shown: list[Statement] = []

    @property
    def theorems(self) -> dict[str, str]:
        """Coq's name for each statement that is shown, by its own."""
        return {one.name: self._names[one] for one in self._shown}

    def show(self, statement: Statement, evidence: Callable[[], Evidence]) -> None:
        """`evidence` is not called if the same formula has been shown."""
        if (key := statement.formula.key) not in self._proofs:
            self._proofs[key] = self._lemmas_for(statement, evidence())
        self._shown.append(statement)

    def _lemmas_for(self, statement: Statement, evidence: Evidence) -> list[str]:
        """The first, applied to the others, is a proof."""
        if isinstance(evidence, Lemma):
            return [self._derivations.lemma(evidence)]
        theorem, values = evidence
        if theorem.rule == "assume":
            return [self._witnesses.lemma(self._names[statement], statement.formula, values)]
        rule = closed(theorem)
        lemma = Lemma(Statement(statement.name, rule.claim), lambda p: p.qed(Fact(rule)))
        names = [
            self._write.names.numbered("premise", (statement, one.key))
            for one in theorem.hypotheses
        ]
        premises = map(partial(self._witnesses.lemma, values=values), names, theorem.hypotheses)
        return [self._derivations.lemma(lemma), *premises]

    def files(self, left_out: Sequence[LeftOut]) -> dict[str, str]:
        """Their texts by name, in an order in which Coq can check them; last the project file."""
        texts: dict[str, str] = {}

        def library(*names: str) -> None:
            for name in names:
                texts[name] = (resources.files(__package__) / "library" / f"{name}.v").read_text(
                    "utf-8"
                )

        def add(
            name: str,
            words: str,
            imports: Sequence[str],
            parts: Iterable[str],
            needs: Sequence[str] = (),
        ) -> None:
            head = f"{comment(words)}Require Import {' '.join(['Vocabulary', *imports])}.\n"
            head += f"Require {' '.join(needs)}.\n" * bool(needs)
            texts[name] = "\n".join([f"{head}Open Scope Z_scope.\n", *parts])

        def spread(
            name: str,
            words: str,
            imports: Sequence[str],
            parts: Iterable[str],
            in_turn: bool = False,
        ) -> dict[str, list[str]]:
            files = {f"{name}{at}": one for at, one in enumerate(_batches(parts), 1)}
            for at, (file, batch) in enumerate(files.items()):
                add(file, words, [*imports, *list(files)[:at] * in_turn], batch, ["Rules"])
            return files

        library("Vocabulary")
        add("Definitions", "The definitions that the statements use.", [], self._definitions)
        add(
            "Statements", "What Theorems.v proves.", ["Definitions"], map(self._stated, self._shown)
        )
        library("Rules", "Farkas")
        words = "Lemmas over plain variables."
        small = spread(
            "Lemmas", words, ["Lia", "Lra", "Rules", "Farkas"], self._converter.lemmas.values()
        )
        add(
            "Auxiliary",
            "Definitions that only proofs use.",
            ["Definitions"],
            self._write.definitions,
        )
        base = ["Definitions", "Auxiliary"]
        words = "Solver steps, each proved by its certificate."
        steps = spread("Steps", words, [*base, *small], self._steps.lemmas)
        derived = self._derivations.lemmas
        words = "The derivations in pickseq's kernel."
        proofs = spread("Proofs", words, [*base, *small, *steps], derived.values(), True)
        if self._witnesses.lemmas:
            library("Roots", "Evaluation")
            words = "Statements that a witness shows, by computation."
            add("Witnesses", words, base, self._witnesses.lemmas.values(), ["Evaluation"])
        file_of = {text: file for file, batch in proofs.items() for text in batch}
        homes = {name: file_of[text] for name, text in derived.items()}
        homes |= dict.fromkeys(self._witnesses.lemmas, "Witnesses")
        needs = ["Statements", *dict.fromkeys(homes.values())]
        add("Theorems", "Each statement holds.", [], self._conclusion(homes, left_out), needs)
        files = {f"{name}.v": FILE_MARK + text for name, text in texts.items()}
        return files | {PROJECT: PROJECT_MARK + "".join(f"{name}\n" for name in files)}

    def _stated(self, statement: Statement) -> str:
        words = ": ".join(filter(None, [statement.name, statement.words]))
        head = f"Definition {self._names[statement]} : Prop :="
        return comment(words) + sentence(head, self._formulas[statement])

    def _conclusion(self, homes: Mapping[str, str], left_out: Sequence[LeftOut]) -> Iterable[str]:
        for statement in self._shown:
            name, lemmas = self._names[statement], self._proofs[statement.formula.key]
            proof = applied(*(f"{homes[lemma]}.{lemma}" for lemma in lemmas))
            yield f"Theorem {name} : Statements.{name}.\nProof. exact {proof}. Qed.\n"
        yield from (comment(f"Left out: {one.name}: {one.reason}") for one in left_out)
        every = "".join(f"  let _ := {name} in\n" for name in self.theorems.values())
        yield f"Definition _all_theorems :=\n{every}  Logic.I.\nPrint Assumptions _all_theorems.\n"


def _batches(parts: Iterable[str]) -> list[list[str]]:
    batches, size = list[list[str]](), _FILE_SIZE
    for part in parts:
        if size >= _FILE_SIZE:
            batches.append([])
            size = 0
        batches[-1].append(part)
        size += len(part)
    return batches
