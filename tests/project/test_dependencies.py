"""Each folder includes only what the architecture allows it."""

import re
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
DATA = {"instance", "proof"}
ALGORITHMS = {"graph", "lp", "pricing", "approx", "bounds", "search", "exact"}

# What each folder of src/ may use, besides itself and util.
MAY_USE = {
    "util": set(),
    "instance": set(),
    "proof": set(),
    "graph": set(),
    "lp": set(),
    "problem": DATA,
    "pricing": DATA | {"problem"},
    "approx": DATA | {"graph"},
    "bounds": DATA | {"problem", "graph", "lp", "pricing"},
    "search": DATA | {"problem", "graph", "pricing"},
    "exact": DATA | {"problem", "lp", "pricing", "bounds"},
    "solver": DATA | {"problem"} | ALGORITHMS,
    "check": DATA,
    "generate": {"instance"},
    "io": DATA,
}

# The instance and the certificate as plain data, and nothing that computes with them.
CHECKER_MAY_INCLUDE = {
    "evenhand/check.hpp",
    "evenhand/error.hpp",
    "evenhand/result.hpp",
    "instance/instance_data.hpp",
    "proof/proof.hpp",
    "util/interruption.hpp",
    "util/types.hpp",
}


def includes(folder, opening='"'):
    """Pairs of a file and a header that it names, in quotes or in angle brackets."""
    files = sorted((ROOT / folder).rglob("*.[ch]pp"))
    assert files, folder
    pattern = re.compile(rf'^\s*#\s*include\s*{opening}([^">]+)', re.MULTILINE)
    return [
        (str(file.relative_to(ROOT)), header)
        for file in files
        for header in pattern.findall(file.read_text())
    ]


def is_standard(header):
    return re.fullmatch(r"[a-z_]+", header) is not None


@pytest.mark.parametrize("folder", sorted(path.name for path in (ROOT / "src").iterdir()))
def test_a_folder_uses_only_those_below_it(folder):
    allowed = MAY_USE[folder] | {folder, "util", "evenhand"}
    found = includes(f"src/{folder}")
    assert [use for use in found if use[1].split("/")[0] not in allowed or ".." in use[1]] == []


def test_the_checker_shares_nothing_with_the_solver():
    outside = {header for _, header in includes("src/check") if not header.startswith("check/")}
    assert outside <= CHECKER_MAY_INCLUDE
    assert {name for _, name in includes("src/check", "<") if not is_standard(name)} == {
        "fmt/core.h"
    }


def test_only_the_lp_folder_sees_clp():
    users = {file for file, header in includes("src", "<") if re.search("Clp|Coin", header)}
    assert users
    assert all(file.startswith("src/lp/") for file in users)


def test_public_headers_show_no_dependency():
    assert [use for use in includes("include", "<") if not is_standard(use[1])] == []
    assert [use for use in includes("include") if not use[1].startswith("evenhand/")] == []


def test_the_command_line_uses_only_the_public_headers():
    foreign = [header for _, header in includes("cli") if not (ROOT / "cli" / header).exists()]
    assert all(header.startswith("evenhand/") for header in foreign)
