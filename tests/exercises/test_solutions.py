"""Each solution passes, and each small change to it is refused unless it is right as well."""

import json
import os
import re
import tomllib
from pathlib import Path

import pytest
from exercises.mutation import mutants
from exercises.solutions import EXERCISES, RETIRED, answer_of, namespace, solution_tree
from helpers import ROOT

from sdplib.course import check
from sdplib.course.exercises.marking import markers

SLOW = os.environ.get("SDPLIB_SLOW") == "1"
STILL_RIGHT = tomllib.loads(Path(__file__).with_name("still_right.toml").read_text("utf-8"))
# These solutions are a long search, and the check sees only what it found.
SEARCHES = {"11.2", "12.2", "13.4", "13.5"}


def test_every_released_number_has_its_check_and_its_solution():
    lessons = json.loads((ROOT / "tests" / "files" / "lessons-1.1.json").read_text("utf-8"))
    released = set(re.findall(r'check\(\\"([\d.]+)', json.dumps(lessons)))
    assert len(released) == 78 and set(RETIRED) < released < set(markers()) == set(EXERCISES)


@pytest.fixture(autouse=True)
def fewer_steps(monkeypatch):
    """An endless mutant ends sooner, and the solutions are shown to have steps to spare."""
    monkeypatch.setattr("sdplib.course.exercises.watching.MOST_STEPS", 1_000_000)


@pytest.mark.parametrize("number", EXERCISES)
def test_the_solution_passes(number):
    if number == "11.2" and not SLOW:
        pytest.skip("a long solve, whose result test_forms.py tries: set SDPLIB_SLOW=1")
    verdict = check(number, answer_of(solution_tree(number), namespace(number)))
    assert verdict.outcome == "right", verdict


@pytest.mark.filterwarnings("ignore")
@pytest.mark.parametrize("number", [number for number in EXERCISES if number not in SEARCHES])
def test_each_mutant_is_refused_or_still_right(number):
    names, still_right = namespace(number), STILL_RIGHT.get(number, {})
    changed, passed, reasons = dict(mutants(solution_tree(number))), [], []
    assert set(still_right) <= set(changed)
    for name, tree in changed.items():
        if name in still_right and not SLOW:  # these take longest, as they meet every input
            passed.append(name)
            continue
        try:
            answer = answer_of(tree, names)
        except Exception:  # the student sees this error, before any check
            continue
        verdict = check(number, answer)
        if verdict.outcome == "not yet":
            reasons.append(verdict.reason)
        else:
            passed.append(name)
    assert set(passed) == set(still_right)
    only_a_direction = [reason for reason in reasons if re.search(r"too (large|small)\.$", reason)]
    assert 3 * len(only_a_direction) < max(1, len(reasons)), only_a_direction
