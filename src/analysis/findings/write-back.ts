// Finds write-backs: outside code that reads an instance's state, and changes it because of what it read.
//
//   tab.setSum(tab.getSum() + 1);                      computed
//   if (row.state === "new") row.state = "seen";       guarded, in a class that has only fields
import { ts } from "../../typescript.js";
import { type Access, accessOn, isAccess, keyOf, lastNameOf, nodeOf, objectOf, type Site } from "../compiler/access.js";
import { testAround } from "../compiler/condition.js";
import { type Member, nameOf, type Owner, ownerOf } from "../compiler/member.js";
import { isPublic } from "../compiler/modifiers.js";
import { membersNamed } from "../compiler/nodes.js";
import { operationsAt } from "../compiler/operations.js";
import { cached, type Project, unlessTooDeep } from "../compiler/project.js";
import { alternativesOf } from "../compiler/results.js";
import { isField, isMethod } from "../compiler/signature.js";
import { membersAt, sitesIn } from "../compiler/site.js";
import { isSameReference } from "../compiler/symbols.js";
import { enclosingFunction, EQUALITY, hasOperator, isThisKeyword, isWritten, wrapped } from "../compiler/syntax.js";
import { readsIn, valuesOf } from "../compiler/values.js";
import { contains } from "../compiler/walk.js";
import { fieldReturnedBy, fieldStoredBy, isSignal } from "../model/accessor.js";
import { collectionUseOf } from "../model/destination.js";
import { isDeclaredWest } from "../model/exemption.js";
import { isFromLibrary } from "../model/message.js";
import { kindOfOwner } from "../model/receiver.js";
import { ownerWrittenBy } from "./outside-write.js";
import { firstGuardedBy } from "./tell.js";
import { testsOf } from "./tested.js";
import { isAfterGuard, workBetween } from "./unrelated.js";

export interface WriteBack {
  readonly kind: "computed" | "guarded";
  /** The instance. */
  readonly asked: ts.Expression;
  readonly owner: Owner;
  /** The same node as `write` in `purse.coins -= 2`. */
  readonly read: Site;
  /** The field that is written or mutated, or the setter. */
  readonly write: Access;
  /** What to underline: the assignment, the setter's call, or the tested field. */
  readonly node: ts.Expression | Site;
}

