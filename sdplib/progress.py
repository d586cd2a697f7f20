"""One progress bar for terminals and notebooks."""

import sys
from typing import Any

from tqdm import tqdm


def progress_bar(**options: Any) -> tqdm:
    """A text bar, because a widget would leave a dead placeholder in a saved notebook."""
    in_notebook = "ipykernel" in sys.modules  # where stderr looks like an error
    return tqdm(file=sys.stdout if in_notebook else sys.stderr, **options)
