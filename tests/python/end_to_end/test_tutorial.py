"""The tutorial's own commands, on national files that were fetched by hand."""

import duckdb
import pytest

from countycast.project import PROJECT
from running import query, run_cli, shown_commands

COLORADO_IN_2024 = 5_957_493  # Census Bureau, vintage 2024


@pytest.mark.slow
def test_colorado_goes_from_national_files_to_a_release(files_2024, inputs_2024, tmp_path):
    (first, *flags), *commands = shown_commands(PROJECT / "docs" / "tutorial.md")
    assert first == "download"
    run_cli("ingest", *files_2024, *flags, cwd=tmp_path)
    for name in ("population", "income", "components"):
        alone, nation = (
            duckdb.read_parquet(f"{folder}/{name}.parquet") for folder in (tmp_path / "inputs", inputs_2024)
        )
        in_nation = nation.filter("county_fips like '08%'").order("all").fetchall()
        assert alone.order("all").fetchall() == in_nation, name

    printed = {command[0]: run_cli(*command, cwd=tmp_path) for command in commands}
    assert "Left out" not in printed["report"]
    (release,) = (tmp_path / "releases").glob("*/countycast.duckdb")
    launch = "select count(*), sum(population) from county_forecast where year = 2024"
    assert query(release, launch) == [(64, COLORADO_IN_2024)]
