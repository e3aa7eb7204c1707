"""What the worker needs to know of Awkward Array. There, these modules are part of `worker`."""
