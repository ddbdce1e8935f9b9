// Tells which refactorings are minor. What a large application does once or twice is nearly always the caller's own
// business, so only a small project gets leads for those. `copies` is the number of functions that have the code.
import { isAccess } from "../../analysis/compiler/access.js";
import type { Project } from "../../analysis/compiler/project.js";
import { lastLineOf } from "../../analysis/compiler/syntax.js";
import { findAll } from "../../analysis/compiler/walk.js";
import { refersTo, soleActionOf } from "../../move/actions.js";
import { type Selection, statementsIn } from "../../move/passage.js";
import type { ts } from "../../typescript.js";
import type { Predicate } from "./predicate.js";

const SMALL_PROJECT_LINES = 3000;

/** A reset needs fewer copies than other code does, and a comparison as short as `getKind() === Kind.Tree` more. */
const FEWEST_COPIES = { reset: 2, usual: 3, short: 7 };

/** The copies of a change must use the object this often between them. A bare `push` in a few places is no rule. */
const FEWEST_USES = 7;

/** The shapes `count++` and `total += …`, and the shape `name = …`. */
const ONE_UPDATE = /^\S+(?:\+\+|--| \S+= …)$/;
const PLAIN_ASSIGNMENT = /^\S+ = …$/;

export function isSmallProject(files: readonly ts.SourceFile[]): boolean {
  return files.reduce((sum, file) => sum + lastLineOf(file), 0) <= SMALL_PROJECT_LINES;
}

export function isMinorPredicate({ isWeak, isShort }: Predicate, copies: number): boolean {
  return !!isWeak || copies < FEWEST_COPIES[isShort ? "short" : "usual"];
}

/** `shapes` has the shape of each statement of the run. */
export function isMinorMove(project: Project, run: Selection, shapes: readonly string[], copies: number): boolean {
  const statements = statementsIn(run);
  const accesses = statements.flatMap((statement) => findAll(statement, isAccess));
  const uses = accesses.filter(({ expression }) => refersTo(project, expression, run.receiver));
  // `player.isMoving = false; player.target = null; …` belongs to the player, even if it is written only twice.
  const isReset =
    statements.every((statement) => soleActionOf(project, statement, run.receiver)) &&
    shapes.some((shape) => /\b(?:true|false|null|undefined)\)?$/.test(shape));
  // A method for `point.x += dx`, or for `point.x = x; point.y = y`, would only be another way to spell it.
  const isPlain = shapes.every((shape) => (shapes.length === 1 ? ONE_UPDATE : PLAIN_ASSIGNMENT).test(shape));
  return isPlain || copies * uses.length < FEWEST_USES || copies < FEWEST_COPIES[isReset ? "reset" : "usual"];
}
