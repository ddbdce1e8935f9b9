import { ts, tsutils } from "../../typescript.js";
import { cached } from "../compiler/cache.js";
import { testAround } from "../compiler/condition.js";
import { isField, isMethod, isPublic, type Member, nameOf, type Owner, ownerOf } from "../compiler/member.js";
import { membersNamed } from "../compiler/nodes.js";
import { type Project, unlessTooDeep } from "../compiler/project.js";
import { declarationBehind, isReassigned, isSameReference, isThis } from "../compiler/reference.js";
import { alternativesOf } from "../compiler/results.js";
import { membersAt, objectOf, type Site, sitesIn } from "../compiler/site.js";
import {
  type Access,
  accessOn,
  callOf,
  enclosingFunction,
  EQUALITY,
  hasOperator,
  isAccess,
  isAfterDot,
  isAssignment,
  isFunctionOrClass,
  isThisKeyword,
  isWritten,
  keyOf,
  lastNameOf,
  type PatternElement,
  unwrap,
  wrapped,
} from "../compiler/syntax.js";
import { casesOf, ownersOfType, typeAt } from "../compiler/types.js";
import { walk } from "../compiler/walk.js";
import { fieldReturnedBy, fieldStoredBy } from "../model/accessor.js";
import { runsInPlace } from "../model/change.js";
import { collectionUseOf } from "../model/destination.js";
import { isDeclaredWest, isWestOwner } from "../model/exemption.js";
import { isFromLibrary } from "../model/message.js";
import { isOfEnclosingClass, isOwnClass, kindOfOwner, kindOfType, lookThrough } from "../model/receiver.js";
import { isSignal } from "../model/signal.js";
import { firstGuardedBy } from "./tell.js";
import { testsOf } from "./tested.js";

/** Code outside a class that reads an instance's state, and changes it because of what it read. */
export interface WriteBack {
  /** `guarded` is a test of a field that guards a change, in a class that has only fields. */
  readonly kind: "computed" | "guarded";
  /** The instance. */
  readonly asked: ts.Expression;
  readonly owner: Owner;
  /** The same node as `write` in `purse.coins -= 2`. */
  readonly read: Site;
  /** The field that is written or mutated, or the setter. */
  readonly write: Access;
  /** What to underline: the assignment, the setter's call, or the tested field. */
  readonly node: ts.Expression | PatternElement;
}

/** The first write-back of each run of statements on one instance. */
export function writeBackRunsIn(project: Project, file: ts.SourceFile): WriteBack[] {
  const runs: { asked: ts.Expression; scope: ts.Node | undefined; end: number }[] = [];
  return writeBacksIn(project, file).filter(({ asked, read, write }) => {
    const [pos, end, scope] = [statementOf(read).pos, statementOf(write).end, enclosingFunction(write)];
    while (runs.length > 0 && (runs.at(-1)?.end ?? 0) < pos) runs.pop();
    const run = runs.findLast(
      (each) => pos <= each.end && each.scope === scope && isSameReference(project, each.asked, asked),
    );
    if (run) run.end = Math.max(run.end, end);
    else runs.push({ asked, scope, end });
    return !run;
  });
}

/** The statement around a node, or the whole `if` or `switch` that it is a branch of. */
function statementOf(node: ts.Node): ts.Node {
  let statement = ts.findAncestor(node, ts.isStatement) ?? node;
  for (let { parent } = statement; !ts.isSourceFile(statement) && !ts.isFunctionLike(parent); { parent } = parent) {
    if (ts.isIfStatement(parent) || ts.isSwitchStatement(parent)) statement = parent;
    else if (!ts.isBlock(parent) && !ts.isCaseBlock(parent) && !ts.isCaseOrDefaultClause(parent)) break;
  }
  return statement;
}

/** Every write-back of the file, in the order of their reads. */
export const writeBacksIn = cached((project, file: ts.SourceFile): WriteBack[] =>
  sitesIn(file)
    .filter((site) => !isAccess(site) || !isThisKeyword(site.expression))
    .flatMap(
      (site) =>
        unlessTooDeep(() => (isAccess(site) ? computedAt(project, site) : undefined) ?? guardedAt(project, site)) ?? [],
    )
    .sort((a, b) => a.read.end - b.read.end),
);

function computedAt(project: Project, write: Access): WriteBack | undefined {
  const { parent } = wrapped(write);
  const isSignalSet = isAccess(parent) && lastNameOf(parent) === "set";
  const node = isWritten(write) ? (parent as ts.Expression) : callOf(isSignalSet ? parent : write);
  if (!node || ts.isDeleteExpression(node)) return undefined;
  const values = ts.isCallExpression(node)
    ? node.arguments
    : hasOperator(node, ts.SyntaxKind.EqualsToken)
      ? [node.right]
      : undefined;
  const isStep = isAssignment(node) || ts.isPrefixUnaryExpression(node) || ts.isPostfixUnaryExpression(node);
  if (!values && !isStep) return undefined;
  if (values && ts.isCallExpression(node) && !isSignalSet && !maySet(project, lastNameOf(write))) return undefined;
  const reads = values ? values.flatMap((value) => readsIn(project, value, write.expression)) : [write];
  const owner = reads.length > 0 ? classWrittenBy(project, write) : undefined;
  if (!owner) return undefined;
  const written = membersAt(project, write);
  if (isSignalSet && !written.some((member) => isSignal(project, member))) return undefined;
  const states = written.flatMap((member) => statesOf(project, member));
  const read = reads.find((each) =>
    membersAt(project, each).some((member) => statesOf(project, member).some((state) => states.includes(state))),
  );
  return read && { kind: "computed", asked: write.expression, owner, read, write, node };
}

