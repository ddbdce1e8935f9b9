import fs from "node:fs";
import fc from "fast-check";
import { expect, it } from "vitest";
import { errorsIn, printedBy } from "../support/compiler.js";
import { applyFixes, config, lint, read } from "../support/lint.js";
import { fixByCommand } from "../support/editing.js";
import { workspace } from "../support/workspace.js";
import { APPLICATION, programs } from "../edits/programs.js";

// For a long run: FUZZ_RUNS=1200 FUZZ_SEED=7 npx vitest run tests/e2e/generated-fixes.test.ts
const numRuns = Number(process.env.FUZZ_RUNS ?? 40);
const seed = Number(process.env.FUZZ_SEED ?? 1);

/** What each kind of fix leaves behind. Every generated class starts with one chance of each. */
const TRACES = {
  hiddenQueries: /(?:private|protected) (?:readonly |get )?size(?!\(n)/g,
  voidCommands: /show\(\)(?:: this| \{\n.*return this;)/g,
  leaks: /items(?:\.push\(n\)|\[0\] = n);\s+return this/g,
  annotations: /tidy\(\): this/g,
};

/** Most uses are made to forbid some fix, and a leak also needs a caller. */
const FAIR_SHARES = { hiddenQueries: 0.05, voidCommands: 0.05, leaks: 0.02, annotations: 0.15 };

const strict = config("strict");

/** One `--fix` run on these files. */
function fixOnSave(folder: string, names: string[]) {
  for (const name of names) {
    for (let pass = 0; pass < 10; pass += 1) {
      const fixes = lint(folder, strict, name).flatMap((message) => message.fix ?? []);
      if (fixes.length === 0) break;
      applyFixes(folder, name, fixes);
    }
  }
}

const FIXERS = {
  "on save": fixOnSave,
  "by command": (folder: string, names: string[]) => fixByCommand(folder, strict, names),
};

it.each([
  { how: "on save", where: "bare", share: 1 },
  { how: "on save", where: "with the DOM", share: 0.15 },
  { how: "on save", where: "in an application", share: 0.15 },
  { how: "by command", where: "bare", share: 0.3 },
] as const)(
  "fixing $how keeps programs $where compiling and printing the same, and settles",
  { timeout: 0 },
  async ({ how, where, share }) => {
    const counts = { programs: 0, changed: 0, classes: 0, hiddenQueries: 0, voidCommands: 0, leaks: 0, annotations: 0 };
    const kinds = Object.keys(TRACES) as (keyof typeof TRACES)[];
    const hasDom = where === "with the DOM";
    const around = { ...(hasDom && { "globals.d.ts": "" }), ...(where === "in an application" && APPLICATION) };
    const options = { allowJs: true, checkJs: true, noEmit: true, ...(hasDom && { lib: ["es2023", "dom"] }) };

    const property = fc.asyncProperty(programs, async (files) => {
      const [folder, names] = [workspace({ ...files, ...around }, options), Object.keys(files)];
      const textOf = () => names.map((name) => read(folder, name)).join("");
      expect(errorsIn(folder), "the generated program must compile").toEqual([]);
      const [printed, before] = [await printedBy(folder), textOf()];

      FIXERS[how](folder, names);
      // A double in a later file may have to return `this` first, so that its class follows on the next save.
      if (how === "on save") {
        expect(errorsIn(folder).join("\n")).toBe("");
        FIXERS[how](folder, names);
      }

      const text = textOf();
      expect(errorsIn(folder).join("\n")).toBe("");
      expect(await printedBy(folder)).toEqual(printed);
      FIXERS[how](folder, names);
      expect(textOf()).toBe(text);

      counts.programs += 1;
      counts.changed += Number(text !== before);
      counts.classes += text.match(/class (?:Cart|Twin)/g)!.length;
      for (const kind of kinds) counts[kind] += text.match(TRACES[kind])?.length ?? 0;
      fs.rmSync(folder, { recursive: true });
    });
    await fc.assert(property, {
      numRuns: Math.ceil(numRuns * share),
      seed,
      includeErrorInReport: true,
      endOnFailure: true,
    });

    if (process.env.FUZZ_RUNS) console.log(how, where, JSON.stringify(counts));
    expect(counts.changed).toBeGreaterThan(0);
    for (const kind of share === 1 ? kinds : [])
      expect(counts[kind] / counts.classes, kind).toBeGreaterThan(FAIR_SHARES[kind]);
  },
);
