// Prints the figures of docs/web.md, and fails if one misses its aim. Run it on an idle machine.
// Usage: node benchmark.mjs [start] [speed] [size]
import { readFileSync, statSync } from "node:fs";
import { evenhand, finish, PAGE, randomTable, visit, write } from "./browser.mjs";

const MOST_SECONDS_TO_START = 1;
const MOST_TIMES_NATIVE = 2;
const LONGEST_FREEZE_SECONDS = 0.2;
const EFFORT = "2";

const row = (...cells) => console.log(`| ${cells.join(" | ")} |`);
const inSeconds = (seconds) => `${seconds.toFixed(2)} s`;

function aim(isMet, miss) {
  if (isMet) return;
  console.error(`Missed: ${miss}`);
  process.exitCode = 1;
}

async function start() {
  await visit((user) => user.example("Accounts"), {}); // until the browser itself has started
  const times = [];
  for (let visits = 0; visits < 5; ++visits) {
    const mark = await visit(
      async (_, page) =>
        (
          await page.waitForFunction(() => performance.getEntriesByName("ready")[0]?.startTime)
        ).jsonValue(),
      {},
    );
    times.push(mark / 1000);
  }
  times.sort((a, b) => a - b);
  row("Size", `${(statSync(PAGE).size / 1e6).toFixed(1)} MB`);
  row("Ready, median and slowest of five", `${inSeconds(times[2])}, ${inSeconds(times[4])}`);
  aim(times[4] <= MOST_SECONDS_TO_START, "ready within a second");
}

function personalValues(items, people) {
  const values = randomTable(items * people, 1000).match(/\d+$/gm);
  const names = Array.from({ length: people }, (_, at) => `P${at}`);
  const line = (_, item) => `Item ${item},${values.slice(item * people, (item + 1) * people)}\n`;
  return `item,${names}\n${Array.from({ length: items }, line).join("")}`;
}

const CASES = [
  ["Raise the lowest, 300 accounts, 100 reps", randomTable(300, 1e6, 100), {}],
  ["Raise the lowest, personal values, 200 × 40", personalValues(200, 40), {}],
  ["Raise the lowest, 600 accounts, 100 reps", randomTable(600, 1e9, 100), {}],
  ["Raise the lowest, personal values, 500 × 50", personalValues(500, 50), {}],
  [
    "Lower the highest, 90 tasks, 12 people",
    randomTable(90, 1e12),
    { players: "12", objective: "minimax" },
  ],
  [
    "Lower the highest, personal values, 200 × 40",
    personalValues(200, 40),
    { objective: "minimax" },
  ],
  [
    "Equal teams, 120 people, 20 teams",
    randomTable(120, 1e9),
    { players: "20", objective: "spread", equal_counts: "true" },
  ],
];

/** The page has no control for `effort`, so the options are added on their way to the worker. */
function addOptions(options) {
  const post = Worker.prototype.postMessage;
  Worker.prototype.postMessage = function (message) {
    if (message.request?.options) Object.assign(message.request.options, options);
    post.call(this, message);
  };
}

// Both do the same counted work.
async function speed() {
  row("Case", "One native thread", "The page", "Ratio");
  for (const [title, text, chosen] of CASES) {
    const table = write("case.csv", text);
    const options = { ...chosen, effort: EFFORT, time_limit: "inf" };
    const flags = Object.entries(options).map(
      ([name, value]) => `--${name.replaceAll("_", "-")}${value === "true" ? "" : `=${value}`}`,
    );
    const native = JSON.parse(evenhand("solve", table, "--threads=1", "--json", ...flags).stdout);
    const inPage = await visit(async (user, page) => {
      await page.evaluate(addOptions, options);
      await user.open(table);
      await user.shareOut("Your split");
      return JSON.parse(readFileSync(await user.download(/^Result with proof/), "utf8"));
    }, {});
    const ratio = inPage.statistics.seconds / native.statistics.seconds;
    row(
      title,
      inSeconds(native.statistics.seconds),
      inSeconds(inPage.statistics.seconds),
      ratio.toFixed(1),
    );
    aim(ratio <= MOST_TIMES_NATIVE, `${title} within twice the native time`);
  }
}

function size() {
  const table = write("large.csv", randomTable(100_000, 1e9, 200));
  return visit(async (user, page) => {
    await page.evaluate(() => {
      window.freezes = [0];
      new PerformanceObserver((tasks) => {
        window.freezes.push(...tasks.getEntries().map(({ duration }) => duration / 1000));
      }).observe({ type: "longtask" });
    });
    const timed = async (title, act, outcome) => {
      const began = performance.now();
      await act();
      await outcome?.waitFor();
      row(title, inSeconds((performance.now() - began) / 1000));
    };
    const cell = (text) => page.locator(`td > span:text-is("${text}")`);
    await timed("Open 100,000 rows for 200 people", () => user.open(table), cell("Account 1"));
    await timed(
      "Turn to the last page",
      () => page.locator(".pager :last-child").click(),
      cell("Account 100000"),
    );
    await timed(
      "Show a first answer",
      () => page.getByText("Share out").click(),
      page.locator(".figures, .total").first(),
    );
    if (await page.locator(".figures").count()) {
      await timed(
        "Stop, and show who gets what",
        () => page.locator(".running .primary").click(),
        page.locator(".total").first(),
      );
    }
    await page.locator(".chip").first().click();
    await timed(
      "Move an item, and show the cost",
      () => page.locator("dialog .chip").first().click(),
      page.locator(".trial"),
    );
    await timed("Write the workbook", () => user.download(/^Workbook/));
    const freeze = await page.evaluate(() => Math.max(...window.freezes));
    row("The page's longest pause in all this", freeze ? inSeconds(freeze) : "under 0.05 s");
    aim(freeze <= LONGEST_FREEZE_SECONDS, "responsive with 100,000 rows");
  });
}

const parts = { start, speed, size };
for (const name of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(parts)) {
  await parts[name]();
  console.log();
}
await finish();
