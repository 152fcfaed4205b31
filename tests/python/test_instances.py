"""What goes in: lists, dicts, arrays, matrices, frames and files."""

import json
import math
import random
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pandas as pd
import pytest
from scipy import sparse

import evenhand
from evenhand import InputError, InputWarning, Instance

NAN = float("nan")


def contents(instance):
    return json.loads(instance.to_json(), parse_float=Decimal)


def values_of(instance):
    return [item["value"] for item in contents(instance)["items"]]


@pytest.mark.parametrize(
    "values",
    [
        [3, 0.5, 0.1 + 0.2],
        (Decimal("3.00"), Fraction(1, 2), "0.3"),
        iter([np.int8(3), np.float64(0.5), np.float32(0.3)]),
        np.array([3, 0.5, 0.1 + 0.2]),
        np.array([3, 0.5, 0.3], dtype=np.float32),
        np.array([3, 0.5, 0.3], dtype=">f8"),
        np.array([0.3, 9, 0.5, 9, 3])[::-2],
        np.array([3, 0.5, Decimal("0.3")], dtype=object),
        pd.Series([3, 0.5, 0.3]),
        pd.Series([3, 0.5, 0.3], dtype="Float64"),
    ],
)
def test_numbers_are_read_as_they_are_written(values):
    assert values_of(Instance(values, 2)) == [3, Decimal("0.5"), Decimal("0.3")]


@pytest.mark.parametrize("dtype", [bool, np.uint8, np.int32, np.int64, np.uint64, np.float16])
def test_every_numeric_array_is_read(dtype):
    array = np.array([1, 0, 1], dtype=dtype)
    array.flags.writeable = False
    assert values_of(Instance(array, 2)) == [1, 0, 1]


def test_large_integers_stay_exact():
    for values in ([2**53 + 1, 1], np.array([2**53 + 1, 1])):
        assert values_of(Instance(values, 1)) == [2**53 + 1, 1]


def test_floats_have_fifteen_digits_in_arrays_and_lists_alike():
    rng = random.Random(1)
    floats = [round(rng.uniform(1, 99), rng.randrange(17)) for _ in range(100)]
    expected = [Decimal(f"{number:.15g}") for number in floats]
    assert values_of(Instance(np.array(floats), 2)) == values_of(Instance(floats, 2)) == expected


def test_floats_of_any_size_round_as_printing_does():
    rng = random.Random(2)
    round_ones = [10.0**power for power in range(-9, 17)] + [2.0**power for power in range(-9, 55)]
    near = [math.nextafter(number, side) for number in round_ones for side in (0, math.inf)]
    ties = [10**13 + 0.25, 10**13 + 0.75]
    for number in round_ones + near + ties + [10 ** rng.uniform(-4, 16) for _ in range(500)]:
        expected = Decimal(f"{number:.15g}")
        if expected.normalize().as_tuple().exponent >= -18:
            assert values_of(Instance(np.array([number]), 1)) == [expected]


def test_only_floats_are_rounded_to_fit():
    with pytest.warns(InputWarning, match="rounded to 8 decimals") as caught:
        assert values_of(Instance([1e9, 1 / 3], 2)) == [10**9, Decimal("0.33333333")]
    assert caught[0].filename == __file__
    with pytest.raises(InputError, match="too large"):
        Instance([10**9, Decimal("0.333333333333333")], 2)


def test_conditions_go_by_name_in_order_or_for_all():
    items = {"x": 5, "y": 2}
    named = Instance(
        items,
        ["a", "b"],
        eligible={"x": "b"},
        quantities={"y": 3},
        shares={"b": Fraction(1, 3)},
        starts=pd.Series({"a": 1.5}),
        max_items={"a": 2, "b": 2},
    )
    ordered = Instance(
        items,
        "a, b",
        eligible=[{"b"}, None],
        quantities=np.array([1, 3.0]),
        shares=[1, "1/3"],
        starts=[1.5, 0],
        max_items=2,
    )
    assert contents(named) == contents(ordered)
    assert contents(named) == {
        "players": [
            {"name": "a", "start": 1.5, "max_items": 2},
            {"name": "b", "share": "1/3", "max_items": 2},
        ],
        "items": [
            {"name": "x", "value": 5, "eligible": ["b"]},
            {"name": "y", "value": 2, "quantity": 3},
        ],
    }


@pytest.mark.parametrize("kind", [np.array, sparse.csr_array, sparse.coo_matrix])
def test_eligibility_may_be_a_matrix(kind):
    instance = Instance([4, 5, 6], ["a", "b"], eligible=kind([[1, 0, 0], [1, 1, 0]]))
    assert contents(instance) == contents(Instance([4, 5, 6], eligible=[["a", "b"], ["b"], []]))


