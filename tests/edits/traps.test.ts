// Each program in traps.txt has a tempting edit that would break its build or change what it prints.
import { expect, it } from "vitest";
import { errorsIn, printedBy } from "../support/compiler.js";
import { fixByCommand } from "../support/fix-command.js";
import { config, fix } from "../support/lint.js";
import { trapsIn } from "../support/traps.js";
import { workspace } from "../support/workspace.js";

const strict = config("strict");

it.each(trapsIn(import.meta.dirname))("no edit falls for $name", async ({ files, options }) => {
  const folder = workspace(files, options);
  const printed = await printedBy(folder);

  fix(folder, strict);
  expect(errorsIn(folder)).toEqual([]);
  fixByCommand(
    folder,
    strict,
    Object.keys(files).filter((name) => /(?<!\.d)\.[jt]sx?$/.test(name)),
  );

  expect(errorsIn(folder)).toEqual([]);
  expect(await printedBy(folder)).toEqual(printed);
});
