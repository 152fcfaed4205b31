// The page's plain words for the library's options. One that has none goes by its own name.

import type { Column } from "../engine/protocol";

export const GOALS = [
  {
    value: "leximin",
    title: "Nobody short-changed",
    about: "Raise the lowest total, then the next. For accounts, leads or gifts.",
  },
  {
    value: "leximax",
    title: "Nobody overloaded",
    about: "Lower the highest total, then the next. For shifts, tasks or cases.",
  },
  {
    value: "spread",
    title: "Evenly matched",
    about: "Bring the highest and the lowest together. For teams or classes.",
  },
  {
    value: "moves",
    title: "Fewest changes",
    about: "Keep the rules with the fewest moves from today’s owners.",
  },
] as const;

/** The roles in a column's menu, by the option that gives each. */
export const ROLES = {
  "What is shared out": {
    item_column: "Name",
    value_column: "Value",
    quantity_column: "Quantity",
    unit_column: "Unit",
  },
  Who: {
    eligible_column: "Who may have it",
    excluded_column: "Who may not have it",
    fixed_column: "Who must have it",
    current_column: "Who has it today",
    player_column: "Person in this pair",
    person: "This person’s column",
  },
  Rules: {
    together_column: "Keep together",
    apart_column: "Keep apart",
    even: "Spread evenly",
  },
  Other: { extra_columns: "Just carry over" },
} as const;

const LABELS: Readonly<Record<string, string>> = {
  ...Object.assign({}, ...Object.values(ROLES)),
  players: "People",
  limits: "Limited for each person",
  objective: "Goal",
  clash: "No overlaps",
  rest: "Rest between two",
  equal_counts: "Equal team sizes",
  require_all: "Hand out everything",
  distinct: "Never two of the same",
  copies: "Different people for each",
  max_moves: "Move at most",
  min_items: "Fewest items",
  max_items: "Most items",
  min_total: "Lowest total",
  max_total: "Highest total",
  pin: "Pins",
  trade_off: "Show what each number of moves would give",
  time_limit: "Search for up to",
  gap: "Close enough",
  decimal: "Decimal mark",
  transpose: "Swap rows and columns",
  skip_rows: "Leave out rows",
  repeats: "Repeated names",
  default_value: "Value for empty cells",
  precision: "Round values to",
  by: "One item for each",
  player: "Name",
  share: "Share",
  start: "Has already",
};

export function isRole(option: string): boolean {
  return Object.values(ROLES).some((roles) => Object.hasOwn(roles, option));
}

export function headerOf(column: Column): string {
  return column.header || `Column ${column.letters}`;
}

export function labelOf(name: string): string {
  const limit = /^(min|max)_(.*)/s.exec(name);
  if (Object.hasOwn(LABELS, name)) return LABELS[name] ?? name;
  if (limit) return `${limit[1] === "min" ? "Least" : "Most"} ${limit[2]}`;
  return capitalised(name.replaceAll("_", " "));
}

export function valueLabel(option: string, value: string): string {
  const goal = option === "objective" && GOALS.find((one) => one.value === value);
  return goal ? goal.title : `${labelOf(option)}: ${value}`;
}

export function capitalised(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

export function separated(count: number): string {
  return count.toLocaleString("en");
}

export function counted(count: number, one: string, many = `${one}s`): string {
  return `${separated(count)} ${count === 1 ? one : many}`;
}
