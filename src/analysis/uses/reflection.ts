// Finds code that reaches an object's members without naming them.
import { ts } from "../../typescript.js";
import { accessOn, callOf, keyOf, lastNameOf, methodAccessOf } from "../compiler/access.js";
import { isLibrary, ownFilesOf } from "../compiler/library.js";
import { type Member, nameOf, type Owner, ownerOf } from "../compiler/member.js";
import { callsIn, nodesIn } from "../compiler/nodes.js";
import { cached, cachedSyntax, type Project } from "../compiler/project.js";
import { isWritten, unwrap } from "../compiler/syntax.js";
import { casesOf, isPrimitive, ownersOfType, partsOf, typeAt } from "../compiler/types.js";
import { throughConsts } from "../compiler/values.js";
import { isCastToOtherType } from "./doubles.js";
import { holdingFilesOf } from "./holders.js";
import { mayBeInstanceOf } from "./structural.js";

const { SyntaxKind } = ts;

/**
 * | `call`    | `object[key]()`                                   |
 * | `read`    | `object[key]`, `keyof Type`                       |
 * | `write`   | `object[key] = value`, `Object.assign(object, …)` |
 * | `reflect` | `Reflect.get(object, key)`, `new Proxy(object)`   |
 * | `copy`    | `{ ...object }`, `Object.values(object)`, `for…in` |
 */
export type ReflectionKind = "call" | "read" | "write" | "reflect" | "copy";

export interface Reflection {
  readonly kind: ReflectionKind;
  /** The object, or the pattern that takes it apart, or its type. */
  readonly operand: ts.Node;
  readonly key?: ts.Expression;
}

const CALLS: Partial<Record<string, ReflectionKind>> = {
  "Reflect.get": "reflect",
  "Proxy.revocable": "reflect",
  "Object.assign": "write",
  "Object.values": "copy",
  "Object.entries": "copy",
};

const reflectionsIn = cachedSyntax((file: ts.SourceFile): Reflection[] => {
  const found: Reflection[] = [];
  const add = (kind: ReflectionKind | undefined, operand: ts.Node | undefined, key?: ts.Expression): unknown =>
    kind && operand && found.push({ kind, operand, key });
  for (const access of nodesIn<ts.ElementAccessExpression>(file, SyntaxKind.ElementAccessExpression)) {
    const { expression, argumentExpression: key } = access;
    if (keyOf(access) || ts.isNumericLiteral(key)) continue;
    const rebinding = accessOn(access);
    const isCalled = callOf(rebinding && /^(?:call|apply)$/.test(lastNameOf(rebinding)) ? rebinding : access);
    add(isCalled ? "call" : isWritten(access) ? "write" : "read", expression, key);
  }
  for (const call of callsIn(file)) {
    const method = methodAccessOf(call);
    if (method) add(CALLS[`${lastNameOf(method.expression)}.${lastNameOf(method)}`], call.arguments[0]);
  }
  for (const creation of nodesIn<ts.NewExpression>(file, SyntaxKind.NewExpression)) {
    if (lastNameOf(creation.expression) === "Proxy") add("reflect", creation.arguments?.[0]);
  }
  for (const { operator, type } of nodesIn<ts.TypeOperatorNode>(file, SyntaxKind.TypeOperator)) {
    if (operator === SyntaxKind.KeyOfKeyword) add("read", type);
  }
  for (const element of nodesIn<ts.BindingElement>(file, SyntaxKind.BindingElement)) {
    if (element.dotDotDotToken && ts.isObjectBindingPattern(element.parent)) add("copy", element.parent);
  }
  type Copy = ts.SpreadAssignment | ts.JsxSpreadAttribute | ts.ForInStatement;
  const copies = [SyntaxKind.SpreadAssignment, SyntaxKind.JsxSpreadAttribute, SyntaxKind.ForInStatement] as const;
  for (const { expression } of nodesIn<Copy>(file, ...copies)) add("copy", expression);
  return found;
});

/** The operand's type before any cast: `Cart` for `(cart as any)[key]`. */
function typeOf(project: Project, { operand }: Reflection): ts.Type {
  return typeAt(project, ts.isExpression(operand) ? throughConsts(project, operand) : operand);
}

/** Whether a reflection of one of these kinds is applied to a value whose type has this very member. */
export function isReflectedOn(project: Project, member: Member, kinds: readonly ReflectionKind[]): boolean {
  const files = holdingFilesOf(project, ownerOf(member) ?? member);
  return files.some((file) => kinds.some((kind) => reflectedMembersIn(project, kind)(project, file).has(member)));
}

const reflectedMembersIn = cached((_, kind: ReflectionKind) =>
  cached((project, file: ts.SourceFile): Set<Member> => {
    const types = reflectionsIn(file)
      .filter((each) => each.kind === kind)
      .flatMap((each) => partsOf(project, typeOf(project, each)))
      .filter((type) => !isPrimitive(type) && !ownersOfType(type).some((owner) => isLibrary(project, owner)));
    return new Set(types.flatMap((type) => type.getProperties()).flatMap(({ declarations = [] }) => declarations));
  }),
);

export const reflectionsOfKind = cached((project, kind: ReflectionKind): Reflection[] =>
  ownFilesOf(project).flatMap((file) => reflectionsIn(file).filter((each) => each.kind === kind)),
);

/** Whether the reflection may get at the member, also through a loose type such as `any` or `object`. */
export function mayReach(project: Project, reflection: Reflection, member: Member, owner: Owner | undefined): boolean {
  const { operand, key } = reflection;
  const name = nameOf(member);
  const isIndex = (type: ts.Type): boolean => !!(type.flags & (ts.TypeFlags.NumberLike | ts.TypeFlags.ESSymbolLike));
  if (key && casesOf(project, typeAt(project, unwrap(key))).every(isIndex)) return false;
  if (!owner) return true;
  if (ts.isExpression(operand) && ts.isObjectLiteralExpression(throughConsts(project, operand))) return false;
  // Every class fits a table whose entries are all optional, so such a table has to list the name.
  const isOtherTable = (type: ts.Type): boolean =>
    !type.getProperty(name) &&
    type.getProperties().length > 0 &&
    type.getProperties().every(({ flags }) => flags & ts.SymbolFlags.Optional);
  const fits = (type: ts.Type): boolean => !isOtherTable(type) && mayBeInstanceOf(project, type, owner);
  return casesOf(project, typeOf(project, reflection)).some(fits) || isCastToOtherType(project, owner);
}
