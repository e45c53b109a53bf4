"""What is the same in every warehouse, kept in the cache so that only the first build has to make it.

The skeleton has the seeds, the views, and every other table with no rows. Beside it is the compiled code that fills
them. Neither holds anything of anyone's inputs.
"""

import json
from contextlib import suppress
from dataclasses import asdict
from pathlib import Path

import duckdb

from countycast import cache
from countycast.building.compiled import Node, Nodes
from countycast.inputs.folder import SCHEMA
from countycast.warehouse import attach, connect, seal

_SEEDS = "work_seeds"


def nodes(code_digest: str, is_demo: bool) -> Nodes:
    """What dbt compiled from this very code, if the cache has it."""
    with suppress(OSError, ValueError):
        kept = json.loads(_path(code_digest, is_demo).with_suffix(".json").read_bytes())
        return {key: Node(**fields) for key, fields in kept.items()}
    return {}


def start(scratch: Path, code_digest: str, is_demo: bool) -> bool:
    """Make `scratch` the skeleton of this very code, if the cache has a sound one."""
    cache.copy(_path(code_digest, is_demo), scratch)
    if scratch.exists():
        with suppress(duckdb.Error), connect(scratch) as connection:
            for table in _seeds(connection, "countycast"):
                connection.execute(f"select max(hash(seed)) from {table} as seed")  # reads each block's checksum
            return True
        scratch.unlink()
    return False


def keep(built: Path, compiled: Nodes, code_digest: str, is_demo: bool) -> None:
    """Cache the skeleton of a warehouse in which every model has run, in place of those of earlier code."""
    draft, target = built.with_name("skeleton.duckdb"), _path(code_digest, is_demo)
    with suppress(OSError, duckdb.Error):  # a full disk comes as any of several errors
        with connect(draft) as connection:
            attach(connection, built, "built")
            connection.execute(f"copy from database built to skeleton (schema); drop schema {SCHEMA} cascade")
            for table in _seeds(connection, "built"):
                connection.execute(f"insert into {table} from built.{table}")
        seal(draft)
        draft.with_suffix(".json").write_text(json.dumps({key: asdict(node) for key, node in compiled.items()}))
        for ending in (".duckdb", ".json"):
            for outdated in target.parent.glob(_path("*", is_demo).with_suffix(ending).name):
                outdated.unlink()
            cache.copy(draft.with_suffix(ending), target.with_suffix(ending))


def _seeds(connection: duckdb.DuckDBPyConnection, database: str) -> list[str]:
    tables = "select table_name from duckdb_tables() where database_name = ? and schema_name = ?"
    return [f"{_SEEDS}.{name}" for (name,) in connection.execute(tables, [database, _SEEDS]).fetchall()]


def _path(code_digest: str, is_demo: bool) -> Path:
    return cache.project_folder() / f"{'demo' if is_demo else 'inputs'}-{code_digest[:16]}.duckdb"
