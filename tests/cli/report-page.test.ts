import fs from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { type Browser, type BrowserContextOptions, chromium, type Page } from "playwright-core";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { commandProcess } from "../support/process.js";
import { type Files, scratchFolder, workspace } from "../support/workspace.js";

const executablePath =
  process.env.CHROMIUM_PATH ||
  (process.env.PATH ?? "")
    .split(path.delimiter)
    .flatMap((folder) => ["chromium", "chromium-browser", "google-chrome"].map((name) => path.join(folder, name)))
    .find((file) => fs.existsSync(file));

if (!executablePath)
  process.stderr.write("Skipped the browser tests of the HTML report: put chromium on PATH, or set CHROMIUM_PATH.\n");

function htmlFor(files: Files) {
  const { status, stdout, stderr } = commandProcess(workspace(files), "report", "--format", "html");
  expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
  return stdout;
}

const ACCOUNT = `export class Account {
  private cents = 0;
  getBalance() { return this.cents; }
  freeze() {}
}
`;

const BANK = {
  "package.json": '{ "name": "the-bank", "private": true, "type": "module" }',
  "model/account.ts": `${ACCOUNT}export class Clock { tick() {} }`,
  "app/a-folder-with-a-name-that-is-much-wider-than-a-phone/bank.ts": `import { Account, Clock } from "../../model/account.js";
const account = new Account();
export const check = () => {
  if (account.getBalance() < 0) account.freeze();
};
${"console.log(account.getBalance());\n".repeat(5)}new Clock().tick();`,
};

