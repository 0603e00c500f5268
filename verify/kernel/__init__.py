"""The kernel's whole interface: its rules of inference. Trusted."""

from verify.kernel.inference import (
    ProofError,
    SolverStep,
    Theorem,
    assume,
    axiom,
    choose,
    decide,
    discharge,
    establishes,
    exhibit,
    generalize,
    induct,
    instantiate,
    modus_ponens,
    recursion,
    restate,
)

__all__ = [
    "ProofError",
    "SolverStep",
    "Theorem",
    "assume",
    "axiom",
    "choose",
    "decide",
    "discharge",
    "establishes",
    "exhibit",
    "generalize",
    "induct",
    "instantiate",
    "modus_ponens",
    "recursion",
    "restate",
]
