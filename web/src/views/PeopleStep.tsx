import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { filledPart, numberedPeople, type People, withCells, withoutRow } from "../model/people";
import { loadPeople, people, peopleWarnings, reading } from "../model/reading";
import { peopleFileName } from "../model/settings";
import { commit, focusSoon, settings, source } from "../model/state";
import { counted, labelOf } from "../model/words";
import { FileButton, Pager, TextBox, Title } from "./controls";
import { Menu, usedColumns } from "./options";
import { Warnings } from "./Words";

const PEOPLE_A_PAGE = 50;
const MOST_TEAMS = 2000;
const WHEN_EMPTY: Readonly<Record<string, string>> = { player: "Name", share: "100%", start: "0" };

function setPeople(next: People | null): void {
  commit({ settings: { ...settings.value, people: next } });
}

function cellId(row: number, column: number): string {
  return `person-${row}-${column}`;
}

/** The library counts the lines and cells of the file, which has only what is filled in. */
function cellAtFault(): string {
  const { file, line = 0, column = 0 } = reading.value?.failure ?? {};
  if (!source.value || file !== peopleFileName(source.value)) return "";
  const filled = filledPart(people.value);
  return cellId(filled.rows[line - 2] ?? -1, filled.columns[Math.max(column, 1) - 1] ?? -1);
}

function PersonRow({
  row,
  faulty,
  onEnter,
}: {
  row: number;
  faulty: string;
  onEnter(column: number): void;
}): VNode {
  const { columns, rows } = people.value;
  const cells = rows[row];
  const who = cells?.[0] || (cells ? `person ${row + 1}` : "a new person");
  const paste = (event: ClipboardEvent, column: number): void => {
    const text = event.clipboardData?.getData("text/plain").replace(/[\r\n]+$/, "") ?? "";
    if (!/[\t\n]/.test(text)) return;
    event.preventDefault();
    const block = text.split(/\r?\n/).map((line) => line.split("\t"));
    setPeople(withCells(people.value, row, column, block));
  };
  const remove = (): void => {
    setPeople(withoutRow(people.value, row));
    focusSoon(cellId(row, 0));
  };
  return (
    <tr>
      {columns.map((key, column) => (
        <td key={key}>
          <TextBox
            id={cellId(row, column)}
            aria-label={`${labelOf(key)} of ${who}`}
            aria-invalid={faulty === cellId(row, column)}
            placeholder={cells ? (WHEN_EMPTY[key] ?? "") : column === 0 ? "Add a person" : ""}
            value={cells?.[column] ?? ""}
            onCommit={(text) => setPeople(withCells(people.value, row, column, [[text]]))}
            onPaste={(event) => paste(event, column)}
            onKeyDown={(event) => event.key === "Enter" && onEnter(column)}
          />
        </td>
      ))}
      <td>
        {cells && (
          <button type="button" class="icon" aria-label={`Remove ${who}`} onClick={remove}>
            ×
          </button>
        )}
      </td>
    </tr>
  );
}

function PeopleTable(): VNode {
  const { columns, rows } = people.value;
  const [wanted, setFirst] = useState(0);
  const first = wanted < rows.length ? wanted : 0;
  // The last page ends in an empty row, for one more.
  const end = first + PEOPLE_A_PAGE >= rows.length ? rows.length + 1 : first + PEOPLE_A_PAGE;
  const faulty = cellAtFault();
  const goBelow = (row: number, column: number): void => {
    if (row + 1 === first + PEOPLE_A_PAGE + 1) setFirst(first + PEOPLE_A_PAGE);
    focusSoon(cellId(row + 1, column), 5);
  };
  return (
    <>
      <div class="scroller">
        <table class="people">
          <thead>
            <tr>
              {columns.map((key) => (
                <th key={key} scope="col">
                  {labelOf(key)}
                </th>
              ))}
              <td />
            </tr>
          </thead>
          <tbody>
            {Array.from({ length: end - first }, (_, at) => first + at).map((row) => (
              <PersonRow
                key={row}
                row={row}
                faulty={faulty}
                onEnter={(column) => goBelow(row, column)}
              />
            ))}
          </tbody>
        </table>
      </div>
      <Pager
        what="people"
        first={first}
        size={PEOPLE_A_PAGE}
        count={rows.length}
        onTurn={setFirst}
      />
    </>
  );
}

function ColumnLimit(): VNode | null {
  const { columns } = people.value;
  const keys = usedColumns()
    .filter(
      ({ header, option }) => header && ["", "extra_columns", "even", "limits"].includes(option),
    )
    .flatMap(({ header }) => [`max_${header}`, `min_${header}`])
    .filter((key) => !columns.includes(key));
  if (keys.length === 0) return null;
  const choices = [
    { value: "", label: "Choose…" },
    ...keys.map((key) => ({ value: key, label: labelOf(key) })),
  ];
  return (
    <label class="row" for="column-limit">
      Limit on another column
      <Menu
        id="column-limit"
        value=""
        choices={choices}
        onChoose={(key) => setPeople({ ...people.value, columns: [...columns, key] })}
      />
    </label>
  );
}

function Teams(): VNode {
  const submit = (event: SubmitEvent): void => {
    event.preventDefault();
    setPeople(numberedPeople(Number(new FormData(event.target as HTMLFormElement).get("count"))));
  };
  return (
    <form class="row" onSubmit={submit}>
      <label class="row">
        Or just a number of teams{" "}
        <input name="count" type="number" required min={1} max={MOST_TEAMS} placeholder="3" />
      </label>
      <button type="submit">Make teams</button>
    </form>
  );
}

export function PeopleStep(): VNode {
  const count = reading.value?.instance?.peopleCount ?? 0;
  const areTooMany = count > 0 && people.value.rows.length === 0;
  return (
    <>
      <Title>Who shares?</Title>
      <p class="lead">
        {areTooMany
          ? `The table names ${counted(count, "person", "people")}, too many to edit here. To give them shares or limits, load a table of people.`
          : "Type or paste names. A part-timer with a share of 50% should get half as much. Leave a limit empty for none."}
      </p>
      {!areTooMany && <PeopleTable />}
      <Warnings messages={peopleWarnings.value} />
      <div class="row apart">
        <div class="row">
          <FileButton onFile={loadPeople}>Load people from a file</FileButton>
          {settings.value.people && (
            <button type="button" onClick={() => setPeople(null)}>
              Use the table’s own
            </button>
          )}
        </div>
        <ColumnLimit />
      </div>
      <Teams />
    </>
  );
}
