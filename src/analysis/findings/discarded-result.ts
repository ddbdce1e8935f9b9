import { ts } from "../../typescript.js";
import { callTaking, lastNameOf, methodAccessOf } from "../compiler/access.js";
import { type Member, ownerOf } from "../compiler/member.js";
import { isStatic } from "../compiler/modifiers.js";
import { membersNamed } from "../compiler/nodes.js";
import { cached, type Project } from "../compiler/project.js";
import { returnedBy } from "../compiler/results.js";
import { hasBody, signatureOf } from "../compiler/signature.js";
import { calleesOf, callsBuiltIn } from "../compiler/symbols.js";
import { isFunctionValue, isThisKeyword, wrapped } from "../compiler/syntax.js";
import { isCallable, typeAt } from "../compiler/types.js";
import { isDeclaredWest } from "../model/exemption.js";
import { isPure } from "../model/purity.js";
import { returnsNewInstance } from "../model/value.js";

const EXPECTS_THROW = /^(?:expect|throws|rejects|doesNotThrow|doesNotReject)$/;

/** The method that is called, if all it does is return a changed copy of its receiver, and the copy is thrown away. */
export function discardedCopierOf(project: Project, call: ts.CallExpression): Member | undefined {
  const method = methodAccessOf(call);
  if (!method || !isForgotten(project, call) || !mayCopy(project, lastNameOf(method))) return undefined;
  const callees = calleesOf(project, call);
  if (!callees.every((callee) => isCopier(project, callee) && !isDeclaredWest(project, callee))) return undefined;
  // `list.map(print);` is there for its callback, and `expect(() => money.minus(more))` for its error.
  const passesCallback = call.arguments.some((argument) => isCallable(project, typeAt(project, argument)));
  const isExpectedToThrow = ts.findAncestor(call, (node) => {
    const taker = isFunctionValue(node) && callTaking(node);
    return !!taker && EXPECTS_THROW.test(lastNameOf(taker.expression));
  });
  return passesCallback || isExpectedToThrow ? undefined : callees[0];
}

/** `tree.grow();`, or `leaves.forEach((leaf) => tree.grow(leaf))`. */
function isForgotten(project: Project, call: ts.CallExpression): boolean {
  const { parent } = wrapped(call);
  const loop = ts.isArrowFunction(parent) && callTaking(parent);
  return loop ? callsBuiltIn(project, loop, /^forEach$/) : ts.isExpressionStatement(parent);
}

/** Whether any method of this name returns a copy. That rules out nearly every call before its receiver is typed. */
const mayCopy = cached((project, name: string): boolean =>
  membersNamed(project, name).some((member) => {
    const fn = signatureOf(member);
    return !(hasBody(fn) && returnedBy(fn).every(isThisKeyword)) && isCopier(project, member);
  }),
);

/** Whether the method has no side effects and returns a new instance of its own class. */
export const isCopier = cached((project, member: Member): boolean => {
  const owner = ownerOf(member);
  return !!owner && !isStatic(member) && returnsNewInstance(project, member, owner) && isPure(project, member);
});
