"""The trade-off between moves and the value."""

import pickle

import evenhand


def test_the_curve_and_todays_faults_survive_a_pickle():
    result = evenhand.solve(
        {"a": 9, "b": 8, "c": 7},
        ["Ana", "Ben", "Cy"],
        current={"a": "Ana", "b": "Ana", "c": "Ana"},
        max_items=2,
        objective="minimax",
        trade_off=True,
    )
    for seen in (result, pickle.loads(pickle.dumps(result))):
        assert seen.trade_off == [(0, None, None, None), (1, 1, 15, 15), (None, 2, 9, 9)]
        assert [(cited.rule, cited.players) for cited in seen.broken_today] == [
            ("max_items", ["Ana"])
        ]
        assert evenhand.check(seen.instance, seen)
