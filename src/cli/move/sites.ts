import type { Project } from "../../analysis/compiler/project.js";
import { decisionsIn, tellingNodeOfAsk } from "../../analysis/findings/decision.js";
import { type Answer, answersIn } from "../../analysis/model/destination.js";
import { tellingNodeOf } from "../../analysis/model/label.js";
import type { Ending } from "../../edits/exits.js";
import type { ts } from "../../typescript.js";
import type { LintedFile } from "../lint.js";

/** A report that a move may answer. */
export interface MoveSite {
  readonly linted: LintedFile;
  readonly line: number;
  readonly isDecision: boolean;
  /** Where its underline ends in the file as it was linted; `undefined` in a component's script. */
  readonly end: number | undefined;
  readonly ending: Ending;
}

export function moveSitesIn(linted: LintedFile): MoveSite[] {
  const { file, text, rules, reports } = linted;
  const options = [...rules.values()].find(({ name }) => name === "public-methods-return-this")?.options;
  const ending = (options as { returns?: unknown } | undefined)?.returns === "void" ? "void" : "this";
  return reports
    .filter(({ rule }) => rule === "no-getter-decisions" || rule === "no-west-assignment-of-call")
    .map(({ rule, line, column, endLine = line, endColumn = column }) => {
      const end = file.text === text ? file.getPositionOfLineAndCharacter(endLine - 1, 0) + endColumn - 1 : undefined;
      return { linted, line, isDecision: rule === "no-getter-decisions", end, ending };
    });
}

/** The answer whose report ends at this position of the file as it now is. */
export function answerAt(
  project: Project,
  file: ts.SourceFile,
  { isDecision }: MoveSite,
  end: number,
): Answer | undefined {
  if (!isDecision) return answersIn(project, file, "assignment").find((answer) => tellingNodeOf(answer).end === end);
  return decisionsIn(project, file)
    .flatMap(({ asks }) => asks)
    .find((ask) => tellingNodeOfAsk(ask).end === end)?.answer;
}
