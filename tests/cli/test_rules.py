"""The objectives and the rules on the command line."""

import json

import pytest

TRIPS = "trip,hours,km,kind,site\na,3,40,x,N\nb,2,30,x,S\nc,2,20,y,N\nd,1,50,y,S\n"


@pytest.mark.parametrize(
    ("objective", "value"),
    [("leximin", 7), ("maximin", 7), ("leximax", 9), ("minimax", 9), ("spread", 2), ("moves", 0)],
)
def test_each_objective_is_solved_bounded_and_checked(evenhand, objective, value):
    table = evenhand.write("t.csv", "item,value,now\na,9,A\nb,4,A\nc,3,B\n")
    reading = [table, "--current-column", "now", "--objective", objective]
    result = evenhand.solve(*reading, "-o", "r.json")
    assert (result["objective"], result["status"], result["value"]) == (objective, "optimal", value)
    evenhand("check", table, "r.json")
    evenhand.write("b.json", evenhand("bound", *reading, "--json").stdout)
    bound = json.loads(evenhand.read("b.json"))["bound"]
    assert bound >= value if objective.endswith("min") else bound <= value
    evenhand("check", table, "b.json", "--current-column", "now")


def test_rules_that_cannot_be_kept_exit_with_4_and_the_proof_is_accepted(evenhand):
    evenhand("solve", "team.json", "--min-items", 2, "-q", "-o", "r.json", status=4)
    assert json.loads(evenhand.read("r.json"))["status"] == "infeasible"
    assert "--min-items 2" in evenhand("check", "team.json", "r.json").stdout
    evenhand("check", "team.json", "r.json", "--min-items", 1, status=1)
    evenhand("bound", "team.json", "--min-items", 2, status=4)


