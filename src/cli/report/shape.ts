// Writes code down so that two places which do the same thing read the same.
import { type Access, isAccess, lastNameOf } from "../../analysis/compiler/access.js";
import type { Project } from "../../analysis/compiler/project.js";
import { isAssignment, unwrap } from "../../analysis/compiler/syntax.js";
import { contains, findAll } from "../../analysis/compiler/walk.js";
import { applyEdits, replace } from "../../edits/edit.js";
import { isCallerValue, mentions, refersTo } from "../../move/actions.js";
import { ts } from "../../typescript.js";

/** `getStage() === Stage.Paid`: the receiver is left out, and what the caller supplies is `…`. */
export function shapeOf(project: Project, root: ts.Node, receiver: ts.Expression): string {
  const isOnReceiver = (node: ts.Node): node is Access =>
    isAccess(node) && refersTo(project, unwrap(node.expression), receiver);
  // `tab.sum += 3` and `tab.sum += cents` would be one method.
  const isAmount = (node: ts.Node): boolean =>
    ts.isNumericLiteral(node) && (isAssignment(node.parent) || ts.isCallExpression(node.parent));
  const isSupplied = (node: ts.Node): boolean =>
    ts.isExpression(node) &&
    !ts.isExpressionStatement(node.parent) &&
    !mentions(project, node, receiver) &&
    (isAmount(node) || contains(node, (each) => isCallerValue(project, each)));
  const isReplaced = (node: ts.Node): node is ts.Node => isOnReceiver(node) || isSupplied(node);
  const edits = findAll(root, isReplaced, isReplaced).map((node) =>
    replace(node, isOnReceiver(node) ? lastNameOf(node) || "[…]" : "…"),
  );
  const text = applyEdits(root.getSourceFile().text, edits, root.getStart(), root.end);
  const layout = /\/\/.*|[{};]|\?(?=\.)/g;
  return text.replace(layout, "").replace(/\s+/g, " ").replaceAll("'", '"').trim();
}
