"""Lets a build start from the previous warehouse when only its scenarios differ.

A record in the cache, named by the warehouse's checksum, says what that very file was built from. So a
warehouse that was edited, or made some other way, is never built upon.
"""

import hashlib
import json
import shutil
from collections.abc import Collection
from contextlib import suppress
from importlib.metadata import version
from pathlib import Path

from countycast import cache
from countycast.files import sha256
from countycast.inputs.folder import SCHEMA
from countycast.planning.plan import Plan
from countycast.planning.prepare import plan_tables
from countycast.project import PACKAGE, PROJECT
from countycast.warehouse import attach, connect

Fingerprints = dict[str, str]
MEMO = "memo"  # not a digest, but what `what_if_rebuild` keeps of the plan
_SCENARIO_TABLES = {
    "scenario_population",
    "scenario_drivers",
    "method_scenarios",
    "scenario_areas",
    "scenario_order",
    "assumptions",
    "adjustments",
    "what_ifs",
    "input_sources",
    "provenance",
}


def fingerprints(plan: Plan) -> Fingerprints:
    """A digest of each table of the inputs and the plan."""
    tables = {name: plan.folder.checksums[path.name] for name, path in plan.folder.files.items()}
    return tables | {name: _digest(repr(rows.to_pylist()).encode()) for name, rows in plan_tables(plan).items()}


def code_digest() -> str:
    roots = [PACKAGE, *(PROJECT / name for name in ("macros", "models", "seeds", "tests/data"))]
    files = sorted(path for root in roots for path in root.rglob("*") if path.is_file() and path.suffix != ".pyc")
    code = [f"{path.name} {sha256(path)}" for path in [*files, PROJECT / "dbt_project.yml"]]
    return _digest(repr([*code, *map(version, ("dbt-core", "dbt-duckdb", "duckdb", "numpy"))]).encode())


def recall(warehouse: Path) -> Fingerprints:
    with suppress(OSError, ValueError):
        record = json.loads(_record(warehouse).read_bytes())
        if record["sha256"] == sha256(warehouse):
            return record["fingerprints"]
    return {}


def remember(warehouse: Path, built: Path, built_from: Fingerprints) -> None:
    """Record what `built`, which is about to become `warehouse`, was made from."""
    draft = built.with_suffix(".json")
    draft.write_text(json.dumps({"sha256": sha256(built), "fingerprints": built_from}), encoding="utf-8")
    cache.copy(draft, _record(warehouse))


def changed_scenario_tables(before: Fingerprints, now: Fingerprints) -> list[str]:
    """The stored tables to build on from, or none if the build must start afresh."""
    changed = {name for name in before | now if before.get(name) != now.get(name)} - {MEMO}
    return sorted(changed | {"provenance"}) if changed <= _SCENARIO_TABLES else []


def graft(warehouse: Path, scratch: Path, tables: Collection[str]) -> None:
    """Make `scratch` a copy of the warehouse, but for its own stored `tables`."""
    donor = scratch.replace(scratch.with_name("donor.duckdb"))
    shutil.copyfile(warehouse, scratch)
    with connect(scratch) as connection:
        attach(connection, donor, "donor")
        for name in tables:
            connection.execute(f"create or replace table {SCHEMA}.{name} as select * from donor.{SCHEMA}.{name}")
    donor.unlink()


def _record(warehouse: Path) -> Path:
    return cache.project_folder() / f"{_digest(bytes(warehouse.resolve()))}.json"


def _digest(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()
