"""Searches for the smallest instance on which a rule lacks a property."""
