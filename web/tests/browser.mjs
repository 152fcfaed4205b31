// One headless Chromium, the page in it as a person uses it, and the command line to compare with.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { existsSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";

export const ROOT = resolve(import.meta.dirname, "../..");
export const PAGE = join(ROOT, "build/evenhand.html");
export const EVENHAND = process.env.EVENHAND ?? join(ROOT, "build/evenhand");
export const FOLDER = mkdtempSync(join(tmpdir(), "evenhand-"));

const executablePath = process.env.PATH.split(delimiter)
  .flatMap((folder) => [join(folder, "chromium"), join(folder, "chromium-browser")])
  .find(existsSync);
assert(executablePath, "Chromium is not on the PATH");
const browser = await chromium.launch({
  executablePath,
  args: ["--host-resolver-rules=MAP * ~NOTFOUND"],
});

export async function finish() {
  await browser.close();
  rmSync(FOLDER, { recursive: true });
}

export function evenhand(...words) {
  return spawnSync(EVENHAND, words, { cwd: FOLDER, encoding: "utf8", maxBuffer: 1e9 });
}

export function write(name, contents) {
  writeFileSync(join(FOLDER, name), contents);
  return join(FOLDER, name);
}

/** A table of values below `most`, the same each time. With `people`, each row is open to four. */
export function randomTable(rows, most, people = 0) {
  let state = 1;
  const below = (limit) => {
    state = (state * 48271) % 2147483647;
    return Math.floor((state / 2147483647) * limit);
  };
  const line = (_, row) => {
    const first = below(people);
    const eligible = [0, 1, 3, 7].map((step) => `Rep ${1 + ((first + step) % people)}`).join(";");
    return `Account ${row + 1},${1 + below(most)}${people ? `,${eligible}` : ""}\n`;
  };
  return `account,revenue${people ? ",eligible" : ""}\n${Array.from({ length: rows }, line).join("")}`;
}

class Visit {
  constructor(page) {
    this.page = page;
  }

  button(name) {
    return this.page.getByRole("button", { name, exact: typeof name === "string" }).first();
  }

  field(label) {
    return this.page.getByLabel(label, { exact: true });
  }

  /** Waits until the text is shown, within `place` if that is given. */
  async sees(text, place = "body") {
    await this.page.locator(place).getByText(text).filter({ visible: true }).first().waitFor();
  }

  async isRead() {
    await this.page.locator("main[aria-busy=false]").waitFor();
  }

  async goTo(step) {
    await this.page.getByLabel("Steps").getByRole("button", { name: step }).click();
  }

  async choose(label, path) {
    const chooser = this.page.waitForEvent("filechooser");
    await this.button(label).click();
    await (await chooser).setFiles(path);
  }

  async open(path) {
    await this.choose("Choose a file", path);
    await this.sees("More ways to read the file");
  }

  async example(title) {
    await this.button(new RegExp(`^${title}`)).click();
    await this.sees("More ways to read the file");
  }

  async type(label, text) {
    await this.field(label).fill(text);
    await this.page.keyboard.press("Tab");
    await this.isRead();
  }

  async shareOut(headline = /^Your split$/) {
    await this.isRead();
    await this.button(/^Share out/).click();
    await this.sees(headline, "h1");
  }

  card(person) {
    const name = this.page.getByRole("heading", { name: person, exact: true });
    return this.page.locator(".holder").filter({ has: name });
  }

  item(name, place = this.page) {
    return place.locator(".chip").filter({ has: this.page.getByText(name, { exact: true }) });
  }

  async give(item, person) {
    await this.item(item).first().click();
    await this.item(person, this.page.locator("dialog")).click();
    await this.item(item, this.card(person)).waitFor();
  }

  async totals() {
    await this.page.locator(".total").first().waitFor();
    return this.page.locator(".total").allTextContents();
  }

  async download(label) {
    const started = this.page.waitForEvent("download");
    await this.button(label).click();
    const file = await started;
    const path = join(FOLDER, file.suggestedFilename());
    await file.saveAs(path);
    return path;
  }

  /** Saves the result, and returns it with what the command line's checker says of it. */
  async checkedNatively(table) {
    const path = await this.download(/^Result with proof/);
    const { status, stdout, stderr } = evenhand("check", table, path);
    assert.equal(status, 0, stderr);
    return stdout;
  }
}

const ADDRESS = pathToFileURL(PAGE).href;

async function newTab(settings) {
  const context = await browser.newContext({ viewport: { width: 1200, height: 800 }, ...settings });
  context.setDefaultTimeout(60_000);
  const faults = [];
  context.on("request", (request) => {
    const url = request.url();
    if (url !== ADDRESS && !/^(blob|data):/.test(url)) faults.push(`requested ${url}`);
  });
  const page = await context.newPage();
  page.on("pageerror", (error) => faults.push(String(error)));
  page.on("dialog", (dialog) => {
    if (dialog.type() !== "beforeunload") faults.push(`a dialog said ${dialog.message()}`);
    return dialog.accept();
  });
  page.on("console", (message) => {
    if (message.text().includes("Content Security Policy")) faults.push(message.text());
  });
  return { page, faults };
}

let sharedTab;

/**
 * Opens the page from disk. Any request, script error or breach of its policy fails the visit.
 * With `settings`, even empty ones, it has a browser profile to itself, which takes longer.
 */
export async function visit(use, settings) {
  if (!settings) sharedTab ??= await newTab({});
  const { page, faults } = settings ? await newTab(settings) : sharedTab;
  try {
    await page.goto(ADDRESS);
    const outcome = await use(new Visit(page), page);
    assert.deepEqual(faults.splice(0), []);
    return outcome;
  } catch (error) {
    console.error(faults.splice(0), (await page.locator("#app").innerText()).slice(0, 2000));
    throw error;
  } finally {
    if (settings) await page.context().close();
  }
}
