// A rule cannot read another's options, but ESLint creates all of a file's rules before any of them reports. So a rule
// leaves word here, for those that keep quiet where it speaks, and for suggestions that write a method.
import type { Project } from "../analysis/compiler/project.js";
import { type DecisionOptions, reportedDecisionsIn } from "../analysis/findings/decision.js";
import { writeBacksIn } from "../analysis/findings/write-back.js";
import type { Ending } from "../edits/exits.js";
import type { ts } from "../typescript.js";

interface Context {
  readonly sourceCode: object;
}

interface RulesInForce {
  /** What `public-methods-return-this` wants a command to return. */
  ending?: Ending;
  decisions?: DecisionOptions;
  selfQueries?: true;
  writeBacks?: true;
}

const byFile = new WeakMap<object, RulesInForce>();

export function announce({ sourceCode }: Context, rule: RulesInForce): void {
  byFile.set(sourceCode, { ...byFile.get(sourceCode), ...rule });
}

export function rulesInForce({ sourceCode }: Context): RulesInForce {
  return byFile.get(sourceCode) ?? {};
}

export function endingIn(context: Context): Ending {
  return rulesInForce(context).ending ?? "this";
}

/** The accesses whose answers another rule reports, as part of a larger cause. */
export function reportedElsewhere(context: Context, project: Project, file: ts.SourceFile): Set<ts.Node> {
  const { decisions, writeBacks } = rulesInForce(context);
  const asks = decisions ? reportedDecisionsIn(project, file, decisions).flatMap(({ asks }) => asks) : [];
  const sites = new Set<ts.Node>(asks.map(({ answer }) => answer.site));
  for (const { read, write } of writeBacks ? writeBacksIn(project, file) : []) sites.add(read).add(write);
  return sites;
}
