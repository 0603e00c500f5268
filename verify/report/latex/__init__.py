"""LaTeX to paste into a paper."""
