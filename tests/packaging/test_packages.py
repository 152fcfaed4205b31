"""Each way to install Evenhand solves and checks two jobs, outside the checkout."""

import json
import os
import re
import subprocess
import sys
import zipfile
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
EXAMPLE = ROOT / "examples" / "accounts.csv"
CLEAN = {name: text for name, text in os.environ.items() if name != "PYTHONPATH"}
# The least highest total is 25 with both rules, and less without either.
JOBS = "job,hours,rack\na,13,left\nb,11,\nc,8,\nd,6,left\ne,5,\nf,4,\n"
RULES = "--apart-column", "rack", "--max-items", "3"
PROGRAM = """
import evenhand, sys
instance = evenhand.read(sys.argv[1])
assert evenhand.check(instance, evenhand.solve(instance, time_limit=1))
assert evenhand.solve([10, 9, 8, 7, 7, 5, 5], 3).value == 17
jobs = evenhand.read("jobs.csv", players=2, apart_column="rack", max_items=3)
result = evenhand.solve(jobs, objective="minimax")
assert (result.status, result.value) == ("optimal", 25) and evenhand.check(jobs, result)
assert evenhand.__file__.startswith(sys.prefix) and "numpy" not in sys.modules
"""


def run(*command, cwd=None, succeeds=True, **environment):
    done = subprocess.run(
        command, cwd=cwd, env=CLEAN | environment, capture_output=True, text=True, check=False
    )
    assert (done.returncode == 0) == succeeds, done.stdout + done.stderr
    return done.stdout + done.stderr


def documented(language):
    page = (ROOT / "docs" / "library.md").read_text()
    return re.search(rf"```{language}\n(.*?)```", page, re.DOTALL)[1]


def solve_and_check(executable, folder):
    run(executable, "solve", EXAMPLE, "--time-limit", "1", "-o", "result.json", cwd=folder)
    assert "accepted" in run(executable, "check", EXAMPLE, "result.json", cwd=folder)
    (folder / "jobs.csv").write_text(JOBS)
    job = "jobs.csv", "--players", "2", "--objective", "minimax", *RULES
    run(executable, "solve", *job, "-o", "jobs.json", "-o", "jobs.xlsx", cwd=folder)
    result = json.loads((folder / "jobs.json").read_text())
    assert (result["format"], result["status"]) == ("evenhand-result/2", "optimal")
    assert result["value"] == 25
    assert "accepted" in run(executable, "check", "jobs.csv", "jobs.json", cwd=folder)


def configure_example(folder, cmake_lists, *options, succeeds=True, source=None):
    (folder / "main.cpp").write_text(source or documented("cpp"))
    (folder / "CMakeLists.txt").write_text(cmake_lists)
    arguments = "-GNinja", "-S", folder, "-B", folder / "build", "-DCMAKE_BUILD_TYPE=Release"
    return run("cmake", *arguments, *options, succeeds=succeeds)


def example_output(folder):
    run("cmake", "--build", folder / "build")
    return run(folder / "build" / "example", cwd=folder)


@pytest.fixture(scope="module")
def build():
    return Path(os.environ.get("EVENHAND", ROOT / "build" / "evenhand")).parent


@pytest.fixture(scope="module")
def prefix(build, tmp_path_factory):
    """An installation that has been moved, so that no path in it can be absolute."""
    folder = tmp_path_factory.mktemp("installed")
    run("cmake", "--install", build, "--prefix", folder / "first")
    return (folder / "first").rename(folder / "moved")


def test_find_package(prefix, tmp_path):
    configure_example(tmp_path, documented("cmake"), f"-DCMAKE_PREFIX_PATH={prefix}")
    assert example_output(tmp_path) == documented("text")
    solve_and_check(prefix / "bin" / "evenhand", tmp_path)


