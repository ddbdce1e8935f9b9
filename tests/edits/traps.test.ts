// Each program in traps.txt has a tempting edit that would break its build or change what it prints.
import { expect, it } from "vitest";
import { errorsIn, printedBy } from "../support/compiler.js";
import { fixByCommand } from "../support/fix-command.js";
import { config, fix, read } from "../support/lint.js";
import { workspace } from "../support/workspace.js";

const strict = config("strict");
const traps = read(import.meta.dirname, "traps.txt").split(/\r?\n\r?\n/);

it.each(traps.map((code) => [/\w.*/.exec(code)![0], code]))("no edit falls for %s", async (_, code) => {
  const folder = workspace({ "main.ts": code });
  const printed = await printedBy(folder);

  fix(folder, strict);
  expect(errorsIn(folder)).toEqual([]);
  fixByCommand(folder, strict, ["main.ts"]);

  expect(errorsIn(folder)).toEqual([]);
  expect(await printedBy(folder)).toEqual(printed);
});
