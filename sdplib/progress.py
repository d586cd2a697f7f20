"""One progress bar for terminals and notebooks."""

import os
import sys
from typing import Any

from tqdm import tqdm


class _Bar(tqdm):
    monitor_interval = 0  # the monitor is a thread, and a browser has none


def in_notebook() -> bool:
    ipython = sys.modules.get("IPython")
    return hasattr(ipython and ipython.get_ipython(), "kernel")


def progress_bar(**options: Any) -> tqdm:
    """A text bar, because a widget would leave a dead placeholder in a saved notebook."""
    stream = sys.stdout if in_notebook() else sys.stderr  # there, stderr looks like an error
    if os.environ.get("SDPLIB_PROGRESS") == "0":  # whether and what it shows depends on the clock
        options["disable"] = True
    return _Bar(file=stream, **{"miniters": 1} | options)
