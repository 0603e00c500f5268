"""The paper's text, checked: the steps of five printed proofs, and the slips that were found.

`findings` and the `steps_…` modules hold statements only; `proofs` and `step_proofs` check them.
"""
