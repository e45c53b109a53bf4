from typing import Any

import pyarrow as pa

from countycast.methods import arima
from countycast.methods.cohorts import AGE_STARTS, SEXES
from countycast.steps.frames import dense_columns, empty_table, in_row_groups, is_computed, labels, long_table, where


def model(dbt: Any, session: Any) -> pa.Table:
    computed_methods = dbt.ref("computed_methods")
    pyramids = dbt.ref("unit_pyramids")
    changes = dbt.ref("cohort_changes")
    if not is_computed(computed_methods, "cohort_change"):
        return empty_table(
            race="string", unit_id="string", sex="string", age_start="int32", ratio="double", difference="double"
        )

    series = {"unit_id": labels(pyramids, "unit_id"), "sex": SEXES}
    axes = series | {"year": labels(pyramids, "year")}
    forecasts = []
    # A race at a time, so that memory stays flat however many series there are.
    for race in labels(pyramids, "race"):
        observed = dense_columns(where(changes, race=race), axes, ["change_ratio", "change_difference"], float("nan"))
        ratios, differences = (by_year.swapaxes(-1, -2) for by_year in observed)
        values = {"ratio": arima.forecast(ratios, fallback=1), "difference": arima.forecast(differences, fallback=0)}
        forecasts.append(long_table({"race": [race], **series, "age_start": AGE_STARTS[1:]}, values))
    return in_row_groups(pa.concat_tables(forecasts))
