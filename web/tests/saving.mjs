// What is taken away from the page.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { test } from "node:test";
import { EVENHAND, evenhand, FOLDER, ROOT, visit, write } from "./browser.mjs";

const text = (path) => readFileSync(path, "utf8");

/** Runs the page's command in a shell, and returns its result. */
async function runCommand(user, page) {
  await page.getByText("The same from the command line").click();
  await user.button("Copy the command").click();
  await user.button("Copied").waitFor();
  const command = await page.evaluate(() => navigator.clipboard.readText());
  const env = { PATH: `${dirname(EVENHAND)}:${process.env.PATH}` };
  const run = spawnSync("sh", ["-c", `${command} --json`], { cwd: FOLDER, env, encoding: "utf8" });
  assert.equal(run.status, 0, run.stderr);
  return JSON.parse(run.stdout);
}

const CLIPBOARD = { permissions: ["clipboard-read", "clipboard-write"] };

test("the downloads, and the command that does the same", () =>
  visit(async (user, page) => {
    await user.example("A rota");
    await user.goTo("People");
    await user.type("Share of Femi", "50%");
    await user.shareOut();
    assert.match(text(await user.download(/^Report/)), /Mon night/);
    assert.match(text(await user.download(/^CSV/)), /Mon night/);
    const workbook = await user.download(/^Workbook/);
    assert.match(evenhand("solve", workbook, "--sheet", "none").stderr, /"Summary"/);
    const saved = JSON.parse(text(await user.download(/^Result with proof/)));

    await page.getByText("The same from the command line").click();
    await user.download("rota.csv");
    await user.download("rota-people.csv");
    await page.getByText("The same from the command line").click();
    assert.equal((await runCommand(user, page)).exact_value, saved.exact_value);
  }, CLIPBOARD));

test("a saved result is checked, and a forged one is rejected", () =>
  visit(async (user) => {
    const table = join(ROOT, "examples/accounts.csv");
    const honest = evenhand("solve", table, "--json").stdout;
    await user.button("Check a saved result").click();
    await user.choose("Choose the table", table);
    await user.choose("Choose the result", write("honest.json", honest));
    await user.sees("The result holds");
    await user.choose(
      "Choose the result",
      write("forged.json", honest.replaceAll("225000", "225100")),
    );
    await user.sees("The result does not hold");
  }));

test("names that look like markup, formulas or shell words stay text", () =>
  visit(async (user, page) => {
    const items = ["<img src=x onerror=alert(1)>", "=1+1", "it's $(x) `y`", '</script>"a,b"=c*2'];
    const people = ["<b>Ana</b>", "@SUM(A1)"];
    const quoted = (cell) => `"${cell.replaceAll('"', '""')}"`;
    const rows = items.map((item, at) => `${quoted(item)},${at + 1},${people.join(";")},\n`);
    const table = write("-it's <i>.csv", `item,value,eligible,<u>note</u>\n${rows.join("")}`);
    await user.open(table);
    await user.sees("<u>note</u>", "thead");
    await user.sees(items[0], "tbody");
    await user.shareOut();
    for (const name of items) await user.item(name).waitFor();
    const holdsIt = await user.item(items[3], user.card(people[0])).count();
    const taker = people[holdsIt];
    await user.give(items[3], taker);
    await user.button("Pin and solve the rest").click();
    await user.sees(/^Your split$/);
    assert.equal(await page.locator("#app :is(img, u, script, h3 b)").count(), 0);

    await user.checkedNatively(table);
    assert.doesNotMatch(text(await user.download(/^Report/)), /<img|<b>Ana|<u>/);
    assert.doesNotMatch(text(await user.download(/^CSV/)), /(^|,)"?[=@]/m);
    const { allocation } = await runCommand(user, page);
    assert(JSON.stringify(allocation[taker]).includes(JSON.stringify(items[3])));
  }, CLIPBOARD));
