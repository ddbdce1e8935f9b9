import { ts } from "../../typescript.js";
import { cached, recursive } from "../compiler/cache.js";
import { implementationOf, isMethod, isStatic, type Member, ownerOf } from "../compiler/member.js";
import type { Project } from "../compiler/project.js";
import { isSameReference, localBehind, referencesTo } from "../compiler/reference.js";
import { resultsOf } from "../compiler/results.js";
import {
  callTaking,
  enclosingFunction,
  hasOperator,
  isAccess,
  isAssignment,
  isNullish,
  lastNameOf,
  siblingsOf,
  unwrap,
  wrapped,
} from "../compiler/syntax.js";
import { casesOf, isPrimitive, resultTypesOf } from "../compiler/types.js";
import { fieldChangedBy, ownCalleesOf } from "./change.js";
import { type Disguise, disguiseOf } from "./disguised-getter.js";
import { claimsToBeFactory, isBuildersProduct, isFresh } from "./factory.js";

/** What makes a method a false factory. */
export type FalseFactory = Disguise | "keptProduct";

export const falseFactoryOf = cached((project, member: Member): FalseFactory | undefined => {
  if (!isMethod(member) || !ownerOf(member) || isStatic(member) || isBuildersProduct(project, member)) return undefined;
  return keepsProduct(project, member)
    ? "keptProduct"
    : disguiseOf(project, member, claimsToBeFactory(project, member));
});

/** A lazy getter also has a path that gives what was there before, so not every result of it is a kept product. */
function keepsProduct(project: Project, member: Member): boolean {
  const fn = implementationOf(project, member);
  if (!fn || resultTypesOf(project, member).every((type) => casesOf(project, type).every(isPrimitive))) return false;
  const results = resultsOf(fn).filter((result) => !isNullish(result));
  return (
    results.some((result) => isKept(project, result)) &&
    results.every((result) => isKept(project, result) || isFresh(project, result))
  );
}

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
  return (
    hasOperator(node, ts.SyntaxKind.EqualsToken) &&
    fieldChangedBy(project, unwrap(node.left)) !== undefined &&
    isFresh(project, node.right)
  );
}

/** Whether a method puts this local or parameter into its owner, itself or through another method. */
const isStored: (project: Project, variable: ts.NamedDeclaration) => boolean = recursive(false, (project, variable) =>
  referencesTo(project, variable).some((reference) => {
    if (enclosingFunction(reference) !== enclosingFunction(variable)) return false;
    const holder = holderOf(reference);
    if (isAssignment(holder.parent)) {
      return holder.parent.right === holder && fieldChangedBy(project, unwrap(holder.parent.left)) !== undefined;
    }
    const call = callTaking(holder);
    if (!call) return false;
    if (fieldChangedBy(project, call) !== undefined) return lastNameOf(call.expression) !== "delete";
    const index = call.arguments.findIndex((argument) => argument === holder);
    return ownCalleesOf(project, call).some((callee) => {
      const parameter = !isStatic(callee) && implementationOf(project, callee)?.parameters[index];
      return !!parameter && isStored(project, parameter);
    });
  }),
);

/** The outermost array or object literal that has `node` in it, or `node` itself. */
function holderOf(node: ts.Node): ts.Node {
  const outer = wrapped(node);
  const { parent } = outer;
  if (ts.isArrayLiteralExpression(parent)) return holderOf(parent);
  return ts.isPropertyAssignment(parent) || ts.isShorthandPropertyAssignment(parent) ? holderOf(parent.parent) : outer;
}
