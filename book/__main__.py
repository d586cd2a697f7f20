import argparse
import sys

from . import ROOT
from .build import build

parser = argparse.ArgumentParser("python -m book", description="Build the book in site/.")
parser.add_argument("--sample", action="store_true", help="draw two values of each control")
sys.exit(build(ROOT / "site", ROOT / "build" / "book", parser.parse_args().sample))
