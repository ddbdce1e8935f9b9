// One cause gets one report, so some rules keep quiet where another speaks. A rule cannot read another's options, but
// ESLint creates all of a file's rules before any of them runs. So each registers its options here.
import { cached, type Project } from "../analysis/compiler/project.js";
import { type DecisionOptions, reportedDecisionsIn } from "../analysis/findings/decision.js";
import type { Returns } from "../analysis/findings/declaration.js";
import type { SelfQueryOptions } from "../analysis/findings/self-query.js";
import { writeBacksIn } from "../analysis/findings/write-back.js";
import type { ts } from "../typescript.js";
import type { Context } from "./linted-file.js";

/** The rules whose reports take the place of others', with their options. `false` undoes an earlier preset's entry. */
export interface RulesInForce {
  readonly returns?: Returns;
  readonly decisions?: DecisionOptions | false;
  readonly selfQueries?: SelfQueryOptions | false;
  readonly trainWrecks?: boolean;
  readonly writeBacks?: boolean;
}

/**
 * Presets list their rules under this key of `settings`, since `--quiet` never creates a rule that is set to `warn`.
 */
export const PRESET_RULES = "east/preset-rules";

const byFile = new WeakMap<object, RulesInForce>();

export function announce({ sourceCode }: Context, rule: RulesInForce): void {
  byFile.set(sourceCode, { ...byFile.get(sourceCode), ...rule });
}

/** The entry as the running rule gave it, and as the preset did. Softening one rule must not add another's reports. */
export function inForce<Key extends keyof RulesInForce>(
  { sourceCode, settings }: Context,
  key: Key,
): Exclude<RulesInForce[Key], false | undefined>[] {
  const entries = [byFile.get(sourceCode)?.[key], (settings[PRESET_RULES] as RulesInForce | undefined)?.[key]];
  return entries.filter((entry): entry is Exclude<RulesInForce[Key], false | undefined> => !!entry);
}

/** What `public-methods-return-this` lets a command return. */
export function returnsInForce(context: Context): Returns {
  return inForce(context, "returns")[0] ?? "void-or-this";
}

/** The reads and writes that `no-write-back` reports. */
export function writeBackSitesIn(context: Context, project: Project, file: ts.SourceFile): ReadonlySet<ts.Node> {
  return inForce(context, "writeBacks").length > 0 ? sitesOfWriteBacks(project, file) : new Set();
}

const sitesOfWriteBacks = cached(
  (project, file: ts.SourceFile) => new Set(writeBacksIn(project, file).flatMap(({ read, write }) => [read, write])),
);

/** The accesses whose answers are reported as part of a decision or a write-back. */
export function reportedElsewhere(context: Context, project: Project, file: ts.SourceFile): Set<ts.Node> {
  const decisions = inForce(context, "decisions").flatMap((options) => reportedDecisionsIn(project, file, options));
  const asked = decisions.flatMap(({ asks }) => asks.map(({ answer }) => answer.site));
  return new Set([...asked, ...writeBackSitesIn(context, project, file)]);
}
