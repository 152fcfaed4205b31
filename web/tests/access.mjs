// The page for everyone: on a phone, by keyboard, to a screen reader, and with no network.
import assert from "node:assert/strict";
import { statSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import axe from "axe-core";
import { PAGE, randomTable, visit, write } from "./browser.mjs";

/** Passes through each state of the page. */
async function tour(user, page, look) {
  await look("start");
  await user.open(
    write("faults.csv", "item,value,eligible,owner\na,5,Ana;Ben,Ana\nb,12x4,Ben,Ben\n"),
  );
  await user.sees("12x4", "td.error");
  await look("error");
  await user.button("New table").click();
  await user.example("A rota");
  await user.sees("Mon night", "tbody");
  await page.getByText("More ways to read the file").click();
  await look("table");
  await user.goTo("People");
  await look("people");
  await user.goTo("Rules");
  await look("rules");
  await user.shareOut();
  await user.item("Mon night").waitFor();
  await page.getByText("The same from the command line").click();
  await look("answer");
  await user.item("Mon night").click();
  await page.locator("dialog[open]").waitFor();
  await look("move");
  await page.locator("dialog .chip").first().click();
  await page.locator(".trial").waitFor();
  await look("trial");
  await user.goTo("Rules");
  await user.type("Most items", "1");
  await user.shareOut("These rules cannot all be kept");
  await look("conflict");
  await user.button("Check a saved result").click();
  await look("check");
  await user.button("New table").click();
  await user.open(write("hard.csv", randomTable(90, 1e14, 12)));
  await user.goTo("Rules");
  await user.field("Search for up to").selectOption("Until I stop it");
  await user.shareOut("Sharing out…");
  await page.locator(".figures").waitFor();
  await page.locator(".late").evaluate((box) => box.getAnimations()[0]?.finished);
  await look("running");
  await user.button("Stop and keep this answer").click();
  await user.sees("Your split", "h1");
}

const SCREENS = {
  desktop: undefined,
  "dark-phone": { viewport: { width: 360, height: 740 }, colorScheme: "dark", hasTouch: true },
};

for (const [screen, settings] of Object.entries(SCREENS)) {
  test(`each state fits a ${screen} and passes an accessibility scan`, () =>
    visit(async (user, page) => {
      await page.evaluate(axe.source);
      const faults = [];
      await tour(user, page, async (state) => {
        if (process.env.SCREENSHOTS) {
          const path = join(process.env.SCREENSHOTS, `${screen}-${state}.png`);
          await page.screenshot({ path, fullPage: state !== "move" && state !== "trial" });
        }
        const { violations } = await page.evaluate(() =>
          window.axe.run({ resultTypes: ["violations"], preload: false }),
        );
        faults.push(...violations.map(({ id, nodes }) => `${state}: ${id} at ${nodes[0].html}`));
        const width = await page.evaluate(() => document.documentElement.scrollWidth);
        if (width > page.viewportSize().width) faults.push(`${state} is ${width} pixels wide`);
      });
      assert.deepEqual(faults, []);
    }, settings));
}

test("the keyboard alone gets from an example to a changed, pinned and saved answer", () =>
  visit(async (user, page) => {
    const focused = () => page.evaluate(() => document.activeElement.textContent);
    const tabTo = async (pattern, key = "Tab") => {
      for (let presses = 0; presses < 60; ++presses) {
        await page.keyboard.press(key);
        if (pattern.test(await focused())) return;
      }
      assert.fail(`${key} does not reach ${pattern}`);
    };
    const enter = async (focusAfter) => {
      await page.keyboard.press("Enter");
      await page.locator(":focus").filter({ hasText: focusAfter }).waitFor();
    };
    await tabTo(/^A rebalance/);
    await enter("rebalance.csv");
    await user.isRead();
    await tabTo(/^Next: people/);
    await enter("Who shares?");
    await tabTo(/^Next: rules/);
    await enter("Goal and rules");
    await page.keyboard.press("Tab");
    await page.keyboard.press("ArrowRight");
    assert(await page.getByLabel("Nobody overloaded").isChecked());
    await tabTo(/^Share out/);
    await enter("Your split");
    await user.totals();
    await tabTo(/^Juniper/);
    await enter(/has /);
    await page.keyboard.press("Escape");
    await enter(/has /);
    await enter("Juniper from Chloé");
    await tabTo(/^Pin and solve the rest/);
    await enter("Your split");
    await user.sees("pinned", ".board");
    await tabTo(/^Workbook/);
    const started = page.waitForEvent("download");
    await page.keyboard.press("Enter");
    assert.equal((await started).suggestedFilename(), "rebalance-result.xlsx");
  }));

test("the page is one file under 8 MB, and solves offline", () =>
  visit(
    async (user) => {
      assert(statSync(PAGE).size < 8e6);
      await user.example("An estate");
      await user.shareOut();
    },
    { offline: true },
  ));
