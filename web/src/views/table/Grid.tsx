// One page of the person's table, with each column's role and the reader's remarks in their places.
import type { VNode } from "preact";
import { reader } from "../../engine/client";
import type { Column, Remark, Row, Sheet } from "../../engine/protocol";
import { withCells } from "../../model/people";
import { people } from "../../model/reading";
import { listOf, withRole } from "../../model/settings";
import { commit, setOption, settings } from "../../model/state";
import { headerOf, isRole, labelOf, ROLES } from "../../model/words";
import { Scroller } from "../controls";
import { useReply } from "../useReply";
import { Words } from "../Words";

export function placeId({ row, column }: Pick<Remark, "row" | "column">): string {
  return `place-${row}-${column}`;
}

function giveRole(column: Column, role: string): void {
  if (role !== "person") {
    commit({ settings: withRole(settings.value, column, role) });
    return;
  }
  const now = people.value;
  const isListed = now.rows.some(([name]) => name === column.header);
  const listed = isListed ? now : withCells(now, now.rows.length, 0, [[column.header]]);
  commit({ settings: { ...withRole(settings.value, column, ""), people: listed } });
}

function RoleMenu({ column }: { column: Column }): VNode {
  // A reading that fails may not get as far as the role that was chosen.
  const chosen = Object.entries(settings.value.options).find(
    ([name, value]) => isRole(name) && listOf(value).includes(column.name),
  );
  const role = chosen?.[0] ?? column.option;
  return (
    <select
      class={role && role !== "extra_columns" ? "has-role" : ""}
      aria-label={`Role of ${headerOf(column)}`}
      value={role}
      onChange={(event) => giveRole(column, event.currentTarget.value)}
    >
      <option value="">{role ? "Work it out" : "No role yet"}</option>
      {role && !isRole(role) && <option value={role}>{labelOf(role)}</option>}
      {Object.entries(ROLES).map(([group, roles]) => (
        <optgroup key={group} label={group}>
          {Object.entries(roles).map(([name, label]) => (
            <option key={name} value={name}>
              {label}
            </option>
          ))}
        </optgroup>
      ))}
    </select>
  );
}

function leaveOut(rowNumber: number): void {
  setOption("skip_rows", [...listOf(settings.value.options.skip_rows), rowNumber].join(","));
}

function Remarks({ remarks, column }: { remarks: Remark[]; column: Column | undefined }): VNode {
  return (
    <>
      {remarks.map((remark, at) => (
        <div key={at} id={at === 0 ? placeId(remark) : undefined} tabIndex={-1} class="remark">
          <Words message={remark.message} column={column} />
          {remark.isError && remark.row >= 0 && (
            <button type="button" class="offer alone" onClick={() => leaveOut(remark.rowNumber)}>
              Leave out this row
            </button>
          )}
        </div>
      ))}
    </>
  );
}

function toneOf(remarks: Remark[]): string {
  if (remarks.length === 0) return "";
  return remarks.some((remark) => remark.isError) ? "error" : "doubt";
}

function BodyRow({
  row,
  columns,
  remarks,
}: {
  row: Row;
  columns: Column[];
  remarks: Remark[];
}): VNode {
  const ofRow = remarks.filter((remark) => !columns[remark.column]);
  return (
    <>
      <tr class={row.skipped ? "skipped" : toneOf(ofRow)}>
        <th scope="row">
          {row.number}
          {row.skipped && <small>left out</small>}
        </th>
        {columns.map((column, at) => {
          const here = remarks.filter((remark) => remark.column === at);
          return (
            column.isUnused || (
              <td key={column.letters} class={toneOf(here)}>
                <span dir="auto">{row.cells[at]}</span>
                <Remarks remarks={here} column={column} />
              </td>
            )
          );
        })}
      </tr>
      {ofRow.length > 0 && (
        <tr class={toneOf(ofRow)}>
          <td />
          <td colSpan={columns.filter((column) => !column.isUnused).length}>
            <Remarks remarks={ofRow} column={undefined} />
          </td>
        </tr>
      )}
    </>
  );
}

export function Grid(props: {
  sheet: Sheet;
  remarks: Remark[];
  first: number;
  size: number;
}): VNode {
  const { sheet, remarks, first, size } = props;
  const rows = useReply(() => reader.call("rows", { first, end: first + size }), [sheet, first]);
  return (
    <Scroller label="Your table">
      <table class="grid">
        <thead>
          <tr>
            <th scope="col">Row</th>
            {sheet.columns.map((column, at) => {
              const here = remarks.filter((remark) => remark.row < 0 && remark.column === at);
              return (
                column.isUnused || (
                  <th key={column.letters} scope="col" class={toneOf(here)}>
                    <span dir="auto">{headerOf(column)}</span>
                    <RoleMenu column={column} />
                    <Remarks remarks={here} column={column} />
                  </th>
                )
              );
            })}
          </tr>
        </thead>
        <tbody>
          {rows?.map((row) => (
            <BodyRow
              key={row.index}
              row={row}
              columns={sheet.columns}
              remarks={remarks.filter((remark) => remark.row === row.index)}
            />
          ))}
        </tbody>
      </table>
    </Scroller>
  );
}
