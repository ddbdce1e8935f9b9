import { ts } from "../../typescript.js";
import { hasBody, isMethod, isStatic, type Member, ownerOf, signatureOf } from "../compiler/member.js";
import { callsIn } from "../compiler/nodes.js";
import { isLibrary } from "../compiler/origin.js";
import { type Project, unlessTooDeep } from "../compiler/project.js";
import { calleesOf } from "../compiler/reference.js";
import { nodeOf } from "../compiler/site.js";
import { methodAccessOf } from "../compiler/syntax.js";
import { awaitedCasesOf, isAny, isNothing, typeAt } from "../compiler/types.js";
import { type Answer, answersIn, destinationOf } from "../model/destination.js";
import { kindOf } from "../model/receiver.js";
import { roleOf } from "../model/role.js";

/** The first answer in each of the file's assignments; or, under `checkFunctions`, the first call of a query. */
export function assignmentsIn(
  project: Project,
  file: ts.SourceFile,
  { checkProperties, checkFunctions }: { checkProperties: boolean; checkFunctions: boolean },
  reportedElsewhere: ReadonlySet<ts.Node> = new Set(),
): (Answer<"assignment"> | ts.CallExpression)[] {
  const byTarget = new Map<ts.Node, Answer<"assignment"> | ts.CallExpression>();
  const answers = answersIn(project, file, "assignment", (site) => checkProperties || nodeOf(site) !== site);
  for (const answer of answers.filter(({ site }) => !reportedElsewhere.has(site))) {
    if (!byTarget.has(answer.destination.target)) byTarget.set(answer.destination.target, answer);
  }
  for (const call of checkFunctions ? callsIn(file) : []) {
    const target = unlessTooDeep(() => ownAnswerTargetOf(project, call));
    if (target && !byTarget.has(target)) byTarget.set(target, call);
  }
  return [...byTarget.values()];
}

/** Where a call is assigned, if it is of a query that no object is asked: a function, a static method or a self-query. */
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
  return awaitedCasesOf(project, typeAt(project, call)).every((type) => isAny(type) || isNothing(type))
    ? undefined
    : destination.target;
}
