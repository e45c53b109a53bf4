from typing import Any

import pyarrow as pa

from countycast.steps.forecast import whole_pyramids
from countycast.steps.frames import labels, only_row


def model(dbt: Any, session: Any) -> pa.Table:
    settings = dbt.ref("settings")
    published_years = dbt.ref("published_years")
    totals = dbt.ref("county_forecast")
    launch = dbt.ref("launch_cells")
    projected = dbt.ref("ensemble_projection")
    years = [only_row(settings)["launch_year"], *labels(published_years, "year")]
    return whole_pyramids(totals, launch, projected, years)
