"""`countycast backtest`"""

import json
from pathlib import Path
from typing import Annotated

import typer

from countycast.commands.flags import DEFAULT_WAREHOUSE, Methods, Warehouse, items
from countycast.commands.progress import progress
from countycast.errors import CountycastError
from countycast.terminal import console, print_table


def backtest(
    inputs: Annotated[
        Path | None, typer.Option(metavar="DIR", help="Folder of real inputs.", show_default="the warehouse's own")
    ] = None,
    warehouse: Warehouse = DEFAULT_WAREHOUSE,
    methods: Methods = None,
    launch_years: Annotated[
        list[str] | None,
        typer.Option(metavar="Y,Y", help="Years to launch from.", show_default="every multiple of five"),
    ] = None,
    score_against: Annotated[
        Path | None,
        typer.Option(
            metavar="DIR",
            help="Folder whose population is taken as the outcome, such as estimates revised after a census.",
            show_default="the inputs' own later years",
        ),
    ] = None,
) -> None:
    """Launch each county method from past years, and add its errors to the warehouse.

    A warehouse that is missing, or is the demo, is built from the inputs first.
    """
    from countycast.building.backtest import backtest_warehouse
    from countycast.building.build import build_warehouse
    from countycast.planning.options import Options, names, typed

    years = [typed(0, "--launch-years", year) for year in names(items(launch_years))] if launch_years else None
    chosen = names(items(methods)) if methods else None
    if inputs is None and not warehouse.exists():
        raise CountycastError(f"{warehouse}: there is no such warehouse. Give --warehouse, or real data in --inputs.")
    if inputs is not None and not _holds(warehouse, inputs):
        with progress() as on_step:
            build_warehouse(Options(inputs, chosen), warehouse, console.print, on_step)
    backtest_warehouse(warehouse, chosen, years, console.print, score_against)
    _show_league(warehouse)


def _holds(warehouse: Path, inputs: Path) -> bool:
    from countycast.inputs.folder import find_files
    from countycast.warehouse import open_warehouse

    if not warehouse.exists():
        return False
    with open_warehouse(warehouse) as connection:
        ((is_demo, checksums),) = connection.execute("select is_demo, input_checksums from build_info").fetchall()
    if not is_demo and json.loads(checksums) != find_files(inputs).checksums:
        raise CountycastError(f"{warehouse} was built from other inputs. Build it again, or give another --warehouse.")
    return not is_demo


def _show_league(warehouse: Path) -> None:
    from countycast.warehouse import open_warehouse

    with open_warehouse(warehouse) as connection:
        rows = connection.execute("""
            with county as (
                select * from backtest_accuracy where detail = 'county' and size_class = 'all' and horizon_years <= 20
            ),
            -- Means over different launches would not be comparable, so each is also set against no change.
            means as (
                select county.method, horizon_years, avg(county.medape_pct) as error,
                    avg(county.medape_pct / nullif(baseline.medape_pct, 0)) as relative, count(*) as launches
                from county join county as baseline using (launch_year, horizon_years)
                where baseline.method = 'no_change' group by all
            )
            select method, map(list(horizon_years), list(error)), avg(relative) as score, max(launches)
            from means group by method order by score, method
        """).fetchall()
        coverage = connection.execute("""
            select subject, avg(coverage_pct) from (
                select 'county' as subject, * from backtest_coverage union all by name from backtest_area_coverage
            ) where level = 80 and horizon_years <= 20 and subject in ('county', 'metropolitan', 'state')
            group by all order by all
        """).fetchall()
    horizons = sorted({horizon for _, errors, _, _ in rows for horizon in errors})
    console.print("\nMedian county error (MedAPE, %), uncontrolled, as the mean over launches; best first")
    print_table(
        ["method", *(f"{horizon} years" for horizon in horizons), "x no_change", "launches"],
        [
            [method, *(f"{errors[h]:.2f}" if h in errors else "" for h in horizons), f"{score or 0:.2f}", str(count)]
            for method, errors, score, count in rows
        ],
    )
    if coverage:
        held = ", ".join(f"{percent:.0f}% of {subject} totals" for subject, percent in coverage)
        console.print(f"The ensemble's 80% intervals held {held}.")
    console.print(f"Every measure, by launch, size and detail, is in the table backtest_accuracy of {warehouse}.")
