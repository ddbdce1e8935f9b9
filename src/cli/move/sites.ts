// The reports that a move may answer, and the questions behind them.
import path from "node:path";
import { Linter } from "eslint";
import { cached } from "../../analysis/compiler/cache.js";
import type { Project } from "../../analysis/compiler/project.js";
import { objectOf } from "../../analysis/compiler/site.js";
import { keyOf } from "../../analysis/compiler/syntax.js";
import { decisionsIn, tellingNodeOfAsk } from "../../analysis/findings/decision.js";
import { writeBacksIn } from "../../analysis/findings/write-back.js";
import { type Answer, answersIn } from "../../analysis/model/destination.js";
import { tellingNodeOf } from "../../analysis/model/label.js";
import type { Ending } from "../../edits/exits.js";
import east from "../../index.js";
import type { Ask } from "../../move/passage.js";
import type { ts } from "../../typescript.js";
import { type LintedFile, returnsIn } from "../lint.js";
import { installedParser } from "../parser.js";

export interface MoveSite {
  readonly linted: LintedFile;
  readonly rule: string;
  readonly line: number;
  /** Where its underline ends in the file as it was linted; `undefined` in a component's script. */
  readonly end: number | undefined;
}

/** A file's asks, by where the underlines of their reports end. */
type Finder = (project: Project, file: ts.SourceFile) => ReadonlyMap<number, Ask | undefined>;

function askOf(answer: Answer, isPart = false): Ask | undefined {
  const asked = objectOf(answer.site);
  return asked && { site: answer.site, name: answer.name, asked, isPart };
}

function finderOf(kind: "assignment" | "chain" | "collection"): Finder {
  return cached((project, file) => {
    const answers = answersIn(project, file, kind);
    return new Map(answers.map((answer) => [tellingNodeOf(answer).end, askOf(answer, kind !== "assignment")]));
  });
}

export const FINDERS: Partial<Record<string, Finder>> = {
  "no-getter-decisions": cached((project, file) => {
    const asks = decisionsIn(project, file).flatMap((decision) => decision.asks);
    return new Map(asks.map((ask) => [tellingNodeOfAsk(ask).end, askOf(ask.answer)]));
  }),
  "no-write-back": cached((project, file) => {
    const entries = writeBacksIn(project, file).map(({ node, write, read, asked }) => {
      const ask = { site: read, name: keyOf(read)?.text ?? "", asked };
      return [tellingNodeOf({ node, site: write }).end, ask] as const;
    });
    return new Map(entries);
  }),
  "no-west-assignment-of-call": finderOf("assignment"),
  "no-train-wreck": finderOf("chain"),
  "no-borrowed-collection": finderOf("collection"),
};

export function moveSitesIn(linted: LintedFile): MoveSite[] {
  const { file, text, reports } = linted;
  return reports
    .filter(({ rule, messageId }) => rule in FINDERS && messageId !== "iterated")
    .map(({ rule, line, column, endLine = line, endColumn = column }) => {
      const end = file.text === text ? file.getPositionOfLineAndCharacter(endLine - 1, 0) + endColumn - 1 : undefined;
      return { linted, rule, line, end };
    });
}

/** The ask whose report ends at this position of the file as it now is. */
export function askAt(project: Project, { linted, rule }: MoveSite, end: number): Ask | undefined {
  const file = project.program.getSourceFile(linted.file.fileName);
  return file && FINDERS[rule]?.(project, file).get(end);
}

export function endingFor(linted: LintedFile): Ending {
  return returnsIn(linted) === "void" ? "void" : "this";
}

/** The sites of a file that moves have changed, under the same rules, settings and disable comments. */
export function sitesAfterMoves(linted: LintedFile, program: ts.Program): MoveSite[] {
  const file = program.getSourceFile(linted.file.fileName) ?? linted.file;
  const rules = [...linted.rules].filter(([, { name }]) => name in FINDERS);
  const config: Linter.Config = {
    files: ["**/*.*"],
    languageOptions: {
      parser: installedParser(),
      parserOptions: { programs: [program], tsconfigRootDir: process.cwd() },
    },
    plugins: Object.fromEntries(rules.map(([id, { name }]) => [id.slice(0, -name.length - 1), east])),
    rules: Object.fromEntries(rules.map(([id, { options }]) => [id, options ? ["error", options] : "error"])),
    settings: { east: linted.settings },
  };
  // ESLint lints nothing above its working directory.
  const cwd = linted.path.startsWith("../") ? path.parse(file.fileName).root : process.cwd();
  const reports = new Linter({ cwd }).verify(file.text, config, file.fileName).flatMap((message) => {
    const rule = linted.rules.get(message.ruleId ?? "")?.name;
    return rule === undefined ? [] : { ...message, rule };
  });
  return moveSitesIn({ ...linted, file, text: file.text, reports }).map((site) => ({ ...site, linted }));
}
