"""`countycast compare`"""

from pathlib import Path
from typing import Annotated

import typer

from countycast.commands.flags import DEFAULT_WAREHOUSE, Warehouse
from countycast.commands.table_flags import Columns, County, RowsWhere, SheetName, State, Unit, Year, hints_from
from countycast.terminal import console, print_table


def compare(
    file: Annotated[
        Path, typer.Argument(help="People by county and year, in any form that ingest reads or export writes.")
    ],
    warehouse: Warehouse = DEFAULT_WAREHOUSE,
    method: Annotated[str | None, typer.Option(metavar="NAME", help="Our method.", show_default="ensemble")] = None,
    scenario: Annotated[
        str | None,
        typer.Option(metavar="NAME", help="Our scenario, and the file's if it has several.", show_default="SSP2"),
    ] = None,
    out: Annotated[Path | None, typer.Option(metavar="FILE.parquet", help="Also save every county and year.")] = None,
    their_scenario: Annotated[
        str | None, typer.Option(metavar="NAME", help="The file's scenario, if it is not named like ours.")
    ] = None,
    column: Columns = None,
    where: RowsWhere = None,
    year: Year = None,
    state: State = None,
    county: County = None,
    unit: Unit = None,
    sheet: SheetName = None,
) -> None:
    """Compare the warehouse's projections with a file of someone else's."""
    from countycast.ingest.totals import read_totals
    from countycast.publish.comparison import choose_ours, match_projections
    from countycast.warehouse import open_warehouse

    if out and out.suffix != ".parquet":
        raise typer.BadParameter("--out must end in .parquet.")
    with open_warehouse(warehouse) as connection:
        method, scenario = choose_ours(connection, method, scenario)
        constants = {"year": year, "scenario": their_scenario, "unit": unit, "sheet": sheet}
        preferred = {"method": method, "scenario": scenario}
        theirs = read_totals(file, hints_from(column, where, state, county, **constants, preferred=preferred))
        for note in [*theirs.notes, *match_projections(connection, theirs.rows, file.name, method, scenario)]:
            console.print(note)
        ((is_demo, notice),) = connection.execute("select is_demo, data_notice from build_info").fetchall()
        which = f" ({theirs.scenario})" if theirs.scenario else ""
        console.print(f"\nOurs ({method}, {scenario}) against {file.name}{which}")
        by_year = connection.sql("""
            select year::varchar as year, format('{:,}', count(*)) as counties,
                format('{:,.0f}', sum(ours)) as ours, format('{:,.0f}', sum(theirs)) as theirs,
                format('{:.1f}%', median(abs(difference_pct))) as "median gap",
                format('{:.1f}%', 100 * median(abs(ours / nullif(observed, 0) - 1))) as "our error",
                format('{:.1f}%', 100 * median(abs(theirs / nullif(observed, 0) - 1))) as "their error"
            from comparison group by year order by year
        """)
        rows = by_year.fetchall()
        # Errors are shown only for years since observed, and never for the demo.
        shown = len(by_year.columns) - (2 if is_demo or all(row[-1] is None for row in rows) else 0)
        print_table(by_year.columns[:shown], [row[:shown] for row in rows])
        widest = connection.sql("""
            select county_name || ', ' || state_name as county, format('{:,.0f}', ours) as ours,
                format('{:,.0f}', theirs) as theirs, format('{:+.0f}%', difference_pct) as gap
            from comparison where year = (select max(year) from comparison)
            order by abs(comparison.ours - comparison.theirs) desc limit 5
        """)
        console.print(f"\nWidest gaps in {rows[-1][0]}")
        print_table(widest.columns, widest.fetchall())
        if out:
            connection.table("comparison").write_parquet(str(out))
            console.print(f"Saved every county and year in {out}.")
    if is_demo:
        console.print(notice, style="bold yellow")
