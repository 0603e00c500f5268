"""Proved laws of the definitions."""
