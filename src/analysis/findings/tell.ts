import { ts } from "../../typescript.js";
import { append, cached, cachedSyntax } from "../compiler/cache.js";
import type { Project } from "../compiler/project.js";
import { isSameReference } from "../compiler/reference.js";
import { objectOf } from "../compiler/site.js";
import {
  type Access,
  accessOn,
  callOf,
  callTaking,
  isAccess,
  isAssignment,
  isFunctionOrClass,
  isFunctionValue,
  isWritten,
  lastNameOf,
  leaves,
  siblingsOf,
  unwrap,
} from "../compiler/syntax.js";
import { walk } from "../compiler/walk.js";
import { changesOwner } from "../model/change.js";
import { type Answer, destinationOf } from "../model/destination.js";
import { type Message, messageAt } from "../model/message.js";
import { isSignal } from "../model/signal.js";

/** Loops, whoever declares them. Any other callback may run later, as `onClick` does. */
const RUNS_AT_ONCE = /^(?:forEach|each|map|flatMap|filter|find\w*|some|every|reduce\w*)$/;

/** The first command or write that the asked object gets, in a branch of the test or after a guard that leaves. */
export function tellAfter(project: Project, test: ts.Expression, answer: Answer): Message | undefined {
  const asked = objectOf(answer.site);
  const access = asked && firstGuardedBy(project, test, asked, isTell);
  return access && messageAt(project, access);
}

/** A command, also one that has an answer which nobody takes. */
function isTell(project: Project, access: Access): boolean {
  const message = isWritten(access) || callOf(access) || accessOn(access) ? messageAt(project, access) : undefined;
  if (!message) return false;
  const { role, node, members } = message;
  // Reading a stream counts as a command, but tells its owner nothing.
  if (role !== "query") {
    return (
      role === "command" && (!isAccess(node) || isWritten(node) || members.some((each) => isSignal(project, each)))
    );
  }
  return destinationOf(project, node).kind === "dropped" && members.every((member) => changesOwner(project, member));
}

type Test = (project: Project, access: Access) => boolean;

/** The first access on `receiver` that passes, among the code that runs, or does not, because of `test`. */
export function firstGuardedBy(
  project: Project,
  test: ts.Expression,
  receiver: ts.Expression,
  passes: Test,
): Access | undefined {
  const region = regionOf(test);
  const named = stepsIn(scopeOf(test)).get(lastStepOf(receiver));
  if (!region || !named) return undefined;
  const steps = stepsPassing(project, passes)(project, named);
  for (let at = firstFrom(steps, region.pos); (steps[at]?.pos ?? Infinity) < region.end; at += 1) {
    const step = steps[at];
    if (step && isSameReference(project, isAccess(step) ? step.expression : step.left, receiver)) {
      return isAccess(step) ? step : undefined;
    }
  }
  return undefined;
}

/** An access on something, or an assignment that replaces it. */
type Step = Access | ts.BinaryExpression;

// The steps of a function are filed and judged once, so that thousands of guards do not each read all that follows.
const stepsIn = cachedSyntax((scope: ts.Node): Map<string, Step[]> => {
  const byName = new Map<string, Step[]>();
  walk(scope, (node) => {
    if (isAccess(node)) append(byName, lastStepOf(node.expression), node);
    else if (isAssignment(node)) append(byName, lastStepOf(node.left), node);
    return node === scope || !isScope(node);
  });
  return byName;
});

const stepsPassing = cached((_, passes: Test) =>
  cached((project, steps: readonly Step[]) => steps.filter((step) => !isAccess(step) || passes(project, step))),
);

function isScope(node: ts.Node): boolean {
  if (!isFunctionValue(node)) return isFunctionOrClass(node) || ts.isSourceFile(node);
  const taker = callTaking(node);
  return taker ? !RUNS_AT_ONCE.test(lastNameOf(taker.expression)) : !callOf(node);
}

function scopeOf(node: ts.Node): ts.Node {
  return ts.findAncestor(node, isScope) ?? node;
}

/** The last name of a reference, which rules out most others before the checker is asked. */
function lastStepOf(reference: ts.Expression): string {
  const inner = unwrap(reference);
  return lastNameOf(ts.isCallExpression(inner) ? inner.expression : inner);
}

function firstFrom(steps: readonly Step[], position: number): number {
  let [low, high] = [0, steps.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if ((steps[middle]?.pos ?? 0) < position) low = middle + 1;
    else high = middle;
  }
  return low;
}

function regionOf(test: ts.Expression): ts.TextRange | undefined {
  const { parent } = test;
  if (ts.isIterationStatement(parent, false)) return parent.statement;
  if (ts.isArrowFunction(parent) || ts.isReturnStatement(parent)) return undefined;
  const isGuard =
    ts.isIfStatement(parent) && [parent.thenStatement, parent.elseStatement].some((each) => each && leaves(each));
  return { pos: test.end, end: (isGuard ? (siblingsOf(parent).at(-1) ?? parent) : parent).end };
}
