// Opens files, and keeps the library's reading of the open one up to date.
import { batch, computed, effect, signal } from "@preact/signals";
import { failureOf, reader } from "../engine/client";
import type { Message, NamedFile, Reading } from "../engine/protocol";
import { report, reportTooLarge } from "./failures";
import { type People, peopleFromCopy, peopleNamed } from "./people";
import { NO_SETTINGS, type Problem, problemOf, type Settings, type Source } from "./settings";
import { commit, goTo, notice, settings, source, undo } from "./state";

/** Reading takes several times a file's size, and the C++ has 2 GB in all. */
const MOST_MEGABYTES = 200;

const lastReading = signal<{ of: Source; reading: Reading } | null>(null);
const sheetOfPeople = signal<People | null>(null);

export const reading = computed(() =>
  lastReading.value?.of === source.value ? lastReading.value.reading : null,
);
/** The reader asks for people by giving examples of them. */
export const needsPeople = computed(() =>
  reading.value?.failure?.message.some(
    (part) => typeof part !== "string" && part.option === "players" && part.value !== "",
  ),
);
export const isReading = signal(false);
export const peopleWarnings = signal<readonly Message[]>([]);
export const people = computed(
  () =>
    settings.value.people ??
    sheetOfPeople.value ??
    peopleNamed(reading.value?.instance?.people ?? []),
);

let filesOpened = 0;

/** A copy, as the file on disk may change. Null if it is too large, which is then said. */
export async function load(file: Blob, name: string): Promise<NamedFile | null> {
  if (file.size > MOST_MEGABYTES * 1e6) {
    await reportTooLarge(name, [`it has more than ${MOST_MEGABYTES} MB`]);
    return null;
  }
  const contents = new Blob([await file.arrayBuffer()]);
  return { name: name === "-" ? "table" : name, contents, version: String(++filesOpened) };
}

/** The person's own settings stay for their next table, which is often this week's of the same. */
function settingsToKeep(): Settings {
  const { options, people } = settings.value;
  const { sheet: _sheet, skip_rows: _rows, ...kept } = options;
  const hasAny = people !== null || Object.keys(kept).length > 0;
  return hasAny && source.value?.origin !== "example"
    ? { options: kept, people, pins: [] }
    : NO_SETTINGS;
}

export async function open(
  file: Blob,
  name: string,
  origin: Source["origin"],
  preset?: Settings,
): Promise<void> {
  try {
    const loaded = await load(file, name);
    if (!loaded) return;
    const chosen = preset ?? settingsToKeep();
    commit({ source: { ...loaded, origin }, settings: chosen, answer: null });
    if (!preset && chosen !== NO_SETTINGS) notice.value = { kind: "settings kept" };
    goTo("table");
  } catch (error) {
    report(error);
  }
}

export function openPasted(text: string): void {
  if (text.trim()) void open(new Blob([text]), "pasted.txt", "paste");
}

export async function loadPeople(file: File): Promise<void> {
  try {
    const loaded = await load(file, file.name);
    if (!loaded) return;
    const { rows, warnings } = await reader.call(
      "people",
      { file: loaded.name },
      { files: [loaded] },
    );
    commit({ settings: { ...settings.value, people: peopleFromCopy(rows) } });
    peopleWarnings.value = warnings;
  } catch (error) {
    report(error);
  }
}

async function read(of: Source, { request, files }: Problem): Promise<void> {
  const isNew = lastReading.peek()?.of !== of;
  try {
    const reply = await reader.call("read", { ...request, isNew: isNew ? 1 : 0 }, { files });
    // A fault in that sheet is the reading's too, so it is told there.
    const copy =
      isNew && reply.hasPeopleSheet
        ? await reader.call("people", { file: of.name }, { files }).catch(() => null)
        : null;
    batch(() => {
      lastReading.value = { of, reading: reply };
      if (!isNew) return;
      sheetOfPeople.value = copy && peopleFromCopy(copy.rows);
      peopleWarnings.value = [];
    });
  } catch (error) {
    const { isTooLarge, message } = failureOf(error);
    if (!isTooLarge) return report(error);
    if (isNew && source.peek() === of) undo();
    await reportTooLarge(of.name, message);
  }
}

let wanted: (() => Promise<void>) | null = null;

// Of the changes made while a large file is being read, only the last is read.
async function catchUp(): Promise<void> {
  isReading.value = true;
  while (wanted) {
    const job = wanted;
    wanted = null;
    await job();
  }
  isReading.value = false;
}

export function keepReading(): void {
  let lastKey = "";
  effect(() => {
    const of = source.value;
    const problem = of && problemOf(of, { ...settings.value, pins: [] });
    const key = JSON.stringify([problem?.request, problem?.files.map((file) => file.version)]);
    if (key === lastKey) return;
    lastKey = key;
    if (!of || !problem) return;
    wanted = () => read(of, problem);
    if (!isReading.peek()) void catchUp();
  });
}
