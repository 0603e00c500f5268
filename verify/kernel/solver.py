"""Z3's verdict on one SMT-LIB script. Trusted."""

from contextvars import ContextVar
from dataclasses import dataclass
from time import process_time

_MOST_REMEMBERED = 10_000


@dataclass(frozen=True)
class Settings:
    seed: int = 0
    seconds: float = 10  # for one step
    rlimit: int = 0  # for one step, in Z3's units of work, which load does not change; 0: no limit


settings: ContextVar[Settings] = ContextVar("settings", default=Settings())  # noqa: B039
_answers: dict[tuple[str, int, int], tuple[str, float]] = {}


def available() -> bool:
    try:
        import z3  # noqa: F401
    except ImportError:
        return False
    return True


def ask_z3(script: str) -> tuple[str, float]:
    """`unsat`, `sat`, `unknown` or, with no Z3, `absent`; and the processor time that it took."""
    if not available():
        return "absent", 0
    import z3

    started, chosen = process_time(), settings.get()
    if (question := (script, chosen.seed, chosen.rlimit)) in _answers:
        return _answers[question]
    context = z3.Context()  # a fresh one, so that no step depends on those before it
    if script.startswith("(set-logic QF_NRA)"):
        solver = z3.SolverFor("QF_NRA", ctx=context)
    else:
        solver = z3.SimpleSolver(ctx=context)
    solver.set("timeout", max(1, int(chosen.seconds * 1000)), "random_seed", chosen.seed)
    solver.set("rlimit", chosen.rlimit)
    solver.from_string(script)
    answer = str(solver.check()), process_time() - started
    if answer[0] != "unknown" and len(_answers) < _MOST_REMEMBERED:
        _answers[question] = answer
    return answer
