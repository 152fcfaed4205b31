import type { VNode } from "preact";
import { useEffect, useState } from "preact/hooks";
import type { Progress } from "../../engine/protocol";
import { abandon, type Run, stop } from "../../model/solving";
import { capitalised } from "../../model/words";
import { Title } from "../controls";

const PATIENCE_SECONDS = 3;

/** The value and the bound, closing in on one another. */
function Chart({ history, seconds }: { history: readonly Progress[]; seconds: number }): VNode {
  // The first moments are far off, and would flatten all that follows.
  const early = history.findLastIndex((point) => point.seconds < seconds / 10);
  const figures = history.slice(Math.max(0, early)).flatMap(({ value, bound }) => [value, bound]);
  const [low, high] = [Math.min(...figures), Math.max(...figures)];
  const y = (figure: number): number =>
    high > low ? 95 - (90 * (figure - low)) / (high - low) : 50;
  const line = (key: "value" | "bound"): string => {
    const steps = history.map((point, at) =>
      at === 0
        ? `M0 ${y(point[key])}`
        : `H${Math.min(100, (100 * point.seconds) / seconds)}V${y(point[key])}`,
    );
    return `${steps.join("")}H100`;
  };
  return (
    <svg class="progress" viewBox="0 0 100 100" preserveAspectRatio="none" aria-hidden="true">
      <path class="bound" d={line("bound")} />
      <path class="value" d={line("value")} />
    </svg>
  );
}

export function Running({ run }: { run: Run }): VNode {
  const [now, setNow] = useState(run.began);
  useEffect(() => {
    const timer = setInterval(() => setNow(performance.now()), 250);
    return () => clearInterval(timer);
  }, []);
  const seconds = Math.max(0.25, (now - run.began) / 1000);
  const latest = run.history.at(-1);
  const isStuck = run.stoppedAt !== null && now - run.stoppedAt > PATIENCE_SECONDS * 1000;
  return (
    <div class="late">
      <Title>Sharing out…</Title>
      <div class="card running">
        {latest ? (
          <>
            <dl class="figures">
              <div class="value">
                <dt>{capitalised(latest.valueName)} so far</dt>
                <dd>{latest.valueText}</dd>
              </div>
              <div class="bound">
                <dt>Proved: nothing can beat</dt>
                <dd>{latest.boundText}</dd>
              </div>
            </dl>
            <Chart history={run.history} seconds={seconds} />
          </>
        ) : (
          <p>Looking for a first answer that keeps every rule.</p>
        )}
        <div class="row">
          <button
            type="button"
            class="primary"
            aria-disabled={run.stoppedAt !== null}
            onClick={stop}
          >
            {run.stoppedAt !== null ? "Stopping…" : latest ? "Stop and keep this answer" : "Stop"}
          </button>
          {isStuck && (
            <button type="button" onClick={abandon}>
              Give up without an answer
            </button>
          )}
          <span class="soft" role="timer">
            {Math.floor(seconds)} s
          </span>
        </div>
      </div>
    </div>
  );
}
