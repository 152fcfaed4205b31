import accounts from "../../../examples/accounts.csv";
import estate from "../../../examples/estate.csv";
import rebalance from "../../../examples/rebalance.csv";
import rota from "../../../examples/rota.csv";
import teams from "../../../examples/teams.csv";
import { numberedPeople, peopleNamed } from "./people";
import { NO_SETTINGS, type Settings } from "./settings";

export interface Example {
  title: string;
  about: string;
  name: string;
  text: string;
  settings: Settings;
}

export const EXAMPLES: readonly Example[] = [
  {
    title: "Accounts",
    about: "Forty customers for six sales reps, by revenue.",
    name: "accounts.csv",
    text: accounts,
    settings: NO_SETTINGS,
  },
  {
    title: "A rota",
    about: "Shifts with no overlaps, enough rest and nights shared evenly.",
    name: "rota.csv",
    text: rota,
    settings: {
      options: {
        objective: "leximax",
        clash: ["date", "start", "end"],
        rest: "11h",
        excluded_column: "unavailable",
        even: ["kind"],
      },
      people: peopleNamed(["Amara", "Bruno", "Carys", "Dmitri", "Elif", "Femi"]),
      pins: [],
    },
  },
  {
    title: "Teams",
    about: "Three sides of like strength, with families kept together.",
    name: "teams.csv",
    text: teams,
    settings: {
      options: {
        objective: "spread",
        equal_counts: "true",
        even: ["position"],
        together_column: "family",
        apart_column: "avoids",
      },
      people: numberedPeople(3),
      pins: [],
    },
  },
  {
    title: "An estate",
    about: "Three heirs who each value things in their own way.",
    name: "estate.csv",
    text: estate,
    settings: NO_SETTINGS,
  },
  {
    title: "A rebalance",
    about: "The fairest split that two moves from today can reach.",
    name: "rebalance.csv",
    text: rebalance,
    settings: { ...NO_SETTINGS, options: { current_column: "owner", max_moves: "2" } },
  },
];
