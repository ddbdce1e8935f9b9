import fs from "node:fs";
import fc from "fast-check";
import { expect, it } from "vitest";
import { errorsIn, printedBy } from "../support/compiler.js";
import { config, fix, lint, read } from "../support/lint.js";
import { workspace } from "../support/workspace.js";
import { programs } from "./programs.js";

// For a long run: FUZZ_RUNS=1200 FUZZ_SEED=7 npx vitest run tests/edits/generated.test.ts
const numRuns = Number(process.env.FUZZ_RUNS ?? 70);
const seed = Number(process.env.FUZZ_SEED ?? 1);

/** What each kind of fix leaves behind. Every generated class starts with one chance of each. */
const TRACES = {
  hiddenQueries: /(?:private|protected) (?:readonly |get )?size(?!\(n)/g,
  voidCommands: /show\(\)(?:: this| \{\n.*return this;)/g,
  leaks: /items(?:\.push\(n\)|\[0\] = n);\s+return this/g,
  annotations: /tidy\(\): this/g,
};

/** Most uses are made to forbid some fix, and a leak also needs a caller. */
const FAIR_SHARES = { hiddenQueries: 0.2, voidCommands: 0.15, leaks: 0.05, annotations: 0.2 };

it("fixing generated programs keeps them compiling and printing the same, in one run", { timeout: 0 }, async () => {
  const strict = config("strict");
  const counts = { programs: 0, changed: 0, classes: 0, hiddenQueries: 0, voidCommands: 0, leaks: 0, annotations: 0 };
  const kinds = Object.keys(TRACES) as (keyof typeof TRACES)[];

  const property = fc.asyncProperty(programs, async (files) => {
    const folder = workspace(files);
    expect(errorsIn(folder), "the generated program must compile").toEqual([]);
    const printed = await printedBy(folder);

    const changed = fix(folder, strict);

    expect(errorsIn(folder).join("\n")).toBe("");
    expect(await printedBy(folder)).toEqual(printed);
    expect(lint(folder, strict).filter((message) => message.fix)).toEqual([]);

    const text = Object.keys(files)
      .map((name) => read(folder, name))
      .join("");
    counts.programs += 1;
    counts.changed += Math.sign(changed.length);
    counts.classes += text.match(/class (?:Cart|Twin)/g)!.length;
    for (const kind of kinds) counts[kind] += text.match(TRACES[kind])?.length ?? 0;
    fs.rmSync(folder, { recursive: true });
  });
  await fc.assert(property, { numRuns, seed, includeErrorInReport: true });

  if (process.env.FUZZ_RUNS) console.log(counts);
  expect(counts.changed / counts.programs).toBeGreaterThan(0.7);
  for (const kind of kinds) expect(counts[kind] / counts.classes, kind).toBeGreaterThan(FAIR_SHARES[kind]);
});
