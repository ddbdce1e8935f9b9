// Finds the tell of an ask-then-tell: the command or write that the tested object gets because of the test.
import { append } from "../../collections.js";
import { ts } from "../../typescript.js";
import { type Access, accessOn, callOf, isAccess, lastNameOf, objectOf, type Site } from "../compiler/access.js";
import { membersNamed } from "../compiler/nodes.js";
import { runsAtOnce } from "../compiler/operations.js";
import { cached, cachedSyntax, type Project } from "../compiler/project.js";
import { isSameReference } from "../compiler/symbols.js";
import { isAssignment, isFunctionOrClass, isWritten, leaves, siblingsOf, unwrap } from "../compiler/syntax.js";
import { walk } from "../compiler/walk.js";
import { isSignal } from "../model/accessor.js";
import { changesOwner } from "../model/change.js";
import { type Answer, destinationOf } from "../model/destination.js";
import { type Message, messageAt } from "../model/message.js";
import { isUnrelated, onlyTakesNote } from "./unrelated.js";

/** The first command or write that the asked object gets because of the test, in a branch or after a guard. */
export function tellAfter(project: Project, test: ts.Expression, answer: Answer): Message | undefined {
  const asked = objectOf(answer.site);
  const access = asked && firstGuardedBy(project, test, asked, isTell);
  const tell = access && messageAt(project, access);
  return tell && !isUnrelated(project, test, answer, tell) ? tell : undefined;
}

/** By syntax and names alone: whether the site's object is written or called further down in its function. */
export function mayBeToldLater(project: Project, site: Site): boolean {
  const asked = objectOf(site);
  const uses = asked && usesByNameIn(scopeOf(site)).get(shortNameOf(asked));
  return !!uses && (usesPassing(project, mayTell)(project, uses).findLast(isAccess)?.pos ?? 0) >= site.end;
}

/** By syntax and names alone: the access is written or called, and some class of the project has such a member. */
function mayTell(project: Project, access: Access): boolean {
  const name = lastNameOf(access);
  const setsSignal = /^(?:set|update)$/.test(lastNameOf(accessOn(access) ?? access));
  return (isWritten(access) || !!callOf(access) || setsSignal) && membersNamed(project, name).length > 0;
}

/** A write, a command, or a method that changes the object and whose result is thrown away. */
function isTell(project: Project, access: Access): boolean {
  const message = isWritten(access) || callOf(access) || accessOn(access) ? messageAt(project, access) : undefined;
  if (!message || onlyTakesNote(access)) return false;
  const { role, node, members } = message;
  if (role === "query") {
    return destinationOf(project, node).kind === "dropped" && members.every((each) => changesOwner(project, each));
  }
  // Reading `cart.changes`, a stream, has the role of a command, but tells the cart nothing.
  const isOnlyRead = isAccess(node) && !isWritten(node) && !members.some((each) => isSignal(project, each));
  return role === "command" && !isOnlyRead;
}

type AccessFilter = (project: Project, access: Access) => boolean;

/** The first access on `receiver` that passes, among the code that runs, or does not, because of `test`. */
export function firstGuardedBy(
  project: Project,
  test: ts.Expression,
  receiver: ts.Expression,
  passes: AccessFilter,
): Access | undefined {
  const region = regionOf(test);
  const named = usesByNameIn(scopeOf(test)).get(shortNameOf(receiver));
  if (!region || !named) return undefined;
  const uses = usesPassing(project, passes)(project, named);
  for (let at = firstFrom(uses, region.pos); (uses[at]?.pos ?? Infinity) < region.end; at += 1) {
    const use = uses[at];
    if (use && isSameReference(project, isAccess(use) ? use.expression : use.left, receiver)) {
      return isAccess(use) ? use : undefined;
    }
  }
  return undefined;
}

/** An access on an object, or an assignment to the variable that holds it, after which it is another object. */
type Use = Access | ts.BinaryExpression;

// A function's uses are indexed and filtered once. Otherwise each of a thousand guards would read all that follows it.
const usesByNameIn = cachedSyntax((scope: ts.Node): Map<string, Use[]> => {
  const byName = new Map<string, Use[]>();
  walk(scope, (node) => {
    if (isAccess(node)) append(byName, shortNameOf(node.expression), node);
    else if (isAssignment(node)) append(byName, shortNameOf(node.left), node);
    return node === scope || !isScope(node);
  });
  return byName;
});

/** Filters a list of uses once for each filter. Assignments to the variable always pass. */
const usesPassing = cached((_, passes: AccessFilter) =>
  cached((project, uses: readonly Use[]) => uses.filter((use) => !isAccess(use) || passes(project, use))),
);

function isScope(node: ts.Node): boolean {
  return ts.isSourceFile(node) || (isFunctionOrClass(node) && !runsAtOnce(node));
}

function scopeOf(node: ts.Node): ts.Node {
  return ts.findAncestor(node, isScope) ?? node;
}

/** The last name of a reference, which rules out most others before the checker is asked. */
function shortNameOf(reference: ts.Expression): string {
  const inner = unwrap(reference);
  return lastNameOf(ts.isCallExpression(inner) ? inner.expression : inner);
}

/** The index of the first use at or after the position, by binary search. */
function firstFrom(uses: readonly Use[], position: number): number {
  let [low, high] = [0, uses.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if ((uses[middle]?.pos ?? 0) < position) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The code that the test controls: its branches, and for a guard that leaves, the rest of the block too. */
function regionOf(test: ts.Expression): ts.TextRange | undefined {
  const { parent } = test;
  if (ts.isIterationStatement(parent, false)) return parent.statement;
  if (ts.isArrowFunction(parent) || ts.isReturnStatement(parent)) return undefined;
  const isGuard =
    ts.isIfStatement(parent) && [parent.thenStatement, parent.elseStatement].some((each) => each && leaves(each));
  return { pos: test.end, end: (isGuard ? (siblingsOf(parent).at(-1) ?? parent) : parent).end };
}
