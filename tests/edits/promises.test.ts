import { describe, expect, it } from "vitest";
import { errorsIn, printedBy } from "../support/compiler.js";
import { fixByCommand } from "../support/editing.js";
import { config, fix } from "../support/lint.js";
import { promisesIn } from "../support/promises.js";
import { workspace } from "../support/workspace.js";

const strict = config("strict");

describe.each(promisesIn(import.meta.dirname))("%s", (_, programs) => {
  it.each(programs)("%s", async (_, files, options) => {
    const folder = workspace(files, options);
    const printed = await printedBy(folder);

    fix(folder, strict);
    expect(errorsIn(folder)).toEqual([]);
    fixByCommand(folder, strict, Object.keys(files));

    expect(errorsIn(folder)).toEqual([]);
    expect(await printedBy(folder)).toEqual(printed);
  });
});
