"""The Python half of the worker."""
