"""Instances, rules and fairness checks in exact arithmetic. Imports no solver."""
