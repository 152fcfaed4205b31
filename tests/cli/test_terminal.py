"""The summary, and what differs on a terminal."""

import contextlib
import os
import pty
import re
import unicodedata

import pytest


def on_a_terminal(evenhand, *arguments, **variables):
    ours, theirs = pty.openpty()
    environment = {**os.environ, "TERM": "xterm", "NO_COLOR": "", **variables}
    evenhand(*arguments, stdout=theirs, stderr=theirs, env=environment)
    os.close(theirs)
    shown = b""
    with contextlib.suppress(OSError):  # the end of a terminal's output
        while chunk := os.read(ours, 4096):
            shown += chunk
    os.close(ours)
    return shown.decode()


def test_the_summary_tells_the_whole_story(evenhand):
    summary = evenhand("solve", "team.json").stdout
    assert summary.startswith("Read team.json as JSON: 3 players and 5 items.\n")
    for part in [
        "Optimal: the lowest level (total / share) is about 10.666",
        "Player Items Start Total Share Level",
        "Björn * 1 1.0 16.0 1.5",
        "Chloé: Café; Leads ×2",
        "1 item is left over, as nobody is eligible: Safe.",
        "The bottleneck is Björn and Chloé.",
        "Leximin is exact",
        "guarantee does not cover shares",
    ]:
        assert part in " ".join(summary.split())


def test_the_summary_says_how_to_save_when_nothing_is_saved(evenhand):
    assert "-o result.xlsx" in evenhand("solve", "team.json").stdout
    assert "-o result.xlsx" not in evenhand("solve", "team.json", "-o", "r.csv").stdout


@pytest.mark.parametrize(
    ("header", "cells", "low", "high"),
    [
        ("time", "12m 17s,3m 5s", "185 s", "737 s"),
        ("time", "7:30,2:00", "2.0 h", "7.5 h"),
        ("time", "7:20,2:00", "120 min", "440 min"),
        ("size", "1.5 TB,40 GB", "40 GB", "1500 GB"),
        ("Time (min)", "9,4", "4 min", "9 min"),
        ("price", "9 €,4 €", "4", "9"),
    ],
)
def test_the_summary_gives_figures_their_unit(evenhand, header, cells, low, high):
    table = "item,{}\na,{}\nb,{}\n".format(header, *cells.split(","))
    summary = evenhand("solve", evenhand.write("t.csv", table), "--players", 2).stdout
    assert f"the lowest total is {low}, which" in summary
    assert f"The totals run from {low} to {high}." in summary
    assert f" {high}  █" in summary


def test_a_measure_and_a_level_that_is_cut_short_keep_their_unit(evenhand):
    table = evenhand.write("t.csv", "item,time,memory\na,1m 40s,2 GB\n")
    players = evenhand.write("p.csv", "player,share,max_memory\nAna,3,4\n")
    summary = evenhand("solve", table, "--players", players).stdout
    assert "Ana 1 2 GB 100 s 3 ~33.33 s" in " ".join(summary.split())


def test_columns_align_for_wide_and_accented_names(evenhand):
    players = ["李小龍", "Zoe\u0308", "x\u0323\u0307", "Al"]
    items = [{"name": "x", "value": 1, "quantity": 4}]
    summary = evenhand(
        "solve", evenhand.write("a.json", {"players": players, "items": items})
    ).stdout

    def width(text):
        letters = [c for c in text if not unicodedata.combining(c)]
        return sum(2 if unicodedata.east_asian_width(c) == "W" else 1 for c in letters)

    starts = [width(line[: line.index("█")]) for line in summary.splitlines() if "█" in line]
    assert starts == [starts[0]] * 4


def test_names_cannot_control_the_terminal(evenhand):
    name = "\x1b[2J\x9b\r\u202e"
    evenhand.write("a.json", {"players": [name], "items": [{"name": name, "value": 1}]})
    evenhand.write("b.json", {"players": [name, name], "items": []})
    for shown in [evenhand("solve", "a.json").stdout, evenhand("solve", "b.json", status=2).stderr]:
        assert r"\x1b[2J\u009b\x0d\u202e" in shown
        assert not set(shown) & set("\x1b\x9b\u202e")


def test_a_large_instance_has_a_short_summary(evenhand):
    summary = evenhand("solve", evenhand.generate("open", 500, 5000), "--time-limit", 0.1).stdout
    assert "489 more players" in summary
    assert len(summary.splitlines()) < 40


@pytest.mark.parametrize(
    ("variables", "coloured"), [({}, True), ({"NO_COLOR": "1"}, False), ({"TERM": "dumb"}, False)]
)
def test_colour_is_for_terminals_that_want_it(evenhand, variables, coloured):
    assert ("\x1b[0m" in on_a_terminal(evenhand, "solve", "team.json", **variables)) == coloured


def test_progress_knows_when_low_is_best(evenhand):
    arguments = ["solve", evenhand.endless(), "--objective", "minimax", "--time-limit", 0.5]
    shown = on_a_terminal(evenhand, *arguments, "-o", "r.json")
    value, bound, gap = re.findall(r"value (\d+)  bound (\d+)  gap ([^%]+)%", shown)[-1]
    assert float(gap) == pytest.approx(100 * (1 - int(bound) / int(value)), rel=0.01)
    assert float(gap) > 0


def test_progress_shows_only_on_a_terminal_and_is_cleared(evenhand):
    arguments = ["solve", evenhand.endless(), "--time-limit", 0.5, "-o", "r.json"]
    shown = on_a_terminal(evenhand, *arguments)
    assert re.search(r"s  value \d+  bound \d+  gap [^\r]+\r\x1b\[KRead hard.json", shown)
    piped = evenhand(*arguments)
    assert piped.stderr == ""
    assert "\x1b" not in piped.stdout