/** The first write-back of each run of statements on one instance. */
export function writeBackRunsIn(project: Project, file: ts.SourceFile): WriteBack[] {
  const runs: { asked: ts.Expression; scope: ts.Node | undefined; end: number }[] = [];
  return writeBacksIn(project, file).filter(({ asked, read, write }) => {
    const [pos, end] = [wholeStatementAround(read).pos, wholeStatementAround(write).end];
    const scope = enclosingFunction(write);
    // A run that ended before this read cannot grow any more.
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
function wholeStatementAround(node: ts.Node): ts.Node {
  let statement = ts.findAncestor(node, ts.isStatement) ?? node;
  for (let { parent } = statement; !ts.isSourceFile(statement) && !ts.isFunctionLike(parent); { parent } = parent) {
    if (ts.isIfStatement(parent) || ts.isSwitchStatement(parent)) statement = parent;
    else if (!ts.isBlock(parent) && !ts.isCaseBlock(parent) && !ts.isCaseOrDefaultClause(parent)) break;
  }
  return statement;
}

/** Every write-back of the file, in the order of their reads. */
export const writeBacksIn = cached((project, file: ts.SourceFile): WriteBack[] => {
  const writeBackAt = (site: Site): WriteBack | undefined => computedAt(project, site) ?? guardedAt(project, site);
  return sitesIn(file)
    .filter((site) => !isAccess(site) || !isThisKeyword(site.expression))
    .flatMap((site) => unlessTooDeep(() => writeBackAt(site)) ?? [])
    .sort((a, b) => a.read.end - b.read.end);
});

/** The write-back that ends in this write: `tab.sum += 1` or `tab.setSum(tab.getSum() + 1)`. */
function computedAt(project: Project, write: Site): WriteBack | undefined {
  if (!isAccess(write)) return undefined;
  const { parent } = wrapped(write);
  // `cart.count.set(cart.count() + 1)`
  const isSignalSet = isAccess(parent) && lastNameOf(parent) === "set";
  const [operation] = operationsAt(isSignalSet ? parent.parent : parent);
  if (!operation || operation.target !== (isSignalSet ? parent : write)) return undefined;
  const { kind, node, values } = operation;
  if (ts.isDeleteExpression(node) || (kind === "call" && !isSignalSet && !maySet(project, lastNameOf(write)))) {
    return undefined;
  }
  // `+=` and `++` read what they write.
  const isCompound = kind === "write" && !hasOperator(node, ts.SyntaxKind.EqualsToken);
  const reads = isCompound ? [write] : values.flatMap((value) => readsOf(project, value, write.expression));
  const owner = reads.length > 0 ? ownerWrittenBy(project, write) : undefined;
  if (!owner) return undefined;
  const written = membersAt(project, write);
  if (isSignalSet && !written.some((member) => isSignal(project, member))) return undefined;
  const states = written.flatMap((member) => statesOf(project, member));
  const read = reads.find((each) =>
    membersAt(project, each).some((member) => statesOf(project, member).some((state) => states.includes(state))),
  );
  return read && { kind: "computed", asked: write.expression, owner, read, write, node };
}

/** Whether any method of this name is a setter. That rules out most calls without the checker. */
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

/** The members of `receiver` that the value is computed from. */
function readsOf(project: Project, value: ts.Expression, receiver: ts.Expression): Site[] {
  const isOnReceiver = (site: Site): boolean => {
    const object = objectOf(site);
    return !!object && isSameReference(project, object, receiver);
  };
  // Putting back what was there, as `old` and `given ?? old` do, applies no rule.
  const last = alternativesOf(value).at(-1) ?? value;
  const [only, ...others] = valuesOf(project, last);
  const isPutBack = (site: Site): boolean => others.length === 0 && (site === only || nodeOf(site) === only);
  // In `user = users.setToken(user)`, the setter is no read of itself.
  const isRead = (site: Site): boolean => !SETTER.test(keyOf(site)?.text ?? "") && !isPutBack(site);
  return readsIn(project, value).filter((site) => isOnReceiver(site) && isRead(site));
}

/**
 * The write-back that starts at this read: `if (row.state === "new") row.state = "seen"`. A class that has methods is
 * left to `no-getter-decisions`.
 */
function guardedAt(project: Project, read: Site): WriteBack | undefined {
  const asked = objectOf(read);
  const isWrite = isAccess(read) && isWritten(read);
  if (!asked || !isFieldOfClass(project, keyOf(read)?.text ?? "") || isWrite) return undefined;
  const parent = isAccess(read) ? wrapped(read).parent : read;
  const tests = [testAround(project, read) ?? [], testsOf(project, parent).map(({ test }) => test)].flat();
  const writeUnder = (test: ts.Expression): Access | undefined => {
    const write = firstGuardedBy(project, test, asked, changesField);
    if (!write || lastNameOf(write) === keyOf(read)?.text) return write;
    // A guard that protects a whole workflow is not the rule of a write to another field.
    return isAfterGuard(test, write) && workBetween(test, write) > 0 ? undefined : write;
  };
  const write = tests.map(writeUnder).find(Boolean);
  const owner = write && !onlySkipsSameValue(parent, write) && ownerWrittenBy(project, write);
  if (!owner || kindOfOwner(project, owner) !== "data") return undefined;
  const isOwn = (member: Member): boolean => !isFromLibrary(project, member) && !isDeclaredWest(project, member);
  return membersAt(project, read).some(isOwn) ? { kind: "guarded", asked, owner, read, write, node: read } : undefined;
}

/** `if (row.key !== key) row.key = key` keeps no rule. A guard that throws on the same value does. */
function onlySkipsSameValue(test: ts.Node, write: Access): boolean {
  const sidesOf = (node: ts.Node): string =>
    ts.isBinaryExpression(node) ? [node.left.getText(), node.right.getText()].sort().join() : "";
  const comparesWithNewValue = hasOperator(test, ...EQUALITY) && sidesOf(test) === sidesOf(write.parent);
  return comparesWithNewValue && !contains(test.parent, ts.isThrowStatement);
}

const isFieldOfClass = cached((project, name: string): boolean =>
  membersNamed(project, name).some(
    (member) => isField(member) && isPublic(member) && ts.isClassLike(ownerOf(member) ?? member),
  ),
);

/** `row.state = …` or `row.tags.push(…)`. */
function changesField(project: Project, access: Access): boolean {
  const mayBeCollection = isFieldOfClass(project, lastNameOf(access)) && !!accessOn(access);
  return isWritten(access) || (mayBeCollection && collectionUseOf(project, access) === "mutated");
}
