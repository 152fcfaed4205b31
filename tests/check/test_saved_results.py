"""The schema of evenhand-result/2, against the saved results. tests/io has them checked."""

import json
from pathlib import Path

import jsonschema
import pytest

ROOT = Path(__file__).resolve().parents[2]
FOLDER = ROOT / "tests/fixtures/result-2"
SCHEMA = json.loads((ROOT / "schemas/result-2.schema.json").read_text())
VALIDATOR = jsonschema.Draft202012Validator(SCHEMA)
SAVED = {
    path.name.split(".")[0]: json.loads(path.read_text()) for path in FOLDER.glob("*.result-2.json")
}


def test_the_saved_results_fit_the_schema_and_use_every_rule():
    VALIDATOR.check_schema(SCHEMA)
    for result in SAVED.values():
        VALIDATOR.validate(result)
    used = {step["rule"] for result in SAVED.values() for step in result["certificate"]["steps"]}
    assert used == {
        step["properties"]["rule"]["const"] for step in SCHEMA["$defs"]["step"]["oneOf"]
    }


def proof(step):
    return {"certificate": {"bound": "1", "steps": [step]}}


@pytest.mark.parametrize(
    ("name", "change"),
    [
        ("moves", {"format": "evenhand-result/1"}),
        ("moves", {"value": None}),
        ("moves", {"status": "unknown"}),
        ("moves", {"moves": [{"item": "i0", "from": "p0"}]}),
        ("unknown", {"status": "infeasible"}),
        ("infeasible", {"status": "unknown"}),
        ("infeasible", {"conflict": [{"rule": "apart"}]}),
        ("moves", proof({"rule": "group", "players": [0]})),
        ("moves", proof({"rule": "linear", "moves": -1})),
        ("moves", proof({"rule": "linear", "groups": [{"players": [0]}]})),
        ("moves", proof({"rule": "prices", "budgets": [[0, 2**53 + 1]]})),
        ("moves", proof({"rule": "level", "level": 1})),
    ],
)
def test_the_schema_refuses_a_malformed_result(name, change):
    assert not VALIDATOR.is_valid(SAVED[name] | change)
