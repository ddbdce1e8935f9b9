// What some code reads and writes, itself or through the project's functions that it calls.
import {
  type Access,
  isAccess,
  mayBeVariable,
  keyOf,
  lastNameOf,
  objectOf,
  type Site,
} from "../analysis/compiler/access.js";
import { overridesOf } from "../analysis/compiler/heritage.js";
import { isBuiltInNode } from "../analysis/compiler/library.js";
import { type Member, nameOf, ownerOf } from "../analysis/compiler/member.js";
import { isDecorated } from "../analysis/compiler/modifiers.js";
import { objectChangedBy, type Operation, operationsAt, runsLater } from "../analysis/compiler/operations.js";
import { cached, type Project } from "../analysis/compiler/project.js";
import { implementationOf, isField } from "../analysis/compiler/signature.js";
import { membersAt } from "../analysis/compiler/site.js";
import {
  calleesOf,
  callsBuiltIn,
  declarationBehind,
  isConst,
  isFixedFunction,
  referencesTo,
} from "../analysis/compiler/symbols.js";
import { enclosingFunction, isThisKeyword, isWritten } from "../analysis/compiler/syntax.js";
import { casesOf, isContainer, isPrimitive, typeAt } from "../analysis/compiler/types.js";
import { throughConsts } from "../analysis/compiler/values.js";
import { walk } from "../analysis/compiler/walk.js";
import { isSideEffect, mayBeGetter } from "../analysis/model/purity.js";
import { literalsSupplying } from "../analysis/uses/doubles.js";
import { isReflectedOn } from "../analysis/uses/reflection.js";
import { isAssignedByName, sitesNamed } from "../analysis/uses/uses.js";
import { ts, tsutils } from "../typescript.js";
import { isAwait } from "./passage.js";
import { bareQuery } from "./text/words.js";

/** Past this many functions, the rest is unknown. */
const MOST_FUNCTIONS = 100;

/** Fields and variables by name, with their declarations. `items[]` stands for the contents of `items`. */
type Slots = Map<string, ts.Declaration | undefined>;

export interface Footprint {
  /** Constants, and fields that only a constructor writes, are left out. */
  readonly reads: Slots;
  readonly writes: Slots;
  /** Whether it also runs code that cannot be seen, or lets other tasks run. */
  isOpaque: boolean;
  mayThrow: boolean;
}

export function footprintOf(project: Project, roots: readonly ts.Node[]): Footprint {
  const footprint: Footprint = { reads: new Map(), writes: new Map(), isOpaque: false, mayThrow: false };
  const pending = new Set(roots);
  const run = (members: readonly Member[]): void => {
    const callees = members.flatMap((member) => [member, ...overridesOf(project, member)]);
    const bodies = callees.flatMap((callee) => implementationOf(project, callee)?.body ?? []);
    const mayDiffer = callees.some((callee) => isReplaceable(project, callee));
    footprint.isOpaque ||= bodies.length === 0 || pending.size > MOST_FUNCTIONS || mayDiffer;
    if (pending.size <= MOST_FUNCTIONS) bodies.forEach((body) => pending.add(body));
  };
  for (const root of pending) {
    walk(root, (node) => {
      if (runsLater(node)) return false;
      footprint.isOpaque ||= isAwait(node) || ts.isYieldExpression(node) || ts.isTaggedTemplateExpression(node);
      footprint.mayThrow ||= ts.isThrowStatement(node);
      if (ts.isNewExpression(node)) footprint.isOpaque ||= isSideEffect(project, node, node);
      else if (isName(node)) addRead(project, node, footprint, run);
      else for (const operation of operationsAt(node)) addOperation(project, operation, footprint, run);
      return true;
    });
  }
  return footprint;
}

/** Whether a decorator, an assignment or an object literal may supply another function in its place. */
function isReplaceable(project: Project, callee: Member): boolean {
  if (!ownerOf(callee)) return !isFixedFunction(callee);
  return (
    isDecorated(callee) || isAssignedByName(project, nameOf(callee)) || literalsSupplying(project, callee).length > 0
  );
}

