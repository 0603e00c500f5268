"""Proposes proofs of claims on rules and conditions, chained from the paper's results."""
