"""The proofs of the statements in `theorems`."""
