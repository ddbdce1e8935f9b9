// An answer is the result of a query on another object. Where it goes decides which rule reports it:
//
//   cart.getOwner().notify()     chain            if (cart.isFull())           decision
//   cart.getLines().push(line)   collection       const sum = cart.getSum()    assignment
//   print(cart.getSum())         relayed          cart.getSum();               dropped
import { ts } from "../../typescript.js";
import {
  accessOn,
  callOf,
  callTaking,
  keyOf,
  lastNameOf,
  nodeOf,
  type Site,
  type SiteFilter,
} from "../compiler/access.js";
import { isDropped, testAround } from "../compiler/condition.js";
import { isEachBlock, isInMarkup } from "../compiler/markup.js";
import { MUTATORS } from "../compiler/operations.js";
import { cached, type Project, unlessTooDeep } from "../compiler/project.js";
import { callsBuiltIn } from "../compiler/symbols.js";
import { isAssignment, isFallback, isWritten, wrapped } from "../compiler/syntax.js";
import { casesOf, isPrimitive, typeAt } from "../compiler/types.js";
import { mayBeQuery, outsideReadsIn } from "./candidate.js";
import { type Message, messageAt, toleranceAt } from "./message.js";
import { isToleratedView } from "./view.js";

const ITERATORS =
  /^(?:forEach|map|flatMap|filter|reduce|reduceRight|some|every|find(?:Last)?(?:Index)?|entries|keys|values)$/;

export type Destination =
  | { readonly kind: "chain"; readonly next: Message }
  | { readonly kind: "decision"; readonly test: ts.Expression }
  | { readonly kind: "collection"; readonly use: "iterated" | "mutated" }
  /** `target` is the whole assignment or declaration. `variable` is the part of it that gets this answer. */
  | { readonly kind: "assignment"; readonly target: ts.Node; readonly variable: ts.Node }
  /** `view.node` in `view.node.focus();` is `consumed`: it is used, but not passed on. */
  | { readonly kind: "dropped" | "consumed" }
  | { readonly kind: "relayed" };

/** The result of a query on an object. */
export type Answer<Kind extends Destination["kind"] = Destination["kind"]> = Message & {
  readonly destination: Destination & { readonly kind: Kind };
};

/** The file's answers that have this destination and are not tolerated. `isWanted` is a cheap test that comes first. */
export function answersIn<Kind extends Destination["kind"]>(
  project: Project,
  file: ts.SourceFile,
  kind: Kind,
  isWanted?: SiteFilter,
): Answer<Kind>[] {
  return answersOrPromisesIn(project, file, kind, isWanted).filter((answer) => !toleranceAt(project, answer));
}

/** Like `answersIn`, but with the promises that are tolerated, since an ask-then-tell is reported on those too. */
export function answersOrPromisesIn<Kind extends Destination["kind"]>(
  project: Project,
  file: ts.SourceFile,
  kind: Kind,
  isWanted: SiteFilter = () => true,
): Answer<Kind>[] {
  const isKind = (each: Destination): each is Destination & { readonly kind: Kind } => each.kind === kind;
  const answerAt = (site: Site): Answer<Kind> | undefined => {
    if (!isWanted(site) || !mayBeQuery(project, site)) return undefined;
    const destination = destinationOf(project, nodeOf(site));
    const message = isKind(destination) && messageAt(project, site);
    if (!message || message.role !== "query" || toleranceAt(project, message) === "immutables") return undefined;
    return isToleratedView(project, message.node) ? undefined : { ...message, destination };
  };
  const answers = outsideReadsIn(file).flatMap((site) => unlessTooDeep(() => answerAt(site)) ?? []);
  return answers.sort((a, b) => a.site.end - b.site.end);
}

/** Where the value of a call, read or destructured name goes. */
export const destinationOf = cached((project, node: ts.Expression | Site): Destination => {
  if (!ts.isExpression(node)) {
    const target = ts.isBindingElement(node) ? ts.walkUpBindingElementsAndPatterns(node) : node.parent.parent;
    return { kind: "assignment", target, variable: node };
  }
  const access = accessOn(node);
  const next = access && messageAt(project, access);
  // A tolerated immutable is asked as freely as a value.
  if (next && !(next.role !== "command" && toleranceAt(project, next) === "immutables")) return { kind: "chain", next };
  const test = testAround(project, node);
  const isLoopBound =
    !!test && ts.isForStatement(test.parent) && access?.parent === test && lastNameOf(access) === "length";
  // `for (let i = 0; i < cart.lines.length; i++)`
  const iterates = isLoopBound && !casesOf(project, typeAt(project, node)).some(isPrimitive);
  if (iterates) return { kind: "collection", use: "iterated" };
  if (test) return { kind: "decision", test };
  const use = collectionUseOf(project, node);
  return use ? { kind: "collection", use } : finalDestinationOf(project, node);
});

