import { ts } from "../../typescript.js";
import { methodAccessOf, nodeOf, type Site } from "../compiler/access.js";
import { isLibrary } from "../compiler/library.js";
import { type Member, ownerOf } from "../compiler/member.js";
import { isStatic } from "../compiler/modifiers.js";
import { callsIn } from "../compiler/nodes.js";
import { type Project, unlessTooDeep } from "../compiler/project.js";
import { hasBody, isMethod, signatureOf } from "../compiler/signature.js";
import { calleesOf } from "../compiler/symbols.js";
import { awaitedCasesOf, isAny, isVoidLike, typeAt } from "../compiler/types.js";
import { type Answer, answersIn, destinationOf } from "../model/destination.js";
import { kindOf } from "../model/receiver.js";
import { roleOf } from "../model/role.js";

export interface AssignmentOptions {
  readonly checkProperties: boolean;
  readonly checkFunctions: boolean;
}

/**
 * A query's result that is assigned. It is a plain call if it is of a function, a static method or a method of `this`.
 */
export type Assigned = Answer<"assignment"> | ts.CallExpression;

/** One for each assignment or declaration, however many results go into it. */
export function assignmentsIn(
  project: Project,
  file: ts.SourceFile,
  { checkProperties, checkFunctions }: AssignmentOptions,
  isReportedElsewhere: (site: Site) => boolean,
): Assigned[] {
  const byTarget = new Map<ts.Node, Assigned>();
  const answers = answersIn(project, file, "assignment", (site) => checkProperties || nodeOf(site) !== site);
  for (const answer of answers.filter(({ site }) => !isReportedElsewhere(site))) {
    if (!byTarget.has(answer.destination.target)) byTarget.set(answer.destination.target, answer);
  }
  for (const call of checkFunctions ? callsIn(file) : []) {
    const target = unlessTooDeep(() => ownAnswerTargetOf(project, call));
    if (target && !byTarget.has(target)) byTarget.set(target, call);
  }
  return [...byTarget.values()];
}

/** The assignment that takes the result, if the call is of a function, a static method or a method of `this`. */
function ownAnswerTargetOf(project: Project, call: ts.CallExpression): ts.Node | undefined {
  const destination = destinationOf(project, call);
  if (destination.kind !== "assignment") return undefined;
  const receiver = methodAccessOf(call)?.expression;
  const isOwnQuery = (callee: Member): boolean => {
    if (isLibrary(project, callee) || !isMethod(callee)) return false;
    const isFunction =
      ts.isFunctionDeclaration(callee) || (ts.isVariableDeclaration(callee) && hasBody(signatureOf(callee)));
    const isOwn =
      isFunction || isStatic(callee) || (!!ownerOf(callee) && !!receiver && kindOf(project, receiver) === "self");
    return isOwn && roleOf(project, callee) === "query";
  };
  const callees = calleesOf(project, call);
  if (callees.length === 0 || !callees.every(isOwnQuery)) return undefined;
  const hasValue = awaitedCasesOf(project, typeAt(project, call)).some((type) => !isAny(type) && !isVoidLike(type));
  return hasValue ? destination.target : undefined;
}