describe.skipIf(!executablePath)("the HTML report", () => {
  let browser: Browser;
  let bank: string | undefined;
  const bankPage = (options?: BrowserContextOptions) => open((bank ??= htmlFor(BANK)), options);

  beforeAll(async () => {
    browser = await chromium.launch({ executablePath, args: ["--disable-gpu", "--disable-quic"] });
  });
  afterAll(() => browser?.close());

  const classesOf = (page: Page) => page.locator("#classes");

  function open(html: string, options?: BrowserContextOptions) {
    const file = path.join(scratchFolder(), "east.html");
    fs.writeFileSync(file, html);
    return openFile(file, options);
  }

  /** Fails the test if the page throws, or asks for anything but itself. */
  async function openFile(file: string, options: BrowserContextOptions = {}) {
    const page = await browser.newPage({ offline: true, ...options });
    const events: string[] = [];
    page.on("pageerror", (error) => events.push(error.message)).on("request", (request) => events.push(request.url()));
    onTestFinished(async () => {
      await page.close();
      expect(events).toEqual([pathToFileURL(file).href]);
    });
    await page.goto(pathToFileURL(file).href);
    return page;
  }

  async function choose(page: Page, name: string) {
    const details = page.locator("details", { has: page.locator("summary", { hasText: name }) }).first();
    await details.locator("summary").first().click();
    return details;
  }

  test("opens with the project's name, the measure and the leads", async () => {
    const page = await bankPage();
    expect(await page.locator("h1").textContent()).toBe("the-bank");
    expect(await page.locator(".shares > span").allTextContents()).toEqual(["25% told", "0% set", "75% asked"]);
    expect(await page.locator("h2").first().textContent()).toBe("Worth doing first");
    const lead = page.locator(".lead").first();
    expect(await lead.locator("mark").textContent()).toBe("account.getBalance()");
    expect(await lead.locator(".action code").textContent()).toMatch(
      /^npx eslint-plugin-east move app.*bank\.ts:4-4 --name NAME$/,
    );
    expect(await lead.locator(".removed").textContent()).toBe("-  if (account.getBalance() < 0) account.freeze();\n");
  });

  test("shows each class as told, set and asked", async () => {
    const page = await bankPage();
    expect(await classesOf(page).locator("summary b").allTextContents()).toEqual(["Account", "Clock"]);
    const bar = page.getByRole("img", { name: "1 told, 0 set, 6 asked" });
    const [told, asked] = await Promise.all([".told", ".asked"].map((part) => bar.locator(part).boundingBox()));
    expect(asked!.width / told!.width).toBeCloseTo(6, 1);
  });

  test("explains each rule in force, with an example of each kind", async () => {
    const rule = await choose(await bankPage(), "no-write-back");
    expect(await rule.locator("summary").textContent()).toContain("Disallow reading an object's state");
    const [wrong, right] = await rule.locator("pre").allTextContents();
    expect([wrong!.includes("parcel.scans += 1"), right!.includes("this.scans += 1")]).toEqual([true, true]);
  });

  test("works by keyboard alone", async () => {
    const page = await bankPage();
    const filter = page.getByRole("searchbox", { name: "Filter" });
    for (let steps = 0; steps < 20 && (await page.locator("input:focus").count()) === 0; steps += 1)
      await page.keyboard.press("Tab");
    await page.keyboard.type("clock");
    expect(await filter.inputValue()).toBe("clock");
    expect(await classesOf(page).locator("summary b:visible").allTextContents()).toEqual(["Clock"]);
    for (const key of ["Escape", "Tab", "Enter"]) await page.keyboard.press(key);
    expect(await page.locator(".query h3:visible").textContent()).toBe("getBalance() asked in 6 places, 1 decision");
    expect(await page.locator(".query .site:visible").count()).toBe(3);
    for (const key of ["Tab", "Tab", "Tab", "Tab", "Tab", "Enter"]) await page.keyboard.press(key);
    expect(await page.locator(".query .site:visible").count()).toBe(6);
  });

  test("lets a place be copied, or opened once the reader gives the folder", async () => {
    const page = await bankPage({ permissions: ["clipboard-read", "clipboard-write"] });
    const place = page.locator(".place").first();
    await place.getByRole("button").click();
    expect(await page.evaluate("navigator.clipboard.readText()")).toBe(await place.locator("a").textContent());
    expect(await place.locator("a").getAttribute("href")).toBeNull();
    await page.getByRole("searchbox", { name: "project's folder" }).fill("C:\\My Code");
    expect(await place.locator("a").getAttribute("href")).toMatch(
      /^vscode:\/\/file\/C:\/My%20Code\/app\/.*\/bank\.ts:4$/,
    );
  });

  test("links to the editor from inside the project, and holds no absolute path", async () => {
    const folder = workspace(BANK);
    commandProcess(folder, "report", "--output", "model/east.html");
    const file = path.join(folder, "model/east.html");
    expect(fs.readFileSync(file, "utf8")).not.toContain(path.basename(folder));
    const page = await openFile(file);
    expect(await page.locator(".place a").first().getAttribute("href")).toContain(`/${path.basename(folder)}/app/`);
  });

  test.each([
    ["light", "rgb(255, 255, 255)"],
    ["dark", "rgb(20, 23, 28)"],
  ] as const)("fits a phone, in %s", async (colorScheme, background) => {
    const page = await bankPage({ colorScheme, viewport: { width: 320, height: 640 } });
    await choose(page, "Account");
    await choose(page, "no-getter-decisions");
    expect(await page.evaluate("document.documentElement.scrollWidth")).toBe(320);
    expect(await page.evaluate("getComputedStyle(document.body).backgroundColor")).toBe(background);
  });

  test("says so when there is nothing to measure or do", async () => {
    const page = await open(htmlFor({ "main.ts": "export const one = 1;" }));
    expect(await page.locator("header").textContent()).toContain("No East share");
    expect(await page.locator("h2 + p").first().textContent()).toBe("Nothing to do.");
  });

  test("keeps source text and file names as text", async () => {
    const folder = process.platform === "win32" ? "&lt;i&gt;" : `<i title="a">&amp;<!--<script>`;
    const line = `if (box["<i>size</i>"]() > 0) console.log("</script><i>$& $' &lt;</i><!--<script>");`;
    const main = `class Box { "<i>size</i>"() { return 1; } grow() {} }\nconst box = new Box();\n${line}`;
    const page = await open(htmlFor({ [`${folder}/main.ts`]: main, "package.json": '{ "name": "</title><i>" }' }));
    const box = await choose(page, "Box");
    expect(await box.locator("code").allTextContents()).toEqual(["<i>size</i>()", line]);
    expect(await box.locator(".place a").allTextContents()).toEqual([`${folder}/main.ts:1`, `${folder}/main.ts:3`]);
    expect(await (await choose(page, "no-getter-decisions")).textContent()).toContain("<i>size</i>()");
    expect(await page.locator("i").count()).toBe(0);
    expect(await page.locator("script").count()).toBe(1);
  });

  test("folds long lists away, and filters what is folded too", async () => {
    const parts = Array.from({ length: 30 }, (_, n) => `class Part${n} { run() {} }\nnew Part${n}().run();`);
    const asks = parts.map((_, n) => `export const balance${n} = new Account().getBalance();`);
    const page = await open(htmlFor({ "main.ts": [ACCOUNT, ...parts, ...asks].join("\n") }));
    const rule = await choose(page, "no-west-assignment-of-call");
    expect(await rule.locator(".site:visible").count()).toBe(20);
    await rule.getByText("Show 10 more").click();
    expect(await rule.locator(".site:visible").count()).toBe(30);
    await page.getByRole("searchbox", { name: "Filter" }).fill("part29");
    expect(await classesOf(page).locator("summary b:visible").allTextContents()).toEqual(["Part29"]);
  });
});
