"""Errors, statuses, limits, progress, the deadline and worker pools."""
