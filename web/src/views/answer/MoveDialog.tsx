import type { VNode } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { solver } from "../../engine/client";
import { NOBODY } from "../../engine/protocol";
import { type Holding, isPinned, move, setPin } from "../../model/solving";
import { separated } from "../../model/words";
import { useReply } from "../useReply";

const MOST_TAKERS = 12;

export function MoveDialog(props: { answer: number; holding: Holding; onClose(): void }): VNode {
  const { answer, holding, onClose } = props;
  const { item, holder } = holding;
  const dialog = useRef<HTMLDialogElement>(null);
  const [query, setQuery] = useState("");
  const takers = useReply(
    () =>
      solver.call("takers", {
        answer,
        item: item.id,
        from: holder?.id ?? NOBODY,
        query,
        most: MOST_TAKERS,
      }),
    [answer, query],
  );
  // Only with its choices in it, so that the focus starts on the first.
  useLayoutEffect(() => {
    if (takers && !dialog.current?.open) dialog.current?.showModal();
  }, [takers === null]);
  // The close event comes late, and could shut a dialog that has been opened since.
  const close = (): void => {
    dialog.current?.close();
    onClose();
  };
  const closeAnd = (act: () => void) => (): void => {
    close();
    act();
  };
  const pinned = isPinned(holding);
  return (
    <dialog
      ref={dialog}
      aria-labelledby="move-title"
      onCancel={close}
      onClose={(event) => event.currentTarget.isConnected && onClose()}
    >
      <h2 id="move-title">
        Give {item.copies > 1 && "one "}
        <bdi>{item.name}</bdi> to
      </h2>
      {(query || (takers && takers.more > 0)) && (
        <input
          type="search"
          aria-label="Find a person"
          placeholder="Find a person"
          value={query}
          onInput={(event) => setQuery(event.currentTarget.value)}
        />
      )}
      <ul class="items">
        {takers?.people.map((person) => (
          <li key={person.id}>
            <button type="button" class="chip" onClick={closeAnd(() => move(holding, person))}>
              <span>
                <bdi>{person.title}</bdi>
                {!person.isEligible && <em> may not have it</em>}
              </span>{" "}
              <span class="soft">has {person.total}</span>
            </button>
          </li>
        ))}
      </ul>
      {takers && takers.more > 0 && <p class="soft">and {separated(takers.more)} more</p>}
      <div class="row apart">
        {holder && (
          <button
            type="button"
            onClick={closeAnd(() => setPin(item.name, holder.name, pinned ? 0 : item.copies))}
          >
            {pinned ? "Unpin from" : "Pin to"} {holder.title}
          </button>
        )}
        <button type="button" onClick={close}>
          Cancel
        </button>
      </div>
    </dialog>
  );
}
