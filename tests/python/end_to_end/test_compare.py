"""`compare` reads back whatever `export` writes."""

import pandas as pd
import pytest

from running import run_in_process


@pytest.mark.parametrize(
    ("kind", "name", "flags"),
    [
        ("csv", "ours.csv.gz", ["--table", "county_population"]),
        ("parquet", "ours.parquet", ["--table", "county_population_by_age"]),
        ("xlsx", "ours.xlsx", []),
        ("hauer", "ours.csv", []),
        ("geojson", "ours.geojson", ["--methods", "cohort_change"]),
    ],
)
def test_an_export_agrees_with_its_warehouse(state_warehouse, tmp_path, kind, name, flags):
    ours = ["--warehouse", state_warehouse]
    run_in_process("export", *ours, "--format", kind, "--out", tmp_path / name, "--years", "2030,2050", *flags)
    run_in_process(
        "compare",
        tmp_path / name,
        *ours,
        "--method",
        "cohort_change",
        "--scenario",
        "SSP5",
        "--out",
        tmp_path / "gaps.parquet",
    )
    gaps = pd.read_parquet(tmp_path / "gaps.parquet")
    assert len(gaps) == 14 * 2
    assert gaps.difference_pct.abs().max() < 0.05
