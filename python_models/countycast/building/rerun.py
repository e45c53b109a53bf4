"""Runs models and tests that dbt has already compiled. Starting dbt would take most of a small build's time."""

import time
from collections.abc import Callable, Collection, Sequence
from concurrent.futures import FIRST_COMPLETED, Future, ThreadPoolExecutor, wait
from contextlib import suppress
from pathlib import Path
from typing import Any

import duckdb
from duckdb import DuckDBPyConnection

from countycast.building.compiled import Node, Nodes, in_order
from countycast.dbt_run import Step, failure
from countycast.errors import CountycastError
from countycast.warehouse import connect

_THREADS = 2  # as in profiles.yml


def rerun(
    scratch: Path,
    nodes: Nodes,
    chosen: Collection[str],
    on_step: Callable[[Step], None],
    only_scenarios: Sequence[str] | None = None,
) -> None:
    """Run each `chosen` node after its parents, and stop at the first failure. `scratch` has every table and view.

    `only_scenarios` are all that can have changed; see the macro `is_rebuilt_scenario`.
    """
    order, waiting = in_order(nodes), list[str]()
    order.prepare()
    running: dict[Future[float], tuple[str, DuckDBPyConnection]] = {}
    with connect(scratch) as connection, ThreadPoolExecutor(_THREADS) as pool:
        try:
            while order.is_active():
                while ready := order.get_ready():
                    waiting += [key for key in ready if key in chosen]
                    order.done(*(key for key in ready if key not in chosen))
                while waiting and len(running) < _THREADS:
                    key, cursor = waiting.pop(0), connection.cursor()
                    cursor.execute("set enable_progress_bar = false")
                    cursor.execute("set variable rebuilt_scenarios = ?::varchar[]", [only_scenarios])
                    running[pool.submit(_run, nodes[key], cursor)] = key, cursor
                for finished in wait(running, return_when=FIRST_COMPLETED).done:
                    key, cursor = running.pop(finished)
                    cursor.close()
                    on_step(Step(nodes[key].name, nodes[key].stage, finished.result(), len(chosen)))
                    order.done(key)
        finally:
            for _, cursor in running.values():
                with suppress(duckdb.Error):
                    cursor.interrupt()


def _run(node: Node, cursor: DuckDBPyConnection) -> float:
    started = time.perf_counter()
    try:
        if node.kind == "test":
            _test(node, cursor)
        elif node.kind == "sql":
            _write(node, cursor, node.code)
        else:
            _run_python(node, cursor)
    except (CountycastError, MemoryError):
        raise
    except Exception as error:
        raise CountycastError(f"The step {node.name} failed: {type(error).__name__}: {error}") from error
    return time.perf_counter() - started


def _test(node: Node, cursor: DuckDBPyConnection) -> None:
    ((count,),) = cursor.execute(f"select count(*) from (\n{node.code}\n)").fetchall()
    if count:
        raise CountycastError(failure(f"The test {node.name}", count, cursor.sql(node.code)))


def _run_python(node: Node, cursor: DuckDBPyConnection) -> None:
    module: dict[str, Any] = {"__name__": node.name}
    exec(compile(node.code, f"{node.name}.py", "exec"), module)  # dbt has added the class dbtObj, which resolves refs
    rows = module["model"](module["dbtObj"](lambda relation: cursor.sql(f"select * from {relation}")), cursor)
    # A stream would be cut short by a write on its own cursor, and a relation cannot leave its cursor.
    with cursor if isinstance(rows, duckdb.DuckDBPyRelation) else cursor.cursor() as writer:
        writer.register("model_rows", rows)
        _write(node, writer, "select * from model_rows")


def _write(node: Node, cursor: DuckDBPyConnection, query: str) -> None:
    if node.has_contract:  # the table keeps its types and its descriptions
        cursor.execute(f"truncate {node.relation}; insert into {node.relation} by name (\n{query}\n)")
    else:
        cursor.execute(f"create or replace table {node.relation} as (\n{query}\n)")
