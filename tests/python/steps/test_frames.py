import duckdb
import numpy as np
import pyarrow as pa
import pytest

from countycast.steps.frames import dense_columns, in_row_groups, long_table


@pytest.mark.parametrize(("rows", "sizes"), [(0, []), (3, [6]), (100_000, [122_880, 77_120])])
def test_row_groups_keep_the_rows_of_parts_with_different_labels(rows, sizes):
    parts = [long_table({"race": [race], "year": np.arange(rows)}, {"people": np.arange(rows)}) for race in "ab"]
    grouped = in_row_groups(whole := pa.concat_tables(parts))
    assert [batch.num_rows for batch in grouped.to_batches() if batch.num_rows] == sizes
    assert grouped.to_pydict() == whole.to_pydict()


@pytest.mark.parametrize("as_table", [False, True])
def test_rows_in_many_batches_find_their_places(as_table):
    rows = duckdb.sql("""
        select (range % 3)::varchar as county, (range // 3)::integer as year,
            nullif(range, 1) as people, [range, -range]::double[2] as pair
        from range(300_000) where range != 3 order by hash(range)
    """)
    axes = {"year": np.arange(100_000), "county": ["1", "0"]}
    people, pair = dense_columns(rows.to_arrow_table() if as_table else rows, axes, ["people", "pair"], fill=7)
    expected = np.arange(300_000.0).reshape(-1, 3)[:, [1, 0]]
    pairs = np.stack([expected, -expected], axis=-1)
    expected[0, 0], expected[1, 1], pairs[1, 1] = np.nan, 7, 7
    np.testing.assert_array_equal(people, expected)
    np.testing.assert_array_equal(pair, pairs)
