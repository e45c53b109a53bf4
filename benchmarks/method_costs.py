"""What each method adds to the nationwide four-race build, with its marts and tests.

Each build has the methods of the one before, and more. Any arguments are dbt vars, as in `inputs=DIR`.
"""

import sys
import tempfile
from pathlib import Path

from measuring import measure_build, warm_up

ADDITIONS = (["cohort_change"], ["share_trend", "components"], ["income_panel"], ["ensemble"], ["gravity"])


def main() -> None:
    variables = dict(argument.split("=", 1) for argument in sys.argv[1:])
    methods: list[str] = []
    seconds = [0.0]
    warm_up(**variables)
    for added in ADDITIONS:
        methods += added
        with tempfile.TemporaryDirectory() as folder:
            build = measure_build(Path(folder) / "countycast.duckdb", methods=methods, **variables)
        seconds.append(build.seconds)
        extra = seconds[-1] - seconds[-2]
        print(
            f"{' and '.join(added):<28}{extra:+6.1f} s, {extra / seconds[1]:.2f} of the first, {build.peak_gb:.1f} GB"
        )


if __name__ == "__main__":
    main()
