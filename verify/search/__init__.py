"""Searches: weights behind a sequence, and small counterexamples."""
