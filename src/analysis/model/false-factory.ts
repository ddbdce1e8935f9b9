import { ts } from "../../typescript.js";
import { isAccess, lastNameOf } from "../compiler/access.js";
import { type Member, ownerOf } from "../compiler/member.js";
import { isStatic } from "../compiler/modifiers.js";
import { operationsAt } from "../compiler/operations.js";
import { cached, type Project, recursive } from "../compiler/project.js";
import { resultsOf } from "../compiler/results.js";
import { implementationOf, isMethod } from "../compiler/signature.js";
import { isSameReference, referencesTo } from "../compiler/symbols.js";
import { enclosingFunction, hasOperator, isNullish, siblingsOf, unwrap, wrapped } from "../compiler/syntax.js";
import { casesOf, isPrimitive, resultTypesOf } from "../compiler/types.js";
import { localBehind } from "../compiler/values.js";
import { fieldChangedBy, isFieldChange, ownCalleesOf } from "./change.js";
import { type Disguise, disguiseOf } from "./disguised-getter.js";
import { claimsToBeFactory, isBuildersProduct, isFresh } from "./factory.js";

/** A disguised getter, or a method such as `addLine()` that makes a line, stores it and also returns it. */
export type FalseFactory = Disguise | "keptProduct";

export const falseFactoryOf = cached((project, member: Member): FalseFactory | undefined => {
  if (!isMethod(member) || !ownerOf(member) || isStatic(member) || isBuildersProduct(project, member)) return undefined;
  if (keepsProduct(project, member)) return "keptProduct";
  return disguiseOf(project, member, claimsToBeFactory(project, member));
});

/** Every result must be new. A lazy getter is not reported, since it can also return what was there before. */
function keepsProduct(project: Project, member: Member): boolean {
  const fn = implementationOf(project, member);
  if (!fn || resultTypesOf(project, member).every((type) => casesOf(project, type).every(isPrimitive))) return false;
  const results = resultsOf(fn).filter((result) => !isNullish(result));
  const others = results.filter((result) => !isKept(project, result));
  return others.length < results.length && others.every((result) => isFresh(project, result));
}

/** Whether the result is new and is also stored: `this.line = new Line(); return this.line;`. */
function isKept(project: Project, result: ts.Expression): boolean {
  const local = localBehind(project, result);
  if (local) return isStored(project, local) && isFresh(project, result);
  if (!isAccess(result)) return storesFresh(project, result);
  const statement = wrapped(result).parent;
  if (!ts.isReturnStatement(statement)) return false;
  return siblingsOf(statement).some((each) => {
    const assignment = ts.isExpressionStatement(each) ? unwrap(each.expression) : undefined;
    return assignment && storesFresh(project, assignment) && isSameReference(project, assignment.left, result);
  });
}

function storesFresh(project: Project, node: ts.Node): node is ts.BinaryExpression {
  return hasOperator(node, ts.SyntaxKind.EqualsToken) && isFieldChange(project, node) && isFresh(project, node.right);
}

/** Whether a method puts this local or parameter into its owner, itself or through another method. */
const isStored: (project: Project, variable: ts.NamedDeclaration) => boolean = recursive(
  { onCycle: false },
  (project, variable) =>
    referencesTo(project, variable).some((reference) => {
      if (enclosingFunction(reference) !== enclosingFunction(variable)) return false;
      const stored = literalAround(reference);
      return operationsAt(stored.parent).some((operation) => {
        const index = operation.values.findIndex((value) => value === stored);
        if (index < 0) return false;
        if (fieldChangedBy(project, operation) !== undefined) return lastNameOf(operation.target) !== "delete";
        return ownCalleesOf(project, operation).some((callee) => {
          const parameter = !isStatic(callee) && implementationOf(project, callee)?.parameters[index];
          return !!parameter && isStored(project, parameter);
        });
      });
    }),
);

/** The outermost array or object literal that has `node` in it, or `node` itself. */
function literalAround(node: ts.Node): ts.Node {
  const outer = wrapped(node);
  const { parent } = outer;
  if (ts.isPropertyAssignment(parent) || ts.isShorthandPropertyAssignment(parent)) return literalAround(parent.parent);
  return ts.isArrayLiteralExpression(parent) ? literalAround(parent) : outer;
}
