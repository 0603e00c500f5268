"""Bounded search for a counterexample to any statement, by unrolling its own formula."""
