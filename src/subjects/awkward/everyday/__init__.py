"""Rewrites a reproducer as the few everyday lines that fail in the same way."""
