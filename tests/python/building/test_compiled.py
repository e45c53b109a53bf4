"""Compiled code is kept only when running it again is the same as running dbt."""

from types import SimpleNamespace

import pytest
from dbt.artifacts.resources import Hook, ModelConfig
from dbt.artifacts.resources import TestConfig as DataTestConfig

from countycast.building import compiled


def result(config, raw_code="select * from {{ ref('a') }} -- execute", macros=("macro.dbt.ref",), kind="model"):
    node = SimpleNamespace(unique_id="own", name="own", path="own.sql", relation_name="own", language="sql")
    node.config, node.contract, node.resource_type = config, SimpleNamespace(enforced=False), kind
    node.raw_code, node.compiled_code = raw_code, "select * from a"
    node.depends_on = SimpleNamespace(macros=macros, nodes=["a"])
    return SimpleNamespace(node=node)


def table(**config):
    return ModelConfig(materialized="table", **config)


@pytest.mark.parametrize("plain", [result(table()), result(DataTestConfig(), kind="test")])
def test_a_plain_step_is_kept(plain):
    assert [(node.code, node.parents) for node in compiled.from_dbt([plain]).values()] == [("select * from a", ["a"])]


@pytest.mark.parametrize(
    "added",
    [
        result(table(), raw_code="select '{{ run_started_at }}'"),
        result(table(), raw_code="{% set rows =\n run_query('select 1') %} select 1"),
        result(table(), macros=["macro.dbt_utils.star"]),
        result(table(post_hook=[Hook("copy a to 'a.csv'")])),
        result(ModelConfig(materialized="incremental")),
        result(DataTestConfig(severity="warn"), kind="test"),
        result(DataTestConfig(store_failures=True), kind="test"),
        result(table(), kind="operation"),
    ],
)
def test_one_step_that_only_dbt_can_run_leaves_every_build_to_dbt(added):
    assert compiled.from_dbt([result(table()), added]) == {}
