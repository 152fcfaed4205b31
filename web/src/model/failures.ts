import { failureOf, reader } from "../engine/client";
import type { Failure } from "../engine/protocol";
import { nameBeside, peopleFileName, problemOf, type Settings } from "./settings";
import { notice, settings, source } from "./state";

export function commandFor(name: string, chosen: Settings): Promise<string> {
  const { request } = problemOf({ name, contents: new Blob(), version: "" }, chosen);
  return reader.call("command", { ...request, output: nameBeside({ name }, "result.xlsx") });
}

export async function reportTooLarge(name: string, cause: Failure["message"]): Promise<void> {
  const command = await commandFor(name, settings.value).catch(() => "");
  notice.value = { kind: "too large", name, cause, command };
}

/** The person's table of people is a file only to the library. */
export function shownMessage({ file, message }: Failure): Failure["message"] {
  const [first, ...rest] = message;
  if (!source.value || file !== peopleFileName(source.value) || typeof first !== "string")
    return message;
  return [first.replace(file, "Among the people").replace(/, line \d+/, ""), ...rest];
}

export function report(error: unknown): void {
  const failure = failureOf(error);
  if (failure.isTooLarge) void reportTooLarge(source.value?.name ?? "", failure.message);
  else notice.value = { kind: "failure", failure };
}
