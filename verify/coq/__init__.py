"""Writes the kernel's theorems and witnesses as a Coq development. Nothing here is trusted."""
