// Chooses what to move for a report. In order: the longest run of statements with a clear home, the `if`'s test alone,
// or whatever can be moved if the user asked for that.
import { callOf } from "../analysis/compiler/access.js";
import type { Project } from "../analysis/compiler/project.js";
import { EQUALITY, hasOperator } from "../analysis/compiler/syntax.js";
import type { MoveTarget } from "../analysis/findings/finding.js";
import { actionsIn, isOnReceiver } from "./actions.js";
import { attempt, decline, Declined } from "./decline.js";
import { type Draft, draftOf } from "./draft.js";
import { hasClearHome, isWorthHaving, outsideUsesOf } from "./home.js";
import { passageOf, type StatementRange, testOnlyOf } from "./passage.js";
import { runsAround, statementOf } from "./run.js";

/** A longer run would hand a class its caller's whole job, unless a person picks it. */
const MOST_LINES = 40;

/** A branch with more lines than this reads better in an `if` than in a callback. */
const MOST_BRANCH_LINES = 6;

/** `clear` moves only what has a clear home, and `all` whatever it can. `named` is for a line that the user gave. */
export type Scope = "clear" | "all" | "named";

/** How many places the draft's method would serve. */
type CountPlaces = (draft: Draft) => number;

/** It throws `Declined` if nothing around the report can be moved within the scope. */
export function draftFor(project: Project, target: MoveTarget, scope: Scope, countPlaces: CountPlaces): Draft {
  const runs = runsAround(project, target);
  const attempts = runs.map((run) =>
    attempt(() => (lineCountOf(run) > MOST_LINES ? decline("tooLong") : draftOf(project, passageOf(project, run)))),
  );
  const drafts = attempts.filter(isDraft).toSorted((a, b) => Number(a.doubts.length > 0) - Number(b.doubts.length > 0));
  const isRepeatedChange = (draft: Draft): boolean =>
    draft.passage.actions.some(isOnReceiver) && countPlaces(draft) > 1;
  const clear = drafts.find(
    (draft) => isWorthHaving(project, draft) && (hasClearHome(project, draft) || isRepeatedChange(draft)),
  );
  if (clear) return clear;

  const [whole] = drafts;
  const receiver = runs[0]?.receiver ?? target.receiver;
  const testOnly = attempt(() => draftOf(project, testOnlyOf(project, statementOf(project, target), receiver)));
  // Only the test moves if the branch is the caller's own work: `film.ifDirectorIs(name, () => …)`.
  if (isDraft(testOnly)) {
    const isCallersBranch = !actionsIn(project, testOnly.passage.first, receiver).some(isOnReceiver);
    if (scope === "named" && (isCallersBranch || !whole)) return testOnly;
    if (scope !== "clear" && whole?.captures.parameters.has("caller")) return testOnly;
    if (isCallersBranch && replacesGetter(project, target, testOnly, countPlaces)) return testOnly;
  }
  if (!whole) throw attempts.at(-1) as Declined;
  return scope === "clear" ? decline("noHome") : whole;
}

const isDraft = (each: Draft | Declined): each is Draft => !(each instanceof Declined);

function lineCountOf({ first, last }: StatementRange): number {
  return first.getSourceFile().text.slice(first.getStart(), last.end).split("\n").length;
}

/**
 * A callback reads worse than an `if`. It is worth that only if it serves every use of the getter, which can then go.
 */
function replacesGetter(project: Project, { site }: MoveTarget, draft: Draft, countPlaces: CountPlaces): boolean {
  const isPlainFlag = !callOf(site) && !hasOperator(site.parent, ...EQUALITY);
  if (isPlainFlag || lineCountOf(draft.passage) > MOST_BRANCH_LINES || !isWorthHaving(project, draft)) return false;
  return countPlaces(draft) >= Math.max(2, outsideUsesOf(project, site).length);
}
