"""Searches for the smallest sequence that a condition on prefixes misjudges."""
