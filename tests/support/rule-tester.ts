import path from "node:path";
import parser from "@typescript-eslint/parser";
import { RuleTester } from "@typescript-eslint/rule-tester";
import type { TSESLint } from "@typescript-eslint/utils";
import { afterAll, describe, expect, it } from "vitest";
import { type RuleName, rules } from "../../src/rules/index.js";
import { ts } from "../../src/typescript.js";
import { programIn } from "./compiler.js";
import { LIBRARY } from "./library.js";
import { type Files, workspace } from "./workspace.js";

RuleTester.afterAll = afterAll;
RuleTester.describe = describe;
RuleTester.it = it;

type Rule = TSESLint.RuleModule<string, unknown[]>;

interface Expected {
  messageId: string;
  data: Record<string, unknown>;
}

export interface Case {
  /** The linted file. Each report's range is marked `«like this»`. */
  code: string;
  /** One for each marked range, in order. */
  errors?: Expected[];
  options?: object;
  settings?: object;
  filename?: string;
  files?: Files;
  compilerOptions?: object;
}

/**
 * Runs named cases through RuleTester. A string is a case that must stay quiet. Each is a package of its own on disk,
 * with the `shared` files, and must compile.
 */
export function testRule(name: RuleName, cases: Record<string, Case | string>, shared: Files = {}) {
  let current: { file: string; program: ts.Program };
  // RuleTester copies parser options deeply, so the program is handed over by a parser.
  const parseForESLint = (code: string, options: object) =>
    parser.parseForESLint(code, { ...options, filePath: current.file, programs: [current.program] });
  const tests = Object.entries(cases).map(([title, written]) => {
    const given: Case = typeof written === "string" ? { code: written } : written;
    const { errors = [], options, settings = {}, filename = "main.ts", files, compilerOptions } = given;
    const code = given.code.replace(/[«»]/g, "");
    const ranges = rangesIn(given.code);
    if (ranges.length !== errors.length) throw new Error(`"${title}" needs one error for each marked range.`);
    return {
      name: title,
      code,
      filename,
      options: options ? [options] : [],
      settings: { east: settings },
      ...(errors.length > 0 && { errors: errors.map((error, index) => ({ ...error, ...ranges[index] })) }),
      before() {
        const folder = workspace({ ...LIBRARY, ...shared, ...files, [filename]: code }, compilerOptions);
        current = { file: path.join(folder, filename), program: programIn(folder) };
      },
      // Afterwards, so that the rule meets a checker that has looked at nothing yet.
      after() {
        const diagnostics = ts.getPreEmitDiagnostics(current.program);
        expect(diagnostics.map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, " "))).toEqual([]);
      },
    };
  });
  new RuleTester({ languageOptions: { parser: { parseForESLint } } }).run(name, withoutEdits(rules[name] as Rule), {
    assertionOptions: { requireData: true, requireLocation: true },
    valid: tests.filter(({ errors }) => !errors),
    invalid: tests.flatMap(({ errors, ...test }) => (errors ? { ...test, errors } : [])),
  });
}

function rangesIn(marked: string) {
  const positionAt = (index: number) => {
    const lines = marked.slice(0, index).replace(/[«»]/g, "").split("\n");
    return { line: lines.length, column: lines.at(-1)!.length + 1 };
  };
  return [...marked.matchAll(/«[^»]*»/g)].map(({ 0: text, index }) => {
    const end = positionAt(index + text.length);
    return { ...positionAt(index), endLine: end.line, endColumn: end.column };
  });
}

/** Fixes and suggestions have tests of their own, which compile and run the result. */
function withoutEdits(rule: Rule): Rule {
  return {
    ...rule,
    create(context) {
      const report: typeof context.report = (found) => context.report({ ...found, fix: null, suggest: null });
      return rule.create(Object.create(context, { report: { value: report } }));
    },
  };
}
