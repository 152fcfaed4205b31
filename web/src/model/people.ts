// The table of people that the person edits. The library reads it as any table of players.
import type { NamedFile, OptionValue } from "../engine/protocol";

export interface People {
  /** The library's headers, with the names first. */
  columns: readonly string[];
  rows: readonly (readonly string[])[];
}

const USUAL_COLUMNS = [
  "player",
  "share",
  "start",
  "min_items",
  "max_items",
  "min_total",
  "max_total",
];

export function peopleNamed(names: readonly string[]): People {
  return { columns: USUAL_COLUMNS, rows: names.map((name) => [name]) };
}

export function numberedPeople(count: number): People {
  return peopleNamed(Array.from({ length: count }, (_, at) => String(at + 1)));
}

/** From the library's own copy of a table, whose first row is the header. */
export function peopleFromCopy([header = [], ...rows]: readonly string[][]): People {
  const columns = [...new Set([...USUAL_COLUMNS, ...header])];
  const cell = (row: string[], key: string): string => {
    const text = row[header.indexOf(key)] ?? "";
    return (key === "start" && text === "0") || (key === "share" && text === "1") ? "" : text;
  };
  return { columns, rows: rows.map((row) => columns.map((key) => cell(row, key))) };
}

/** Puts a block of cells, as one pastes it, at a place. */
export function withCells(people: People, row: number, column: number, block: string[][]): People {
  const rows = [...people.rows];
  for (const [down, cells] of block.entries()) {
    const old = rows[row + down] ?? [];
    rows[row + down] = people.columns.map((_, at) => cells[at - column]?.trim() ?? old[at] ?? "");
  }
  return { ...people, rows };
}

export function withoutRow(people: People, row: number): People {
  return { ...people, rows: people.rows.filter((_, at) => at !== row) };
}

/** The places of the rows and the columns that hold anything, and so go into the file. */
export function filledPart({ columns, rows }: People): { rows: number[]; columns: number[] } {
  return {
    rows: [...rows.keys()].filter((at) => rows[at]?.some(Boolean)),
    columns: [...columns.keys()].filter((at) => at === 0 || rows.some((row) => row[at])),
  };
}

/** The option `players`: a count or names if those say it all, and else a file of that name. */
export function playersOption(
  people: People,
  name: string,
): { value: OptionValue; file?: NamedFile } {
  const filled = filledPart(people);
  const names = filled.rows.map((row) => people.rows[row]?.[0] ?? "");
  if (filled.columns.length === 1) {
    if (names.length === 0) return { value: "" };
    if (names.every((text, at) => text === String(at + 1))) return { value: String(names.length) };
    const mayBeAFileOrCount = names.length === 1 || names.at(-1)?.includes(".");
    return { value: mayBeAFileOrCount ? [...names, ""] : names };
  }
  const line = (cells: readonly string[] = []): string =>
    `${filled.columns.map((at) => `"${(cells[at] ?? "").replaceAll('"', '""')}"`).join(",")}\n`;
  const text = line(people.columns) + filled.rows.map((row) => line(people.rows[row])).join("");
  return { value: name, file: { name, contents: new Blob([text]), version: text } };
}
