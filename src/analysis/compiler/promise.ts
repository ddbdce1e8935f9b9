import { type ts, tsutils } from "../../typescript.js";
import { withSubclasses } from "./heritage.js";
import { type Member, ownerOf } from "./member.js";
import type { Project } from "./project.js";
import { declaredResultOf, instanceTypeOf, isPromise, typeAt } from "./types.js";

/** Whether the member's declared result is, or may be, a promise. */
export function returnsPromise(project: Project, member: Member): boolean {
  return tsutils.unionConstituents(declaredResultOf(project, member)).some((type) => isPromise(project, type));
}

export function hasPromiseType(project: Project, expression: ts.Expression): boolean {
  return tsutils.unionConstituents(typeAt(project, expression)).some((type) => isPromise(project, type));
}

/** Whether the member's class, or a subclass, has `then`: an `async` method cannot resolve to such a receiver. */
export function isThenable(project: Project, member: Member): boolean {
  const owner = ownerOf(member);
  return !!owner && withSubclasses(project, owner).some((each) => instanceTypeOf(project, each).getProperty("then"));
}
