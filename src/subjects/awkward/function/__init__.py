"""The worker's modules for `--function`. `src/properties/function` is the other end."""