const maySet = cached((project, name: string): boolean =>
  membersNamed(project, name).some(
    (member) => isMethod(member) && (SETTER.test(name) || fieldStoredBy(project, member) !== undefined),
  ),
);

const SETTER = /^set(?!\p{Ll})/u;

/** What a member reads or sets, by its name and by its body: `notes` for `getNotes`, `setNotes` and `_notes`. */
function statesOf(project: Project, member: Member): string[] {
  const names = [nameOf(member), fieldStoredBy(project, member) ?? [], fieldReturnedBy(project, member) ?? []].flat();
  return names.map((name) => name.replace(/^[_#]*(?:(?:get|set|is)(?!\p{Ll}))?/u, "").toLowerCase());
}

/** The accesses on `receiver` that a value is worked out from, also by way of variables. */
function readsIn(project: Project, value: ts.Expression, receiver: ts.Expression, steps = 0): Site[] {
  // Putting back what was there, as `old` or `given ?? old` does, applies no rule.
  const last = steps === 0 ? alternativesOf(value).at(-1) : undefined;
  const reads: Site[] = [];
  walk(value, (node) => {
    if (node === last && isPutBack(project, last, receiver)) return false;
    if (isAccess(node) && isSameReference(project, node.expression, receiver)) reads.push(node);
    const local = steps < 2 && ts.isIdentifier(node) && !isAfterDot(node) && declarationBehind(project, node);
    if (local && enclosingFunction(local) === enclosingFunction(node)) {
      const source = ts.isBindingElement(local) && objectOf(local);
      if (source && isSameReference(project, source, receiver)) reads.push(local);
      const first = ts.isVariableDeclaration(local) && local.initializer;
      if (first) reads.push(...readsIn(project, first, receiver, steps + 1));
    }
    return !isFunctionOrClass(node) || runsInPlace(project, node);
  });
  return reads;
}

function isPutBack(project: Project, given: ts.Expression, receiver: ts.Expression): boolean {
  const local = declarationBehind(project, given);
  const isKept =
    !!local && (ts.isVariableDeclaration(local) || ts.isBindingElement(local)) && !isReassigned(project, local);
  if (isKept && ts.isBindingElement(local)) return true;
  const value = unwrap((isKept && local.initializer) || given);
  const read = ts.isCallExpression(value) && value.arguments.length === 0 ? value.expression : value;
  return isAccess(read) && read.expression.getText() === receiver.getText();
}

/** Objects are left to `no-getter-decisions`. */
function guardedAt(project: Project, read: Site): WriteBack | undefined {
  const asked = objectOf(read);
  if (!asked || !isFieldOfClass(project, keyOf(read)?.text ?? "") || (isAccess(read) && isWritten(read))) {
    return undefined;
  }
  const holder = isAccess(read) ? wrapped(read).parent : read;
  const tests = [testAround(project, read) ?? [], testsOf(project, holder).map(({ test }) => test)].flat();
  const write = tests.map((test) => firstGuardedBy(project, test, asked, changesField)).find(Boolean);
  const owner = write && !onlySkipsSameValue(holder, write) && classWrittenBy(project, write);
  if (!owner || kindOfOwner(project, owner) !== "data") return undefined;
  const isOwn = (member: Member): boolean => !isFromLibrary(project, member) && !isDeclaredWest(project, member);
  return membersAt(project, read).some(isOwn) ? { kind: "guarded", asked, owner, read, write, node: read } : undefined;
}

/** `if (row.key !== key) row.key = key` keeps no rule. */
function onlySkipsSameValue(test: ts.Node, write: Access): boolean {
  const sidesOf = (node: ts.Node): string =>
    ts.isBinaryExpression(node) ? [node.left.getText(), node.right.getText()].sort().join() : "";
  return hasOperator(test, ...EQUALITY) && sidesOf(test) === sidesOf(write.parent);
}

const isFieldOfClass = cached((project, name: string): boolean =>
  membersNamed(project, name).some(
    (member) => isField(member) && isPublic(member) && ts.isClassLike(ownerOf(member) ?? member),
  ),
);

function changesField(project: Project, access: Access): boolean {
  return (
    isWritten(access) ||
    (isFieldOfClass(project, lastNameOf(access)) &&
      !!accessOn(access) &&
      collectionUseOf(project, access) === "mutated")
  );
}

/** The class whose own rules a write from here keeps for it. */
function classWrittenBy(project: Project, write: Access): Owner | undefined {
  if (membersNamed(project, lastNameOf(write)).length === 0) return undefined;
  const type = typeAt(project, write.expression);
  const owners = casesOf(project, type).map(
    (each) => tsutils.intersectionConstituents(each).flatMap((part) => ownersOfType(lookThrough(project, part)))[0],
  );
  const members = membersAt(project, write);
  const isExempt =
    !owners.every((owner) => owner && isOwnClass(project, owner) && !isWestOwner(owner)) ||
    kindOfType(project, type) === "value" ||
    members.length === 0 ||
    members.some((member) => isFromLibrary(project, member) || isDeclaredWest(project, member)) ||
    isThis(project, write.expression) ||
    isOfEnclosingClass(project, write.expression);
  return isExempt ? undefined : owners.length === 1 ? owners[0] : members[0] && ownerOf(members[0]);
}
