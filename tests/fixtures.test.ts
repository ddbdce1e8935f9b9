import fs from "node:fs";
import path from "node:path";
import { beforeAll, describe, expect, it } from "vitest";
import { config, lint, type Message, read, readmeConfig } from "./support/lint.js";
import { ROOT } from "./support/workspace.js";

const FIXTURES = path.join(ROOT, "fixtures");
const NAMES = fs.readdirSync(FIXTURES).filter((name) => fs.existsSync(path.join(FIXTURES, name, "west")));

function within(folder: string, messages: Message[]) {
  return messages.filter(({ file }) => file.startsWith(path.join(folder, path.sep)));
}

function show({ file, line, column, underlined, ruleId, message }: Message) {
  return [
    `${path.basename(file)}:${line}:${column} ${ruleId}`,
    read(FIXTURES, file).split(/\r?\n/)[line - 1],
    " ".repeat(column - 1) + "~".repeat(underlined.length),
    `${message}\n`,
  ].join("\n");
}

let reports: Message[];
beforeAll(() => {
  reports = lint(FIXTURES, readmeConfig());
});

describe.each(NAMES)("%s under the README's config", (name) => {
  it("west gives its reports", async () => {
    const west = within(`${name}/west`, reports);
    expect(west).not.toEqual([]);
    await expect(west.map(show).join("\n")).toMatchFileSnapshot(`snapshots/fixtures/${name}.txt`);
  });

  it("east gives none", () => {
    expect(fs.readdirSync(path.join(FIXTURES, name, "east"))).toContain("main.ts");
    expect(within(`${name}/east`, reports).map(show)).toEqual([]);
  });
});

it("happy-numbers/east gives no report under kata, where west does", () => {
  const kata = lint(FIXTURES, config("kata"));
  expect(within("happy-numbers/east", kata).map(show)).toEqual([]);
  expect(within("happy-numbers/west", kata)).not.toEqual([]);
});
