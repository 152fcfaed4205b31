"""The commands and the sample files that the README and the recipes show."""

import json
import re
import shlex
from fractions import Fraction
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]
README, RECIPES = (
    (ROOT / name).read_text(encoding="utf-8").replace("\\\n", "")
    for name in ["README.md", "docs/recipes.md"]
)


def commands(page, verb):
    """Each command's arguments, and the first line shown after it.

    Later lines may show one of several optimal allocations, so they are not compared.
    """
    found = re.findall(rf"^\$ (?:build/)?evenhand {verb} (.*)\n(.*)", page, re.MULTILINE)
    return [(shlex.split(arguments), line) for arguments, line in found]


@pytest.fixture
def evenhand(evenhand):
    (evenhand.folder / "examples").symlink_to(ROOT / "examples")
    return evenhand


@pytest.mark.parametrize(
    ("arguments", "verdict"),
    [pytest.param(*one, id=Path(one[0][0]).stem) for one in commands(README + RECIPES, "solve")],
)
def test_a_command_proves_its_stated_value_with_nothing_to_warn_of(evenhand, arguments, verdict):
    done = evenhand("solve", *arguments, "-o", "r.json")
    assert done.stderr == ""
    assert verdict in " ".join(done.stdout.split())
    result = json.loads(evenhand.read("r.json"))
    stated = Fraction(re.search(r" is ([\d.]+)", verdict)[1])
    assert (result["status"], Fraction(result["exact_value"])) == ("optimal", stated)
    assert result["unallocated"] == []
    assert evenhand("check", arguments[0], "r.json").stdout.startswith("accepted")


def test_the_readme_checks_what_it_solved(evenhand):
    [(solving, _)] = commands(README, "solve")
    [(checking, verdict)] = commands(README, "check")
    evenhand("solve", *solving)
    assert evenhand("check", *checking).stdout == verdict + "\n"


def test_every_example_has_a_recipe():
    used = {word for arguments, _ in commands(RECIPES, "solve") for word in arguments}
    assert {f"examples/{path.name}" for path in (ROOT / "examples").iterdir()} <= used


@pytest.mark.parametrize("page", [README, RECIPES], ids=["readme", "recipes"])
def test_a_sample_is_the_top_of_the_file_linked_before_it(page):
    samples = list(re.finditer(r"```(?:csv|json)\n(.*?)```", page, re.DOTALL))
    assert samples
    for sample in samples:
        name = re.findall(r"(examples/[\w.-]+)\)", page[: sample.start()])[-1]
        assert (ROOT / name).read_text(encoding="utf-8").startswith(sample[1])
