"""Runs cases on the real Awkward Array. The Rust side sends this source when it starts Python."""
