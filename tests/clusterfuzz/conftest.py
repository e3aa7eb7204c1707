"""These tests look at a finished build, which scripts/test-oss-fuzz makes and names in $BUILT."""

import os
from pathlib import Path

import pytest


@pytest.fixture(scope="session")
def built():
    assert "BUILT" in os.environ, "run these tests with scripts/test-oss-fuzz"
    return Path(os.environ["BUILT"])
