import type { Linter } from "eslint";
import { expect } from "vitest";
import east from "../../src/index.js";
import { errorsIn } from "./compiler.js";
import { LIBRARY } from "./library.js";
import { lint, type Message, withSettings } from "./lint.js";
import { type Files, workspace } from "./workspace.js";

interface Setup {
  settings?: object;
  compilerOptions?: object;
  /** For cases about code that does not compile. */
  broken?: boolean;
}

/** The named rules, with their options. */
export function rulesOf(rules: Record<string, object | true>): Linter.Config {
  const entries = Object.entries(rules).map(([name, options]) => [
    `east/${name}`,
    options === true ? "error" : ["error", options],
  ]);
  return { plugins: { east }, rules: Object.fromEntries(entries) };
}

/**
 * Gives a check that the reports of several rules at once are just those marked `«messageId|like this»`. It takes the
 * text of `main.ts`, or files by name, and adds the `shared` ones.
 */
export function checker(config: Linter.Config, shared: Files = {}) {
  return (source: string | Files, { settings = {}, compilerOptions, broken = false }: Setup = {}) => {
    const marked = typeof source === "string" ? { "main.ts": source } : source;
    const plain = Object.entries(marked).map(([file, text]) => [file, text.replace(/«\w+\||»/g, "")] as const);
    const folder = workspace({ ...LIBRARY, ...shared, ...Object.fromEntries(plain) }, compilerOptions);
    if (broken) expect(errorsIn(folder)).not.toEqual([]);
    else expect(errorsIn(folder)).toEqual([]);
    const messages = lint(folder, withSettings(config, settings));
    const found = plain.map(([name, text]) => [
      name,
      withMarks(
        text,
        messages.filter(({ file }) => file === name),
      ),
    ]);
    expect(Object.fromEntries(found)).toEqual(marked);
  };
}

function withMarks(text: string, messages: Message[]) {
  const lines = text.split("\n");
  const marks = messages.flatMap(({ line, column, endLine, endColumn, messageId }) => [
    { line, column, mark: `«${messageId}|` },
    { line: endLine!, column: endColumn!, mark: "»" },
  ]);
  for (const { line, column, mark } of marks.sort((a, b) => b.column - a.column)) {
    lines[line - 1] = lines[line - 1]!.slice(0, column - 1) + mark + lines[line - 1]!.slice(column - 1);
  }
  return lines.join("\n");
}
