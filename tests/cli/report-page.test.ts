import fs from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { type Browser, type BrowserContextOptions, chromium, type Page } from "playwright-core";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { command } from "../support/process.js";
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
  const { status, stdout, stderr } = command(workspace(files), "report", "--format", "html");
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
  "model/account.ts": `${ACCOUNT}export class Clock { tick() {} }`,
  "app/a-folder-with-a-name-that-is-much-wider-than-a-phone/bank.ts": `import { Account, Clock } from "../../model/account.js";
const account = new Account();
if (account.getBalance() < 0) account.freeze();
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

  /** Fails the test if the page throws, or asks for anything but itself. */
  async function open(html: string, options: BrowserContextOptions = {}) {
    const file = path.join(scratchFolder(), "east.html");
    fs.writeFileSync(file, html);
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
    await details.locator("summary").click();
    await details.locator(".body").waitFor();
    return details;
  }

  test("shows the share as a needle, as bars and in words", async () => {
    const page = await bankPage();
    expect(await page.locator("h1").textContent()).toBe("25.0% East");
    expect(await page.locator(".needle").getAttribute("transform")).toBe("rotate(-45.0)");
    expect(await page.locator("summary b").allTextContents()).toEqual(["Account", "Clock"]);
    const row = page.locator("summary").first();
    const [west, east] = await Promise.all(
      ["6 queries", "1 command"].map((name) => row.getByRole("img", { name }).locator(".bar").boundingBox()),
    );
    expect(west!.x).toBeLessThan(east!.x);
    expect(west!.width).toBeGreaterThan(5 * east!.width);
    expect(await page.locator("section", { hasText: "Folders" }).locator("li").textContent()).toMatch(/^app.*25\.0%$/);
  });

  test("works by keyboard alone", async () => {
    const page = await bankPage();
    await page.keyboard.press("Tab");
    await page.keyboard.type("clock");
    expect(await page.locator("summary b").allTextContents()).toEqual(["Clock"]);
    for (const key of ["Escape", "Tab", "Enter"]) await page.keyboard.press(key);
    await page.locator(".body").waitFor();
    expect(await page.locator(".query h3").textContent()).toBe("getBalance() asked in 6 places, 1 decision");
    expect(await page.locator(".site").first().textContent()).toMatch(/bank\.ts:3 decisionif \(account\.getBalance/);
    for (const key of ["Tab", "Enter"]) await page.keyboard.press(key);
    expect(await page.locator(".site").count()).toBe(6);
    expect(await page.locator(":focus").textContent()).toContain("bank.ts:6");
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

  test("has no needle when there is nothing to measure", async () => {
    const page = await open(htmlFor({ "main.ts": "export const one = 1;" }));
    expect(await page.locator("h1").textContent()).toBe("No East share");
    expect(await page.locator(".needle").count()).toBe(0);
    expect(await page.getByText("None.").count()).toBe(3);
  });

  test("keeps source text and file names as text", async () => {
    const folder = process.platform === "win32" ? "&lt;i&gt;" : `<i title="a">&amp;<!--<script>`;
    const line = `if (box["<i>size</i>"]() > 0) console.log("</script><i>$& $' &lt;</i><!--<script>");`;
    const main = `class Box { "<i>size</i>"() { return 1; } }\nconst box = new Box();\n${line}`;
    const page = await open(htmlFor({ [`${folder}/main.ts`]: main }));
    const box = await choose(page, "Box");
    expect(await box.locator("code").allTextContents()).toEqual(["<i>size</i>()", line]);
    expect(await box.locator(".place").allTextContents()).toEqual([`${folder}/main.ts:1`, `${folder}/main.ts:3`]);
    expect(await (await choose(page, "no-getter-decisions")).textContent()).toContain("<i>size</i>()");
    expect(await page.locator("i").count()).toBe(0);
    expect(await page.locator("script").count()).toBe(2);
  });

  test("builds few elements for 10,000 reports", async () => {
    const files = Array.from({ length: 100 }, (_, index) => [
      `part${index}/main.ts`,
      `import type { Account } from "../account.js";
       export class Part${index} { run() {} }
       new Part${index}().run();
       ${Array.from({ length: 100 }, (_, n) => `export function f${n}(a: Account) { const b = a.getBalance(); }`).join("\n")}`,
    ]);
    const page = await open(htmlFor({ "account.ts": ACCOUNT, ...Object.fromEntries(files) }));
    await choose(page, "Account");
    const rule = await choose(page, "no-west-assignment-of-call");
    expect(await rule.locator("summary .share").textContent()).toBe("10,000");
    expect(await page.locator("*").count()).toBeLessThan(600);
    await rule.getByRole("button", { name: "Show more (9,980 left)" }).click();
    expect(await rule.locator(".site").count()).toBe(120);
    await page.getByRole("searchbox").fill("part99");
    expect(await page.locator("summary b").allTextContents()).toEqual(["Part99"]);
  });
});
