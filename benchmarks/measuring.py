"""Runs a build in a process of its own, so that its time and peak memory are its alone."""

import gc
import multiprocessing
import os
import resource
import sys
import tempfile
import time
from collections import Counter
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from countycast.cli import limit_blas_threads


@dataclass(frozen=True)
class Measured:
    seconds: float
    peak_gb: float
    steps: list[tuple[str, str, float]]  # stage, name, seconds

    def by_stage(self) -> dict[str, float]:
        stages: Counter[str] = Counter()
        for stage, _, seconds in self.steps:
            stages[stage] += seconds
        return dict(stages)

    def slowest(self) -> str:
        steps = sorted(self.steps, key=lambda step: -step[2])[:12]
        return ", ".join(f"{name} {seconds:.1f}" for _, name, seconds in steps)


def real_inputs() -> Path:
    """The folder that the first argument names, or else the reference data's. Without either, the benchmark ends."""
    if len(sys.argv) > 1:
        return Path(sys.argv[1])
    if not os.environ.get("COUNTYCAST_REFERENCE_DATA"):
        print("Skipped: name a folder of real nationwide inputs, or set COUNTYCAST_REFERENCE_DATA.")
        sys.exit()
    return Path(os.environ["COUNTYCAST_REFERENCE_DATA"], "us")


def measure_build(warehouse: Path, **variables: Any) -> Measured:
    """`variables` are the build's dbt vars."""
    limit_blas_threads()
    started = time.perf_counter()
    with ProcessPoolExecutor(1, mp_context=multiprocessing.get_context("spawn")) as pool:
        peak_gb, steps = pool.submit(_build, warehouse, variables).result()
    return Measured(time.perf_counter() - started, peak_gb, steps)


def warm_up(**variables: Any) -> None:
    """A first build fills the cache and later ones are quicker, so builds to be compared must all come after one."""
    with tempfile.TemporaryDirectory() as folder:
        measure_build(Path(folder, "countycast.duckdb"), **variables | {"methods": "cohort_change"})


def _build(warehouse: Path, variables: dict[str, Any]) -> tuple[float, list[tuple[str, str, float]]]:
    from countycast.building.build import build_warehouse
    from countycast.planning.options import options_from_vars

    steps = []
    build_warehouse(options_from_vars(variables), warehouse, say=lambda _: None, on_step=steps.append)
    gc.freeze()  # as the command does on its way out
    peak_bytes = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * (1 if sys.platform == "darwin" else 1024)
    return peak_bytes / 1e9, [(step.stage, step.name, step.seconds) for step in steps]
