// All that the person has chosen, and the options that say so to the library.
import type { Column, NamedFile, Options, OptionValue, Pin } from "../engine/protocol";
import { type People, playersOption } from "./people";

export interface Settings {
  options: Options;
  /** Null while they are those whom the file names. */
  people: People | null;
  pins: readonly Pin[];
}

export interface Source extends NamedFile {
  origin: "file" | "paste" | "example";
}

export const NO_SETTINGS: Settings = { options: {}, people: null, pins: [] };

/** The options that take several columns. */
const LISTS = new Set(["extra_columns", "eligible_column", "even", "clash"]);

export function listOf(value: OptionValue | undefined): readonly string[] {
  if (!value) return [];
  return typeof value === "string" ? [value] : value;
}

export function withOption(settings: Settings, name: string, value: OptionValue): Settings {
  const options = { ...settings.options, [name]: value };
  if (value.length === 0) delete options[name];
  if (name === "clash" && value.length === 0) delete options.rest;
  return { ...settings, options };
}

/** For a value that a message offers, as it would be typed. */
export function withOffer(settings: Settings, name: string, value: string): Settings {
  if (!LISTS.has(name)) return withOption(settings, name, value);
  const kept = name === "extra_columns" || name === "even" ? listOf(settings.options[name]) : [];
  return withOption(settings, name, [...new Set([...kept, ...value.split(",")])]);
}

/** Gives the column to this option, or to none, and takes it from those that had it. */
export function withRole(settings: Settings, column: Column, role: string): Settings {
  let next = settings;
  for (const [name, value] of Object.entries(settings.options)) {
    const takesColumns = name.endsWith("_column") || LISTS.has(name);
    if (!takesColumns || !listOf(value).includes(column.name)) continue;
    const others = listOf(value).filter((one) => one !== column.name);
    next = withOption(next, name, name === "clash" ? [] : others);
  }
  return role ? withOffer(next, role, column.name) : next;
}

/** A pin takes the place of one for the same item and person. */
export function withPins(settings: Settings, pins: readonly Pin[]): Settings {
  const isReplaced = (old: Pin): boolean =>
    pins.some((pin) => pin.item === old.item && pin.person === old.person);
  const kept = settings.pins.filter((old) => !isReplaced(old));
  return { ...settings, pins: [...kept, ...pins.filter((pin) => pin.copies > 0)] };
}

/** "accounts-result.xlsx" for "accounts.csv" and "result.xlsx". */
export function nameBeside(source: { name: string }, ending: string): string {
  return `${source.name.replace(/(?<=.)\.[^.]*$/, "")}-${ending}`;
}

export function peopleFileName(source: { name: string }): string {
  return nameBeside(source, "people.csv");
}

export interface Problem {
  request: { file: string; options: Options };
  /** The source, and then any table of people. */
  files: NamedFile[];
}

export function problemOf(source: NamedFile, { options, people, pins }: Settings): Problem {
  const players = people && playersOption(people, peopleFileName(source));
  const pin = pins.map(
    ({ item, person, copies }) => `${item}=${person}${copies > 1 ? `*${copies}` : ""}`,
  );
  return {
    request: { file: source.name, options: { ...options, players: players?.value ?? "", pin } },
    files: players?.file ? [source, players.file] : [source],
  };
}