def test_neither_an_allocation_nor_a_proof_exits_with_5(evenhand):
    # Whether these values split exactly in half is far too hard to tell.
    values = [2 * pow(7, 40 + item, 10**15 + 37) for item in range(49)]
    values.append(2 + sum(values) % 4 + 2)
    table = "item,value\n" + "".join(f"i{at},{value}\n" for at, value in enumerate(values))
    rules = ["--players", 2, "--min-total", sum(values) // 2, "--time-limit", 0]
    done = evenhand("solve", evenhand.write("t.csv", table), *rules, "--json", status=5)
    assert json.loads(done.stdout)["status"] == "unknown"


def test_every_option_is_recorded_even_when_the_players_table_is_lost(evenhand):
    evenhand.write("p.csv", "player,min_items,max_total,max_km\nAna,1,4:30,70.5\nBen,,,\n")
    rules = ["--even", "kind", "--even", "site", "--distinct", "--max-items", 3]
    result = evenhand.solve(evenhand.write("t.csv", TRIPS), "--players", "p.csv", *rules)
    assert result["allocation"] == {"Ana": ["b", "c"], "Ben": ["a", "d"]}
    assert (result["input"]["even"], result["input"]["distinct"]) == ("kind,site", "true")
    (evenhand.folder / "p.csv").unlink()
    confirmed = evenhand("check", "t.csv", evenhand.write("r.json", result)).stdout
    assert "--max-items 3 --distinct --even kind,site" in confirmed
    evenhand.write("t.csv", TRIPS.replace(",30,", ",60,"))
    evenhand("check", "t.csv", "r.json", status=1)


def test_rule_columns_are_carried_over(evenhand):
    rules = ["--players", 2, "--together-column", "kind", "--even", "km:50%"]
    evenhand("solve", evenhand.write("t.csv", TRIPS), *rules, "-o", "r.csv")
    assert {"km", "kind", "site"} <= set(evenhand.read("r.csv").splitlines()[0].split(","))


@pytest.mark.parametrize(
    "family", ["teams", "rota", "reviewers", "panels", "accounts", "replicas", "drain"]
)
def test_a_generated_family_has_an_allocation(evenhand, family):
    instance = evenhand.generate(family, 4, 16)
    evenhand("solve", instance, "--objective", "minimax", "--gap", "100%", "-o", "r.json")
    evenhand("check", instance, "r.json")


@pytest.mark.parametrize(
    ("content", "enough", "too_little", "other", "cause"),
    [
        ("item,time\na,12m 17s\n", "12m 17s", "736s", "13min", "a number in s"),
        ("item,duration\na,7:20\n", "7.5h", "7 hours", "440min", "a number in h"),
        ("item,minutes\na,90\n", "90min", "89min", "2h", "a number in min"),
        ("item,size\na,1.5 TB\nb,1 GB\n", "1501 GB", "1500GB", "2TB", "a number in GB"),
        ("item,size\na,2 GB\n", "2GB", "1GB", "1,500GB", "a number from 0 up"),
        ("item,value\na,3\n", "3", "2", "3h", "the values name no unit"),
        ({"a.py": 90}, "90s", "89s", "2min", "a number in s"),
        ({"items": [{"name": "a", "value": 3}]}, "3", "2", "3h", "the values name no unit"),
    ],
)
def test_a_limit_on_totals_may_name_the_values_unit(
    evenhand, content, enough, too_little, other, cause
):
    name = evenhand.write("instance", content)
    solve = ["solve", name, "--players", 1, "--require-all", "--max-total"]
    evenhand(*solve, enough, "-o", "r.json")
    evenhand("check", name, "r.json")
    evenhand(*solve, too_little, status=4)
    assert cause in evenhand(*solve, other, status=2).stderr


@pytest.mark.parametrize(
    ("players", "is_read"),
    [
        ("van,max_km\nRed,90\nBlue,90\n", True),
        ("node,max_items\nRed,\nBlue,0\n", True),
        ("fte,team\n1,Red\n0.5,Blue\n", True),
        ("van,depot,share\nRed,N,1\nBlue,S,1\n", False),
        ("task,weight\nRed,1\nBlue,2\n", False),
    ],
)
def test_the_players_names_may_stand_under_any_header(evenhand, players, is_read):
    files = [evenhand.write("t.csv", TRIPS), "--players", evenhand.write("p.csv", players)]
    if is_read:
        assert set(evenhand.solve(*files)["allocation"]) == {"Red", "Blue"}
    else:
        assert 'a column "player"' in evenhand("solve", *files, status=2).stderr


@pytest.mark.parametrize("accent", ["\u00e9", "e\u0301"])
def test_a_pin_and_a_bundle_find_names_however_their_accents_are_composed(evenhand, accent):
    pin = ["--pin", f"Caf{accent} = Chlo{accent}", "--max-items", 1]
    assert evenhand("solve", "team.json", *pin, "--bundle", f"Chlo{accent}").stdout == "Café\n"


def test_pins_are_kept_recorded_and_checked(evenhand):
    table = evenhand.write("t.csv", 'item,value,quantity,must\n"a,=b",9,1,\nc,1,9,B\nd,8,1,A\n')
    reading = [table, "--players", "A,B", "--fixed-column", "must"]
    pins = ["--pin", '"a,=b=A"', "--pin", "c=A*3,d=A"]
    assert evenhand.solve(*reading)["value"] == 13
    assert evenhand.solve(*reading, *pins, "-o", "r.json")["value"] == 6
    assert "--pin" in evenhand("check", table, "r.json").stdout
    evenhand("check", *reading, "r.json", "--ignore-recorded", status=1)
    evenhand("solve", *reading, "--pin", "d=B", status=4)
    assert evenhand.solve("team.json", "--pin", "Birch=Chloé,Café=Chloé")["totals"]["Chloé"] == 22


@pytest.mark.parametrize(
    ("pin", "cause"),
    [("Acme", "takes ITEM=PLAYER"), ("Acne=Ana", 'no item "Acne"'), ("Acme=Al", 'no player "Al"')],
)
def test_a_pin_names_an_item_and_a_player(evenhand, pin, cause):
    assert cause in evenhand("solve", "team.json", "--pin", pin, status=2).stderr