def test_eligibility_may_be_a_frame_and_goes_by_its_labels():
    ticks = pd.DataFrame({"y": [True, False], "x": [1, 1]}, index=["b", "a"])
    values = {"x": 4, "y": 5, "z": 6}
    expected = contents(Instance(values, ["b", "a"], eligible={"y": "b"}))
    assert contents(Instance(values, eligible=ticks)) == expected
    assert contents(Instance(values, ["b", "a"], eligible=ticks.iloc[::-1])) == expected


def test_a_frames_columns_go_in_order_unless_its_row_numbers_are_names():
    shares = pd.Series([1, 2])
    for players, expected in [(pd.Series(["b", "a"]), [6, 3]), (2, [6, 3]), ([1, 0], [3, 6])]:
        levels = evenhand.solve([6, 6], players, shares=shares, max_items=1).levels
        assert list(levels.values()) == expected


MATRIX = [[3, 0, 1], [2, 5, 1]]


@pytest.mark.parametrize(
    "valuations",
    [
        MATRIX,
        dict(enumerate(MATRIX)),
        {player: dict(enumerate(row)) for player, row in enumerate(MATRIX)},
        np.array(MATRIX),
        np.array(MATRIX, dtype=float, order="F"),
        pd.DataFrame(MATRIX),
        sparse.coo_array(([3, 0, 1, 2, 4, 1, 1], ([0, 0, 0, 1, 1, 1, 1], [0, 1, 2, 0, 1, 1, 2]))),
    ],
)
def test_every_form_of_valuations_means_the_same(valuations):
    instance = Instance.from_valuations(valuations)
    assert (list(instance.players), list(instance.items)) == ([0, 1], [0, 1, 2])
    assert contents(instance)["items"] == [
        {"name": "0", "values": {"0": 3, "1": 2}},
        {"name": "1", "values": {"0": 0, "1": 5}},
        {"name": "2", "value": 1},
    ]


@pytest.mark.parametrize(
    "valuations",
    [sparse.csr_array(MATRIX), np.ma.masked_equal(MATRIX, 0), {"a": {"x": 3}, "b": {"y": 5}}],
)
def test_a_missing_valuation_means_not_eligible(valuations):
    instance = Instance.from_valuations(valuations, ["a", "b"], ["x", "y", "z"])
    assert contents(instance)["items"][1] == {"name": "y", "value": 5, "eligible": ["b"]}


LIST = pd.DataFrame({"item": ["x", "y"], "value": [4, 2.5], "eligible": ["a", None]})


@pytest.mark.parametrize(
    "frame",
    [
        LIST,
        LIST.convert_dtypes(),
        LIST.set_index("item"),
        LIST.set_index("item").rename_axis(None),
        LIST.set_axis([7, 3]),
        LIST.assign(eligible=[["a"], ("a", "b")], value=[Decimal(4), Decimal("2.5")]),
        LIST.assign(value=pd.to_timedelta([240, 150], unit="min")),
        pd.DataFrame({"player": ["a", "a", "b"], "item": ["x", "y", "y"], "value": [4, 2.5, 2.5]}),
        pd.DataFrame({"item": ["x", "y"], "value": [4, 2.5], "a": True, "b": [False, True]}),
        pd.DataFrame({"item": ["x", "y"], "a": [4, 2.5], "b": [NAN, 2.5]}),
    ],
)
def test_every_layout_of_a_frame_means_the_same(frame):
    expected = Instance({"x": 4, "y": 2.5}, ["a", "b"], eligible={"x": ["a"]})
    assert contents(Instance.from_frame(frame, ["a", "b"])) == contents(expected)


def test_a_frame_takes_a_players_table_and_keeps_numbers_as_names():
    frame = pd.DataFrame({"ref": [101, 7], "cost": [3, 4]})
    players = pd.DataFrame({"player": [20, 10], "share": [1, 0.5], "max_items": [NAN, 1]})
    instance = Instance.from_frame(frame, players, item_column="ref", value_column="cost")
    assert evenhand.solve(instance).allocation == {20: [7], 10: [101]}
    refs = (0, -5, 10**30)
    assert Instance.from_frame(pd.DataFrame({"item": refs, "value": 1}), 2).items == refs
    as_text = frame.astype({"ref": str}).set_axis(["item", "value"], axis=1)
    assert Instance.from_frame(as_text, 2).items == ("101", "7")
    assert Instance.from_frame(as_text, 2).players == ("1", "2")


def test_read_takes_the_reading_options(tmp_path):
    path = tmp_path / "tasks.csv"
    path.write_text("task,low,high\nx,1,2\nx,3,4\n")
    for players, names in [(2, ("1", "2")), (["b", "a"], ("b", "a")), (["7"], ("7",))]:
        with pytest.warns(InputWarning):
            instance = evenhand.read(path, players=players, value_column="high")
        assert (instance.players, values_of(instance)) == (names, [2, 4])
    with pytest.raises(InputError, match='did you mean "sheet"'):
        evenhand.read(path, shet="a")


