import { ts, tsutils } from "../../typescript.js";
import { cached } from "../compiler/cache.js";
import { hasBody, isReadonly, isStatic, type Member, ownerOf, signatureOf } from "../compiler/member.js";
import { membersNamed } from "../compiler/nodes.js";
import type { Project } from "../compiler/project.js";
import { calleesOf, callsBuiltIn, referencesTo, symbolBehind } from "../compiler/reference.js";
import { returnedBy } from "../compiler/results.js";
import {
  callTaking,
  enclosingFunction,
  isFunctionValue,
  isThisKeyword,
  lastNameOf,
  methodAccessOf,
  wrapped,
} from "../compiler/syntax.js";
import { isCallable, typeAt } from "../compiler/types.js";
import { isDeclaredWest } from "../model/exemption.js";
import { isPure } from "../model/purity.js";
import { returnsNewInstance } from "../model/value.js";

const EXPECTS_THROW = /^(?:expect|throws|rejects|doesNotThrow|doesNotReject)$/;

/** The method, if the call's only work is to make a copy of its receiver that nothing then takes. */
export function discardedCopierOf(project: Project, call: ts.CallExpression): Member | undefined {
  const method = methodAccessOf(call);
  if (!method || !isForgotten(project, call) || !mayCopy(project, lastNameOf(method))) return undefined;
  const callees = calleesOf(project, call);
  if (!callees.every((callee) => isCopier(project, callee) && !isDeclaredWest(project, callee))) return undefined;
  const passesCallback = call.arguments.some((argument) => isCallable(project, typeAt(project, argument)));
  const isExpectedToThrow = ts.findAncestor(call, (node) => {
    const taker = isFunctionValue(node) && callTaking(node);
    return !!taker && EXPECTS_THROW.test(lastNameOf(taker.expression));
  });
  return passesCallback || isExpectedToThrow ? undefined : callees[0];
}

function isForgotten(project: Project, call: ts.CallExpression): boolean {
  const { parent } = wrapped(call);
  const loop = ts.isArrowFunction(parent) && callTaking(parent);
  return loop ? callsBuiltIn(project, loop, /^forEach$/) : ts.isExpressionStatement(parent);
}

/** By name, which spares the checker nearly every statement. */
const mayCopy = cached((project, name: string): boolean =>
  membersNamed(project, name).some((member) => {
    const fn = signatureOf(member);
    return !(hasBody(fn) && returnedBy(fn).every(isThisKeyword)) && isCopier(project, member);
  }),
);

export const isCopier = cached((project, member: Member): boolean => {
  const owner = ownerOf(member);
  return !!owner && !isStatic(member) && returnsNewInstance(project, member, owner) && isPure(project, member);
});

/** Whether `target` is a variable of this file or a writable field, and of a type that `value` fits. */
export function canTakeResult(project: Project, target: ts.Expression, value: ts.Node): boolean {
  const symbol = symbolBehind(project, target);
  const declaration = symbol?.valueDeclaration;
  if (!symbol || !declaration) return false;
  // A closure trusts what is known of a `const`, but not of a `let`.
  const isNarrowedInClosure = (use: ts.Node): boolean =>
    enclosingFunction(use) !== enclosingFunction(declaration) &&
    typeAt(project, use) !== project.checker.getTypeOfSymbol(symbol);
  if (referencesTo(project, declaration).some(isNarrowedInClosure)) return false;
  const isWritable = ts.isPropertyAccessExpression(target)
    ? !tsutils.isPropertyReadonlyInType(
        project.checker.getApparentType(typeAt(project, target.expression)),
        symbol.escapedName,
        project.checker,
      ) && !isReadonly(declaration)
    : ts.isIdentifier(target) && declaration.getSourceFile() === target.getSourceFile();
  return (
    isWritable && project.checker.isTypeAssignableTo(typeAt(project, value), project.checker.getTypeOfSymbol(symbol))
  );
}
