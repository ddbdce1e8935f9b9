import type { ts } from "../../typescript.js";
import { accessOn, lastNameOf, nodeOf, type Site } from "../compiler/access.js";
import { bodiesOf } from "../compiler/heritage.js";
import { MUTATORS } from "../compiler/operations.js";
import type { Project } from "../compiler/project.js";
import { resultsOf } from "../compiler/results.js";
import { isFallback, isWritten, wrapped } from "../compiler/syntax.js";
import type { Answer } from "../model/destination.js";
import { isMadeWithin } from "../model/purity.js";

/** By syntax alone: the site is followed by a write or by a mutator's name. */
export function mayBeMutated(site: Site): boolean {
  let node = wrapped(nodeOf(site));
  while (isFallback(node.parent)) node = wrapped(node.parent);
  const next = accessOn(node);
  return !!next && (isWritten(next) || MUTATORS.test(lastNameOf(next)));
}

/** Whether the query makes a new collection each time, so that changing that does nothing to the owner. */
export function isCopy(project: Project, { members }: Answer): boolean {
  const bodies = members.flatMap((member) => bodiesOf(project, member));
  const makesCopy = (fn: ts.FunctionLikeDeclaration): boolean =>
    resultsOf(fn).every((result) => isMadeWithin(project, result, fn));
  return bodies.length > 0 && bodies.every(makesCopy);
}
