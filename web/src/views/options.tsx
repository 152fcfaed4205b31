// Controls that each set one of the library's options.
import type { ComponentChildren, VNode } from "preact";
import type { Column } from "../engine/protocol";
import { reading } from "../model/reading";
import { listOf, withOption, withRole } from "../model/settings";
import { commit, setOption, settings } from "../model/state";
import { headerOf, labelOf } from "../model/words";
import { TextBox } from "./controls";

export interface Choice {
  value: string;
  label: string;
}

interface OptionProps {
  name: string;
  about?: string | undefined;
}

function textOf(name: string): string {
  return listOf(settings.value.options[name]).join(",");
}

function isAtFault(name: string): boolean {
  const mention = reading.value?.failure?.message.find((part) => typeof part !== "string");
  return mention?.option === name && textOf(name) !== "";
}

function attributes(name: string): {
  id: string;
  "aria-describedby": string;
  "aria-invalid": boolean;
} {
  return {
    id: `option-${name}`,
    "aria-describedby": `about-${name}`,
    "aria-invalid": isAtFault(name),
  };
}

function Field({ name, about, children }: OptionProps & { children: ComponentChildren }): VNode {
  return (
    <div class="field">
      <div>
        <label for={`option-${name}`}>{labelOf(name)}</label>
        <small id={`about-${name}`}>{about}</small>
      </div>
      {children}
    </div>
  );
}

export function SwitchOption({ name, about }: OptionProps): VNode {
  return (
    <Field name={name} about={about}>
      <input
        type="checkbox"
        checked={textOf(name) === "true"}
        onChange={(event) => setOption(name, event.currentTarget.checked ? "true" : "")}
        {...attributes(name)}
      />
    </Field>
  );
}

export function TextOption({ name, about, empty }: OptionProps & { empty: string }): VNode {
  return (
    <Field name={name} about={about}>
      <TextBox
        value={textOf(name)}
        placeholder={empty}
        onCommit={(text) => setOption(name, text)}
        {...attributes(name)}
      />
    </Field>
  );
}

/** A value that is none of the choices is shown too, as it may be left from another table. */
export function Menu(props: {
  id?: string;
  value: string;
  choices: readonly Choice[];
  onChoose(value: string): void;
}): VNode {
  const { value, choices, onChoose, ...rest } = props;
  const isListed = choices.some((choice) => choice.value === value);
  return (
    <select value={value} onChange={(event) => onChoose(event.currentTarget.value)} {...rest}>
      {[...choices, ...(isListed ? [] : [{ value, label: value }])].map((choice) => (
        <option key={choice.value} value={choice.value}>
          {choice.label}
        </option>
      ))}
    </select>
  );
}

export function MenuOption({
  name,
  about,
  choices,
}: OptionProps & { choices: readonly Choice[] }): VNode {
  return (
    <Field name={name} about={about}>
      <Menu
        value={textOf(name)}
        choices={choices}
        onChoose={(value) => setOption(name, value)}
        {...attributes(name)}
      />
    </Field>
  );
}

export function usedColumns(): Column[] {
  return reading.value?.sheet?.columns.filter((column) => !column.isUnused) ?? [];
}

export function columnChoices(none: string): Choice[] {
  const columns = usedColumns().map((column) => ({ value: column.name, label: headerOf(column) }));
  return [{ value: "", label: none }, ...columns];
}

export function ColumnOption({ name, about }: OptionProps): VNode {
  const choose = (value: string): void => {
    const column = usedColumns().find((one) => one.name === value);
    const now = settings.value;
    commit({ settings: column ? withRole(now, column, name) : withOption(now, name, "") });
  };
  return (
    <Field name={name} about={about}>
      <Menu
        value={textOf(name)}
        choices={columnChoices("No column")}
        onChoose={choose}
        {...attributes(name)}
      />
    </Field>
  );
}
