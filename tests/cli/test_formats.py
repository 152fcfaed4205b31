"""The published schemas, and the files of earlier versions."""

import json
from pathlib import Path

import jsonschema
import pytest

ROOT = Path(__file__).resolve().parents[2]
SAVED_RESULTS = sorted(ROOT.glob("tests/fixtures/*/*.result.json"))


def load(path):
    return json.loads(path.read_text(encoding="utf-8"))


def validator(name):
    schema = load(ROOT / f"schemas/{name}.schema.json")
    jsonschema.Draft202012Validator.check_schema(schema)
    return jsonschema.Draft202012Validator(schema)


@pytest.mark.parametrize("saved", SAVED_RESULTS, ids=lambda path: path.name)
def test_a_saved_result_still_checks_and_its_instance_still_solves(evenhand, saved):
    result = load(saved)
    instance = saved.with_name(result["input"]["file"])
    evenhand("check", instance, saved)
    validator("result").validate(result)
    if instance.suffix == ".json":
        validator("instance").validate(load(instance))
        assert evenhand.solve(instance)["exact_value"] == result["exact_value"]


def test_the_saved_results_use_every_rule():
    steps = validator("result").schema["$defs"]["step"]["oneOf"]
    used = {step["rule"] for path in SAVED_RESULTS for step in load(path)["certificate"]["steps"]}
    assert used == {step["properties"]["rule"]["const"] for step in steps}


@pytest.mark.parametrize("family", ["sparse", "open", "personal"])
def test_what_is_written_fits_the_schemas(evenhand, family):
    instance = evenhand.generate(family, 3, 8)
    validator("instance").validate(json.loads(evenhand.read(instance)))
    validator("result").validate(evenhand.solve(instance))


@pytest.mark.parametrize("family", ["teams", "replicas"])
def test_written_rules_fit_the_schema(evenhand, family):
    validator("instance").validate(json.loads(evenhand.read(evenhand.generate(family, 3, 20))))


@pytest.mark.parametrize(
    ("player", "item", "valid"),
    [
        ({"share": "1/3", "start": 0.5, "max_items": 0}, {"value": 0, "quantity": 0}, True),
        ({"share": 0.5, "max_items": None}, {"values": {"Ana": 1}, "quantity": 2.0}, True),
        ({"share": 0}, {"value": 1}, False),
        ({"share": "0/3"}, {"value": 1}, False),
        ({"share": "half"}, {"value": 1}, False),
        ({"max_items": 1.5}, {"value": 1}, False),
        ({"weight": 1}, {"value": 1}, False),
        ({}, {}, False),
        ({}, {"value": -1}, False),
        ({}, {"value": "1"}, False),
        ({}, {"value": 1, "values": {}}, False),
        ({}, {"values": {}, "eligible": []}, False),
        ({}, {"value": 1, "eligible": "Ana"}, False),
        (
            {"min_items": 1, "min_total": 0.5, "max_total": None, "limits": {"km": {"max": 3}}},
            {"value": 1, "uses": {"km": 2.5}, "required": True, "max_per_player": None},
            True,
        ),
        ({}, {"value": 1, "fixed": ["Ana"], "current": ["Ana"]}, True),
        ({"min_items": None}, {"value": 1}, False),
        ({"max_total": -1}, {"value": 1}, False),
        ({"limits": {"km": 3}}, {"value": 1, "uses": {"km": 1}}, False),
        ({"limits": {"km": {"most": 3}}}, {"value": 1, "uses": {"km": 1}}, False),
        ({}, {"value": 1, "uses": {"": 1}}, False),
        ({}, {"value": 1, "required": 1}, False),
        ({}, {"value": 1, "current": "Ana"}, False),
    ],
)
def test_the_schema_and_the_reader_agree(evenhand, player, item, valid):
    instance = {"players": [{"name": "Ana", **player}], "items": [{"name": "x", **item}]}
    assert validator("instance").is_valid(instance) == valid
    evenhand("solve", evenhand.write("a.json", instance), status=0 if valid else 2)


@pytest.mark.parametrize(
    "step",
    [
        {"rule": "group", "players": [0], "item": 0},
        {"rule": "group", "players": [0, 0]},
        {"rule": "prices", "budgets": [[0, -1]]},
        {"rule": "take", "item": 0, "players": [0]},
        {"rule": "fat", "players": [0]},
    ],
)
def test_the_result_schema_refuses_a_malformed_step(step):
    result = load(SAVED_RESULTS[0])
    result["certificate"]["steps"] = [step]
    assert not validator("result").is_valid(result)
