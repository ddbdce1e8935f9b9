import type { Linter } from "eslint";
import { expect } from "vitest";
import { errorsIn, printedBy } from "./compiler.js";
import { applyFixes, fix, lint, read } from "./lint.js";
import { COMPILER_OPTIONS, type Files, workspace, writeFiles } from "./workspace.js";

/** Files, or just `main.ts`, in which `«old→new»` marks each edit. */
export type Marked = string | Files;

const MARK = /«([^→]*)→([^»]*)»/g;

function dedent(text: string) {
  const margin = /^\n( *)/.exec(text)?.[1];
  return margin === undefined ? text : `${text.replaceAll(`\n${margin}`, "\n").trim()}\n`;
}

export function versionsOf(marked: Marked) {
  const files = Object.entries(typeof marked === "string" ? { "main.ts": marked } : marked);
  const version = (side: string): Files =>
    Object.fromEntries(files.map(([name, text]) => [name, dedent(text).replace(MARK, side)]));
  return { before: version("$1"), after: version("$2") };
}

/** To spread among the files. */
export function compiledWith(options: object): Files {
  const compilerOptions = { ...COMPILER_OPTIONS, ...options };
  return { "tsconfig.json": JSON.stringify({ compilerOptions, exclude: ["outside", "node_modules"] }) };
}

export const CHECKED_JS = compiledWith({ allowJs: true, checkJs: true, noEmit: true });

/** An exported class that nothing imports is left alone, so an `index.ts` passes on each file that has one. */
export function withIndex(files: Files): Files {
  const exporting = Object.keys(files).filter(
    (name) => /^(?!outside|node_m).*\.[jt]s$/.test(name) && /^\uFEFF?export /m.test(files[name]!),
  );
  const lines = exporting
    .filter((name) => /class /.test(files[name]!))
    .map((name, at) => `export * as module${at} from "./${name.replace(/ts$/, "js")}";`);
  return { "index.ts": lines.join("\n"), ...files };
}

function prepare(marked: Marked) {
  const { before, after } = versionsOf(marked);
  const folder = workspace(withIndex(before));
  expect(errorsIn(folder), "the example itself must compile").toEqual([]);
  const texts = () => Object.fromEntries(Object.keys(before).map((name) => [name, read(folder, name)]));
  const printed = async () => ("main.ts" in before ? printedBy(folder) : []);
  return { folder, after, texts, printed };
}

/** What each report comes with, as in `size: suggestion`. */
function offersIn(folder: string, eastConfig: Linter.Config) {
  return lint(folder, eastConfig).map(
    ({ underlined, fix, suggestions }) => `${underlined}: ${fix ? "fix" : suggestions ? "suggestion" : "report"}`,
  );
}

/** A run makes just the marked edits. The result compiles, prints the same, and gives a second run nothing to do. */
export async function expectFixed(marked: Marked, eastConfig: Linter.Config) {
  const { folder, after, texts, printed } = prepare(marked);
  const output = await printed();

  fix(folder, eastConfig);

  expect(errorsIn(folder), "the fixed code must compile").toEqual([]);
  expect(texts()).toEqual(after);
  expect(await printed()).toEqual(output);
  expect(offersIn(folder, eastConfig).filter((offer) => offer.endsWith(": fix"))).toEqual([]);
}

/** There is no autofix, and one suggestion with these words. It makes just the marked edits, which compile. */
export function expectSuggested(marked: Marked, eastConfig: Linter.Config, words: string) {
  const { folder, after, texts } = prepare(marked);
  const matching = () => {
    const messages = lint(folder, eastConfig);
    expect(messages.filter((message) => message.fix)).toEqual([]);
    return messages.flatMap(({ file, suggestions = [] }) =>
      suggestions.filter(({ desc }) => desc.includes(words)).map(({ fix }) => ({ file, fix })),
    );
  };
  const suggestions = matching();
  expect(suggestions).toHaveLength(1);

  for (const { file, fix } of suggestions) applyFixes(folder, file, [fix]);

  expect(texts()).toEqual(after);
  expect(errorsIn(folder), "the suggested code must compile").toEqual([]);
  expect(matching()).toEqual([]);
}

export function offersFor(marked: Marked, eastConfig: Linter.Config) {
  return offersIn(prepare(marked).folder, eastConfig);
}

/** The offers at a trap, which is shown to be real: made by hand, the marked edits do not compile. */
export function offersAtTrap(marked: Marked, eastConfig: Linter.Config) {
  const { folder, after } = prepare(marked);
  const offers = offersIn(folder, eastConfig);
  writeFiles(folder, after);
  expect(errorsIn(folder), "the trap must be real").not.toEqual([]);
  return offers;
}

/** The same for marked edits that change what is printed. */
export async function offersAtSilentTrap(marked: Marked, eastConfig: Linter.Config) {
  const { folder, after, printed } = prepare(marked);
  const [offers, output] = [offersIn(folder, eastConfig), await printed()];
  writeFiles(folder, after);
  expect(await printed(), "the trap must be real").not.toEqual(output);
  return offers;
}
