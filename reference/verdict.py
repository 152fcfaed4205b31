"""The ways in which a check ends without accepting."""


class Rejected(Exception):
    """Something that the file says is malformed, false or not proved."""


class BadInstance(Exception):
    """The instance cannot be read, so nothing is said about the result."""


class Undecided(Exception):
    """The work limit was reached."""


def require(condition: object, otherwise: str) -> None:
    if not condition:
        raise Rejected(otherwise)


class Work:
    """Counts the partial bundles that are tried, as a proof can be made slow to check."""

    DEFAULT_LIMIT = 10_000_000

    def __init__(self, limit: int = DEFAULT_LIMIT) -> None:
        self.left = limit

    def spend(self, amount: int) -> None:
        self.left -= amount
        if self.left < 0:
            raise Undecided("the work limit was reached")
