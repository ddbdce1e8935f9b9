// Svelte's parser gives the compiler a component's markup as generated code. JSX needs none of this.
import { ts } from "../../typescript.js";
import { callOf } from "./access.js";
import { nameOf } from "./member.js";
import { hasOperator, wrapped } from "./syntax.js";

const isSvelte = (node: ts.Node): boolean => node.getSourceFile().fileName.endsWith(".svelte");

/** The function that holds the markup, or a snippet of it. */
function isMarkupFunction(node: ts.Node): boolean {
  if (!ts.isFunctionDeclaration(node) || !isSvelte(node)) return false;
  return nameOf(node).startsWith("$_render") || !!node.body?.statements.at(-1)?.getText().includes("').Snippet)");
}

/** `{#each items as item}` becomes `Array.from(items) && ((item) => { … })(…)`. */
export function isEachBlock(node: ts.Node): node is ts.BinaryExpression {
  if (!hasOperator(node, ts.SyntaxKind.AmpersandAmpersandToken)) return false;
  return ts.isCallExpression(node.left) && node.left.expression.getText() === "Array.from" && isSvelte(node);
}

/** Whether the node stands in the markup itself, and not in a function that is written there, such as a handler. */
export function isInMarkup(node: ts.Node): boolean {
  const isBlock = (fn: ts.Node): boolean =>
    ts.isExpressionStatement(fn.parent) || (!!callOf(fn) && isEachBlock(wrapped(fn).parent.parent));
  const fn = isSvelte(node) && ts.findAncestor(node, (each) => ts.isFunctionLike(each) && !isBlock(each));
  return !!fn && isMarkupFunction(fn);
}

/** The parser repeats some expressions, to infer types from them. */
export function isGeneratedCopy(node: ts.Node): boolean {
  const holdsCopy = (each: ts.Node): boolean => {
    if (!isEachBlock(each)) return ts.isVariableDeclaration(each) && nameOf(each).startsWith("$_");
    return ts.isCallExpression(each.right) && node.pos >= each.right.arguments.pos;
  };
  return isSvelte(node) && ts.findAncestor(node, holdsCopy) !== undefined;
}