const isName = (node: ts.Node): node is Site | ts.Identifier =>
  isAccess(node) || ts.isBindingElement(node) || ts.isIdentifier(node);

/** Adds the bodies of these functions to the code that is looked at. */
type Runner = (members: readonly Member[]) => void;

function addRead(project: Project, node: Site | ts.Identifier, footprint: Footprint, run: Runner): void {
  const { reads } = footprint;
  if (ts.isExpression(node) && tsutils.getAccessKind(node) === tsutils.AccessKind.Write) return;
  if (ts.isIdentifier(node)) {
    const variable = mayBeVariable(node) ? declarationBehind(project, node) : undefined;
    if (variable && isChangedByOtherFunction(project, variable, node)) reads.set(node.text, variable);
    return;
  }
  const members = membersAt(project, node);
  const object = objectOf(node);
  const isOfCollection = !keyOf(node) || members.some((member) => isBuiltInNode(project, member));
  const readsContents = object && isOfCollection && !isPrimitive(typeAt(project, object));
  if (readsContents) reads.set(contentsOf(project, object), undefined);
  if (members.some((member) => mayBeGetter(project, member))) footprint.isOpaque = true;
  for (const member of isOfCollection ? [] : members) {
    if (ts.isGetAccessor(member)) run([member]);
    else if (isField(member) && isWrittenLater(project, member)) reads.set(nameOf(member), member);
  }
}

function addOperation(project: Project, operation: Operation, footprint: Footprint, run: Runner): void {
  const { kind, node, target } = operation;
  const { writes } = footprint;
  const changed = objectChangedBy(project, operation);
  if (kind === "write" && !isAccess(target)) writes.set(lastNameOf(target), declarationBehind(project, target));
  else if (kind === "write" && isAccess(target) && keyOf(target) && lastNameOf(target) !== "length") {
    const members = membersAt(project, target);
    if (members.some(ts.isSetAccessor)) run(members.filter(ts.isSetAccessor));
    else writes.set(lastNameOf(target), members[0]);
  } else if (changed) {
    writes.set(contentsOf(project, changed), undefined);
    // `Object.assign` and `object[key] = value` may set any field.
    footprint.isOpaque ||= !casesOf(project, typeAt(project, changed)).every((type) => isContainer(project, type));
  } else if (target.getText().startsWith("console.")) writes.set("console", undefined);
  else if (callsBuiltIn(project, node)) footprint.isOpaque ||= isSideEffect(project, node, node);
  else run(calleesOf(project, node as ts.CallExpression));
}

/** The slot for what a collection holds: `Lines[]` for both `cart.lines` and `cart.getLines()`. */
function contentsOf(project: Project, collection: ts.Expression): string {
  const source = throughConsts(project, collection);
  const name = lastNameOf(ts.isCallExpression(source) ? source.expression : source);
  return `${bareQuery(name)}[]`;
}

/** Whether a call could change the variable, because a closure or another function assigns to it. */
function isChangedByOtherFunction(project: Project, variable: ts.NamedDeclaration, use: ts.Node): boolean {
  if (isConst(variable) || !(ts.isVariableDeclaration(variable) || ts.isParameter(variable))) return false;
  const fn = enclosingFunction(use);
  const writes = referencesTo(project, variable).filter((reference) => isWritten(reference));
  return writes.some((write) => enclosingFunction(write) !== fn || enclosingFunction(variable) !== fn);
}

/** Whether anything but a constructor writes a field of this name. */
const isWrittenLater = cached((project, field: Member): boolean => {
  const isInitialisation = (site: Access): boolean =>
    isThisKeyword(site.expression) && enclosingFunction(site)?.kind === ts.SyntaxKind.Constructor;
  const isLateWrite = (site: Site): boolean => isAccess(site) && isWritten(site) && !isInitialisation(site);
  const isReflected = (): boolean => isReflectedOn(project, field, ["write"]);
  return isDecorated(field) || sitesNamed(project, nameOf(field)).some(isLateWrite) || isReflected();
});