def test_messages_name_keywords_rather_than_flags():
    with pytest.raises(InputError, match='give players=3, players="Ana,Ben" or a table'):
        Instance.from_frame(LIST[["item", "value"]])
    with pytest.warns(InputWarning, match='"a --b" repeats .* with repeats="separate"') as caught:
        Instance.from_frame(LIST.assign(item="a --b"), ["a"])
    assert caught[0].filename == __file__


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (lambda: Instance([1, NAN], 2), 'item 1: "nan" is not a number'),
        (lambda: Instance(np.array([1, np.inf]), 2), 'item 1: "inf" is not a number'),
        (lambda: Instance(np.array([1, -2]), 2), 'item 1: "-2" is negative'),
        (lambda: Instance(np.array([-0.5]), 2), 'item 0: "-0.5" is negative'),
        (lambda: Instance(np.ma.masked_equal([1, 2], 2), 2), "item 1: .* not a number"),
        (lambda: Instance({"x": None}, 2), "item 'x': .* not a number"),
        (lambda: Instance([Fraction(1, 3)], 2), "item 0: .* not an exact decimal"),
        (lambda: Instance([10**30], 2), "too large"),
        (lambda: Instance(np.array([1], dtype="m8[h]"), 2), "holds times"),
        (lambda: Instance(np.ones((2, 3)), 2), r"shape \(2, 3\)"),
        (lambda: Instance({"a": {"x": 1}}, 2), "from_valuations"),
        (lambda: Instance(5, 2), "values takes a list"),
        (lambda: Instance({1: 1, "1": 2}, 2), 'two items are named "1"'),
        (lambda: Instance({"\ud800": 1}, 2), "not valid Unicode"),
        (lambda: Instance([1]), "no players"),
        (lambda: Instance([1], 0), "no players"),
        (lambda: Instance([1], -1), "players takes a whole number"),
        (lambda: Instance([1], ["a", "a"]), "two players are named 'a'"),
        (lambda: Instance([1], [{"name": "a"}]), "hashable"),
        (lambda: Instance([1], ["Ana"], eligible=[["Anna"]]), 'item 0: .*did you mean "Ana"'),
        (lambda: Instance({"x": 1}, 2, eligible={"y": [1]}), "eligible: unknown item 'y'"),
        (lambda: Instance([1], 2, eligible=np.ones((2, 2))), "eligible has the shape"),
        (lambda: Instance([1], 2, eligible=np.array([[1], [NAN]])), "not nan"),
        (lambda: Instance([1], 2, eligible=np.ones((1, 2))), r"not players by items \(2, 1\)"),
        (lambda: Instance([1], eligible=pd.DataFrame([[1], [NAN]])), "not nan"),
        (lambda: Instance([1], 2, eligible=pd.Series([NAN])), "eligible holds NaN"),
        (lambda: Instance([1, 2], range(2), eligible=[[True, False]] * 2), "NumPy array"),
        (lambda: Instance([1], 2, shares=[1]), "shares has 1 entries for 2 players"),
        (lambda: Instance([1], 2, shares=[1, 0]), "player '2': a share must be above 0"),
        (lambda: Instance([1], 2, starts=[-1, 0]), "player '1': start: .* negative"),
        (lambda: Instance([1], 2, max_items=1.5), "max_items: 1.5 is not a whole number"),
        (lambda: Instance([1], 2, quantities=[10**40]), "item 0: there are more than"),
        (lambda: Instance.from_valuations(np.array([[1, 2], [NAN, 4]])), "item 0: player 1: "),
        (lambda: Instance.from_valuations(sparse.csr_array([[0, -1]])), "item 1: player 0: "),
        (lambda: Instance.from_valuations(np.ones(3)), "players by items"),
        (lambda: Instance.from_valuations([[1, 2], [3]]), "row 1 has 1 values for 2 items"),
        (lambda: Instance.from_valuations(MATRIX, ["a"]), "1 names for 2 players"),
        (lambda: Instance.from_frame(LIST.assign(value=[1, NAN])), 'row 1, column "value"'),
        (lambda: Instance.from_frame(LIST.assign(eligible=[["a"], []])), "row 1, .*empty list"),
        (lambda: Instance.from_frame([1]), "DataFrame is needed"),
        (lambda: evenhand.read("absent.csv"), "absent.csv"),
        (lambda: evenhand.read(LIST), "a file's path, not DataFrame"),
        (lambda: evenhand.bound([1, 2]), "bound takes an Instance"),
        (lambda: evenhand.check(Instance([1], 1), {}), "its path, not dict"),
        (lambda: evenhand.generate("dense", 2, 2), "unknown family"),
    ],
)
def test_bad_input_names_the_place_and_the_cause(make, message):
    with pytest.raises(InputError, match=message):
        make()
