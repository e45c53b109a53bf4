"""A build that starts from the cached skeleton, without dbt, gives what dbt gives."""

import shutil

import duckdb
import pytest
from pandas.testing import assert_frame_equal

from countycast.building import skeleton
from countycast.building.build import build_warehouse
from countycast.building.compiled import Node
from countycast.planning.options import Options
from countycast.warehouse import attach
from running import query
from shared_builds import AWKWARD_SCENARIO

CATALOGUE = """
    select schema_name, table_name, column_index, column_name, data_type, comment from duckdb_columns()
    where not internal union all
    select schema_name, view_name, 0, sql, '', comment from duckdb_views() where not internal order by all
"""
TABLES = "select schema_name || '.' || table_name from duckdb_tables()"
NODES = {"model.one": Node("one", "marts", "sql", "one", True, "select 'Doña'", ["seed.two"])}


@pytest.fixture
def cached(tmp_path, monkeypatch):
    monkeypatch.setattr(skeleton, "_path", lambda digest, is_demo: tmp_path / "cache" / f"{digest[:16]}.duckdb")
    return tmp_path / "cache"


def in_order(warehouse, table):
    """By its keys first, since sums on two threads differ in their last digits."""
    with duckdb.connect(warehouse, read_only=True) as connection:
        rows = connection.table(table)
        columns = sorted(zip(rows.columns, rows.types, strict=True), key=lambda column: "DOUBLE" in str(column[1]))
        return rows.order(", ".join(f'"{name}"' for name, _ in columns)).df()


def assert_same(warehouse, expected, atol=0):
    public = f"from ({CATALOGUE}) where schema_name = 'main'"
    assert query(warehouse, public) == query(expected, public)
    for (table,) in query(warehouse, TABLES):
        assert_frame_equal(in_order(warehouse, table), in_order(expected, table), rtol=1e-7, atol=atol, obj=table)


@pytest.mark.slow
def test_later_builds_skip_what_they_can_and_change_no_table(state_inputs, state_warehouse, cached, tmp_path):
    def build(name, **options):
        steps = []
        build_warehouse(Options(inputs=state_inputs, **options), tmp_path / name, lambda _: None, steps.append)
        return {(step.stage, step.name) for step in steps}

    small = {"methods": ("ensemble",), "scenarios": ("SSP2",), "end_year": 2030}
    first, later = build("first", **small), build("later", **small)
    spared = {stage for stage, _ in first - later}
    assert spared >= {"seeds", "gravity", "income_panel", "cohort_change"} and "tests" not in spared
    assert not {stage for stage, _ in later} & {"seeds", "gravity", "income_panel", "cohort_change"}
    assert query(tmp_path / "later", CATALOGUE) == query(tmp_path / "first", CATALOGUE)
    assert_same(tmp_path / "later", tmp_path / "first")

    # Compiled while most methods were skipped, the code still builds them all as plain dbt does.
    assert "seeds" not in dict(build("whole", scenarios=("SSP2", "SSP5", AWKWARD_SCENARIO)))
    assert_same(tmp_path / "whole", state_warehouse, atol=1e-7)


def test_the_skeleton_keeps_no_rows_but_the_seeds_and_replaces_an_earlier_one(state_warehouse, cached, tmp_path):
    built = shutil.copy(state_warehouse, tmp_path / "built.duckdb")
    for code in ("earlier", "later"):
        (tmp_path / "skeleton.duckdb").unlink(missing_ok=True)
        skeleton.keep(built, NODES, code, is_demo=False)
    assert [skeleton.nodes(code, is_demo=False) for code in ("earlier", "later")] == [{}, NODES]
    (kept,) = cached.glob("*.duckdb")
    with duckdb.connect() as connection:
        attach(connection, kept, "kept")
        filled = connection.execute("select distinct schema_name from duckdb_tables() where estimated_size").fetchall()
    assert (kept.stem, filled) == ("later", [("work_seeds",)])


@pytest.mark.parametrize("damage", [lambda data: data[: len(data) // 2], lambda data: b"not a database"])
def test_a_damaged_skeleton_is_not_built_on(state_warehouse, cached, tmp_path, damage):
    skeleton.keep(shutil.copy(state_warehouse, tmp_path / "built.duckdb"), NODES, "code", is_demo=False)
    scratch = tmp_path / "countycast.duckdb"
    assert skeleton.start(scratch, "code", is_demo=False)
    for kept in cached.iterdir():
        kept.write_bytes(damage(kept.read_bytes()))
    assert skeleton.nodes("code", is_demo=False) == {}
    assert not skeleton.start(scratch, "code", is_demo=False)
    assert not scratch.exists()
