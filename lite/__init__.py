"""Builds the course as a site that runs Python in the browser: `python -m lite`."""

from pathlib import Path

HERE = Path(__file__).parent
ROOT = HERE.parent
