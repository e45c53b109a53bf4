"""The age structure of every county, state, nation and other area, from the stored cells and their raking factors."""

from collections.abc import Iterable

import numpy as np
import pyarrow as pa
from duckdb import DuckDBPyRelation
from scipy import sparse

from countycast.arrays import FloatArray
from countycast.methods.age_structure import summarise
from countycast.steps.frames import Axes, Labels, in_row_groups, labels, long_table, positions, where
from countycast.steps.raking import PYRAMID, all_races, raked_pyramids
from countycast.steps.what_ifs import FORECAST, what_if_pyramids


def age_summaries(
    methods: DuckDBPyRelation, cells: DuckDBPyRelation, factors: DuckDBPyRelation, area_counties: DuckDBPyRelation
) -> pa.Table:
    axes = _axes(factors.filter("county_fips is not null"))
    scenarios = (
        (method, scenario, people)
        for method in labels(methods.filter("shape = 'by_age'"), "method")
        for scenario, people in raked_pyramids(method, cells, factors, axes)
    )
    return _summaries(scenarios, axes, area_counties)


def what_if_age_summaries(
    paths: DuckDBPyRelation, projection: DuckDBPyRelation, area_counties: DuckDBPyRelation
) -> pa.Table:
    names = [name for name in labels(paths, "scenario") if name != FORECAST]
    if not names:
        return _no_rows()
    axes = _axes(paths)
    forecast = np.add(*all_races(projection, axes)).reshape(*map(len, axes.values()), *PYRAMID)
    scenarios = (("ensemble", name, what_if_pyramids(where(paths, scenario=name), forecast, axes)) for name in names)
    return _summaries(scenarios, axes, area_counties)


def _axes(rows: DuckDBPyRelation) -> Axes:
    return {"year": labels(rows, "year"), "county_fips": labels(rows, "county_fips")}


def _summaries(
    scenarios: Iterable[tuple[str, str, FloatArray]], axes: Axes, area_counties: DuckDBPyRelation
) -> pa.Table:
    """Each of `scenarios` is a method, a scenario and its pyramids (year, county, sex, age)."""
    counties = axes["county_fips"]
    states, first_counties = np.unique([code[:2] for code in counties], return_index=True)
    others, membership = _other_areas(area_counties, counties)
    areas: Axes = {"year": axes["year"], "area": [*counties, *states, "US", *others]}

    tables = [_no_rows()]
    for method, scenario, pyramids in scenarios:
        people = pyramids.reshape(*pyramids.shape[:2], -1)
        by_state = np.add.reduceat(people, first_counties, axis=1)
        by_area = np.stack([membership @ one_year for one_year in people])
        people = np.concatenate([people, by_state, by_state.sum(axis=1, keepdims=True), by_area], axis=1)
        tables.append(_rows(method, scenario, areas, people.reshape(*people.shape[:2], *PYRAMID)))
    return in_row_groups(pa.concat_tables(tables))


def _other_areas(area_counties: DuckDBPyRelation, counties: Labels) -> tuple[list[str], sparse.csr_array]:
    """Labels and an (area, county) matrix. An area of one county is left out, because it has that county's rows."""
    members = area_counties.query(
        "members",
        """
        select 'area ' || area_id as area, county_fips from members where area_type not in ('nation', 'state')
        qualify count(*) over (partition by area_id) > 1
        """,
    ).to_arrow_table()
    areas = sorted(set(members["area"].to_pylist()))
    places = positions(members["area"], areas), positions(members["county_fips"], counties)
    return areas, sparse.csr_array((np.ones(len(members)), places), shape=(len(areas), len(counties)))


def _rows(method: str, scenario: str, areas: Axes, pyramids: FloatArray) -> pa.Table:
    table = long_table({"method": [method], "scenario": [scenario], **areas}, summarise(pyramids))
    plain = pa.schema(f.with_type(f.type.value_type) if pa.types.is_dictionary(f.type) else f for f in table.schema)
    return table.filter(pyramids.any(axis=(-2, -1)).ravel()).cast(plain)


def _no_rows() -> pa.Table:
    return _rows("", "", {"year": [0], "area": [""]}, np.zeros(PYRAMID))
