"""dbt's first parse of the project fills one core for seconds. It gets a process of its own while this one prepares."""

import importlib
import pkgutil
import subprocess
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path

from countycast import dbt_run, steps

_SLOW_TO_IMPORT = ("statsmodels.regression.linear_model",)


@contextmanager
def parsing(scratch: Path, is_demo: bool) -> Iterator[Callable[[], None]]:
    """Gives a function that waits for the parse. If the parse fails, the build parses again and says why."""
    if dbt_run.cached_parse(is_demo).exists():
        yield lambda: None
        return
    code = f"from countycast.dbt_run import parse; parse({str(scratch)!r}, {is_demo})"
    # -P, so that no file in the working folder can stand in for a module.
    command, silent = [sys.executable, "-P", "-c", code], subprocess.DEVNULL
    with subprocess.Popen(command, stdin=silent, stdout=silent, stderr=silent) as parser:
        try:
            yield lambda: _import_until_done(parser)
        finally:
            parser.kill()


def _import_until_done(parser: subprocess.Popen[bytes]) -> None:
    own = (module.name for module in pkgutil.walk_packages(steps.__path__, f"{steps.__name__}."))
    for name in (*_SLOW_TO_IMPORT, *own):
        if parser.poll() is None:
            importlib.import_module(name)
    parser.wait()
