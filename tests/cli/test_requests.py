"""What people ask for, from their tables to a proved and checked answer.

The values of the requests come from exhaustive search or a proved CP-SAT run.
"""

import json
import shlex
import shutil
from pathlib import Path

import pytest

REQUESTS = {
    "slowest-group.csv --players 4 --objective minimax": (305, None),
    "job-rows.csv --equal-counts --objective minimax": (6, None),
    "worker-rows.csv --transpose --equal-counts --objective minimax": (6, None),
    "test_durations.json --players 4": (58.228, None),
    "test-report.xml --players 3": (122.382, None),
    "runtime.log --players 5 --only all-files.txt --default-value 1": (549.453, None),
    "missing-times.csv --players 3 --default-value 120 --objective minimax": (240, None),
    "durations.csv --players 4 --objective minimax": (950, None),
    "durations.md --players 4 --objective minimax": (950, None),
    "classes.csv --players 3 --together-column class --objective minimax": (106, None),
    "scores.csv --players 3 --equal-counts --objective spread": (0, None),
    "parties.csv --players 2 --equal-counts --together-column Party --apart-column Avoids"
    " --objective spread": (20.2, None),
    "siblings.csv --players A,B --together-column Family --even Class+Gender": (8, None),
    "reviews.csv --distinct --fixed-column 'Already assigned' --objective minimax": (4, None),
    "replicas.csv --players 6 --copies 2 --current-column Replicas --equal-counts"
    " --objective moves": (8, 8),
    "guests.csv --players hosts-as-shares.csv --apart-column Anti-affinity --current-column Node"
    " --objective minimax": (0.5625, 3),
    "trips.csv --players 4 --clash Start,End --objective spread": (5, None),
    "chores.csv --quantity-column 'Times per month'": (1810, None),
    "mice.csv --players 3 --equal-counts --value-column 'Left volume' --even 'Right volume:3%'"
    " --objective spread": (12, None),
    "duty.csv --players Abel,Bea,Cato,Dara --excluded-column Unavailable --even Kind": (3, None),
    "balances.csv --players 4 --equal-counts": (21784.6, None),
}


@pytest.fixture(autouse=True)
def _tables(evenhand):
    shutil.copytree(Path(__file__).parent / "requests", evenhand.folder, dirs_exist_ok=True)


def answer(evenhand, request, status=0):
    """The result, which `check` accepts by the options that it records."""
    arguments = shlex.split(request)
    evenhand("solve", *arguments, "--time-limit", 50, "-q", "-o", "r.json", status=status)
    assert evenhand("check", arguments[0], "r.json").stdout.startswith("accepted")
    return json.loads(evenhand.read("r.json"))


@pytest.mark.parametrize("request_", REQUESTS, ids=lambda request: request.split(".")[0])
def test_a_request_gets_its_value_proved(evenhand, request_):
    result = answer(evenhand, request_)
    moves = len(result["moves"]) if "moves" in result else None
    assert (result["status"], result["value"], moves) == ("optimal", *REQUESTS[request_])


def test_two_drivers_cannot_take_three_trips_at_once(evenhand):
    result = answer(evenhand, "trips.csv --players 2 --clash Start,End --objective spread", 4)
    assert (result["status"], result["value"], result["allocation"]) == ("infeasible", None, None)
    lists = [rule["items"] for rule in result["conflict"] if rule["rule"] == "apart"]
    assert list(map(len, lists)) == [3]


def test_times_are_maximised_only_with_a_warning_unless_that_was_asked_for(evenhand):
    done = evenhand("solve", "job-rows.csv", "--json")
    assert "--objective leximax" in done.stderr
    assert max(json.loads(done.stdout)["totals"].values()) == 9
    assert "--objective leximax" in evenhand("bound", "job-rows.csv").stderr
    assert evenhand("solve", "job-rows.csv", "--objective", "leximin").stderr == ""


def test_a_capacity_is_not_guessed_at(evenhand):
    warnings = evenhand("solve", "guests.csv", "--players", "hosts.csv").stderr
    for part in ['"Capacity" is not read', "share", "max_total", "--current-column", "--apart-c"]:
        assert part in warnings


def test_a_likely_quantity_gets_a_warning(evenhand):
    assert '--quantity-column "Times per month"' in evenhand("solve", "chores.csv").stderr
