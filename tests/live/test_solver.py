"""The browser's SCS and checker against the native ones."""

import json
from pathlib import Path

import in_both
import pytest
from visiting import follow_link, python

from lite import sources


def test_the_browser_computes_what_native_python_does(page, server):
    follow_link(page, server, "00_start_here.ipynb")
    python(page, "import json, scs\n" + Path(in_both.__file__).read_text(encoding="utf-8"))
    for function in in_both.ALL:
        there = json.loads(
            python(page, f"print(json.dumps({function.__name__}()))").splitlines()[-1]
        )
        assert there == pytest.approx(function(), rel=1e-6), function.__name__
    assert python(page, "print(scs.__version__)").strip() in sources.SCS_SOURCE

    small = "cp.Problem(cp.Minimize(cp.abs(cp.Variable())))"
    for code, words in [
        (f"{small}.solve('SCS', colour=3)", "no setting 'colour'"),
        (f"{small}.solve('SCS', max_iters=-1)", "refused the program or a setting"),
        ("sdplib.theta(graphs.petersen(), solver='CLARABEL')", "CLARABEL.*not installed"),
    ]:
        with pytest.raises(AssertionError, match=words):
            python(page, code)
