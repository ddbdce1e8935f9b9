// Recognises getters and setters that do nothing but read or write one field.
import { ts } from "../../typescript.js";
import { isAccess, lastNameOf } from "../compiler/access.js";
import { type Member, nameOf } from "../compiler/member.js";
import { cached, type Project } from "../compiler/project.js";
import { implementationOf, isField, signatureOf } from "../compiler/signature.js";
import { hasOperator, isThisKeyword, unwrap } from "../compiler/syntax.js";
import { declaredResultOf } from "../compiler/types.js";

export function isPlainGetter(project: Project, member: Member): boolean {
  return fieldReturnedBy(project, member) !== undefined;
}

export function isPlainSetter(project: Project, member: Member): boolean {
  const field = fieldStoredBy(project, member);
  return field !== undefined && isNamedAsSetter(member, field);
}

/** The field, if the member does nothing but give it. */
export function fieldReturnedBy(project: Project, member: Member): string | undefined {
  const fn = implementationOf(project, member);
  const [only, ...rest] = fn?.parameters.length === 0 ? expressionsOf(fn.body) : [];
  return only && rest.length === 0 && isOwnField(only) ? lastNameOf(only) : undefined;
}

/** The field, if the member does nothing but store its parameter there. */
export function fieldStoredBy(project: Project, member: Member): string | undefined {
  const fn = ts.isConstructorDeclaration(member) ? undefined : implementationOf(project, member);
  const [parameter] = fn?.parameters ?? [];
  if (!parameter || fn?.parameters.length !== 1) return undefined;
  const [first, ...rest] = expressionsOf(fn.body);
  const stores =
    !!first &&
    hasOperator(first, ts.SyntaxKind.EqualsToken) &&
    isOwnField(first.left) &&
    unwrap(first.right).getText() === nameOf(parameter) &&
    rest.every((each) => each && isThisKeyword(each));
  return stores ? lastNameOf(first.left) : undefined;
}

function isOwnField(expression: ts.Expression | undefined): boolean {
  const inner = expression && unwrap(expression);
  return !!inner && isAccess(inner) && isThisKeyword(unwrap(inner.expression));
}

/** The expressions that a body consists of, with `undefined` for any other statement. */
function expressionsOf(body: ts.Node): (ts.Expression | undefined)[] {
  if (ts.isBlock(body)) return body.statements.flatMap(expressionsOf);
  const expression = ts.isReturnStatement(body) || ts.isExpressionStatement(body) ? body.expression : body;
  return [expression && ts.isExpression(expression) ? unwrap(expression) : undefined];
}

/** A spy's `send(text)` may only store its argument too, but nobody would call it a setter. */
function isNamedAsSetter(member: Member, field: string): boolean {
  const name = nameOf(member);
  return ts.isSetAccessor(member) || /^(?:set|with)(?!\p{Ll})/u.test(name) || name === field.replace(/^[_#]/, "");
}

/** A field that holds one of Angular's signals. Calling it reads its owner's state. */
export const isSignal = cached((project, member: Member): boolean => {
  if (!isField(member) || signatureOf(member)) return false;
  const type = declaredResultOf(project, member);
  const symbol = type.aliasSymbol ?? type.getSymbol();
  return !!symbol && /Signal(?:With\w+)?$/.test(symbol.name) && type.getCallSignatures().length > 0;
});
