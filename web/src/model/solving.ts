// Runs, and changes by hand to their answers.
import { batch, signal } from "@preact/signals";
import { solver } from "../engine/client";
import type { HeldItem, Person, Progress } from "../engine/protocol";
import { NOBODY } from "../engine/protocol";
import { report } from "./failures";
import { problemOf, type Settings, withPins } from "./settings";
import {
  answer,
  commit,
  focusSoon,
  goTo,
  notice,
  type ShownAnswer,
  settings,
  source,
  step,
} from "./state";

export interface Run {
  began: number;
  history: readonly Progress[];
  stopper: AbortController;
  stoppedAt: number | null;
}

/** One copy of an item, where it now is. */
export interface Holding {
  item: HeldItem;
  holder: Person | null;
}

export const run = signal<Run | null>(null);

let answersMade = 0;

function updateRun(change: (now: Run) => Partial<Run>): void {
  if (run.value) run.value = { ...run.value, ...change(run.value) };
}

export async function solve(chosen: Settings = settings.value): Promise<void> {
  const [of, atStart, earlier] = [source.value, settings.value, answer.value];
  if (!of || run.value) return;
  const stopper = new AbortController();
  run.value = { began: performance.now(), history: [], stopper, stoppedAt: null };
  notice.value = null;
  goTo("answer");
  const { request, files } = problemOf(of, chosen);
  const onProgress = (progress: Progress): void =>
    updateRun(({ history }) => ({ history: [...history, progress] }));
  try {
    const reply = await solver.call(
      "solve",
      { ...request, id: ++answersMade },
      { files, onProgress, stop: stopper.signal },
    );
    if (source.value !== of) return;
    const earlierValue =
      earlier?.valueName === reply.valueName
        ? earlier.story
          ? earlier.value
          : earlier.earlierValue
        : "";
    batch(() => {
      run.value = null;
      commit({
        answer: { ...reply, settings: chosen, earlierValue },
        settings: settings.value === atStart ? chosen : { ...settings.value, pins: chosen.pins },
      });
    });
  } catch (error) {
    report(error);
  } finally {
    run.value = null;
    if (step.value === "answer") focusSoon("step-title");
  }
}

export function stop(): void {
  run.value?.stopper.abort();
  updateRun(({ stoppedAt }) => ({ stoppedAt: stoppedAt ?? performance.now() }));
}

export function abandon(): void {
  commit({ answer: null });
  solver.reset({ message: ["The search was given up."], isTooLarge: false });
}

export function chipId(item: number, holder: number): string {
  return `item-${item}-with-${holder}`;
}

export async function move({ item, holder }: Holding, to: Person): Promise<void> {
  const before = answer.value;
  if (!before || holder?.id === to.id) return;
  try {
    const request = { answer: before.id, item: item.id, from: holder?.id ?? NOBODY, to: to.id };
    const reply = await solver.call("move", { ...request, id: ++answersMade });
    const earlierValue = reply.story ? "" : before.story ? before.value : before.earlierValue;
    // A pin cannot hold what its person no longer has.
    const loosened = settings.value.pins
      .filter(
        (pin) => pin.item === item.name && pin.person === holder?.name && pin.copies >= item.copies,
      )
      .map((pin) => ({ ...pin, copies: item.copies - 1 }));
    commit({
      answer: { ...reply, settings: before.settings, earlierValue },
      settings: loosened.length > 0 ? withPins(settings.value, loosened) : settings.value,
    });
    focusSoon(chipId(item.id, to.id));
  } catch (error) {
    report(error);
  }
}

export function pinChangesAndSolve(): Promise<void> {
  return solve(withPins(settings.value, answer.value?.trial?.gains ?? []));
}

export function isPinned({ item, holder }: Holding): boolean {
  return settings.value.pins.some((pin) => pin.item === item.name && pin.person === holder?.name);
}

/** A new pin only keeps what the answer has, but one that is gone may allow a better answer. */
export function isOutOfDate({ settings: then, trial }: ShownAnswer, now: Settings): boolean {
  const hasLostPin = !trial && then.pins.some((pin) => !now.pins.includes(pin));
  return then.options !== now.options || then.people !== now.people || hasLostPin;
}

export function setPin(item: string, person: string, copies: number): void {
  commit({ settings: withPins(settings.value, [{ item, person, copies }]) });
}