/** `iterated` for `for (… of node)` and `node.map(…)`. `mutated` for `node.push(…)` and `node[i] = …`. */
export function collectionUseOf(project: Project, node: ts.Expression): "iterated" | "mutated" | undefined {
  let outer = wrapped(node);
  while (isFallback(outer.parent)) outer = wrapped(outer.parent);
  const cases = (): ts.Type[] => casesOf(project, typeAt(project, outer));
  if ((ts.isForOfStatement(outer.parent) || ts.isForInStatement(outer.parent)) && outer.parent.expression === outer) {
    return cases().some(isPrimitive) ? undefined : "iterated";
  }
  if (callTaking(outer) && isEachBlock(outer.parent.parent)) return "iterated";
  const access = accessOn(outer);
  if (!access) return undefined;
  if (isWritten(access)) {
    const isIndexed = (type: ts.Type): boolean => project.checker.getIndexInfosOfType(type).length > 0;
    return (!keyOf(access) || lastNameOf(access) === "length") && cases().every(isIndexed) ? "mutated" : undefined;
  }
  const [call, name] = [callOf(access), lastNameOf(access)];
  if (!call || !(ITERATORS.test(name) || MUTATORS.test(name)) || !callsBuiltIn(project, call)) return undefined;
  // `add` and `delete` are common names, so only what can also be iterated counts as a collection.
  if (!cases().every((type) => type.getProperty("forEach"))) return undefined;
  return ITERATORS.test(name) ? "iterated" : "mutated";
}

/** Follows a value through operators and the members called on it, to where it ends. */
function finalDestinationOf(project: Project, start: ts.Node): Destination {
  let isWorkedOn = false;
  for (let node = wrapped(start); ; node = wrapped(node.parent)) {
    const { parent } = node;
    if (isAssignment(parent) && parent.right !== node) return { kind: "consumed" };
    if (isAssignment(parent) || isInitializer(node)) return { kind: "assignment", target: parent, variable: parent };
    if (ts.isArrayLiteralExpression(parent)) return destinationAmong(project, parent, node);
    if (isDropped(project, node)) return { kind: isInMarkup(node) ? "relayed" : isWorkedOn ? "consumed" : "dropped" };
    const isReceiver = accessOn(node) !== undefined || callOf(node) !== undefined;
    if (!isReceiver && !isOperator(parent)) return { kind: ts.isDeleteExpression(parent) ? "consumed" : "relayed" };
    isWorkedOn ||= isReceiver;
  }
}

/** `Promise.all` hands its elements on to wherever its own result goes. */
function destinationAmong(project: Project, array: ts.ArrayLiteralExpression, element: ts.Node): Destination {
  const call = callTaking(array);
  const whole = call && callsBuiltIn(project, call, /^all(?:Settled)?$/) && finalDestinationOf(project, call);
  if (!whole || whole.kind !== "assignment") return whole || { kind: "relayed" };
  const pattern = (whole.variable as Partial<ts.VariableDeclaration>).name;
  const index = array.elements.findIndex((each) => each === element);
  const variable = pattern && ts.isArrayBindingPattern(pattern) ? pattern.elements[index] : undefined;
  return { ...whole, variable: variable ?? array };
}

const INITIALIZED = [ts.isVariableDeclaration, ts.isPropertyDeclaration, ts.isBindingElement, ts.isParameter];

function isInitializer(node: ts.Node): boolean {
  const { parent } = node;
  return INITIALIZED.some((is) => is(parent)) && (parent as ts.VariableDeclaration).initializer === node;
}

function isOperator(node: ts.Node): boolean {
  const isUnary = ts.isPrefixUnaryExpression(node) || ts.isPostfixUnaryExpression(node) || ts.isTypeOfExpression(node);
  const isTemplate =
    ts.isTemplateSpan(node) || (ts.isTemplateExpression(node) && !ts.isTaggedTemplateExpression(node.parent));
  return isUnary || isTemplate || ts.isBinaryExpression(node) || ts.isConditionalExpression(node);
}
