import type { VNode } from "preact";
import { shownMessage } from "../model/failures";
import { isReading, needsPeople, reading } from "../model/reading";
import { run, solve } from "../model/solving";
import { answer, canUndo, goTo, type Step, source, step, undo } from "../model/state";
import { capitalised } from "../model/words";
import { AnswerStep } from "./answer/AnswerStep";
import { CheckStep } from "./CheckStep";
import { Notice } from "./Notice";
import { PeopleStep } from "./PeopleStep";
import { RulesStep } from "./RulesStep";
import { StartStep } from "./StartStep";
import { TableStep } from "./table/TableStep";
import { Words } from "./Words";

const VIEWS: Record<Step, () => VNode | null> = {
  start: StartStep,
  table: TableStep,
  people: PeopleStep,
  rules: RulesStep,
  answer: AnswerStep,
  check: CheckStep,
};

const STEPS: readonly { name: Step; title: string }[] = [
  { name: "table", title: "Table" },
  { name: "people", title: "People" },
  { name: "rules", title: "Rules" },
  { name: "answer", title: "Answer" },
];

function Header(): VNode {
  return (
    <header class="top">
      <span class="brand">Evenhand</span>
      {source.value && (
        <nav class="steps" aria-label="Steps">
          {STEPS.map(({ name, title }, at) => (
            <button
              key={name}
              type="button"
              aria-current={step.value === name ? "step" : undefined}
              onClick={() => goTo(name)}
            >
              <span aria-hidden="true">{at + 1}</span>
              {title}
            </button>
          ))}
        </nav>
      )}
      <div class="tools">
        {source.value && (
          <button
            type="button"
            aria-disabled={!canUndo.value}
            onClick={() => canUndo.value && undo()}
          >
            Undo
          </button>
        )}
        {step.value !== "start" && (
          <button type="button" onClick={() => goTo("start")}>
            New table
          </button>
        )}
        {step.value === "start" && (
          <button type="button" onClick={() => goTo("check")}>
            Check a saved result
          </button>
        )}
      </div>
    </header>
  );
}

function Readiness(): VNode {
  const { instance, failure } = reading.value ?? {};
  if (isReading.value) return <>Reading…</>;
  if (needsPeople.value) return <>Nobody to share among yet.</>;
  if (!failure) return <>{capitalised(instance?.scope ?? "")}</>;
  return (
    <span class="fault">
      {step.value === "table" ? (
        "Something needs mending first."
      ) : (
        <Words message={shownMessage(failure)} />
      )}
    </span>
  );
}

/** Stays in view while the problem is set up. */
function ActionBar(): VNode | null {
  const next = STEPS[STEPS.findIndex(({ name }) => name === step.value) + 1];
  if (!next || next.name === "table") return null;
  const isLast = next.name === "answer";
  const isBlocked = Boolean(run.value) || (!isReading.value && !reading.value?.instance);
  return (
    <footer class="actions">
      <p role="status">
        <Readiness />
      </p>
      <button
        type="button"
        class={isLast ? "primary" : ""}
        aria-disabled={isBlocked}
        onClick={() => isBlocked || solve()}
      >
        {answer.value ? "Share out again" : "Share out"}
      </button>
      {!isLast && (
        <button type="button" class="primary" onClick={() => goTo(next.name)}>
          Next: {next.title.toLowerCase()}
        </button>
      )}
    </footer>
  );
}

export function App(): VNode {
  const View = VIEWS[step.value];
  return (
    <>
      <Header />
      <main aria-busy={isReading.value}>
        <Notice />
        <View />
      </main>
      <ActionBar />
    </>
  );
}
