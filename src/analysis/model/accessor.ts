import { ts } from "../../typescript.js";
import { implementationOf, type Member, nameOf } from "../compiler/member.js";
import type { Project } from "../compiler/project.js";
import { hasOperator, isAccess, isThisKeyword, lastNameOf, unwrap } from "../compiler/syntax.js";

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
  const [only, ...rest] = fn?.parameters.length === 0 ? stepsOf(fn.body) : [];
  return only && rest.length === 0 && isOwnField(only) ? lastNameOf(only) : undefined;
}

/** The field, if the member does nothing but store its parameter there. */
export function fieldStoredBy(project: Project, member: Member): string | undefined {
  const fn = ts.isConstructorDeclaration(member) ? undefined : implementationOf(project, member);
  const [parameter] = fn?.parameters ?? [];
  if (!parameter || fn?.parameters.length !== 1) return undefined;
  const [first, ...rest] = stepsOf(fn.body);
  const stores =
    !!first &&
    hasOperator(first, ts.SyntaxKind.EqualsToken) &&
    isOwnField(first.left) &&
    unwrap(first.right).getText() === nameOf(parameter) &&
    rest.every((step) => step && isThisKeyword(step));
  return stores ? lastNameOf(first.left) : undefined;
}

function isOwnField(expression: ts.Expression | undefined): boolean {
  const inner = expression && unwrap(expression);
  return !!inner && isAccess(inner) && isThisKeyword(unwrap(inner.expression));
}

/** The expressions that a body consists of, with `undefined` for any other statement. */
function stepsOf(body: ts.Node): (ts.Expression | undefined)[] {
  if (ts.isBlock(body)) return body.statements.flatMap(stepsOf);
  const expression = ts.isReturnStatement(body) || ts.isExpressionStatement(body) ? body.expression : body;
  return [expression && ts.isExpression(expression) ? unwrap(expression) : undefined];
}

/** `send(text)` may only store its argument, as a spy's does, but it is no setter to its author. */
function isNamedAsSetter(member: Member, field: string): boolean {
  const name = nameOf(member);
  return ts.isSetAccessor(member) || /^(?:set|with)(?!\p{Ll})/u.test(name) || name === field.replace(/^[_#]/, "");
}
