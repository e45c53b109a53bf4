import numpy as np
import pyarrow as pa
import pytest

from countycast.steps.frames import in_row_groups, long_table


@pytest.mark.parametrize(("rows", "sizes"), [(0, []), (3, [6]), (100_000, [122_880, 77_120])])
def test_row_groups_keep_the_rows_of_parts_with_different_labels(rows, sizes):
    parts = [long_table({"race": [race], "year": np.arange(rows)}, {"people": np.arange(rows)}) for race in "ab"]
    grouped = in_row_groups(whole := pa.concat_tables(parts))
    assert [batch.num_rows for batch in grouped.to_batches() if batch.num_rows] == sizes
    assert grouped.to_pydict() == whole.to_pydict()
