"""Fills a new warehouse file by the shortest way there is, and tests it."""

import time
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from pathlib import Path

import duckdb

from countycast.building import compiled, reuse, skeleton, what_if_rebuild
from countycast.building.rerun import rerun
from countycast.dbt_run import Step, run_dbt
from countycast.errors import CountycastError
from countycast.planning.options import Options
from countycast.planning.prepare import prepare
from countycast.warehouse import connect, open_warehouse, seal


def fill(
    scratch: Path,
    options: Options,
    warehouse: Path,
    say: Callable[[str], None],
    on_step: Callable[[Step], None],
    await_parse: Callable[[], None],
) -> None:
    """dbt runs the first build of this code. Later ones start from its skeleton, or from the previous `warehouse`."""
    started = time.perf_counter()
    code, is_demo = reuse.code_digest(), options.inputs is None
    nodes = skeleton.nodes(code, is_demo)
    before = reuse.recall(warehouse) if nodes else {}
    plan = what_if_plan = what_if_rebuild.replan(options, warehouse, scratch, before, code)
    if plan is None:
        if nodes and not skeleton.start(scratch, code, is_demo):
            nodes, before = {}, {}
        with connect(scratch) as connection:
            plan = prepare(connection, options)
    for note in plan.notes:
        say(note)
    say(f"Building {', '.join(plan.published)} from a {plan.launch_year} launch")

    built_from = reuse.fingerprints(plan) | what_if_rebuild.memo(plan) | {"code": code}
    if changed := [] if what_if_plan else reuse.changed_scenario_tables(before, built_from):
        reuse.graft(warehouse, scratch, changed)
    if what_if_plan or changed:
        say(f"At most the scenarios have changed, so the fits in {warehouse} are kept.")
    elif _has_backtest(warehouse):
        say(f"The backtest in {warehouse} is not carried over. Run `countycast backtest` again after this build.")
    on_step(Step("inputs", "inputs", time.perf_counter() - started, total=0))

    newly_compiled: compiled.Nodes = {}
    if what_if_plan:
        rerun(scratch, nodes, what_if_rebuild.needed(nodes, plan), on_step, only_scenarios=list(plan.what_ifs))
    elif nodes:
        rerun(scratch, nodes, compiled.needed(nodes, plan, changed), on_step)
    else:
        results = run_dbt(scratch, is_demo, ["build", "--exclude", "countycast.evaluation"], on_step, await_parse)
        newly_compiled = compiled.from_dbt(results)
    seal(scratch)
    with ThreadPoolExecutor(1) as beside:
        remembered = beside.submit(reuse.remember, warehouse, scratch, built_from)
        if newly_compiled:
            skeleton.keep(scratch, newly_compiled, code, is_demo)
        remembered.result()


def _has_backtest(warehouse: Path) -> bool:
    with suppress(CountycastError, duckdb.Error), open_warehouse(warehouse) as connection:
        return bool(connection.execute("from backtest_accuracy limit 1").fetchall())
    return False
