import { ts } from "../../typescript.js";
import type { Project } from "../compiler/project.js";
import { isSameReference } from "../compiler/reference.js";
import { isAccess, isAssignment, isWritten, leaves, siblingsOf } from "../compiler/syntax.js";
import { walk } from "../compiler/walk.js";
import { changesOwner } from "../model/change.js";
import { type Answer, destinationOf } from "../model/destination.js";
import { askedIn, type Message, messageAt } from "../model/message.js";

/** The first command or write that the asked object gets, in a branch of the test or after a guard that leaves. */
export function tellAfter(project: Project, test: ts.Expression, answer: Answer): Message | undefined {
  const asked = askedIn(answer);
  if (!asked) return undefined;
  for (const region of regionsOf(test)) {
    let told: Message | undefined;
    let isReplaced = false;
    walk(region, (node) => {
      if (told ?? isReplaced) return false;
      if (isAssignment(node)) isReplaced = isSameReference(project, node.left, asked);
      const message =
        isAccess(node) && isSameReference(project, node.expression, asked) ? messageAt(project, node) : undefined;
      if (message && isTold(project, message)) told = message;
      return true;
    });
    if (told ?? isReplaced) return told;
  }
  return undefined;
}

/** A command, also one that has an answer which nobody takes. */
function isTold(project: Project, { role, node, members }: Message): boolean {
  // Reading a stream counts as a command, but tells its owner nothing.
  if (role !== "query") return role === "command" && (!isAccess(node) || isWritten(node));
  return destinationOf(project, node).kind === "dropped" && members.every((member) => changesOwner(project, member));
}

/** The code that runs, or does not, because of the test. */
function regionsOf({ parent }: ts.Expression): readonly ts.Node[] {
  if (ts.isIfStatement(parent)) {
    const branches = parent.elseStatement ? [parent.thenStatement, parent.elseStatement] : [parent.thenStatement];
    const after = branches.some(leaves) ? siblingsOf(parent).filter((each) => each.pos >= parent.end) : [];
    return [...branches, ...after];
  }
  if (ts.isConditionalExpression(parent)) return [parent.whenTrue, parent.whenFalse];
  if (ts.isSwitchStatement(parent)) return parent.caseBlock.clauses;
  if (ts.isCaseClause(parent)) return parent.statements;
  if (ts.isIterationStatement(parent, false)) return [parent.statement];
  return ts.isBinaryExpression(parent) ? [parent.right] : [];
}
