"""A whole build: fill a new file, and swap it in once every test has passed."""

from collections.abc import Callable
from pathlib import Path

from countycast.building import head_start
from countycast.dbt_run import Step
from countycast.planning.options import Options
from countycast.warehouse import replacing


def build_warehouse(
    options: Options, warehouse: Path, say: Callable[[str], None], on_step: Callable[[Step], None]
) -> None:
    with replacing(warehouse) as scratch, head_start.parsing(scratch, options.inputs is None) as await_parse:
        from countycast.building.fill import fill  # slow to import, so the parse starts first

        fill(scratch, options, warehouse, say, on_step, await_parse)
