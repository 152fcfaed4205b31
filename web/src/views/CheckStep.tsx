import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { failureOf, reader } from "../engine/client";
import type { NamedFile, Verdict } from "../engine/protocol";
import { report } from "../model/failures";
import { load } from "../model/reading";
import { source } from "../model/state";
import { capitalised } from "../model/words";
import { FileButton, Lines, Title } from "./controls";
import { useReply } from "./useReply";

const OUTCOMES: Record<Verdict["outcome"], { title: string; tone: string }> = {
  accepted: { title: "The result holds", tone: "good" },
  rejected: { title: "The result does not hold", tone: "error" },
  undecided: { title: "The result could not be checked", tone: "doubt" },
};

async function check(table: NamedFile | null, saved: NamedFile | null): Promise<Verdict | null> {
  if (!table || !saved) return null;
  const result = saved.name === table.name ? { ...saved, name: `result ${saved.name}` } : saved;
  try {
    const request = { file: table.name, result: result.name };
    return await reader.call("check", request, { files: [table, result] });
  } catch (error) {
    const parts = failureOf(error).message;
    const text = parts.map((part) => (typeof part === "string" ? part : part.option)).join("");
    return { outcome: "undecided", text, warnings: [] };
  }
}

function Choice(props: {
  what: string;
  file: NamedFile | null;
  onLoad(file: NamedFile): void;
}): VNode {
  const choose = (file: File): Promise<void> =>
    load(file, file.name).then((loaded) => void (loaded && props.onLoad(loaded)), report);
  return (
    <div class="card row">
      <FileButton onFile={choose}>Choose the {props.what}</FileButton>
      <span class={props.file ? "" : "soft"}>{props.file?.name ?? "None yet"}</span>
    </div>
  );
}

export function CheckStep(): VNode {
  const [table, setTable] = useState<NamedFile | null>(source.value);
  const [saved, setSaved] = useState<NamedFile | null>(null);
  const reply = useReply(
    async () => ({ table, saved, verdict: await check(table, saved) }),
    [table, saved],
  );
  const verdict = reply?.table === table && reply.saved === saved ? reply.verdict : null;
  return (
    <>
      <Title>Check a saved result</Title>
      <p class="lead">
        A result file (.json) carries its own proof. The checker adds everything up again from the
        table, and takes nothing on trust.
      </p>
      <div class="columns">
        <Choice what="table" file={table} onLoad={setTable} />
        <Choice what="result" file={saved} onLoad={setSaved} />
      </div>
      <div role="status">
        {table && saved && !verdict && <p>Checking…</p>}
        {verdict && (
          <div class={`note ${OUTCOMES[verdict.outcome].tone}`}>
            <h2>{OUTCOMES[verdict.outcome].title}</h2>
            <p>{verdict.outcome === "undecided" ? verdict.text : capitalised(verdict.text)}</p>
            {verdict.warnings.length > 0 && <Lines lines={verdict.warnings} />}
          </div>
        )}
      </div>
    </>
  );
}
