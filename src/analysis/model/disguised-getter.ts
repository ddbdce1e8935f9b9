// Finds methods that seem to create something, but only hand out the object's state.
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

/** `claimsToBeFactory` is true for a name such as `createList`, and for the tag `@factory`. */
export function disguiseOf(project: Project, member: Member, claimsToBeFactory: boolean): Disguise | undefined {
  const fn = ownerOf(member) && !isStatic(member) ? implementationOf(project, member) : undefined;
  const isNamedAsGetter = fn?.parameters.length === 0 && /^get(?!\p{Ll})/u.test(nameOf(member));
  if (!fn || !(claimsToBeFactory || isNamedAsGetter)) return undefined;
  const results = resultsOf(fn).filter((result) => !isNullish(result));
  if (results.length === 0) return undefined;
  if (claimsToBeFactory && results.every((result) => isStoredState(project, result))) return "storedState";
  return isNamedAsGetter && results.every((result) => wrapsOwnState(project, result)) ? "wrappedGetter" : undefined;
}

/** Whether the result is a field of the receiver, or a copy of one that nothing was done to. */
function isStoredState(project: Project, result: ts.Expression): boolean {
  const local = localBehind(project, result);
  // After `copy.sort()` or `fill(copy)`, the local may be something new.
  if (local && referencesTo(project, local).some((use) => accessOn(use) ?? callTaking(use))) return false;
  // `const { list } = this; return list;`
  if (local && ts.isBindingElement(local)) return pathFromThis(project, result) !== undefined;
  const value = throughConsts(project, result);
  // `return (this.list ??= [])` hands out the field as well.
  let path = isAssignment(value) ? value.left : (originalOfCopy(project, value) ?? value);
  if (!isAccess(unwrap(path))) return false;
  // `this.draft = new Draft(); return this.draft.body;` gives something that was not there before.
  const fn = enclosingFunction(result) ?? result;
  const isSetHere = (part: ts.Expression): boolean =>
    contains(fn, (node) => isAssignment(node) && isSameReference(project, node.left, part));
  for (path = unwrap(path); ts.isPropertyAccessExpression(path); path = unwrap(path.expression)) {
    if (isSetHere(path.expression)) return false;
  }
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
  const isNewInstance = (node: ts.Node): node is ts.NewExpression =>
    ts.isNewExpression(node) && !makesContainer(project, node);
  const readsOwnState = (node: ts.Node): boolean =>
    readsIn(project, node).some((site) => {
      const object = objectOf(site);
      // `this.constructor` is the class, and no state.
      return !!object && keyOf(site)?.text !== "constructor" && isThis(project, object);
    });
  const value = throughConsts(project, result);
  if (!callsBuiltIn(project, value, /^map$/)) return isNewInstance(value) && !!value.arguments?.some(readsOwnState);
  const [mapper] = value.arguments;
  const products = mapper && isFunctionValue(mapper) ? resultsOf(mapper) : [];
  return products.length > 0 && products.every(isNewInstance) && readsOwnState(value.expression);
}
