import argparse
import os
import subprocess
import sys
from pathlib import Path

from . import ROOT
from .build import build

parser = argparse.ArgumentParser("python -m lite", description="Build JupyterLite in site/run/.")
parser.add_argument(
    "--pyodide",
    metavar="FOLDER",
    type=Path,
    default=os.environ.get("SDPLIB_PYODIDE") or None,
    help="the files of Pyodide's release, in place of a download (default: $SDPLIB_PYODIDE)",
)
try:
    build(ROOT / "site" / "run", ROOT / "build" / "lite", parser.parse_args().pyodide)
except (ValueError, OSError, subprocess.CalledProcessError) as error:
    sys.exit(f"error: {error}")
