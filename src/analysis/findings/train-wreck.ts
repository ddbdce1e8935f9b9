import { ts } from "../../typescript.js";
import type { Project } from "../compiler/project.js";
import { isAccess, unwrap } from "../compiler/syntax.js";
import { isNullishType, isThisType, resultTypesOf } from "../compiler/types.js";
import { type Answer, answersIn } from "../model/destination.js";

/** The first answer that is reached through, in each chain of the file. */
export function wrecksIn(
  project: Project,
  file: ts.SourceFile,
  reportedElsewhere: ReadonlySet<ts.Node> = new Set(),
): Answer<"chain">[] {
  const starts = new Set([...reportedElsewhere].map(startOf));
  return answersIn(project, file, "chain").filter((answer) => {
    const start = startOf(answer.site);
    if (starts.has(start) || opensHolder(project, answer)) return false;
    starts.add(start);
    return true;
  });
}

function startOf(node: ts.Node): ts.Node {
  while (isAccess(node) || ts.isCallExpression(node)) node = unwrap(node.expression);
  return node;
}

/** `ref.value`: the member is declared to give a type parameter, so its owner knows nothing of what it holds. */
function opensHolder(project: Project, answer: Answer): boolean {
  return answer.members.every((member) =>
    resultTypesOf(project, member).every(
      (type) =>
        isNullishType(type) ||
        (type.flags & ts.TypeFlags.Instantiable && !isThisType(type)) ||
        (type.isIntersection() && type.types.some((part) => part.isTypeParameter())),
    ),
  );
}
