import fs from "node:fs";
import path from "node:path";
import parser from "@typescript-eslint/parser";
import { Linter } from "eslint";
import east from "../../src/index.js";
import { programIn } from "./compiler.js";

export type Message = Linter.LintMessage & { file: string; underlined: string };

/** A preset's name, or one rule's with its options. */
export function config(name: string, options?: object, settings: object = {}): Linter.Config {
  const preset = east.configs[name as keyof typeof east.configs];
  const rule = { plugins: { east }, rules: { [`east/${name}`]: options ? ["error", options] : "error" } };
  return withSettings((preset ?? rule) as Linter.Config, settings);
}

export function withSettings(base: Linter.Config, settings: object): Linter.Config {
  return { ...base, settings: { ...base.settings, east: { ...(base.settings?.east as object), ...settings } } };
}

/** What the README's config turns on. */
export function readmeConfig(): Linter.Config {
  const { essential, recommended } = east.configs;
  return { ...recommended, rules: { ...essential.rules, ...recommended.rules } };
}

export function read(folder: string, file: string) {
  return fs.readFileSync(path.join(folder, file), "utf8");
}

/** Lints every source file of the folder's program, in this process. */
export function lint(folder: string, eastConfig: Linter.Config, only?: string): Message[] {
  const program = programIn(folder);
  const linter = new Linter({ cwd: folder });
  const typed = {
    files: ["**/*.{ts,tsx,mts,js}"],
    languageOptions: { parser, parserOptions: { programs: [program] } },
  };
  const files = program.getRootFileNames().map((name) => path.relative(folder, name));
  return (only ? [only] : files.filter((file) => !file.endsWith(".d.ts"))).flatMap((file) => {
    const text = read(folder, file);
    const lines = text.replace(/^\uFEFF/, "").split(/\r?\n/);
    return linter.verify(text, [eastConfig, typed], path.join(folder, file)).map((message) => {
      if (message.fatal) throw new SyntaxError(`${file}:${message.line} ${message.message}`);
      const end = message.endLine === message.line ? message.endColumn! - 1 : undefined;
      return { ...message, file, underlined: lines[message.line - 1]!.slice(message.column - 1, end) };
    });
  });
}

/** Applies fixes as ESLint does: in order, skipping those that touch the one before. Ranges do not count a BOM. */
export function applyFixes(folder: string, file: string, fixes: { range: [number, number]; text: string }[]) {
  const [, bom = "", text = ""] = /^(\uFEFF?)(.*)$/s.exec(read(folder, file))!;
  let [result, done] = [bom, -1];
  for (const { range, text: replacement } of fixes.toSorted((a, b) => a.range[0] - b.range[0])) {
    if (range[0] <= done) continue;
    result += text.slice(Math.max(done, 0), range[0]) + replacement;
    done = range[1];
  }
  fs.writeFileSync(path.join(folder, file), result + text.slice(Math.max(done, 0)));
}

/** One `--fix` run: each file in turn, for up to ten passes. Gives the files that changed. */
export function fix(folder: string, eastConfig: Linter.Config) {
  const changed = new Set<string>();
  const files = programIn(folder)
    .getRootFileNames()
    .map((name) => path.relative(folder, name));
  for (const file of files.filter((name) => !name.endsWith(".d.ts"))) {
    for (let pass = 0; pass < 10; pass += 1) {
      const fixes = lint(folder, eastConfig, file).flatMap((message) => message.fix ?? []);
      if (fixes.length === 0) break;
      applyFixes(folder, file, fixes);
      changed.add(file);
    }
  }
  return [...changed];
}
