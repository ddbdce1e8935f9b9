import { ts } from "../../typescript.js";
import { cached } from "../compiler/cache.js";
import { isDropped, testAround } from "../compiler/condition.js";
import { isEachBlock, isInMarkup } from "../compiler/markup.js";
import { type Project, unlessTooDeep } from "../compiler/project.js";
import { callsBuiltIn } from "../compiler/reference.js";
import { nodeOf, type Site } from "../compiler/site.js";
import {
  accessOn,
  callOf,
  callTaking,
  isAssignment,
  isFallback,
  isWritten,
  keyOf,
  lastNameOf,
  type PatternElement,
  wrapped,
} from "../compiler/syntax.js";
import { casesOf, isPrimitive, typeAt } from "../compiler/types.js";
import { candidatesIn } from "./candidate.js";
import { MUTATORS } from "./change.js";
import { type Message, messageAt, toleranceAt } from "./message.js";
import { isToleratedView } from "./view.js";

const ITERATORS =
  /^(?:forEach|map|flatMap|filter|reduce|reduceRight|some|every|find(?:Last)?(?:Index)?|entries|keys|values)$/;

export type Destination =
  | { readonly kind: "chain"; readonly next: Message }
  | { readonly kind: "decision"; readonly test: ts.Expression }
  | { readonly kind: "collection"; readonly use: "iterated" | "mutated" }
  /** `holder` is the part of `target` that gets this answer. */
  | { readonly kind: "assignment"; readonly target: ts.Node; readonly holder: ts.Node }
  /** `consumed` is worked on and then dropped, as in `view.node.focus()`: an answer, but passed to no one. */
  | { readonly kind: "dropped" | "consumed" }
  | { readonly kind: "relayed" };

/** The result of a query on an object. */
export type Answer<Kind extends Destination["kind"] = Destination["kind"]> = Message & {
  readonly destination: Destination & { readonly kind: Kind };
};

/** The file's answers that have this destination and are not tolerated, in source order. */
export function answersIn<Kind extends Destination["kind"]>(
  project: Project,
  file: ts.SourceFile,
  kind: Kind,
  isWanted?: Filter<Kind>,
): Answer<Kind>[] {
  return answersOrPromisesIn(project, file, kind, isWanted).filter((answer) => !toleranceAt(project, answer));
}

/** Spares the checker the receivers of sites that cannot matter. */
type Filter<Kind> = (site: Site, destination: Destination & { readonly kind: Kind }) => boolean;

/** The same with tolerated promises, on which an ask-then-tell is still reported. */
export function answersOrPromisesIn<Kind extends Destination["kind"]>(
  project: Project,
  file: ts.SourceFile,
  kind: Kind,
  isWanted: Filter<Kind> = () => true,
): Answer<Kind>[] {
  const isKind = (each: Destination): each is Destination & { readonly kind: Kind } => each.kind === kind;
  const answerAt = (site: Site): Answer<Kind> | undefined => {
    const destination = destinationOf(project, nodeOf(site));
    if (!isKind(destination) || !isWanted(site, destination)) return undefined;
    const message = messageAt(project, site);
    if (message?.role !== "query" || toleranceAt(project, message) === "immutables") return undefined;
    return isToleratedView(project, message.node) ? undefined : { ...message, destination };
  };
  const answers = candidatesIn(project, file).flatMap((site) => unlessTooDeep(() => answerAt(site)) ?? []);
  return answers.sort((a, b) => a.site.end - b.site.end);
}

/** Where the value of a call, read or destructured name goes. */
export const destinationOf = cached((project, node: ts.Expression | PatternElement): Destination => {
  if (!ts.isExpression(node)) {
    const target = ts.isBindingElement(node) ? ts.walkUpBindingElementsAndPatterns(node) : node.parent.parent;
    return { kind: "assignment", target, holder: node };
  }
  const access = accessOn(node);
  const next = access && messageAt(project, access);
  // A tolerated immutable is asked as freely as a value.
  if (next && !(next.role !== "command" && toleranceAt(project, next) === "immutables")) return { kind: "chain", next };
  const test = testAround(project, node);
  const isLoopBound =
    !!test && ts.isForStatement(test.parent) && access?.parent === test && lastNameOf(access) === "length";
  if (isLoopBound && !casesOf(project, typeAt(project, node)).some(isPrimitive)) {
    return { kind: "collection", use: "iterated" };
  }
  if (test) return { kind: "decision", test };
  const use = collectionUseOf(project, node);
  return use ? { kind: "collection", use } : finalDestinationOf(project, node);
});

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
  const call = callOf(access);
  const use = ITERATORS.test(lastNameOf(access))
    ? "iterated"
    : MUTATORS.test(lastNameOf(access))
      ? "mutated"
      : undefined;
  // `add` and `delete` are common names, so only what can also be iterated counts as a collection.
  return call && use && callsBuiltIn(project, call) && cases().every((type) => type.getProperty("forEach"))
    ? use
    : undefined;
}

/** Follows a value through operators and the members called on it, to where it ends. */
function finalDestinationOf(project: Project, start: ts.Node): Destination {
  let isWorkedOn = false;
  for (let node = wrapped(start); ; node = wrapped(node.parent)) {
    const { parent } = node;
    if (isAssignment(parent) && parent.right !== node) return { kind: "consumed" };
    if (isAssignment(parent) || (isVariableLike(parent) && parent.initializer === node)) {
      return { kind: "assignment", target: parent, holder: parent };
    }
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
  const pattern = (whole.holder as Partial<ts.VariableDeclaration>).name;
  const index = array.elements.findIndex((each) => each === element);
  const holder = pattern && ts.isArrayBindingPattern(pattern) ? pattern.elements[index] : undefined;
  return { ...whole, holder: holder ?? array };
}

function isVariableLike(node: ts.Node): node is ts.Node & { readonly initializer?: ts.Expression } {
  return (
    ts.isVariableDeclaration(node) ||
    ts.isPropertyDeclaration(node) ||
    ts.isBindingElement(node) ||
    ts.isParameter(node)
  );
}

function isOperator(node: ts.Node): boolean {
  return (
    ts.isBinaryExpression(node) ||
    ts.isPrefixUnaryExpression(node) ||
    ts.isPostfixUnaryExpression(node) ||
    ts.isTypeOfExpression(node) ||
    ts.isConditionalExpression(node) ||
    ts.isTemplateSpan(node) ||
    (ts.isTemplateExpression(node) && !ts.isTaggedTemplateExpression(node.parent))
  );
}