def test_a_program_for_the_first_release_builds_and_passes(prefix, tmp_path):
    source = Path(__file__).with_name("first_release.cpp").read_text()
    options = f"-DCMAKE_PREFIX_PATH={prefix}", "-DCMAKE_CXX_FLAGS_RELEASE=-O0"
    configure_example(tmp_path, documented("cmake"), *options, source=source)
    assert example_output(tmp_path) == "passed\n"


def test_find_package_names_a_missing_library(prefix, tmp_path):
    options = f"-DCMAKE_PREFIX_PATH={prefix}", "-DCMAKE_DISABLE_FIND_PACKAGE_pugixml=ON"
    said = configure_example(tmp_path, documented("cmake"), *options, succeeds=False)
    assert "sudo apt-get install libpugixml-dev\n" in said


def configure_as_subdirectory(folder, *options):
    line = f'add_subdirectory("{ROOT}" evenhand EXCLUDE_FROM_ALL)'
    configure_example(folder, re.sub(r"find_package\(.*\)", line, documented("cmake")), *options)


def test_add_subdirectory_gives_the_headers(tmp_path):
    configure_as_subdirectory(tmp_path)
    run("cmake", "--build", tmp_path / "build", "--target", "CMakeFiles/example.dir/main.cpp.o")
    assert not list(tmp_path.rglob("libevenhand.a"))


@pytest.mark.slow
def test_add_subdirectory_builds_file_by_file(tmp_path):
    configure_as_subdirectory(tmp_path, "-DCMAKE_UNITY_BUILD=OFF")
    assert example_output(tmp_path) == documented("text")


def test_debian_package(build, tmp_path):
    run("cpack", "--config", build / "CPackConfig.cmake", "-B", tmp_path)
    (package,) = tmp_path.glob("evenhand_*.deb")
    assert "coinor-libclp" in run("dpkg-deb", "--field", package, "Depends")
    run("dpkg-deb", "--extract", package, tmp_path)
    assert (tmp_path / "usr/include/evenhand/solve.hpp").exists()
    assert list(tmp_path.glob("usr/lib/**/evenhand-config.cmake"))
    assert not list(tmp_path.glob("usr/**/_core*"))
    solve_and_check(tmp_path / "usr/bin/evenhand", tmp_path)


@pytest.fixture
def environment(tmp_path):
    run(sys.executable, "-m", "venv", tmp_path / "venv")
    return tmp_path / "venv"


def try_python_package(environment):
    solve_and_check(environment / "bin/evenhand", environment)
    run(environment / "bin/python", "-c", PROGRAM, EXAMPLE, cwd=environment)


@pytest.mark.slow
def test_wheel_from_the_sdist_is_self_contained(environment, tmp_path):
    run(sys.executable, ROOT / "scripts/build_wheel.py", tmp_path)
    (wheel,) = tmp_path.glob("*manylinux*.whl")
    with zipfile.ZipFile(wheel) as archive:
        (name,) = (name for name in archive.namelist() if name.endswith("THIRD-PARTY-NOTICES"))
        assert "Eclipse Public License" in archive.read(name).decode()
        assert "evenhand/py.typed" in archive.namelist()
    run(environment / "bin/pip", "install", "--no-index", wheel)
    try_python_package(environment)
    (package,) = environment.glob("lib/*/site-packages/evenhand")
    for binary in (package / "bin/evenhand", *package.glob("_core*.so")):
        linked = re.findall(
            r"lib(?:Clp|fmt|simdjson|zip|xlsx|pugi|utf8).* => (.*)", run("ldd", binary)
        )
        assert linked
        assert all("evenhand.libs" in path for path in linked)


@pytest.mark.slow
def test_pip_installs_from_git(environment):
    install = environment / "bin/pip", "install", f"git+file://{ROOT}"
    said = run(*install, succeeds=False, CMAKE_ARGS="-DCMAKE_DISABLE_FIND_PACKAGE_simdjson=ON")
    assert "sudo apt-get install libsimdjson-dev\n" in said
    run(*install)
    try_python_package(environment)
