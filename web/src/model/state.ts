// What the page holds. Each change is a new state, so any can be undone.
import { batch, computed, signal } from "@preact/signals";
import { solver } from "../engine/client";
import type { Answer, Failure, OptionInfo, OptionValue } from "../engine/protocol";
import { NO_SETTINGS, type Settings, type Source, withOption } from "./settings";

export interface ShownAnswer extends Answer {
  /** Those that it answers, which may no longer be the person's. */
  settings: Settings;
  /** The value of the run before, if that had the same goal. */
  earlierValue: string;
}

export interface State {
  source: Source | null;
  settings: Settings;
  answer: ShownAnswer | null;
}

export type Step = "start" | "table" | "people" | "rules" | "answer" | "check";

export type Notice =
  | { kind: "failure"; failure: Failure }
  | { kind: "too large"; name: string; cause: Failure["message"]; command: string }
  | { kind: "settings kept" };

const MOST_UNDONE = 40;

export const state = signal<State>({ source: null, settings: NO_SETTINGS, answer: null });
const past = signal<readonly State[]>([]);

export const source = computed(() => state.value.source);
export const settings = computed(() => state.value.settings);
export const answer = computed(() => state.value.answer);
export const canUndo = computed(() => past.value.length > 1);

export const step = signal<Step>("start");
export const notice = signal<Notice | null>(null);
export const knownOptions = signal<readonly OptionInfo[]>([]);

function release(dropped: State | undefined): void {
  const id = dropped?.answer?.id;
  const isNeeded = [state.value, ...past.value].some((kept) => kept.answer?.id === id);
  if (id !== undefined && !isNeeded) void solver.call("forget", { answer: id }).catch(() => {});
}

export function commit(change: Partial<State>): void {
  const dropped = past.value.at(-MOST_UNDONE);
  batch(() => {
    past.value = [...past.value.slice(1 - MOST_UNDONE), state.value];
    state.value = { ...state.value, ...change };
    notice.value = null;
  });
  release(dropped);
}

export function undo(): void {
  const [dropped, earlier] = [state.value, past.value.at(-1)];
  if (!earlier) return;
  batch(() => {
    past.value = past.value.slice(0, -1);
    state.value = earlier;
    notice.value = null;
    if (!earlier.source) step.value = "start";
  });
  release(dropped);
}

export function setOption(name: string, value: OptionValue): void {
  commit({ settings: withOption(settings.value, name, value) });
}

/** Shows a step, and then moves the focus to an element of it, or else to its heading. */
export function goTo(next: Step, id = "step-title"): void {
  if (step.value !== next) scrollTo(0, 0);
  step.value = next;
  focusSoon(id);
}

/** The element may still have to be drawn, or its rows fetched. */
export function focusSoon(id: string, framesLeft = 60): void {
  requestAnimationFrame(() => {
    const element = document.getElementById(id);
    element?.closest("details")?.setAttribute("open", "");
    if (element) element.focus({ preventScroll: id === "step-title" });
    else if (framesLeft > 0) focusSoon(id, framesLeft - 1);
  });
}
