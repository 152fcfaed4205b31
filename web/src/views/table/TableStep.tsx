import type { VNode } from "preact";
import { useState } from "preact/hooks";
import type { OptionInfo, Reading, Remark } from "../../engine/protocol";
import { shownMessage } from "../../model/failures";
import { needsPeople, reading } from "../../model/reading";
import { focusSoon, goTo, knownOptions, setOption, source } from "../../model/state";
import { counted, headerOf, isRole, separated } from "../../model/words";
import { Pager, Title } from "../controls";
import { Menu, MenuOption, SwitchOption, TextOption } from "../options";
import { Warnings, Words } from "../Words";
import { Grid, placeId } from "./Grid";

const ROWS_A_PAGE = 50;
const MOST_PLACES_LISTED = 12;

function ReadingOption({ option: { name, argument, help } }: { option: OptionInfo }): VNode {
  const about = help.replace(/ \[.*\]$/, "");
  if (argument === "") return <SwitchOption name={name} about={about} />;
  if (!/^[a-z|]+$/.test(argument))
    return <TextOption name={name} about={about} empty="Automatic" />;
  const choices = argument.split("|").map((word) => ({ value: word, label: word }));
  return (
    <MenuOption
      name={name}
      about={about}
      choices={[{ value: "", label: "Automatic" }, ...choices]}
    />
  );
}

function ReadingOptions(): VNode {
  const isListed = ({ name, argument, use }: OptionInfo): boolean =>
    use === "reading" &&
    !isRole(name) &&
    !argument.includes("FILE") &&
    name !== "sheet" &&
    name !== "edition";
  return (
    <details class="card">
      <summary>More ways to read the file</summary>
      <div class="masonry">
        {knownOptions.value.filter(isListed).map((option) => (
          <ReadingOption key={option.name} option={option} />
        ))}
      </div>
    </details>
  );
}

function Problems({ read, onShow }: { read: Reading; onShow(remark: Remark): void }): VNode {
  const { failure, remarks, sheet, instance } = read;
  const isPlaced = ({ row, column }: Remark): boolean =>
    row >= 0 || Boolean(sheet?.columns[column]);
  const placed = remarks.filter(isPlaced);
  const error = placed.find((remark) => remark.isError);
  const doubts = placed.filter((remark) => !remark.isError);
  const link = (remark: Remark): VNode => {
    const column = sheet?.columns[remark.column];
    const place = [
      remark.row >= 0 && `row ${separated(remark.rowNumber)}`,
      column && headerOf(column),
    ];
    return (
      <button type="button" class="offer" onClick={() => onShow(remark)}>
        {place.filter(Boolean).join(", ")}
      </button>
    );
  };
  const unplaced = remarks.filter((remark) => !isPlaced(remark) && !remark.isError);
  return (
    <div class="problems">
      {needsPeople.value && (
        <p class="note">
          This table names no people.{" "}
          <button type="button" class="offer" onClick={() => goTo("people")}>
            Add them
          </button>
          , or use a column’s menu to mark who may have each row.
        </p>
      )}
      {failure && !needsPeople.value && (
        <p class="note error" role="alert">
          {error ? (
            <>The table cannot be read yet. See {link(error)}.</>
          ) : (
            <Words message={shownMessage(failure)} />
          )}
        </p>
      )}
      {doubts.length > 0 && (
        <p class="note doubt row places">
          Worth a look: {doubts.slice(0, MOST_PLACES_LISTED).map(link)}
          {doubts.length > MOST_PLACES_LISTED &&
            `and ${separated(doubts.length - MOST_PLACES_LISTED)} more`}
        </p>
      )}
      <Warnings
        messages={[...unplaced.map(({ message }) => message), ...(instance?.warnings ?? [])]}
      />
    </div>
  );
}

function Contents({ read }: { read: Reading }): VNode {
  const { sheet, sheets, sheetTitle } = read;
  const [wanted, setFirst] = useState(0);
  const count = sheet ? sheet.rowCount - sheet.firstRow : 0;
  const first = wanted < count ? wanted : 0;
  const show = (remark: Remark): void => {
    const row = remark.row - (sheet?.firstRow ?? 0);
    if (remark.row >= 0) setFirst(row - (row % ROWS_A_PAGE));
    focusSoon(placeId(remark));
  };
  return (
    <>
      {sheet && (
        <p class="lead">Each column’s menu says how it is read. Change any that is wrong.</p>
      )}
      {!sheet && read.instance && (
        <p class="lead">This file is no table, so it has no columns to show.</p>
      )}
      {sheets.length > 1 && (
        <label class="row" for="option-sheet">
          Sheet
          <Menu
            id="option-sheet"
            value={sheetTitle}
            choices={sheets.map((title) => ({ value: title, label: title }))}
            onChoose={(title) => setOption("sheet", title)}
          />
        </label>
      )}
      <Problems read={read} onShow={show} />
      {sheet && (
        <Grid
          sheet={sheet}
          remarks={read.remarks}
          first={sheet.firstRow + first}
          size={ROWS_A_PAGE}
        />
      )}
      {sheet && sheet.columnCount > sheet.columns.length && (
        <p class="soft">
          {counted(sheet.columnCount - sheet.columns.length, "more column")} are read, but not
          shown.
        </p>
      )}
      <Pager what="rows" first={first} size={ROWS_A_PAGE} count={count} onTurn={setFirst} />
      <ReadingOptions />
    </>
  );
}

export function TableStep(): VNode {
  return (
    <>
      <Title>{source.value?.origin === "paste" ? "Your pasted cells" : source.value?.name}</Title>
      {reading.value ? (
        <Contents key={source.value?.version} read={reading.value} />
      ) : (
        <p class="lead late">Reading…</p>
      )}
    </>
  );
}
