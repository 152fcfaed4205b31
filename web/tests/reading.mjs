// Opening a table, and saying how it is read and who shares.
import assert from "node:assert/strict";
import { readFileSync, truncateSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { ROOT, randomTable, visit, write } from "./browser.mjs";

const TASKS = "task\thours\nStocktake\t6\nPayroll\t4\nFiling\t3\nBanking\t2\n";

test("a dropped file is read, and a role is changed from its menu", () =>
  visit(async (user, page) => {
    const dataTransfer = await page.evaluateHandle(() => {
      const transfer = new DataTransfer();
      transfer.items.add(new File(["item,value,km,eligible\na,5,1,A;B\nb,5,9,A;B\n"], "trips.csv"));
      return transfer;
    });
    await page.dispatchEvent(".drop", "drop", { dataTransfer });
    assert.equal(await user.field("Role of value").inputValue(), "value_column");
    assert.equal(await user.field("Role of eligible").inputValue(), "eligible_column");
    await user.field("Role of km").selectOption("Value");
    await user.shareOut();
    assert.deepEqual((await user.totals()).sort(), ["1 km", "9 km"]);
  }));

test("pasted cells get people with shares and limits, and a slip is marked in its cell", () =>
  visit(async (user, page) => {
    await user.field("Or paste cells from a spreadsheet").fill(TASKS);
    await user.button("Use these cells").click();
    await user.button("Add them").click();
    await user.type("Name of a new person", "Ana");
    await user.type("Name of a new person", "Roy, Ben");
    await user.type("Share of Roy, Ben", "half");
    assert.equal(await user.field("Share of Roy, Ben").getAttribute("aria-invalid"), "true");
    await user.sees(/^Among the people.*"half"/, "footer");
    await user.type("Share of Roy, Ben", "50%");
    await user.type("Most items of Roy, Ben", "1");
    await user.shareOut();
    assert.deepEqual(await user.totals(), ["9 h", "6 h"]);
    assert.equal(
      await page.locator(".holder small").last().textContent(),
      "share 50% · level 12 h · 1 task",
    );
  }));

test("a table of people is loaded into the editor", () =>
  visit(async (user) => {
    await user.open(join(ROOT, "examples/shifts.csv"));
    await user.goTo("People");
    await user.choose("Load people from a file", join(ROOT, "examples/shifts-players.csv"));
    await user.button("Use the table’s own").waitFor();
    assert.equal(await user.field("Most items of Carys").inputValue(), "4");
    await user.shareOut();
    await user.checkedNatively(join(ROOT, "examples/shifts.csv"));
  }));

test("an error on a later page is shown at its cell, and its row can be left out", () =>
  visit(async (user, page) => {
    await user.open(write("slip.csv", `${randomTable(120, 99, 8)}Odd,12x4,Rep 1\n`));
    assert.equal(await user.button("Share out").getAttribute("aria-disabled"), "true");
    await user.button("row 122, revenue").click();
    await user.sees("12x4", "td.error");
    await user.button("Leave out this row").click();
    await user.sees("120 accounts", "footer");
    assert.match(await page.locator("tr.skipped").textContent(), /^122left outOdd/);
  }));

test("a doubt stands at its column, and its button settles it", () =>
  visit(async (user, page) => {
    await user.open(
      write("doubt.csv", "item,value,eligible,family\na,5,A;B,Lund\nb,5,A;B,Lund\nc,1,A;B,\n"),
    );
    await page.locator("th.doubt").getByRole("button", { name: "Keep together" }).click();
    await user.shareOut();
    assert.deepEqual((await user.totals()).sort(), ["1", "10"]);
  }));

test("a workbook is read, and another of its sheets can be chosen", () =>
  visit(async (user, page) => {
    await user.open(join(ROOT, "web/tests/two-weeks.xlsx"));
    await user.sees("Stocktake", "tbody");
    await page.getByLabel("Sheet").selectOption("Week 2");
    await user.sees("Audit", "tbody");
    await user.shareOut();
    assert.deepEqual(await user.totals(), ["8:00", "4:00"]);
  }));

test("a table in a Windows code page keeps its names", () =>
  visit(async (user) => {
    await user.open(
      write("old.csv", Buffer.from("item;value;eligible\nCafé;1,5;Chloé\n", "latin1")),
    );
    await user.shareOut();
    await user.item("Café", user.card("Chloé")).waitFor();
  }));

test("a column of a grid stops being a person's, and becomes one again", () =>
  visit(async (user) => {
    await user.example("An estate");
    await user.field("Role of Noor").selectOption("Just carry over");
    await user.sees(/for 2 /, "footer");
    await user.field("Role of Noor").selectOption("This person’s column");
    await user.sees(/for 3 /, "footer");
  }));

test("a file that is too large is refused clearly, and the table and settings stay", () =>
  visit(async (user) => {
    await user.open(write("own.csv", readFileSync(join(ROOT, "examples/accounts.csv"))));
    await user.goTo("Rules");
    await user.type("Most items", "9");
    await user.button("New table").click();
    const huge = write("huge.csv", "");
    truncateSync(huge, 201e6);
    await user.choose("Choose a file", huge);
    await user.sees("huge.csv is too large for a browser");
    await user.sees("evenhand solve huge.csv --max-items 9");
    await user.goTo("Rules");
    assert.equal(await user.field("Most items").inputValue(), "9");
    await user.shareOut();
  }));
