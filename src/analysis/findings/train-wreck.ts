import { ts, tsutils } from "../../typescript.js";
import { isAccess } from "../compiler/access.js";
import type { Project } from "../compiler/project.js";
import { unwrap } from "../compiler/syntax.js";
import { isNullishType, isThisType, resultTypesOf } from "../compiler/types.js";
import { type Answer, answersIn } from "../model/destination.js";

/**
 * The first query of each chain such as `order.getCustomer().notify()`, unless another rule reports part of the chain.
 */
export function wrecksIn(project: Project, file: ts.SourceFile, taken: ReadonlySet<ts.Node>): Answer<"chain">[] {
  const starts = new Set([...taken].map(startOfChain));
  return answersIn(project, file, "chain").filter((answer) => {
    const start = startOfChain(answer.site);
    if (starts.has(start) || opensHolder(project, answer)) return false;
    starts.add(start);
    return true;
  });
}

/** `order` in `order.getCustomer().address`. */
export function startOfChain(node: ts.Node): ts.Node {
  while (isAccess(node) || ts.isCallExpression(node)) node = unwrap(node.expression);
  return node;
}

/**
 * In `ref.value.close()`, `value` has the type `T`. Its class knows nothing of `close`, and could have no method for
 * it.
 */
function opensHolder(project: Project, answer: Answer): boolean {
  const isOpaque = (type: ts.Type): boolean =>
    tsutils.intersectionConstituents(type).some((part) => part.flags & ts.TypeFlags.Instantiable && !isThisType(part));
  const types = answer.members.flatMap((member) => resultTypesOf(project, member));
  return types.every((type) => isNullishType(type) || isOpaque(type));
}
