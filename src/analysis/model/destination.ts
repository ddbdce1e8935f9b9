import { ts } from "../../typescript.js";
import { cached } from "../compiler/cache.js";
import { isDropped, testAround } from "../compiler/condition.js";
import { type Project, unlessTooDeep } from "../compiler/project.js";
import { callsBuiltIn } from "../compiler/reference.js";
import { nodeOf, type Site } from "../compiler/site.js";
import {
  accessOn,
  callOf,
  isAssignment,
  isFallback,
  isWritten,
  keyOf,
  lastNameOf,
  wrapped,
} from "../compiler/syntax.js";
import { casesOf, isPrimitive, typeAt } from "../compiler/types.js";
import { candidatesIn } from "./candidate.js";
import { MUTATORS } from "./change.js";
import { type Message, messageAt } from "./message.js";

const ITERATORS =
  /^(?:forEach|map|flatMap|filter|reduce|reduceRight|some|every|find(?:Last)?(?:Index)?|entries|keys|values)$/;

export type Destination =
  | { readonly kind: "chain"; readonly next: Message }
  | { readonly kind: "decision"; readonly test: ts.Expression }
  | { readonly kind: "collection"; readonly use: "iterated" | "mutated" }
  | { readonly kind: "assignment"; readonly target: ts.Node }
  /** `consumed` is worked on and then dropped, as in `view.node.focus()`: an answer, but passed to no one. */
  | { readonly kind: "dropped" | "consumed" }
  | { readonly kind: "relayed" };

/** The result of a query on an object. */
export type Answer<Kind extends Destination["kind"] = Destination["kind"]> = Message & {
  readonly destination: Destination & { readonly kind: Kind };
};

/** The file's answers that have this destination, in source order. `isWanted` spares the checker the rest. */
export function answersIn<Kind extends Destination["kind"]>(
  project: Project,
  file: ts.SourceFile,
  kind: Kind,
  isWanted: (site: Site, destination: Destination & { readonly kind: Kind }) => boolean = () => true,
): Answer<Kind>[] {
  const isKind = (each: Destination): each is Destination & { readonly kind: Kind } => each.kind === kind;
  const answerAt = (site: Site): Answer<Kind> | undefined => {
    const destination = destinationOf(project, nodeOf(site));
    if (!isKind(destination) || !isWanted(site, destination)) return undefined;
    const message = messageAt(project, site);
    return message?.role === "query" ? { ...message, destination } : undefined;
  };
  const answers = candidatesIn(project, file).flatMap((site) => unlessTooDeep(() => answerAt(site)) ?? []);
  return answers.sort((a, b) => a.site.end - b.site.end);
}

/** Where the value of a call, read or destructured name goes. */
export const destinationOf = cached((project, node: ts.Expression | ts.BindingElement): Destination => {
  if (ts.isBindingElement(node)) return { kind: "assignment", target: ts.walkUpBindingElementsAndPatterns(node) };
  const access = accessOn(node);
  const next = access && messageAt(project, access);
  if (next) return { kind: "chain", next };
  const test = testAround(project, node);
  if (test) return { kind: "decision", test };
  const use = collectionUseOf(project, node);
  return use ? { kind: "collection", use } : finalDestinationOf(project, node);
});

function collectionUseOf(project: Project, node: ts.Expression): "iterated" | "mutated" | undefined {
  let outer = wrapped(node);
  while (isFallback(outer.parent)) outer = wrapped(outer.parent);
  const cases = (): ts.Type[] => casesOf(project, typeAt(project, outer));
  if ((ts.isForOfStatement(outer.parent) || ts.isForInStatement(outer.parent)) && outer.parent.expression === outer) {
    return cases().some(isPrimitive) ? undefined : "iterated";
  }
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
    if (isAssignment(parent)) {
      return parent.right === node ? { kind: "assignment", target: parent } : { kind: "consumed" };
    }
    if (isVariableLike(parent) && parent.initializer === node) return { kind: "assignment", target: parent };
    if (isDropped(project, node)) return { kind: isWorkedOn ? "consumed" : "dropped" };
    const isReceiver = accessOn(node) !== undefined || callOf(node) !== undefined;
    if (!isReceiver && !isOperator(parent)) return { kind: ts.isDeleteExpression(parent) ? "consumed" : "relayed" };
    isWorkedOn ||= isReceiver;
  }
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
