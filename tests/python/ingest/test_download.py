"""`download`, against a server of our own on loopback."""

import os
import threading
from collections import Counter
from datetime import date
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from urllib.parse import urlsplit

import pytest

import official_files as files
import running
from countycast.errors import CountycastError, InputError
from countycast.ingest import fetch
from countycast.ingest.addresses import ADDRESSES, Address, read_addresses
from countycast.ingest.download import download_sources
from official_files import csv_text, table, write
from running import run_cli

PRICES, TYPES = csv_text(files.fred()).encode(), csv_text(files.TYPOLOGY).encode()


class Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        self.server.hits[self.path] += 1
        replies = self.server.replies.get(self.path, [404])
        reply = replies[min(self.server.hits[self.path], len(replies)) - 1]
        if reply == "silence":
            self.server.stopping.wait(5)
        elif isinstance(reply, int):
            self.send_error(reply)
        else:
            self.send_response(200)
            self.send_header("Content-Length", str(len(PRICES if reply == "cut" else reply)))
            self.end_headers()
            self.wfile.write(PRICES[:-20] if reply == "cut" else reply)

    def log_message(self, *arguments):
        pass


@pytest.fixture
def server(monkeypatch, tmp_path):
    """Serves each of `replies[path]` in turn, and the last from then on."""
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    monkeypatch.setattr(fetch, "RETRY_WAITS_SECONDS", (0, 0))
    with ThreadingHTTPServer(("127.0.0.1", 0), Handler) as server:
        server.hits, server.replies, server.stopping = Counter(), {"/types.csv": [TYPES]}, threading.Event()
        server.url = f"http://127.0.0.1:{server.server_port}"
        rows = [("name", "address"), ("Prices", f"{server.url}/prices.csv"), ("Types", f"{server.url}/types.csv")]
        server.table = write(tmp_path, "addresses.csv", rows)
        server.download = lambda *states: download_sources(
            server.table, tmp_path / "inputs", tmp_path / "cache", states
        )
        threading.Thread(target=server.serve_forever, args=(0.01,)).start()
        yield server
        server.stopping.set()
        server.shutdown()


def test_passing_failures_are_retried_and_the_cache_saves_a_second_fetch(server, tmp_path):
    server.replies["/prices.csv"] = [503, "cut", PRICES]
    assert not server.download().failures
    assert table(tmp_path, "price_index") == [(2019, 102), (2020, 106)]
    assert not server.download().failures
    assert server.hits == {"/prices.csv": 3, "/types.csv": 1}


@pytest.mark.parametrize(
    ("reply", "reason", "tries"),
    [
        (404, "404", 1),
        (503, "503", 3),
        ("cut", "cut short", 3),
        ("silence", "timed out", 3),
        (b"\n<!DOCTYPE html><title>Request rejected</title>", "an HTML page", 1),
        (b'{"error": "quota"}', "not a layout", 1),
    ],
)
def test_a_failed_source_is_named_and_not_cached_and_the_others_are_kept(
    server, tmp_path, monkeypatch, reply, reason, tries
):
    server.replies["/prices.csv"] = [reply]
    if reply == "silence":
        monkeypatch.setattr(fetch, "TIMEOUT_SECONDS", (5, 0.5))
    ((source, why),) = server.download().failures.items()
    assert (source.name, server.hits["/prices.csv"]) == ("Prices", tries)
    assert reason in why
    assert len(table(tmp_path, "county_types")) == 3
    server.replies["/prices.csv"] = [PRICES]
    assert set(server.download().reports[0].tables) == {"price_index"}


def test_an_old_copy_is_fetched_again_and_serves_if_that_fails(server, tmp_path):
    server.replies["/prices.csv"] = [PRICES, 404]
    server.download()
    os.utime(next(tmp_path.glob("cache/*/prices.csv")), (0, 0))
    assert not server.download().failures
    assert server.hits["/prices.csv"] == 2


def set_rows(server, *rows):
    """Each is (name, path, fallback_for, vintage, state_address), as far as it needs."""
    full = [[name, server.url + path, *rest, "", "", ""][:5] for name, path, *rest in rows]
    server.table.write_text(csv_text([["name", "address", "fallback_for", "vintage", "state_address"], *full]))


