// Goals and rules, a run, and changes by hand.
import assert from "node:assert/strict";
import { join } from "node:path";
import { test } from "node:test";
import { ROOT, randomTable, visit, write } from "./browser.mjs";

const example = (name) => join(ROOT, "examples", name);

test("each example is solved to a result that the command line accepts", () =>
  visit(async (user) => {
    const files = {
      Accounts: "accounts.csv",
      "A rota": "rota.csv",
      Teams: "teams.csv",
      "An estate": "estate.csv",
      "A rebalance": "rebalance.csv",
    };
    for (const [title, file] of Object.entries(files)) {
      await user.example(title);
      await user.shareOut();
      assert.match(await user.checkedNatively(example(file)), /optimal/);
      await user.button("New table").click();
    }
  }));

test("the goal and the rules are chosen in plain words", () =>
  visit(async (user, page) => {
    await user.open(example("rebalance.csv"));
    await user.field("Role of owner").selectOption("Who has it today");
    await user.goTo("Rules");
    await page.getByLabel("Nobody overloaded").check();
    await user.type("Move at most", "many");
    await user.sees('not "many"', "footer");
    assert.equal(await user.field("Who has it today").inputValue(), "owner");
    await user.type("Move at most", "1");
    await user.shareOut();
    assert.deepEqual(await user.totals(), ["168,000", "102,000", "122,000"]);
    await user.sees("from Ana", ".board");

    await user.goTo("Rules");
    await user.field("Equal team sizes").check();
    await user.type("Move at most", "0");
    await user.goTo("Answer");
    await user.sees("The settings have changed");
    await user.shareOut("These rules cannot all be kept");
    await user.sees(/move/, ".error ul");
    await user.sees("Ana", ".error ul");
    assert.match(await user.checkedNatively(example("rebalance.csv")), /no allocation/i);
  }));

for (const browser of ["can", "cannot"]) {
  test(`a run shows its progress, and stopping keeps its answer, if the browser ${browser} pause it`, () =>
    visit(async (user, page) => {
      if (browser === "cannot") {
        await page.addInitScript(() => {
          delete WebAssembly.Suspending;
          delete Uint8Array.fromBase64;
        });
        await page.reload();
      }
      const table = write("hard.csv", randomTable(90, 1e14));
      await user.open(table);
      await user.goTo("People");
      await page.getByLabel("Or just a number of teams").fill("12");
      await user.button("Make teams").click();
      await user.goTo("Rules");
      await user.field("Search for up to").selectOption("Until I stop it");
      await user.shareOut("Sharing out…");
      const figure = async (place) => Number((await place.textContent()).replaceAll(",", ""));
      const seen = await figure(page.locator(".figures .value dd"));
      await user.button("Stop and keep this answer").click();
      await user.sees("Your split so far", "h1");
      const totals = (await user.totals()).map((total) => Number(total.replaceAll(",", "")));
      assert(Math.min(...totals) >= seen, `${totals} after ${seen}`);
      await user.checkedNatively(table);
    }, {}));
}

test("a dragged item shows its cost, is pinned while the rest is solved, and all is undone", () =>
  visit(async (user, page) => {
    const table = write(
      "four.csv",
      "item,value,eligible\na,7,A;B\nb,5,A;B\nc,3,A;B\nd,1,A;B\ne,2,A\n",
    );
    await user.open(table);
    await user.shareOut();
    assert.deepEqual(await user.totals(), ["9", "9"]);
    await user.item("a").dragTo(user.card("B"));
    await user.sees("The lowest total falls from 9 to 2.", ".trial");
    await user.item("a", user.card("B")).waitFor();
    assert.deepEqual(await user.totals(), ["2", "16"]);
    assert.match(await user.checkedNatively(table), /value 2\b/);

    await user.button("Pin and solve the rest").click();
    await user.sees("Before, the lowest total was 9.");
    await user.sees("pinned", ".board");
    assert.deepEqual(await user.totals(), ["10", "8"]);
    assert.match(await user.checkedNatively(table), /--pin.*a=B/);

    await user.button("Undo").click();
    await user.sees("Your changed split");
    await page.keyboard.press("Control+z");
    await user.item("a", user.card("A")).waitFor();
    assert.equal(await page.locator(".pinned, .trial").count(), 0);
  }));

test("a move that breaks a rule says which, and cannot be saved", () =>
  visit(async (user, page) => {
    await user.example("Teams");
    await user.shareOut();
    await user.item("Bo").click();
    await page.locator("dialog .chip").first().click();
    await user.sees("This breaks the rules", ".trial");
    await user.sees(/Bo.*(together|split)/, ".trial li");
    assert.equal(await user.button(/^Workbook/).getAttribute("aria-disabled"), "true");
  }));

test("a board of many people and items is paged and searched", () =>
  visit(async (user, page) => {
    await user.open(write("many.csv", randomTable(1500, 9, 30)));
    await user.shareOut();
    await user.button("Next").click();
    await user.sees("25–30 of 30 people");
    await user.field("Find a name").fill("account 1234");
    await page.waitForFunction(() => document.querySelectorAll(".chip").length === 1);
    await user.item("Account 1234").waitFor();
  }));
