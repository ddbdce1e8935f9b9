// Offers a move as a suggestion. ESLint can edit only the file that it lints, so other classes are left to the command.
import type { Project } from "../analysis/compiler/project.js";
import type { Finding } from "../analysis/findings/finding.js";
import { labelOfOwner } from "../analysis/model/label.js";
import { Declined } from "../move/decline.js";
import { mayHaveClearHome } from "../move/home.js";
import { planMove } from "../move/plan.js";
import { canCompileInMemory } from "../trial/copy.js";
import { filesToCheck, tryInFile } from "../trial/file-trial.js";
import { isCommandLine, mayShowSuggestions } from "./autofix.js";
import type { Suggestion } from "./create-rule.js";
import type { Context } from "./linted-file.js";
import { recorderOf } from "./recorder.js";
import { returnsInForce } from "./rules-in-force.js";

export const MOVE_MESSAGE = "Move into `{{type}}.{{name}}()`{{note}}";

/** Each plan reads the class and the caller, and each trial compiles them, so one file gets only so many. */
const MOST_PLANS = 100;
const MOST_TRIALS = 2;

const counts = new WeakMap<object, { plans: number; trials: number }>();

export function suggestMove(
  context: Context,
  project: Project,
  { move: target, member }: Finding,
): Suggestion<"move">[] {
  const file = target?.site.getSourceFile();
  if (!target || !file || member?.getSourceFile() !== file || recorderOf(context)) return [];
  if (!mayShowSuggestions() || !mayHaveClearHome(project, target)) return [];
  const count = counts.get(context.sourceCode) ?? { plans: 0, trials: 0 };
  counts.set(context.sourceCode, count);
  if ((count.plans += 1) > MOST_PLANS) return [];
  const move = planMove(project, target, { returns: returnsInForce(context), scope: "clear" });
  if (move instanceof Declined || move.doubts.length > 0 || move.edits.size > 1) return [];

  const canTry = !isCommandLine() && canCompileInMemory(project.program) && !!filesToCheck(project, move.host);
  const isTried = canTry && (count.trials += 1) <= MOST_TRIALS;
  if (isTried && tryInFile(project, file, [{ ...move, owner: move.host }]).size > 0) return [];
  const data = { type: labelOfOwner(move.host), name: move.name, note: isTried ? "" : " (not type-checked)" };
  return [{ messageId: "move", data, edits: move.edits.get(file) ?? [] }];
}
