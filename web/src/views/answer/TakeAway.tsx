import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { solver } from "../../engine/client";
import { commandFor, report } from "../../model/failures";
import { nameBeside, problemOf, withOption } from "../../model/settings";
import { goTo, type ShownAnswer, source } from "../../model/state";
import { Command, Lines } from "../controls";
import { useReply } from "../useReply";

const FORMATS = [
  { ending: "result.xlsx", title: "Workbook", about: "Your rows, with who gets each" },
  { ending: "report.html", title: "Report", about: "One page to print or send" },
  { ending: "result.csv", title: "CSV", about: "For another program" },
  { ending: "result.json", title: "Result with proof", about: "For anyone to check" },
];

function download(contents: Blob, name: string): void {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(new Blob([contents], { type: "application/octet-stream" }));
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

export function TakeAway({ shown }: { shown: ShownAnswer }): VNode | null {
  const table = source.value;
  const [saving, setSaving] = useState("");
  // More threads may choose another of several equally good splits.
  const command = useReply(
    () => commandFor(table?.name ?? "", withOption(shown.settings, "threads", "1")),
    [shown.settings],
  );
  if (!table) return null;
  const isBroken = Boolean(shown.trial?.broken.length);
  const save = async (output: string): Promise<void> => {
    if (isBroken || saving === output) return;
    setSaving(output);
    await solver
      .call("save", { answer: shown.id, output })
      .then((saved) => download(saved, output), report);
    setSaving("");
  };
  const madeHere = problemOf(table, shown.settings).files.slice(table.origin === "file" ? 1 : 0);
  return (
    <section class="card" aria-labelledby="take-title">
      <h2 id="take-title">Download</h2>
      {isBroken && (
        <p class="fault">
          A split that breaks a rule cannot be saved. Undo, or solve the rest again.
        </p>
      )}
      <ul class="examples">
        {FORMATS.map(({ ending, title, about }) => {
          const name = nameBeside(table, ending);
          return (
            <li key={ending}>
              <button type="button" aria-disabled={isBroken} onClick={() => save(name)}>
                <b>{title}</b> <span class="soft">{saving === name ? "Writing…" : about}</span>
              </button>
            </li>
          );
        })}
      </ul>
      <p>
        <button type="button" class="offer" onClick={() => goTo("check")}>
          Check a saved result
        </button>
      </p>
      <details>
        <summary>The same from the command line</summary>
        <Command text={command ?? ""} />
        {shown.trial && (
          <p class="soft">It has your changes only once you pin them and solve the rest.</p>
        )}
        {madeHere.length > 0 && (
          <p class="row">
            Run it beside
            {madeHere.map(({ name, contents }) => (
              <button
                key={name}
                type="button"
                class="offer"
                onClick={() => download(contents, name)}
              >
                {name}
              </button>
            ))}
          </p>
        )}
      </details>
      {shown.story && (
        <details>
          <summary>Technical details</summary>
          <Lines lines={shown.story.remarks} />
        </details>
      )}
    </section>
  );
}
