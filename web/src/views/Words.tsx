// The library's messages. Where one names an option, the page puts a button that sets or shows it.
import type { VNode } from "preact";
import type { Column, Mention, Message } from "../engine/protocol";
import { withOffer, withRole } from "../model/settings";
import { commit, goTo, knownOptions, settings } from "../model/state";
import { capitalised, isRole, labelOf, valueLabel } from "../model/words";

function show(option: string): void {
  const isForReading = knownOptions.value.some(
    (one) => one.name === option && one.use === "reading",
  );
  if (option === "players") goTo("people");
  else goTo(isForReading ? "table" : "rules", `option-${option}`);
}

function Offer({ mention, column }: { mention: Mention; column: Column | undefined }): VNode {
  const { option, value } = mention;
  const button = (label: string, act: () => void): VNode => (
    <button type="button" class="offer" onClick={act}>
      {label}
    </button>
  );
  if (option === "players") return button(labelOf(option), () => show(option));
  if (value) {
    const take = (): void => commit({ settings: withOffer(settings.value, option, value) });
    return button(valueLabel(option, value), take);
  }
  if (!isRole(option)) return button(labelOf(option), () => show(option));
  if (!column) return <b>“{labelOf(option)}”</b>;
  return button(labelOf(option), () =>
    commit({ settings: withRole(settings.value, column, option) }),
  );
}

/** `column` is the one that the message is about, if any. */
export function Words({
  message,
  column,
}: {
  message: Message;
  column?: Column | undefined;
}): VNode {
  const opensWithName = (text: string): boolean => /^\S*[.:]/.test(text);
  return (
    <>
      {message.map((part, at) => {
        if (typeof part !== "string") return <Offer key={at} mention={part} column={column} />;
        return at > 0 || opensWithName(part) ? part : capitalised(part);
      })}
      {!/[.?]$/.test(String(message.at(-1))) && "."}
    </>
  );
}

export function Warnings({ messages }: { messages: readonly Message[] }): VNode {
  return (
    <>
      {messages.map((message) => (
        <p key={JSON.stringify(message)} class="note doubt">
          <Words message={message} />
        </p>
      ))}
    </>
  );
}
