import path from "node:path";
import { expect, it } from "vitest";
import { errorsIn } from "../support/compiler.js";
import { copyOfFixtures, runFixtureTests } from "../support/fixture-copy.js";
import { applyFixes, config, lint } from "../support/lint.js";

/** One pass over all files at once: a program for each of the fixtures' files would take a minute. */
function fixOnce(folder: string) {
  const fixable = lint(folder, config("strict")).filter((message) => message.fix);
  const files = [...new Set(fixable.map((message) => message.file))];
  for (const file of files) {
    const fixes = fixable.flatMap((message) => (message.file === file && message.fix) || []);
    applyFixes(folder, file, fixes);
  }
  return files;
}

it("the fixtures compile and pass their tests after being fixed under strict", () => {
  const folder = copyOfFixtures();

  const fixed = fixOnce(folder);
  for (let pass = 1; fixOnce(folder).length > 0; pass += 1) expect(pass).toBeLessThan(10);

  expect(fixed).toContain(path.join("billing", "west", "invoice.ts"));
  expect(errorsIn(folder)).toEqual([]);
  const { passed, failed } = runFixtureTests(folder);
  expect(failed).toEqual([]);
  const wests = new Set(passed.flatMap((name) => /^(.*), west /.exec(name)?.[1] ?? []));
  expect(wests.size).toBe(13);
});
