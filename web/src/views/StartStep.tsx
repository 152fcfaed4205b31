import type { VNode } from "preact";
import { EXAMPLES } from "../model/examples";
import { open, openPasted } from "../model/reading";
import { FileButton, Title } from "./controls";

export function StartStep(): VNode {
  const submit = (event: SubmitEvent): void => {
    event.preventDefault();
    openPasted(String(new FormData(event.target as HTMLFormElement).get("cells")));
  };
  return (
    <>
      <div class="hero">
        <Title>Share things out fairly</Title>
        <p>
          Accounts, shifts, teams or heirlooms: Evenhand finds the fairest split that keeps your
          rules, and proves how good it is. It all happens in this page. Your data never leaves your
          device.
        </p>
      </div>
      <div class="columns">
        <section class="card drop" aria-labelledby="drop-title">
          <h2 id="drop-title">Drop a workbook or CSV here</h2>
          <p class="soft">One row for each thing to share, with its name and its value.</p>
          <FileButton isPrimary onFile={(file) => open(file, file.name, "file")}>
            Choose a file
          </FileButton>
        </section>
        <form class="card paste" onSubmit={submit}>
          <h2>
            <label for="cells">Or paste cells from a spreadsheet</label>
          </h2>
          <textarea
            id="cells"
            name="cells"
            required
            rows={4}
            spellcheck={false}
            placeholder="Copy them with their row of headers, and paste them here."
          />
          <button type="submit">Use these cells</button>
        </form>
      </div>
      <h2>Or try an example</h2>
      <ul class="examples">
        {EXAMPLES.map(({ title, about, name, text, settings }) => (
          <li key={name}>
            <button type="button" onClick={() => open(new Blob([text]), name, "example", settings)}>
              <b>{title}</b> <span class="soft">{about}</span>
            </button>
          </li>
        ))}
      </ul>
    </>
  );
}
