import pytest
from checkers import Checkers


@pytest.fixture
def checkers(tmp_path):
    return Checkers(tmp_path)
