from pathlib import Path

import awkward as ak
import awkward_fuzz
import pytest
from support import examples, kinds, smallest

RULES = """
type {pt: var * float32, jet: var * int32, Jet: var * float32}
pt, jet: same counts
pt: from 5 to 100, descending
jet: index into Jet or -1
"""


def test_rules_hold_in_every_layout_and_while_shrinking(tmp_path: Path) -> None:
    (tmp_path / "events.like").write_text(RULES)
    strategy = awkward_fuzz.arrays(like=tmp_path / "events.like", max_length=5)
    drawn = examples(strategy, 100)
    shrunk = smallest(strategy, lambda array: any(row["pt"] for row in array.to_list()))
    assert len(shrunk) == 1
    for row in (row for array in [*drawn, shrunk] for row in array.to_list()):
        assert row["pt"] == sorted(row["pt"], reverse=True)
        assert all(5 <= pt <= 100 for pt in row["pt"])
        assert len(row["jet"]) == len(row["pt"])
        assert all(-1 <= index < len(row["Jet"]) for index in row["jet"])
    assert max(map(len, drawn)) == 5
    assert {"ListArray", "IndexedArray"} <= {kind for it in drawn for kind in kinds(it.layout)}


def test_a_data_file_gives_real_rows(tmp_path: Path) -> None:
    real = [[1.25, 7.5], [], [3.0]]
    ak.to_parquet(real, tmp_path / "data.parquet")
    like = str(tmp_path / "data.parquet")
    rows = [row for it in examples(awkward_fuzz.arrays(like=like), 50) for row in it.to_list()]
    assert all(row in rows for row in real)
    assert all(1.25 <= number <= 7.5 for row in rows for number in row)
    assert awkward_fuzz.from_bytes(b"", like=like).to_list() == []


def test_a_mistake_is_an_error_at_once(tmp_path: Path) -> None:
    (tmp_path / "events.like").write_text(RULES + "eta: finite\n")
    with pytest.raises(ValueError, match="line 6: the type has no field eta"):
        awkward_fuzz.arrays(like=tmp_path / "events.like")
    with pytest.raises(ValueError, match="leave out type and form"):
        awkward_fuzz.arrays(like=tmp_path / "events.like", type="bool")
