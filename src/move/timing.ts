// A call evaluates its receiver and its arguments once, before the first statement. This tells when that is as good as
// evaluating them where they stood.
import { runsLater } from "../analysis/compiler/operations.js";
import type { Project } from "../analysis/compiler/project.js";
import { declarationBehind } from "../analysis/compiler/symbols.js";
import { isFunctionOrClass, isThisKeyword, unwrap } from "../analysis/compiler/syntax.js";
import { isInside } from "../analysis/compiler/walk.js";
import { ts } from "../typescript.js";
import { type Action, isGuard, soleActionOf } from "./actions.js";
import { decline } from "./decline.js";
import { type Footprint, footprintOf } from "./footprint.js";
import { findIn, isAwait, isConditional, isWithin, type Passage, statementAfter } from "./passage.js";

/** `certain` is a value that the statements visibly change first. `possible` cannot be ruled out. */
export type Hazard = "certain" | "possible" | undefined;

/** The other arguments. They are evaluated early too, and keep their order. */
type Hoisted = ReadonlyMap<ts.Node, unknown>;

/** Whether the value may differ if it is evaluated before the first statement. */
export function hazardOfHoisting(project: Project, passage: Passage, value: ts.Expression, hoisted: Hoisted): Hazard {
  const own = footprintOf(project, [value]);
  const hasEffects = own.writes.size > 0 || own.isOpaque || own.mayThrow;
  // A callback may run after the constructor has set a field, or after a loop has changed its `var`.
  const isInCallback = !!outermost(value, passage, runsLater);
  if (own.reads.size === 0 && !hasEffects) {
    return isInCallback && !isBlockScoped(project, value) ? "possible" : undefined;
  }
  if (own.writes.size > 0 && isConditional(value, passage)) return "certain";

  const earlier = footprintOf(project, nodesBefore(passage, value, hoisted));
  const clashes = [...clashesOf(own.reads, earlier.writes), ...clashesOf(own.writes, earlier.reads, earlier.writes)];
  if (clashes.length > 0) return clashes.includes("certain") ? "certain" : "possible";
  // An argument with side effects would now run before earlier writes, or on paths that skipped it.
  const overtakes = hasEffects && (earlier.writes.size > 0 || isConditional(value, passage));
  return earlier.isOpaque || isInCallback || overtakes ? "possible" : undefined;
}

/** `this`, or any variable or parameter but a `var`. */
function isBlockScoped(project: Project, value: ts.Expression): boolean {
  const declaration = declarationBehind(project, value);
  if (!declaration || !ts.isVariableDeclaration(declaration)) return !!declaration || isThisKeyword(value);
  return (ts.getCombinedNodeFlags(declaration) & ts.NodeFlags.BlockScoped) !== 0;
}

/** A clash is certain for the same declaration. Two fields that only share a name may be one, through an interface. */
function clashesOf(one: Footprint["reads"], ...others: Footprint["reads"][]): Hazard[] {
  return [...one].flatMap(([name, declaration]) =>
    others
      .filter((other) => other.has(name))
      .map((other) => (declaration && other.get(name) === declaration ? "certain" : "possible")),
  );
}

/** The parts of the passage that may have run before the node is evaluated. In a loop, that is all of the loop. */
function nodesBefore(passage: Passage, node: ts.Node, hoisted: Hoisted): ts.Node[] {
  const loop = outermost(node, passage, isLoop);
  const isBefore = (each: ts.Node): each is ts.Node => each === loop || each.end <= node.pos;
  return findIn(passage, isBefore, isBefore).flatMap((each) => {
    if (hoisted.has(each) || isOtherBranch(each, node)) return [];
    // If a guard throws, the node is never evaluated, so only its test counts.
    return isGuard(each) ? each.expression : each;
  });
}

function isOtherBranch(branch: ts.Node, node: ts.Node): boolean {
  const fork = branch.parent;
  const isFirstBranch =
    (ts.isIfStatement(fork) && fork.thenStatement === branch) ||
    (ts.isConditionalExpression(fork) && fork.whenTrue === branch);
  return isFirstBranch && isInside(node, fork);
}

const isLoop = (node: ts.Node): boolean => ts.isIterationStatement(node, false);

function outermost(start: ts.Node, passage: Passage, test: (node: ts.Node) => boolean): ts.Node | undefined {
  let found: ts.Node | undefined;
  for (let node = start; isWithin(node, passage) && !ts.isSourceFile(node); node = node.parent) {
    if (test(node)) found = node;
  }
  return found;
}

/**
 * The caller will await the method on every path. So this declines if there is a path on which the statements do not
 * wait.
 */
export function checkAwaits(project: Project, passage: Passage): void {
  if (!passage.isAsync) return;
  const { last, receiver, isPicked } = passage;
  // In `if (await lock.isFree()) …; lock.take();`, another task could take the lock in between.
  const next = statementAfter(last);
  const actsOnAnswer = !soleActionOf(project, last, receiver) && !!next && !!soleActionOf(project, next, receiver);
  // A command that is only forwarded gains too little to be worth the extra microtask.
  const onlyForwards = !isPicked && !!forwardedActionOf(passage);
  const awaits = findIn(passage, isAwait, isFunctionOrClass);
  if (actsOnAnswer || onlyForwards || awaits.every((each) => isConditional(each, passage))) decline("awaited");
}

/** The command in a passage that is only `tab.log.add(note);`. */
export function forwardedActionOf({ first, last, actions: [action] }: Passage): Action | undefined {
  const isWhole = first === last && ts.isExpressionStatement(first) && action?.node === unwrap(first.expression);
  return isWhole && action.path.length > 1 ? action : undefined;
}
