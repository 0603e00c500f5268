"""The paper's definitions as terms, and the lemmas on sums and counts."""
