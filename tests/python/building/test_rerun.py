"""Compiled steps run in order, keep their tables' contracts, and stop at the first failure."""

import pytest

from countycast.building.compiled import Node
from countycast.building.rerun import rerun
from countycast.errors import CountycastError
from countycast.warehouse import connect
from running import query

DBT_OBJECT = """
class dbtObj:
    def __init__(self, load):
        self.ref = load
"""
ENDLESS = "select sum(hash(range)) as total from range(1_000_000_000_000_000)"


@pytest.fixture
def scratch(tmp_path):
    with connect(path := tmp_path / "countycast.duckdb") as connection:
        connection.execute("create table people (county varchar, population integer)")
        connection.execute("insert into people values ('old', 0); comment on table people is 'Described'")
    return path


def node(name, kind, code, *parents):
    return Node(name, "stage", kind, name, name == "people", code, list(parents))


def python(name, result, *parents):
    return node(name, "python", f"def model(dbt, session):\n    return {result}\n{DBT_OBJECT}", *parents)


def run(scratch, *nodes, without=(), **options):
    """The names of the steps, as they finished."""
    steps, by_name = [], {node.name: node for node in nodes}
    rerun(scratch, by_name, by_name.keys() - without, steps.append, **options)
    return [step.name for step in steps]


def test_a_step_waits_for_its_ancestors_even_through_one_that_is_not_run(scratch):
    total = node("total", "sql", "select sum(population) as total from people -- a last comment", "view")
    view = node("view", "fixed", "", "people")
    people = node("people", "sql", "select 2 as population, 'a' as county from range(300_000)", "elsewhere")
    assert run(scratch, total, view, people, without={"view"}) == ["people", "total"]
    assert query(scratch, "from total") == [(600_000,)]


def test_a_public_table_keeps_its_types_and_description_and_loses_its_old_rows(scratch):
    run(scratch, node("people", "sql", "select 2::bigint as population, 'a' as county"))
    assert query(scratch, "select *, typeof(population) from people") == [("a", 2, "INTEGER")]
    assert query(scratch, "select comment from duckdb_tables()") == [("Described",)]


@pytest.mark.parametrize("form", ["", ".df()", ".to_arrow_table()", ".to_arrow_reader(1000)"])
def test_a_python_model_is_stored_whole_in_any_form(scratch, form):
    source = node("numbers", "sql", "from range(300_000)")
    run(scratch, source, python("copied", f"dbt.ref('numbers'){form}", "numbers"))
    assert query(scratch, "select count(distinct range) from copied") == [(300_000,)]


@pytest.mark.parametrize(
    ("failing", "message"),
    [
        (node("bad", "test", "from people"), r"^The test bad failed on 1 row, such as:\ncounty +population\n +old +0"),
        (node("bad", "sql", "from nowhere"), "^The step bad failed: CatalogException"),
        (python("bad", "1 / 0"), "^The step bad failed: ZeroDivisionError"),
    ],
)
def test_a_failure_is_named_stops_the_running_step_and_starts_no_other(scratch, failing, message):
    with pytest.raises(CountycastError, match=message):
        run(scratch, node("endless", "sql", ENDLESS), failing, node("after", "sql", "select 1", "bad"))
    assert query(scratch, "select table_name from duckdb_tables()") == [("people",)]


def test_ctrl_c_stops_the_running_step(scratch):
    def interrupt(_):
        raise KeyboardInterrupt

    nodes = {"quick": node("quick", "sql", "select 1"), "endless": node("endless", "sql", ENDLESS)}
    with pytest.raises(KeyboardInterrupt):
        rerun(scratch, nodes, nodes, interrupt)


@pytest.mark.parametrize("scenarios", [None, [], ["a'b", "c"]])
def test_steps_are_told_which_scenarios_were_rebuilt(scratch, scenarios):
    run(scratch, node("told", "sql", "select getvariable('rebuilt_scenarios') as names"), only_scenarios=scenarios)
    assert query(scratch, "from told") == [(scenarios,)]
