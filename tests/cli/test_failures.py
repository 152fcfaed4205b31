"""Whatever goes wrong, there is a message and no file is harmed."""

import json
import os
import resource
import signal
import subprocess
import time
from pathlib import Path

import pytest

MEGABYTE = 1 << 20


def test_an_input_is_never_overwritten(evenhand):
    before = evenhand.read("team.json")
    staff = evenhand.write("staff.csv", "player\nAna\nBjörn\nChloé\n")
    (evenhand.folder / "link.json").symlink_to("team.json")
    for output in ["team.json", "./team.json", "link.json", staff]:
        done = evenhand("solve", "team.json", "--players", staff, "-o", output, status=2)
        assert "this is an input file" in done.stderr
    with (evenhand.folder / "team.json").open() as stream:
        evenhand("solve", "-", "-o", "team.json", stdin=stream, status=2)
    evenhand("solve", "team.json", "--algorithm", "afs", "--trace", "link.json", status=2)
    assert evenhand.read("team.json") == before


def test_an_unwritable_path_is_reported_before_the_solve(evenhand):
    done = evenhand("solve", evenhand.endless(), "--time-limit", "inf", "-o", "no/r.json", status=2)
    assert "no/r.json: cannot write" in done.stderr


def test_a_replaced_file_keeps_its_link_and_permissions(evenhand):
    private = evenhand.folder / evenhand.write("private.json", "old")
    private.chmod(0o600)
    (evenhand.folder / "r.json").symlink_to("private.json")
    evenhand("solve", "team.json", "-o", "r.json")
    assert json.loads(private.read_text(encoding="utf-8"))["status"] == "optimal"
    assert private.stat().st_mode & 0o777 == 0o600


def test_a_full_disk_leaves_the_old_file_and_still_writes_the_others(evenhand, capped):
    evenhand.write("r.html", "old")
    arguments = ["solve", "team.json", "-o", "r.html", "-o", "r.csv"]
    done = evenhand(*arguments, status=2, **capped(resource.RLIMIT_FSIZE, 2000))
    assert "r.html: cannot write" in done.stderr
    assert "Optimal" in done.stdout
    assert evenhand.read("r.html") == "old"
    assert evenhand.files() == ["r.csv", "r.html", "team.json"]


def test_a_closed_pipe_gives_a_message_after_the_files_are_written(evenhand):
    reading, writing = os.pipe()
    os.close(reading)
    done = evenhand("solve", "team.json", "-o", "r.json", stdout=writing, status=2)
    os.close(writing)
    assert "standard output: cannot write" in done.stderr
    evenhand("check", "team.json", "r.json")


def test_running_out_of_memory_leaves_the_old_file(evenhand, capped):
    little_memory = capped(resource.RLIMIT_AS, 200 * MEGABYTE)
    items = [{"name": "lead", "value": 1, "quantity": 10**8}]
    evenhand.write("many.json", {"players": ["Ana"], "items": items})
    evenhand.write("r.json", "old")
    done = evenhand("solve", "many.json", "--threads", 1, "-o", "r.json", status=2, **little_memory)
    assert "out of memory" in done.stderr
    assert evenhand.read("r.json") == "old"


def catches(process, number):
    status = Path(f"/proc/{process.pid}/status").read_text(encoding="utf-8")
    return int(status.split("SigCgt:")[1].split()[0], 16) >> (number - 1) & 1


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM])
def test_an_interrupt_gives_the_best_result_so_far(evenhand, number):
    command = evenhand.command("solve", evenhand.endless(), "--time-limit", 60, "-o", "r.json")
    with subprocess.Popen(command, cwd=evenhand.folder, stdout=subprocess.PIPE) as process:
        while process.poll() is None and not catches(process, signal.SIGTERM):
            time.sleep(0.01)
        process.send_signal(number)
        assert b"interrupted" in process.communicate()[0]
    assert process.returncode == 0
    assert json.loads(evenhand.read("r.json"))["stopped"] == "interrupted"
    evenhand("check", "hard.json", "r.json")
