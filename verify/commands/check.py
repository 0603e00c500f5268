"""The verdict on a claim in memory."""

from verify.base.errors import InputError
from verify.base.progress import Progress, quiet
from verify.commands.attempting import Claim, by_script
from verify.commands.settling import TIMEOUT, open_road
from verify.logic import Lemma, Statement, Term, Witness
from verify.results.verdicts import PartVerdict
from verify.suites import Suite, catalogue, require_printable


def check(
    claim: Statement | Lemma | Witness | Term,
    *,
    agents: int | None = None,
    items: int | None = None,
    timeout: float = TIMEOUT,
    jobs: int | None = None,
    on_progress: Progress = quiet,
) -> PartVerdict:
    """Prove the `claim` or refute it. It is a statement, a lemma, a witness or a closed formula.

    A lemma's own script runs in this process. All else is done by `jobs` processes, within
    `timeout` seconds. The exhaustive search goes up to `agents` and `items`, if they are given.
    `on_progress` gets (what, done, total).
    """
    if isinstance(claim, Term):
        claim = Statement("the claim", claim)
    if not isinstance(claim, Statement | Lemma | Witness):
        raise InputError(
            f"a claim is a Statement, a lemma or a closed formula, not a {type(claim).__name__}; "
            "for a file, call prove(file=…)"
        )
    statement, paper = claim if isinstance(claim, Statement) else claim.statement, catalogue()
    require_printable(statement)
    lemmas = (claim,) if isinstance(claim, Lemma) else ()
    witnesses = (claim,) if isinstance(claim, Witness) else ()
    suite = Suite(paper.results, lemmas + paper.lemmas, witnesses + paper.witnesses)
    with open_road(jobs, timeout, on_progress, agents=agents, items=items) as road:
        if (own := by_script(suite, statement)).method:
            return own
        verdict = road.settle(Claim(statement.name, statement))
    return verdict.after(own) if own.proof_failed else verdict
