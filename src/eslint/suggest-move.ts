import type { Project } from "../analysis/compiler/project.js";
import { objectOf } from "../analysis/compiler/site.js";
import type { Answer } from "../analysis/model/destination.js";
import { labelOfOwner } from "../analysis/model/label.js";
import { planMove } from "../move/plan.js";
import { hasStandIn } from "../move/stand-in.js";
import type { Suggestion } from "./create-rule.js";
import { endingIn } from "./rules-in-force.js";

export const MOVE_MESSAGE =
  "Move these statements into `{{type}}`, as `{{name}}()`. Any test double that the program does not show will lack it.";

/** Each plan reads the class and the caller, and its edit spans all between them, so a huge file gets only so many. */
const MOST_PLANS = 100;

const plans = new WeakMap<object, number>();

/** ESLint can edit only the file it lints, so a class elsewhere is left to the `move` command. */
export function suggestMove(
  context: { readonly sourceCode: object },
  project: Project,
  answer: Answer,
): Suggestion<"move">[] {
  const file = answer.site.getSourceFile();
  const asked = objectOf(answer.site);
  if (!asked || answer.members[0].getSourceFile() !== file) return [];
  const count = plans.get(context) ?? 0;
  if (count === MOST_PLANS) return [];
  plans.set(context, count + 1);
  const move = planMove(
    project,
    { site: answer.site, name: answer.name, asked },
    { ending: endingIn(context), scope: "clear", hasStandIn },
  );
  const edits = "edits" in move && move.edits.size === 1 && move.edits.get(file);
  return edits ? [{ messageId: "move", data: { type: labelOfOwner(move.host), name: move.name }, edits }] : [];
}
