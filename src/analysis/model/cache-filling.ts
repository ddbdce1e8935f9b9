// Filling a cache is no change to an object:
//
//   if (!this.names.has(id)) this.names.set(id, lookUp(id));
//   return this.names.get(id);
import { ts } from "../../typescript.js";
import { isAccess, keyOf, lastNameOf, objectOf } from "../compiler/access.js";
import type { Operation } from "../compiler/operations.js";
import type { Project } from "../compiler/project.js";
import { resultsOf } from "../compiler/results.js";
import { symbolBehind } from "../compiler/symbols.js";
import { hasOperator, isFallback, isWritten, unwrap } from "../compiler/syntax.js";
import { isThis, readsIn } from "../compiler/values.js";
import { contains, isInside } from "../compiler/walk.js";

const { SyntaxKind } = ts;

/** A change to a field of `this`. `fn` is the method, or the helper of it, that makes the change. */
export interface FieldWrite extends Operation {
  readonly field: string;
  readonly fn: ts.FunctionLikeDeclaration;
}

/** What is stored beside a cache, such as its key or a flag, is part of filling it. */
export function onlyFillsCache(
  project: Project,
  method: ts.FunctionLikeDeclaration,
  writes: readonly FieldWrite[],
): boolean {
  // A `push` counts as lazy initialisation only in a method with no parameters.
  const isStore = (write: FieldWrite): boolean =>
    !!valueStoredBy(write) && (!isAppend(write) || method.parameters.length === 0);
  const fields = writes.map(({ field }) => field);
  return writes.every(isStore) && writes.some((write) => fillsCache(project, method, write, fields));
}

function isAppend({ kind, target }: Operation): boolean {
  return kind === "call" && /^(?:push|add)$/.test(lastNameOf(target));
}

function isLazyAssignment({ node }: Operation): boolean {
  return hasOperator(node, SyntaxKind.QuestionQuestionEqualsToken, SyntaxKind.BarBarEqualsToken);
}

/** What the write stores, if it is `=`, `??=`, `||=`, `push`, `add` or a map's `set`. */
function valueStoredBy(write: Operation): ts.Expression | undefined {
  const { node, target, values } = write;
  if (isAppend(write) || isLazyAssignment(write) || hasOperator(node, SyntaxKind.EqualsToken)) return values[0];
  return lastNameOf(target) === "set" ? values[1] : undefined;
}

/** Whether the write stores a computed value that the method answers from, after a test that it is not there yet. */
function fillsCache(
  project: Project,
  method: ts.FunctionLikeDeclaration,
  write: FieldWrite,
  writtenFields: readonly string[],
): boolean {
  const { node, field, fn } = write;
  const reads = (root: ts.Node, fields = [field], depth?: number): boolean =>
    readsIn(project, root, depth).some((site) => {
      const object = fields.includes(keyOf(site)?.text ?? "") && objectOf(site);
      return !!object && isThis(project, object) && !(isAccess(site) && isWritten(site));
    });
  // The method has to return what it stores, or what it reads from that field.
  const isAnswer = (result: ts.Node): boolean => isInside(node, result) || reads(result);
  const isReadAfterHelper = fn !== method && resultsOf(method).length > 0 && reads(method.body ?? method);
  if (![method, fn].flatMap(resultsOf).some(isAnswer) && !isReadAfterHelper) return false;
  if (isLazyAssignment(write)) return true;

  // `this.count = this.count + 1` and `this.isOpen = true` change the state.
  const stored = valueStoredBy(write);
  if (!stored || isConstant(project, stored) || reads(stored, [field], 0)) return false;
  const checksCache = (each: ts.Node): boolean => {
    const test = testOf(each);
    return !!test && (!isInside(test, fn) || test.end <= node.pos) && reads(test, [...writtenFields]);
  };
  return contains(fn, checksCache) || contains(method, checksCache);
}

function testOf(node: ts.Node): ts.Expression | undefined {
  if (ts.isIfStatement(node)) return node.expression;
  if (ts.isConditionalExpression(node)) return node.condition;
  return isFallback(node) ? node.left : undefined;
}

/** A flag or an enum member, which nobody would cache. */
function isConstant(project: Project, value: ts.Expression): boolean {
  const inner = unwrap(value);
  if (ts.isPropertyAccessExpression(inner)) {
    return ((symbolBehind(project, inner)?.flags ?? 0) & ts.SymbolFlags.EnumMember) !== 0;
  }
  return ts.isStringLiteral(inner) || inner.kind === SyntaxKind.TrueKeyword || inner.kind === SyntaxKind.FalseKeyword;
}
