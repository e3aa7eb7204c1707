"""Runs scripts on a subject in Python. The Rust side sends this source when it starts Python."""
