// Finds getters that pass for factories.
import { ts } from "../../typescript.js";
import { accessOn, callTaking, isAccess, keyOf, methodAccessOf, objectOf } from "../compiler/access.js";
import { type Member, nameOf, ownerOf } from "../compiler/member.js";
import { isStatic } from "../compiler/modifiers.js";
import type { Project } from "../compiler/project.js";
import { resultsOf } from "../compiler/results.js";
import { implementationOf } from "../compiler/signature.js";
import { callsBuiltIn, isSameReference, makesContainer, referencesTo } from "../compiler/symbols.js";
import { enclosingFunction, isAssignment, isFunctionValue, isNullish, unwrap } from "../compiler/syntax.js";
import { isThis, localBehind, pathFromThis, readsIn, throughConsts } from "../compiler/values.js";
import { contains } from "../compiler/walk.js";

/** `createList() { return this.list; }` gives stored state. `getPrice() { return new Money(this.cents); }` wraps it. */
export type Disguise = "storedState" | "wrappedGetter";

export function disguiseOf(project: Project, member: Member, claimsToBeFactory: boolean): Disguise | undefined {
  const fn = ownerOf(member) && !isStatic(member) ? implementationOf(project, member) : undefined;
  const isGetter = fn?.parameters.length === 0 && /^get(?!\p{Ll})/u.test(nameOf(member));
  if (!fn || !(claimsToBeFactory || isGetter)) return undefined;
  const results = resultsOf(fn).filter((result) => !isNullish(result));
  if (results.length === 0) return undefined;
  if (claimsToBeFactory && results.every((result) => isStoredState(project, result))) return "storedState";
  return isGetter && results.every((result) => wrapsOwnState(project, result)) ? "wrappedGetter" : undefined;
}

/** Whether the result is a field of the receiver, or a copy of one that nothing was done to. */
function isStoredState(project: Project, result: ts.Expression): boolean {
  const local = localBehind(project, result);
  if (local && referencesTo(project, local).some((use) => accessOn(use) ?? callTaking(use))) return false;
  if (local && ts.isBindingElement(local)) return pathFromThis(project, result) !== undefined;
  const value = throughConsts(project, result);
  let path = isAssignment(value) ? value.left : (originalOfCopy(project, value) ?? value);
  if (!isAccess(unwrap(path))) return false;
  // `this.draft = new Draft(); return this.draft.body;` gives something that was not there before.
  const fn = enclosingFunction(result) ?? result;
  const isSetHere = (part: ts.Expression): boolean =>
    contains(fn, (node) => isAssignment(node) && isSameReference(project, node.left, part));
  while (ts.isPropertyAccessExpression((path = unwrap(path))) && !isSetHere(path.expression)) path = path.expression;
  return isThis(project, path);
}

/** `list` in `[...list]`, `new Set(list)`, `list.slice()`, `Array.from(list)` and `Object.assign({}, list)`. */
function originalOfCopy(project: Project, node: ts.Expression): ts.Expression | undefined {
  if (ts.isArrayLiteralExpression(node) || ts.isObjectLiteralExpression(node)) {
    const [only, more] = ts.isArrayLiteralExpression(node) ? node.elements : node.properties;
    return only && !more && (ts.isSpreadElement(only) || ts.isSpreadAssignment(only)) ? only.expression : undefined;
  }
  if (!ts.isNewExpression(node) && !ts.isCallExpression(node)) return undefined;
  const [first, second, third] = node.arguments ?? [];
  if (ts.isNewExpression(node)) return !second && makesContainer(project, node) ? first : undefined;
  if (!first) return callsBuiltIn(project, node, /^(?:slice|concat)$/) ? methodAccessOf(node)?.expression : undefined;
  if (!second) return /^(?:structuredClone|Array\.from)$/.test(node.expression.getText()) ? first : undefined;
  return !third && first.getText() === "{}" && callsBuiltIn(project, node, /^assign$/) ? second : undefined;
}

/** `new Money(this.cents)`, or `this.amounts.map((cents) => new Money(cents))`. */
function wrapsOwnState(project: Project, result: ts.Expression): boolean {
  const isProduct = (node: ts.Node): node is ts.NewExpression =>
    ts.isNewExpression(node) && !makesContainer(project, node);
  const readsOwnState = (node: ts.Node): boolean =>
    readsIn(project, node).some((site) => {
      const object = keyOf(site)?.text !== "constructor" && objectOf(site);
      return !!object && isThis(project, object);
    });
  const value = throughConsts(project, result);
  if (!callsBuiltIn(project, value, /^map$/)) return isProduct(value) && !!value.arguments?.some(readsOwnState);
  const [mapper] = value.arguments;
  const products = mapper && isFunctionValue(mapper) ? resultsOf(mapper) : [];
  return products.length > 0 && products.every(isProduct) && readsOwnState(value.expression);
}
