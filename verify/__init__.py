"""The public API of pickseq."""
