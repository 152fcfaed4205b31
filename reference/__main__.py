"""The command, with the exit statuses of `evenhand check`."""

import argparse
import sys
from pathlib import Path

from .instance_reader import read_instance
from .result import check
from .verdict import BadInstance, Rejected, Undecided, Work


def main() -> int:
    parser = argparse.ArgumentParser(
        prog="python3 -m reference",
        description="Checks a result against the instance exactly as its file has it: options that "
        "the result records are not applied.",
        epilog="Exit status: 0 accepted, 1 rejected, 2 bad input, 3 undecided.",
    )
    parser.add_argument("instance", type=Path, help="an instance as JSON; tables are not read")
    parser.add_argument("result", type=Path, help="a result or a saved bound")
    parser.add_argument(
        "--work-limit",
        type=int,
        default=Work.DEFAULT_LIMIT,
        metavar="BUNDLES",
        help="give up after so many partial bundles (default: %(default)s)",
    )
    arguments = parser.parse_args()
    try:
        instance = read_instance(arguments.instance.read_bytes())
        proved = check(instance, arguments.result.read_bytes(), Work(arguments.work_limit))
    except Rejected as error:
        return _fail(1, f"{arguments.result}: rejected: {error}")
    except BadInstance as error:
        return _fail(2, f"{arguments.instance}: {error}")
    except OSError as error:
        return _fail(2, f"{error.filename}: {error.strerror}")
    except MemoryError:
        return _fail(2, "there is too little memory")
    except Undecided as error:
        return _fail(3, f"{arguments.result}: undecided: {error}")
    print(f"Accepted: {proved}.")
    return 0


def _fail(status: int, message: str) -> int:
    print(message, file=sys.stderr)
    return status


if __name__ == "__main__":
    sys.exit(main())
