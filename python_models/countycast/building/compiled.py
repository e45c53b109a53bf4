"""The project as dbt compiled it in a first build, and which of its steps a later build needs.

The inputs and the options are tables, so a model compiles to the same code whatever they are.
"""

import re
from collections.abc import Collection, Iterable
from dataclasses import dataclass
from fnmatch import fnmatchcase
from graphlib import TopologicalSorter
from typing import Any, Literal

from countycast.dbt_run import stage_of
from countycast.inputs.folder import SCHEMA
from countycast.planning.catalog import methods
from countycast.planning.plan import Plan
from countycast.project import PROJECT

_JINJA = re.compile(r"\{[{%].*?[}%]\}", re.DOTALL)
_KNOWN_ONLY_IN_A_RUN = re.compile(
    r"\b(execute|run_query|statement|adapter|load_relation|env_var|run_started_at|invocation_id|modules)\b"
)
_OWN_HOOKS = {"{{ publish_latest_version() }}", "{{ countycast.refuse_stale_inputs() }}"}
_OWN_MACROS = ("macro.countycast.", "macro.dbt.", "macro.dbt_duckdb.")
_PLAIN_TEST = {"severity": "error", "error_if": "!= 0", "fail_calc": "count(*)", "store_failures": "none"}


@dataclass(frozen=True)
class Node:
    """A seed, model or test. One that is `fixed`, a seed or a view, is the same in every warehouse."""

    name: str
    stage: str
    kind: Literal["fixed", "sql", "python", "test"]
    relation: str
    has_contract: bool
    code: str
    parents: list[str]


Nodes = dict[str, Node]
"""By dbt's unique id."""


def from_dbt(results: Iterable[Any]) -> Nodes:
    """The nodes of a whole `dbt build`. There are none if someone has added one that only dbt can run."""
    ran = [result.node for result in results if result.node.raw_code not in _OWN_HOOKS]
    added_macros = (path for path in PROJECT.glob("macros/**/*.sql") if path.parent.name != "project")
    if not all(map(_is_plain, ran)) or any(_asks_at_run_time(path.read_text("utf-8")) for path in added_macros):
        return {}
    return {node.unique_id: _node(node) for node in ran}


def needed(nodes: Nodes, plan: Plan, changed: Collection[str] = ()) -> set[str]:
    """The tables and tests to run. If stored tables are named as `changed`, only those that depend on them."""
    skipped = [method for name, method in methods().items() if name not in plan.method_scenarios]
    empty = [pattern for method in skipped for pattern in method.empty_if_skipped]
    return {
        key
        for key in (_downstream(nodes, changed) if changed else nodes)
        if nodes[key].kind == "test"
        or (nodes[key].kind != "fixed" and not any(fnmatchcase(nodes[key].name, pattern) for pattern in empty))
    }


def in_order(nodes: Nodes) -> TopologicalSorter[str]:
    return TopologicalSorter(
        {key: [parent for parent in node.parents if parent in nodes] for key, node in nodes.items()}
    )


def _downstream(nodes: Nodes, tables: Collection[str]) -> set[str]:
    reads_one = re.compile(rf"\b{SCHEMA}\W+({'|'.join(tables)})\b")
    found: set[str] = set()
    for key in in_order(nodes).static_order():
        if not found.isdisjoint(nodes[key].parents) or reads_one.search(nodes[key].code):
            found.add(key)
    return found


def _node(node: Any) -> Node:
    materialized = node.config.materialized
    kind: Any = node.language if materialized == "table" else "test" if materialized == "test" else "fixed"
    code, parents = ("", []) if materialized == "seed" else (node.compiled_code, node.depends_on.nodes)
    has_contract = materialized == "table" and node.contract.enforced
    stage = stage_of(node.resource_type, node.path)
    return Node(node.name, stage, kind, node.relation_name or "", has_contract, code, parents)


def _is_plain(node: Any) -> bool:
    """Whether its compiled code is all there is to it."""
    config = node.config
    if node.resource_type == "test":
        has_plain_config = all(str(config.get(name)).lower() == value for name, value in _PLAIN_TEST.items())
    else:
        hooks = {hook.sql for hook in (*config.pre_hook, *config.post_hook)}
        has_plain_config = (
            node.resource_type in ("model", "seed")
            and config.materialized in ("seed", "view", "table")
            and hooks <= _OWN_HOOKS
            and not config.get("sql_header")
        )
    has_own_macros = all(macro.startswith(_OWN_MACROS) for macro in node.depends_on.macros)
    return has_plain_config and has_own_macros and not _asks_at_run_time(node.raw_code)


def _asks_at_run_time(template: str) -> bool:
    return any(_KNOWN_ONLY_IN_A_RUN.search(tag) for tag in _JINJA.findall(template))
