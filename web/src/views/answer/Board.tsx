// Who gets what. An item is moved by dragging it, or through the dialog that it opens.
import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { solver } from "../../engine/client";
import type { Bundle, Holder, Person } from "../../engine/protocol";
import { NOBODY } from "../../engine/protocol";
import { chipId, type Holding, isPinned, move } from "../../model/solving";
import type { ShownAnswer } from "../../model/state";
import { separated } from "../../model/words";
import { Pager } from "../controls";
import { useReply } from "../useReply";
import { MoveDialog } from "./MoveDialog";

const PEOPLE_A_PAGE = 24;
const ITEMS_AT_FIRST = 12;
const MOST_ITEMS_EACH = 300;

let dragged: Holding | null = null;

interface Handlers {
  onOpen(holding: Holding): void;
  /** Missing once no more can be shown. */
  onMore: (() => void) | undefined;
}

function Chip({ holding, onOpen }: { holding: Holding; onOpen: Handlers["onOpen"] }): VNode {
  const { item, holder } = holding;
  const start = (event: DragEvent): void => {
    dragged = holding;
    event.dataTransfer?.setData("application/x-evenhand-item", item.name);
  };
  const end = (): void => {
    dragged = null;
  };
  return (
    <li draggable onDragStart={start} onDragEnd={end}>
      <button
        type="button"
        id={chipId(item.id, holder?.id ?? NOBODY)}
        class="chip"
        aria-haspopup="dialog"
        onClick={() => onOpen(holding)}
      >
        <span>
          <bdi>{item.name}</bdi>
          {item.copies > 1 && <b> ×{separated(item.copies)}</b>}
          {item.from && <em> from {item.from}</em>}
          {isPinned(holding) && <em class="pinned"> pinned</em>}
        </span>{" "}
        <span class="soft">{item.value}</span>
      </button>
    </li>
  );
}

function Items({
  bundle,
  holder,
  onOpen,
  onMore,
}: Handlers & { bundle: Bundle; holder: Person | null }): VNode {
  return (
    <>
      <ul class="items">
        {bundle.items.map((item) => (
          <Chip key={item.id} holding={{ item, holder }} onOpen={onOpen} />
        ))}
      </ul>
      {bundle.more > 0 && (
        <button
          type="button"
          class="offer alone"
          onClick={onMore ?? (() => document.getElementById("find")?.focus())}
        >
          {separated(bundle.more)} more{onMore ? "" : ": find one by name"}
        </button>
      )}
    </>
  );
}

function Card({ holder, ...handlers }: Handlers & { holder: Holder }): VNode {
  const [isTarget, setTarget] = useState(false);
  const hover = (event: DragEvent): void => {
    if (!dragged || dragged.holder?.id === holder.id) return;
    event.preventDefault();
    setTarget(true);
  };
  const drop = (event: DragEvent): void => {
    setTarget(false);
    if (!dragged) return;
    event.preventDefault();
    void move(dragged, holder);
    dragged = null;
  };
  const facts = [
    holder.share && `share ${holder.share}`,
    holder.level && `level ${holder.level}`,
    ...holder.facts,
  ];
  return (
    <li
      class={`card holder ${isTarget ? "target" : ""}`}
      onDragEnter={hover}
      onDragOver={hover}
      onDragLeave={() => setTarget(false)}
      onDrop={drop}
    >
      <div class="heading">
        <h3 dir="auto">{holder.title}</h3>
        <span>
          {holder.before && <small>{holder.before} → </small>}
          <b class="total">{holder.total}</b>
        </span>
      </div>
      <div class="bar">
        <i style={{ width: `${100 * holder.height}%` }} />
      </div>
      <small>{facts.filter(Boolean).join(" · ")}</small>
      <Items bundle={holder.bundle} holder={holder} {...handlers} />
    </li>
  );
}

export function Board({ shown }: { shown: ShownAnswer }): VNode {
  const [query, setQuery] = useState("");
  const [first, setFirst] = useState(0);
  const [itemsEach, setItemsEach] = useState(ITEMS_AT_FIRST);
  const [opened, setOpened] = useState<Holding | null>(null);
  const board = useReply(
    () =>
      solver.call("board", {
        answer: shown.id,
        query,
        first,
        end: first + PEOPLE_A_PAGE,
        itemsEach,
      }),
    [shown.id, query, first, itemsEach],
  );
  const handlers: Handlers = {
    onOpen: setOpened,
    onMore: itemsEach < MOST_ITEMS_EACH ? () => setItemsEach(itemsEach * 5) : undefined,
  };
  const hasLeftOver = board && board.leftOver.items.length > 0;
  return (
    <section aria-labelledby="board-title">
      <div class="row apart">
        <div>
          <h2 id="board-title">Who gets what</h2>
          <p class="soft">
            To try a change, drag something to someone else, or select it. {shown.story?.levels}
          </p>
        </div>
        <input
          id="find"
          type="search"
          aria-label="Find a name"
          placeholder="Find a name"
          value={query}
          onInput={(event) => {
            setQuery(event.currentTarget.value);
            setFirst(0);
          }}
        />
      </div>
      <ul class="board">
        {board?.people.map((holder) => (
          <Card key={holder.id} holder={holder} {...handlers} />
        ))}
        {hasLeftOver && (
          <li class="card holder left-over">
            <h3>Left over</h3>
            <Items bundle={board.leftOver} holder={null} {...handlers} />
          </li>
        )}
      </ul>
      {board?.found === 0 && !hasLeftOver && <p role="status">Nothing has that name.</p>}
      <Pager
        what="people"
        first={first}
        size={PEOPLE_A_PAGE}
        count={board?.found ?? 0}
        onTurn={setFirst}
      />
      {opened && <MoveDialog answer={shown.id} holding={opened} onClose={() => setOpened(null)} />}
    </section>
  );
}
