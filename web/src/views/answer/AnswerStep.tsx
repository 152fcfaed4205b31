import type { VNode } from "preact";
import type { Story, Trial } from "../../engine/protocol";
import { reading } from "../../model/reading";
import { isOutOfDate, pinChangesAndSolve, run, solve } from "../../model/solving";
import { answer, goTo, type ShownAnswer, settings, undo } from "../../model/state";
import { Lines, Scroller, Title } from "../controls";
import { Pins } from "../Pins";
import { Warnings } from "../Words";
import { Board } from "./Board";
import { Running } from "./Running";
import { TakeAway } from "./TakeAway";

const HEADLINES: Record<ShownAnswer["status"], string> = {
  optimal: "Your split",
  feasible: "Your split so far",
  infeasible: "These rules cannot all be kept",
  unknown: "No split was found in time",
};

function Conflict({ story: { conflict, remedies } }: { story: Story }): VNode {
  return (
    <div class="note error">
      {conflict.lines.length > 0 && <h2>{conflict.opening}</h2>}
      {conflict.lines.length > 0 && <Lines lines={conflict.lines} />}
      {remedies.length > 0 && <h2>What would help</h2>}
      {remedies.length > 0 && <Lines lines={remedies} />}
      <div class="row">
        <button type="button" class="primary" onClick={() => goTo("rules")}>
          Change the rules
        </button>
        <button type="button" onClick={() => goTo("people")}>
          Change the people
        </button>
      </div>
    </div>
  );
}

function Verdict({ shown, story }: { shown: ShownAnswer; story: Story }): VNode {
  const hasChanged = shown.value && shown.earlierValue && shown.earlierValue !== shown.value;
  return (
    <>
      <p class="lead verdict">
        {shown.value ? story.verdict : story.reason} {story.extremes}{" "}
        {hasChanged && `Before, the ${shown.valueName} was ${shown.earlierValue}.`}
      </p>
      {story.prospects && <p class="soft">{story.prospects}</p>}
      {story.leftOver && <p class="note doubt">{story.leftOver}</p>}
      {!shown.value && <Conflict story={story} />}
    </>
  );
}

function TradeOff({ brief, rows: [header = [], ...rows] }: NonNullable<Story["tradeOff"]>): VNode {
  return (
    <section class="card">
      <h2>What each number of moves would give</h2>
      <p>{brief}</p>
      <Scroller label="Moves and what they give">
        <table class="grid">
          <thead>
            <tr>
              {header.map((cell) => (
                <th key={cell} scope="col">
                  {cell}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {rows.map((row) => (
              <tr key={row[0]}>
                {row.map((cell, at) => (
                  <td key={header[at]}>{cell}</td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </Scroller>
    </section>
  );
}

function Reasons({ story }: { story: Story }): VNode {
  return (
    <>
      {story.reason && (
        <section class="card">
          <h2>{story.question}</h2>
          <p>{story.reason}</p>
        </section>
      )}
      {story.brokenToday.lines.length > 0 && (
        <section class="card">
          <h2>{story.brokenToday.opening}</h2>
          <Lines lines={story.brokenToday.lines} />
        </section>
      )}
      {story.tradeOff && <TradeOff {...story.tradeOff} />}
    </>
  );
}

/** Stays in view, so that a move's cost is seen wherever on the board it was made. */
function TrialBar({ trial }: { trial: Trial }): VNode {
  const tone = trial.broken.length > 0 ? "error" : trial.isWorse ? "doubt" : "good";
  return (
    <section class={`note trial ${tone}`} aria-label="Your changes">
      <div>
        <b>{trial.cost}</b>{" "}
        {trial.broken.length > 0 ? "This breaks the rules:" : "Every rule is kept."}
        {trial.broken.length > 0 && <Lines lines={trial.broken} />}
      </div>
      <div class="row">
        <button type="button" onClick={undo}>
          Undo
        </button>
        <button type="button" class="primary" onClick={pinChangesAndSolve}>
          Pin and solve the rest
        </button>
      </div>
    </section>
  );
}

function ShareOut({ children, label }: { children: string; label: string }): VNode {
  return (
    <div class="note row apart">
      {children}
      <button type="button" class="primary" onClick={() => solve()}>
        {label}
      </button>
    </div>
  );
}

export function AnswerStep(): VNode {
  const shown = answer.value;
  if (run.value) return <Running run={run.value} />;
  if (!shown) {
    return (
      <>
        <Title>No answer yet</Title>
        <ShareOut label="Share out">
          Start once the table, the people and the rules are as you want them.
        </ShareOut>
      </>
    );
  }
  const { story, trial } = shown;
  const doubts = reading.value?.remarks.length ?? 0;
  return (
    <>
      <Title>{trial ? "Your changed split" : HEADLINES[shown.status]}</Title>
      {story && <Verdict shown={shown} story={story} />}
      {trial && (
        <p class="lead verdict">
          Keep moving things, or pin your changes and let Evenhand even out the rest.
        </p>
      )}
      {isOutOfDate(shown, settings.value) && (
        <ShareOut label="Share out again">The settings have changed since this answer.</ShareOut>
      )}
      <Warnings messages={reading.value?.instance?.warnings ?? []} />
      {doubts > 0 && (
        <p class="note doubt">
          There are doubts about how the table was read.{" "}
          <button type="button" class="offer" onClick={() => goTo("table")}>
            See them
          </button>
        </p>
      )}
      {shown.value && <Board shown={shown} />}
      <Pins />
      <p class="unseen" role="status">
        {trial && [trial.cost, ...trial.broken].join(" ")}
      </p>
      {trial && <TrialBar trial={trial} />}
      {shown.value && story && <Reasons story={story} />}
      <TakeAway shown={shown} />
    </>
  );
}
