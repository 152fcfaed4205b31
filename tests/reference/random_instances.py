"""Small instances with any mix of rules, and options to solve them with."""

from reference.instance import OBJECTIVES

# Their order by bytes is not that of an alphabet, and the last is not composed.
NAMES = ["b", "A", "10", "9", "Zoë", "z", "ä", "B", "a b", "😀", "\uff21", "e\u0301"]
RULES = (
    *("min_items", "min_total", "max_total", "limits", "max_per_player", "required", "fixed"),
    *("current", "together", "apart", "max_moves"),
)
CONDITIONS = ("share", "start", "max_items", "eligible", "values", "quantity")


def draw_instance(rng, most_players=4, most_items=7):
    density = rng.choice([0, 0.1, 0.1, 0.2, 0.4])
    features = {rule for rule in RULES if rng.random() < density}
    features |= {"current"} if rng.random() < 0.15 else set()
    features |= {condition for condition in CONDITIONS if rng.random() < 0.3}
    top, scale = rng.choice([2, 5, 12, 40]), rng.choice([1, 1, 1, 3, 0.25])
    if rng.random() < 0.05:
        top, scale = 10**13, 1

    def has(feature, chance=0.5):
        return feature in features and rng.random() < chance

    def amount(times=1):
        return rng.randint(0, top * times) * scale

    def use(times=1):
        return rng.randint(0, 4 * times) * 1.5

    def draw_item(name):
        item = {"name": name}
        some = rng.sample(names, rng.choice([0, *[rng.randint(1, len(names))] * 9]))
        if has("values", 0.8):
            item["values"] = {player: amount() for player in some}
        else:
            item["value"] = amount()
            if has("eligible"):
                item["eligible"] = some
        copies = rng.choice([0, 2, 2, 3, 5]) if has("quantity") else 1
        drawn = {
            "max_per_player": (0.4, rng.choice([0, 1, 1, 1, 1, 2, 2])),
            "required": (0.5, rng.random() < 0.9),
            "fixed": (0.25, rng.choices(names, k=rng.choice([1, 1, 1, 1, 2]))),
            "current": (0.8, rng.choices(names, k=rng.choice([copies, rng.randint(0, copies)]))),
        }
        item |= {key: part for key, (chance, part) in drawn.items() if has(key, chance)}
        if has("limits", 0.8):
            item["uses"] = {m: use() for m in rng.sample(["km", "Kg"], rng.randint(1, 2))}
        return item | {"quantity": copies}

    def draw_player():
        drawn = {
            "share": rng.choice([2, 3, 0.5, "2/3"]),
            "start": amount(),
            "min_items": rng.randint(0, 2),
            "max_items": rng.randint(0, 4),
            "min_total": amount(2) / rng.choice([1, 2]),
            "max_total": rng.choice([*[amount(5) / rng.choice([1, 2])] * 9, 1e30]),
            "limits": {
                m: {"min": rng.choice([None, use() / 2]), "max": rng.choice([None, use(4) + 1])}
                for m in measures
            },
        }
        return {key: part for key, part in drawn.items() if has(key, 0.6)}

    names = rng.sample(NAMES, rng.choice([1, *[rng.randint(2, most_players)] * 15]))
    item_names = rng.sample(NAMES, rng.randint(1, most_items))
    items = []
    for name in item_names:
        twin = items and rng.random() < 0.25
        items.append(rng.choice(items) | {"name": name} if twin else draw_item(name))
    measures = sorted({m for item in items for m in item.get("uses", {})})
    common = draw_player()
    players = [(common if rng.random() < 0.6 else draw_player()) | {"name": n} for n in names]
    instance = {"players": players, "items": items}
    for key in ("together", "apart"):
        if key in features:
            sizes = rng.choices([0, 1, 2, 2, 2, 3], k=rng.randint(1, 3))
            instance[key] = [rng.choices(item_names, k=size) for size in sizes]
    if "max_moves" in features or has("current"):
        instance["max_moves"] = rng.choice([0, 1, 1, 2, 2, 3, 2**40])
    return instance


def draw_options(rng, instance):
    """Counted work, so that a run that is cut short is the same on every machine."""
    has_current = any(item.get("current") for item in instance["items"])
    objective = rng.choice([word for word in OBJECTIVES if word != "moves" or has_current])
    return {
        "objective": objective,
        "effort": rng.choice([1e-9, 1e-5, 0.02, 0.02, 0.02]),
        "trade_off": has_current and objective != "moves" and rng.random() < 0.7,
        "threads": 1,
    }


def draw_colouring(rng):
    """Grötzsch's graph needs four players, but 2.9 would do in fractions, so proofs must branch."""
    edges = [(at, (at + 1) % 5) for at in range(5)] + [(at + 5, 10) for at in range(5)]
    edges += [(at + 5, (at + side) % 5) for at in range(5) for side in (1, -1)]
    starts = rng.choice([(0, 0, 0), (0, 1, 2)])
    players = [{"name": name, "start": start} for name, start in zip("ABC", starts, strict=True)]
    if rng.random() < 0.5:
        players.append({"name": "D", "share": "1/20"})
    items = [{"name": f"v{at}", "value": rng.randint(1, 4), "required": True} for at in range(11)]
    items += [{"name": f"twin{at}", "value": 2} for at in range(rng.randint(0, 3))]
    return {"players": players, "items": items, "apart": [[f"v{a}", f"v{b}"] for a, b in edges]}