@pytest.mark.parametrize(("reply", "fallback_hits"), [(PRICES, 0), (404, 1), (b'{"error": "quota"}', 1)])
def test_a_fallback_is_fetched_only_when_its_source_fails_and_makes_it_good(server, tmp_path, reply, fallback_hits):
    server.replies["/prices.csv"] = [reply]
    rows = f"name,address,fallback_for\nA,{server.url}/prices.csv,\nB,{server.url}/types.csv,A\n"
    write(tmp_path, "addresses.csv", rows)
    outcome = server.download()
    assert (server.hits["/types.csv"], len(outcome.replaced), outcome.failures) == (fallback_hits, fallback_hits, {})


def test_a_fallback_may_have_its_own_and_a_source_needs_all_of_its(server):
    set_rows(server, ("A", "/a"), ("B", "/b", "A"), ("C", "/types.csv", "B"), ("D", "/prices.csv", "A"))
    assert [source.name for source in server.download().failures] == ["A", "D"]
    server.replies["/prices.csv"] = [PRICES]
    assert not server.download().failures


def test_a_later_vintage_than_the_table_knows_is_tried_first():
    source = Address("A", "http://host:2025/2020-2025/est2025.csv", "", "2025", "est2025-{postal}.csv")
    assert [attempt.addresses for attempt in source.attempts({"08": "CO"}, date(2027, 7, 1))] == [
        (f"http://host:2025/2020-{year}/est{year}{state}.csv",) for year in (2026, 2025) for state in ("-co", "")
    ]


def test_the_newest_vintage_that_is_out_is_the_one_used(server, tmp_path):
    server.replies |= {"/2023.csv": [PRICES], "/2022.csv": [TYPES]}
    set_rows(server, ("A", "/2022.csv", "", "2022"))
    assert set(server.download().reports[0].tables) == {"price_index"}
    assert (server.hits["/2024.csv"], server.hits["/2022.csv"]) == (1, 0)


def test_states_fetch_their_own_files_keep_their_own_rows_and_can_be_added_to(server, tmp_path):
    def people(*counties):
        return [files.seer({2019: 5, 2020: 5}, counties).encode()]

    types = csv_text([*files.TYPOLOGY, [35013, 1, 0], [10001, 1, 0]]).encode()
    server.replies |= {"/nm.txt": people("35013"), "/us.txt": people("01001", "10001", "35013"), "/types.csv": [types]}
    set_rows(server, ("People", "/us.txt", "", "", "{postal}.txt"), ("Types", "/types.csv"))
    server.download("new mexico")
    assert (table(tmp_path, "county_types", "county_fips"), server.hits["/us.txt"]) == ([("35013",)], 0)
    assert not server.download("10").failures  # Delaware has no file of its own
    for name in ("population", "county_types"):
        assert table(tmp_path, name, "distinct county_fips") == [("10001",), ("35013",)]
    server.download()
    assert len(table(tmp_path, "county_types")) == 5


def test_an_unknown_state_is_refused_before_anything_is_fetched(server):
    with pytest.raises(CountycastError, match=r"no state 'Colorada'\. Did you mean Colorado"):
        server.download("CT", "Colorada")
    assert not server.hits


@pytest.mark.parametrize(("flags", "kept"), [([], ""), (["--states", "utah", "--states", "8"], " --states CO,UT")])
def test_the_command_says_which_address_failed_and_how_to_supply_it(server, tmp_path, monkeypatch, flags, kept):
    monkeypatch.setitem(running.ENVIRONMENT, "no_proxy", "127.0.0.1")
    options = "--sources", server.table, "--cache", tmp_path / "cache"
    output = run_cli("download", "--out", tmp_path / "my inputs", *options, *flags, fails=True)
    assert f"Prices: {server.url}/prices.csv\n    The server answered 404" in output
    assert f"countycast ingest FILE --out '{tmp_path / 'my inputs'}'{kept}\n" in output


def test_the_bundled_table_is_sound_and_a_bad_one_is_refused(tmp_path):
    assert {urlsplit(source.address).scheme for source in read_addresses(ADDRESSES)} == {"https"}
    with pytest.raises(InputError, match="line 2: the address is not an http"):
        read_addresses(write(tmp_path, "mine.csv", "name,address\nA,prices.csv\n"))
