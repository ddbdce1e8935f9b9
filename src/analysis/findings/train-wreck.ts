import { ts, tsutils } from "../../typescript.js";
import { isAccess } from "../compiler/access.js";
import type { Project } from "../compiler/project.js";
import { unwrap } from "../compiler/syntax.js";
import { isNullishType, isThisType, resultTypesOf } from "../compiler/types.js";
import { type Answer, answersIn } from "../model/destination.js";

/**
 * The leftmost query of each chain, such as `getCustomer` in `order.getCustomer().notify()`. A chain is left out if
 * another rule reports a part of it.
 */
export function wrecksIn(
  project: Project,
  file: ts.SourceFile,
  reportedElsewhere: ReadonlySet<ts.Node>,
): Answer<"chain">[] {
  const starts = new Set([...reportedElsewhere].map(startOfChain));
  return answersIn(project, file, "chain").filter((answer) => {
    const start = startOfChain(answer.site);
    if (starts.has(start) || returnsTypeParameter(project, answer)) return false;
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
 * In `ref.value.close()`, `value` has the type `T`. `Ref<T>` cannot know that `T` has `close`, so it could have no
 * method for that.
 */
function returnsTypeParameter(project: Project, answer: Answer): boolean {
  const isOpaque = (type: ts.Type): boolean =>
    tsutils.intersectionConstituents(type).some((part) => part.flags & ts.TypeFlags.Instantiable && !isThisType(part));
  const types = answer.members.flatMap((member) => resultTypesOf(project, member));
  return types.every((type) => isNullishType(type) || isOpaque(type));
}
