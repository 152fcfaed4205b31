import type { VNode } from "preact";
import { useEffect, useState } from "preact/hooks";
import { reading } from "../model/reading";
import { listOf, withOption, withRole } from "../model/settings";
import { commit, setOption, settings } from "../model/state";
import { GOALS, headerOf, labelOf } from "../model/words";
import { Title } from "./controls";
import {
  ColumnOption,
  columnChoices,
  Menu,
  MenuOption,
  SwitchOption,
  TextOption,
  usedColumns,
} from "./options";
import { Pins } from "./Pins";

const TIME_LIMITS = [
  { value: "2", label: "2 seconds" },
  { value: "", label: "10 seconds" },
  { value: "60", label: "1 minute" },
  { value: "600", label: "10 minutes" },
  { value: "inf", label: "Until I stop it" },
];

function Goals(): VNode {
  const { usualGoal = "leximin", hasHolders } = reading.value?.instance ?? {};
  const chosen = settings.value.options.objective ?? usualGoal;
  return (
    <fieldset class="goals" id="option-objective" tabIndex={-1}>
      <legend>What is fair here?</legend>
      {GOALS.map(({ value, title, about }) => {
        const isClosed = value === "moves" && !hasHolders && chosen !== value;
        return (
          <label key={value} class="card">
            <input
              type="radio"
              name="goal"
              checked={chosen === value}
              disabled={isClosed}
              onChange={() => setOption("objective", value)}
            />
            <b>{title}</b>
            <small>{isClosed ? "Needs a column that says who has each item today." : about}</small>
          </label>
        );
      })}
    </fieldset>
  );
}

function Evenly(): VNode {
  const chosen = listOf(settings.value.options.even);
  const columns = usedColumns();
  const free = columns.filter(({ option }) => ["", "extra_columns", "even"].includes(option));
  const toggle = (name: string): void => {
    const column = columns.find((one) => one.name === name);
    const others = chosen.filter((one) => one !== name);
    if (chosen.includes(name)) commit({ settings: withOption(settings.value, "even", others) });
    else if (column) commit({ settings: withRole(settings.value, column, "even") });
  };
  const names = [...new Set([...free.map(({ name }) => name), ...chosen])];
  const label = (name: string): string => {
    const column = columns.find((one) => one.name === name);
    return column ? headerOf(column) : name;
  };
  return (
    <fieldset class="field stacked" id="option-even" tabIndex={-1}>
      <legend>{labelOf("even")}</legend>
      <small>
        {names.length > 0
          ? "Everyone gets their part of each label, such as nights or goalkeepers."
          : "Needs a further column, of labels or of numbers."}
      </small>
      <div class="row">
        {names.map((name) => (
          <label key={name} class="tick">
            <input type="checkbox" checked={chosen.includes(name)} onChange={() => toggle(name)} />
            {label(name)}
          </label>
        ))}
      </div>
    </fieldset>
  );
}

function Clash(): VNode {
  const given = listOf(settings.value.options.clash);
  const asChosen = (): string[] => ["", "", "", ...given].slice(-3);
  // The rule holds only once it has a begin and an end.
  const [parts, setParts] = useState(asChosen);
  useEffect(() => {
    if (given.length > 0 || (parts[1] && parts[2])) setParts(asChosen());
  }, [given.join()]);
  const choose = (at: number, name: string): void => {
    const next = parts.with(at, name);
    setParts(next);
    const names = next[1] && next[2] ? next.filter(Boolean) : [];
    if (names.join() === given.join()) return;
    const freed = usedColumns()
      .filter((column) => names.includes(column.name) && !given.includes(column.name))
      .reduce((now, column) => withRole(now, column, ""), settings.value);
    commit({ settings: withOption(freed, "clash", names) });
  };
  return (
    <fieldset class="field stacked" id="option-clash" tabIndex={-1}>
      <legend>{labelOf("clash")}</legend>
      <small>Nobody gets two rows at the same time. Choose the columns that say when.</small>
      <div class="thirds">
        {["Date", "Begins", "Ends"].map((label, at) => (
          <label key={label} for={`clash-${at}`}>
            <small>{label}</small>
            <Menu
              id={`clash-${at}`}
              value={parts[at] ?? ""}
              choices={columnChoices("No column")}
              onChoose={(name) => choose(at, name)}
            />
          </label>
        ))}
      </div>
    </fieldset>
  );
}

export function RulesStep(): VNode {
  const { options } = settings.value;
  const isTable = Boolean(reading.value?.sheet);
  const hasHolders = reading.value?.instance?.hasHolders || options.current_column;
  return (
    <>
      <Title>Goal and rules</Title>
      <Goals />
      <Pins />
      <div class="masonry">
        <section class="card">
          <h2>How much each person gets</h2>
          <SwitchOption
            name="equal_counts"
            about="The same number for everyone, give or take one."
          />
          <TextOption name="min_items" empty="No limit" />
          <TextOption name="max_items" empty="No limit" />
          <TextOption name="min_total" empty="No limit" />
          <TextOption name="max_total" empty="No limit" />
          <SwitchOption name="require_all" about="Otherwise, what fits no limit is left over." />
        </section>
        <section class="card">
          <h2>Starting from today</h2>
          {isTable && <ColumnOption name="current_column" about="Fewer moves then break ties." />}
          {(hasHolders || options.max_moves || options.trade_off) && (
            <>
              <TextOption
                name="max_moves"
                about="A number such as 10, or a part such as 5%."
                empty="No limit"
              />
              <SwitchOption name="trade_off" />
            </>
          )}
          {isTable && <ColumnOption name="fixed_column" />}
          {isTable && <ColumnOption name="excluded_column" />}
        </section>
        <section class="card">
          <h2>What goes with what</h2>
          {isTable && (
            <>
              <ColumnOption
                name="together_column"
                about="Rows with the same label go to one person."
              />
              <ColumnOption
                name="apart_column"
                about="Rows that share a label, or name one another."
              />
              <Evenly />
              <Clash />
            </>
          )}
          {options.clash && <TextOption name="rest" about="Such as 11h or 0:30." empty="None" />}
          <SwitchOption name="distinct" about="For rows with a quantity." />
          <TextOption
            name="copies"
            about="Such as 3 reviewers for every paper."
            empty="As in the table"
          />
        </section>
        <section class="card">
          <h2>The search</h2>
          <MenuOption
            name="time_limit"
            about="It ends sooner once the best is proved."
            choices={TIME_LIMITS}
          />
        </section>
      </div>
    </>
  );
}
