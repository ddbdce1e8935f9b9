import fs from "node:fs";
import path from "node:path";
import { describe, expect, it } from "vitest";
import east from "../src/index.js";
import { errorsIn } from "./support/compiler.js";
import { config, lint, read, readmeConfig } from "./support/lint.js";
import { commandProcess, node } from "./support/process.js";
import { ROOT, workspace } from "./support/workspace.js";

const NAMES = Object.keys(east.rules);

/** Each block of code follows a line that starts with "Wrong" or "Right", and may give options as JSON. */
function examplesIn(page: string) {
  return [...page.matchAll(/^(.*)\n\n```ts\n([^]*?)^```$/gm)].map(([, label = "", code = ""], index) => {
    const options = /`(\{.*\})`/.exec(label)?.[1];
    return { label, code, number: index + 1, options: options ? (JSON.parse(options) as object) : undefined };
  });
}

it("has a page for each rule and no other", () => {
  expect(fs.readdirSync(path.join(ROOT, "rules-docs")).sort()).toEqual(NAMES.map((name) => `${name}.md`).sort());
});

describe.each(NAMES)("%s", (name) => {
  const page = read(ROOT, `rules-docs/${name}.md`);
  const examples = examplesIn(page);

  it("labels every example, and has both kinds", () => {
    expect(examples).toHaveLength(page.match(/^```ts/gm)!.length);
    expect(new Set(examples.map(({ label }) => label.slice(0, 5)))).toEqual(new Set(["Wrong", "Right"]));
  });

  it.each(examples)("example $number: $label", ({ label, code, options }) => {
    const folder = workspace({ "main.ts": code });
    const reports = (...args: Parameters<typeof config>) => lint(folder, config(...args)).map(({ message }) => message);
    const isWrong = label.startsWith("Wrong");
    expect(errorsIn(folder)).toEqual([]);
    expect(reports(name, options).length > 0).toBe(isWrong);
    // The advice of one rule must not break another.
    if (!isWrong && !options) expect(lint(folder, readmeConfig())).toEqual([]);
  });

  it("is the page that the rule's URL opens", () => {
    expect(fs.readFileSync(new URL(east.rules[name]!.meta!.docs!.url!), "utf8")).toBe(page);
  });
});

it("links only to files and headings that exist", () => {
  const pagesIn = (folder: string) => fs.readdirSync(path.join(ROOT, folder)).map((name) => `${folder}/${name}`);
  const pages = ["README.md", ...pagesIn("docs"), ...pagesIn("rules-docs")].filter((name) => name.endsWith(".md"));
  const links = pages.flatMap((page) =>
    [...read(ROOT, page).matchAll(/\]\((?!https:)([^)#]*)#?([^)]*)\)/g)].map(([, file, anchor]) => ({
      page,
      file: file ? path.posix.join(page, "..", file) : page,
      anchor,
    })),
  );
  const anchorsIn = (file: string) =>
    [...read(ROOT, file).matchAll(/^#+ (.*)/gm)].map(([, heading]) =>
      heading!
        .toLowerCase()
        .replace(/[^\w -]/g, "")
        .replaceAll(" ", "-"),
    );
  const leadsSomewhere = ({ file, anchor }: (typeof links)[number]) =>
    fs.existsSync(path.join(ROOT, file)) && (!anchor || anchorsIn(file).includes(anchor));
  expect(links).toContainEqual({ page: "README.md", file: "docs/recipes.md", anchor: "from-a-git-url" });
  expect(links.filter((link) => !leadsSomewhere(link))).toEqual([]);
});

describe.each(["README.md", "docs/guide.md", "docs/architecture.md"])("%s", (name) => {
  const flat = (text: string) => text.replace(/^ +/gm, "");
  const page = read(ROOT, name);

  it("quotes code that is there, and diffs that move makes", () => {
    const quotes = [...page.matchAll(/^```ts\n\/\/ (\S+\.ts)\n([^]*?)^```/gm)];
    const changed = [...page.matchAll(/^```diff\n([^]*?)^```/gm)].flatMap(([, diff]) => diff!.match(/^[-+].*/gm)!);
    expect(quotes.length + changed.length).toBeGreaterThan(0);
    for (const [, file, code] of quotes) expect(flat(read(ROOT, file!))).toContain(flat(code!));
    if (changed.length === 0) return;
    const { stdout } = commandProcess(path.join(ROOT, "fixtures"), "move", "movie-lister/west");
    expect(changed.filter((line) => !stdout.split("\n").includes(line))).toEqual([]);
  });
});

it("the guide lists the reports that its example gets", () => {
  const listed = [...read(ROOT, "docs/guide.md").matchAll(/^\| `(.*?)` +\| `(.*?)`/gm)].map(([, rule, code]) => [
    `east/${rule}`,
    code,
  ]);
  const reports = lint(path.join(ROOT, "fixtures"), readmeConfig(), "movie-lister/west/movie-lister.ts");
  expect(listed).toEqual(reports.map(({ ruleId, underlined }) => [ruleId, underlined]));
});

it("generated parts are up to date", () => {
  const generator = path.join(ROOT, "node_modules/eslint-doc-generator");
  const { bin } = JSON.parse(read(generator, "package.json")) as { bin: Record<string, string> };
  const { status, stdout, stderr } = node(ROOT, [path.join(generator, bin["eslint-doc-generator"]!), "--check"]);
  expect(status, `Run \`npm run docs\`.\n${stdout}${stderr}`).toBe(0);
});
