"""Runs the executable that the environment variable EVENHAND names."""

import json
import os
import resource
import subprocess
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]

TEAM = {
    "players": ["Ana", {"name": "Björn", "share": "3/2", "start": 1}, "Chloé"],
    "items": [
        {"name": "Acme", "value": 20.5, "eligible": ["Ana"]},
        {"name": "Birch", "value": 15, "eligible": ["Björn", "Chloé"]},
        {"name": "Café", "value": 7, "eligible": ["Björn", "Chloé"]},
        {"name": "Leads", "value": 2, "quantity": 2},
        {"name": "Safe", "value": 9, "eligible": []},
    ],
}


class Evenhand:
    """The command, in a folder of its own."""

    def __init__(self, folder):
        self.program = str(Path(os.environ.get("EVENHAND", ROOT / "build/evenhand")).resolve())
        self.folder = folder

    def command(self, *arguments):
        return [self.program, *map(str, arguments)]

    def __call__(self, *arguments, status=0, **options):
        options = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "timeout": 60, **options}
        done = subprocess.run(
            self.command(*arguments),
            cwd=self.folder,
            encoding="utf-8",
            check=False,
            **options,
        )
        assert done.returncode == status, done.stderr
        return done

    def write(self, name, content):
        text = content if isinstance(content, str) else json.dumps(content)
        (self.folder / name).write_text(text, encoding="utf-8")
        return name

    def read(self, name):
        return (self.folder / name).read_text(encoding="utf-8")

    def files(self):
        return sorted(path.name for path in self.folder.iterdir())

    def solve(self, *arguments):
        return json.loads(self("solve", *arguments, "--json").stdout)

    def generate(self, family, players, items):
        made = self("generate", family, "--players", players, "--items", items, "--seed", 1)
        return self.write(f"{family}.json", made.stdout)

    def endless(self):
        """An instance whose optimum is far too hard to prove, as its values have 15 digits."""
        values = [pow(7, 40 + item, 10**15 + 37) for item in range(90)]
        items = [{"name": f"i{at}", "value": value} for at, value in enumerate(values)]
        return self.write("hard.json", {"players": list("abcdefghijklmnopq"), "items": items})


@pytest.fixture
def evenhand(tmp_path):
    """The command, with the instance team.json at hand."""
    command = Evenhand(tmp_path)
    command.write("team.json", TEAM)
    return command


@pytest.fixture
def capped(evenhand):
    """Gives the options that cap a resource of the command, and its processor time."""

    def options(limit, most, seconds=10):
        if limit == resource.RLIMIT_AS and b"__asan_init" in Path(evenhand.program).read_bytes():
            pytest.skip("AddressSanitizer reserves more than any cap")

        def apply():
            resource.setrlimit(limit, (most, most))
            resource.setrlimit(resource.RLIMIT_CPU, (seconds, seconds))

        return {"preexec_fn": apply}

    return options


@pytest.fixture
def root():
    return ROOT
