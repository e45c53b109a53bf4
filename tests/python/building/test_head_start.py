"""The parse that a first build starts in a process of its own."""

import subprocess

import pytest

from countycast import dbt_run
from countycast.building import head_start


@pytest.fixture
def started(tmp_path, monkeypatch):
    """The processes that are started, with an empty cache."""
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path / "cache"))
    if not dbt_run.cached_parse(True).is_relative_to(tmp_path):
        pytest.skip("XDG_CACHE_HOME does not move the cache on this system")
    processes = []

    class Recorded(subprocess.Popen):
        def __init__(self, *arguments, **options):
            super().__init__(*arguments, **options)
            processes.append(self)

    monkeypatch.setattr(subprocess, "Popen", Recorded)
    return processes


@pytest.mark.slow
def test_the_parse_is_cached_and_a_later_build_starts_no_process(started, tmp_path):
    with head_start.parsing(tmp_path / "countycast.duckdb", is_demo=True) as await_parse:
        await_parse()
        assert dbt_run.cached_parse(True).stat().st_size > 100_000
    started.clear()
    with head_start.parsing(tmp_path / "countycast.duckdb", is_demo=True) as await_parse:
        await_parse()
    assert started == []


@pytest.mark.slow
def test_dbt_waits_for_the_parse_and_does_not_repeat_it(started, tmp_path):
    scratch, parsed, written = tmp_path / "countycast.duckdb", tmp_path / "target" / "partial_parse.msgpack", []
    with head_start.parsing(scratch, is_demo=True) as await_parse:

        def wait_and_look():
            await_parse()
            written.append(parsed.stat().st_mtime_ns)

        dbt_run.run_dbt(scratch, True, ["ls"], await_parse=wait_and_look)
    assert written == [parsed.stat().st_mtime_ns]


def test_a_refusal_of_the_inputs_does_not_wait_for_the_parse(started, tmp_path):
    with pytest.raises(ValueError, match="bad input"), head_start.parsing(tmp_path / "countycast.duckdb", is_demo=True):
        raise ValueError("bad input")
    (parser,) = started
    assert parser.returncode not in (None, 0)
    assert not dbt_run.cached_parse(True).exists()
