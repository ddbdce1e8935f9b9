// Whether a piece of code is sure to be evaluated.
import { isFunctionOrClass } from "../analysis/compiler/syntax.js";
import { contains } from "../analysis/compiler/walk.js";
import { ts } from "../typescript.js";
import type { Passage } from "./passage.js";

const SHORT_CIRCUITS = /^(?:&&|\|\||\?\?)=?$/;

/** Whether the statements can start to run, and not evaluate the node. */
export function isConditional(node: ts.Node, { moved }: Passage): boolean {
  const index = moved.findIndex((each) => node.end <= each.end);
  return moved.slice(0, index).some(mayExit) || !isAlwaysReached(node, moved[index] ?? node);
}

export function mayExit(root: ts.Node): boolean {
  return contains(root, (node) => ts.isThrowStatement(node) || ts.isReturnStatement(node));
}

export function isAlwaysReached(node: ts.Node, root: ts.Node): boolean {
  return !ts.findAncestor(node, (child) => (child === root ? "quit" : maySkip(child.parent, child)));
}

function maySkip(parent: ts.Node, child: ts.Node): boolean {
  if (ts.isStatement(child) || ts.isCaseBlock(child) || ts.isCatchClause(child)) return true;
  if (isFunctionOrClass(parent) || ts.isDoStatement(parent) || ts.isBindingElement(parent)) return true;
  if (ts.isForStatement(parent)) return parent.incrementor === child;
  if (ts.isConditionalExpression(parent)) return parent.condition !== child;
  if (ts.isOptionalChain(parent)) return parent.expression !== child;
  return ts.isBinaryExpression(parent) && parent.right === child && SHORT_CIRCUITS.test(parent.operatorToken.getText());
}
