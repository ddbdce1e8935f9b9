// Members as functions: their signatures, overloads and bodies.
import { ts } from "../../typescript.js";
import { tagsOf } from "./jsdoc.js";
import { declarationsOf, type Member, nameOf } from "./member.js";
import { isAbstract } from "./modifiers.js";
import type { Project } from "./project.js";
import { isFunctionValue, isJavaScript, unwrap } from "./syntax.js";

/** The signature that a member is called by: its own, its function value's, or its function type's. */
export function signatureOf(member: Member): ts.SignatureDeclaration | undefined {
  if (ts.isFunctionLike(member)) return member;
  const { initializer, type } = member as Partial<ts.PropertyDeclaration>;
  const value = initializer && !ts.isParameter(member) ? unwrap(initializer) : undefined;
  if (value && isFunctionValue(value)) return value;
  return type && ts.isFunctionTypeNode(type) ? type : undefined;
}

/**
 * A method, a function-valued field or a function. A class's `onDone: () => void` only stores a callback, and is a
 * field.
 */
export function isMethod(member: Member): boolean {
  const signature = signatureOf(member);
  if (!signature || ts.isAccessor(signature)) return false;
  return !ts.isFunctionTypeNode(signature) || ts.isPropertySignature(member) || isAbstract(member);
}

export function isField(member: Member): boolean {
  return !isMethod(member) && !ts.isAccessor(member);
}

export function hasThisParameter(signature: ts.SignatureDeclaration): boolean {
  return signature.parameters.some((each) => nameOf(each) === "this");
}

export type Implementation = ts.FunctionLikeDeclaration & { body: ts.Node };

export function hasBody(signature: ts.Node | undefined): signature is Implementation {
  return (signature as Partial<ts.FunctionLikeDeclaration> | undefined)?.body !== undefined;
}

/** The function that runs when the member is called or read, if its source is there. */
export function implementationOf(project: Project, member: Member): Implementation | undefined {
  const own = signatureOf(member);
  if (hasBody(own)) return own;
  const isOverload = ts.isMethodDeclaration(member) || ts.isFunctionDeclaration(member);
  return isOverload ? declarationsOf(project, member).map(signatureOf).find(hasBody) : undefined;
}

/** The declarations that callers see: not the implementation behind overloads, and not a setter. */
export function overloadsOf(declarations: readonly Member[]): Member[] {
  const isHidden = (member: Member): boolean =>
    hasBody(member) && declarations.some((other) => other.parent === member.parent && isBodiless(other));
  return declarations.filter((member) => !ts.isSetAccessor(member) && !isHidden(member));
}

function isBodiless(member: Member): boolean {
  return (ts.isMethodDeclaration(member) || ts.isFunctionDeclaration(member)) && !member.body;
}

/** A method's return type or a field's type as it is written, in TypeScript or in JSDoc. */
export function annotationOf(member: Member): ts.TypeNode | undefined {
  const signature = signatureOf(member);
  if (!signature) return (member as Partial<ts.PropertyDeclaration>).type;
  if (signature.type || !isJavaScript(member)) return signature.type;
  return tagsOf(signature).find(ts.isJSDocReturnTag)?.typeExpression?.type ?? ts.getJSDocReturnType(signature);
}

/** `x is T` or `asserts x`. */
export function isTypeGuard(member: Member): boolean {
  const annotation = annotationOf(member);
  return annotation !== undefined && ts.isTypePredicateNode(annotation);
}
