// Writes the type of a parameter of the new method.
import { callTaking } from "../analysis/compiler/access.js";
import type { Project } from "../analysis/compiler/project.js";
import { symbolBehind } from "../analysis/compiler/symbols.js";
import { enclosingFunction } from "../analysis/compiler/syntax.js";
import { constraintOf, isThisType, nonNullableTypeOf, typeArgumentsOf, typeAt } from "../analysis/compiler/types.js";
import { contains, findAll } from "../analysis/compiler/walk.js";
import type { Group } from "../collections.js";
import { isOneLine } from "../edits/lines.js";
import { ts } from "../typescript.js";
import { decline } from "./decline.js";
import { ANY_MEANING } from "./importable.js";

/** A type as it is to be written, with what each name in it means. */
export interface TypeText {
  readonly text: string;
  readonly names: readonly { readonly start: number; readonly name: string; readonly symbol: ts.Symbol }[];
}

const PREFIX = "type T = ";
const IN_FULL = ts.TypeFormatFlags.NoTruncation | ts.TypeFormatFlags.UseFullyQualifiedType;
/** The start of `import("./tab").Tab`, or of `import("./tab", { with: { … } }).Tab`, as the checker prints them. */
const IMPORT_TYPE = /import\("[^"]*"(?:, \{.*?\} \})?\)\./g;

/**
 * The type for the parameter that takes a value's place. `references` are the uses of the value in the statements.
 * `isExpression` is true for a value such as `price * 2`, and false for a variable or a field.
 */
export function parameterTypeOf(project: Project, references: Group<ts.Expression>, isExpression: boolean): TypeText {
  // A variable may be narrowed less inside a callback, so the least nested use decides.
  const use = references.reduce((best, each) => (depthOf(each) < depthOf(best) ? each : best));
  const narrow = typeAt(project, use);
  const wide = widen(project, isThisType(narrow) ? constraintOf(project, narrow) : narrow, references);
  // An expression has no declared type of its own. If it only goes to one call, that call's parameter has one.
  const calleeType = isExpression && references.length === 1 ? calleeParameterTypeOf(project, use, wide) : undefined;
  return print(project, calleeType ?? wide, use);
}

function print(project: Project, type: ts.Type, use: ts.Expression): TypeText {
  const { checker } = project;
  const annotation = writtenTypeOf(project, use, type);
  const printed = annotation ?? checker.typeToString(type, use, IN_FULL);
  // Neither the evolving type of `const all = []` nor a `unique symbol` can be written on a parameter.
  if (/^(?:any|never)\[\]$|unique symbol/.test(printed) && !annotation) decline("unimportable", printed);
  const text = printed.replace(IMPORT_TYPE, "");
  const parsed = ts.createSourceFile("type.ts", PREFIX + text, ts.ScriptTarget.Latest, true);
  if (contains(parsed, (node) => ts.isImportTypeNode(node) || ts.isThisTypeNode(node))) decline("unimportable", text);
  const bound = new Set(findAll(parsed, ts.isTypeParameterDeclaration).map((each) => each.name.text));
  const names = findAll(parsed, ts.isIdentifier).filter((each) => isTypeName(each) && !bound.has(each.text));
  const mentioned = symbolsIn(project, type);
  return {
    text,
    names: names.map(({ text: name, end }) => {
      // The checker prints `import("./tab").Tab` where `Tab` is not in scope, or means something else there.
      const isImportType = printed.includes(`).${name}`);
      const inScope = isImportType ? undefined : checker.resolveName(name, use, ANY_MEANING, false);
      const symbol = inScope ?? mentioned.find((each) => each.name === name) ?? decline("unimportable", name);
      return { start: end - name.length - PREFIX.length, name, symbol };
    }),
  };
}

function depthOf(node: ts.Node): number {
  const fn = enclosingFunction(node);
  return fn ? depthOf(fn) + 1 : 0;
}

/**
 * The type of the parameter that the argument goes to. It is wider than the argument's, and so serves other callers.
 */
function calleeParameterTypeOf(project: Project, argument: ts.Expression, given: ts.Type): ts.Type | undefined {
  const { checker } = project;
  const taken = callTaking(argument) && checker.getContextualType(argument);
  if (!taken || taken.flags & (ts.TypeFlags.Any | ts.TypeFlags.Unknown) || isThisType(taken)) return undefined;
  const present = nonNullableTypeOf(project, taken);
  return checker.isTypeAssignableTo(given, present) ? present : taken;
}

function isTypeName(name: ts.Identifier): boolean {
  let node: ts.Node = name;
  while (ts.isQualifiedName(node.parent) && node.parent.left === node) node = node.parent;
  return ts.isTypeReferenceNode(node.parent) || ts.isTypeQueryNode(node.parent);
}

/** The caller's own annotation, where that says it all, reads better than the checker's print. */
function writtenTypeOf(project: Project, reference: ts.Expression, type: ts.Type): string | undefined {
  const declaration = symbolBehind(project, reference)?.valueDeclaration;
  const { type: annotation } = (declaration ?? {}) as Partial<ts.VariableDeclaration>;
  if (annotation?.getSourceFile() !== reference.getSourceFile() || !isOneLine(annotation)) return undefined;
  // `Issue | undefined` may have been narrowed to `Issue`.
  const candidates = [annotation, ...(ts.isUnionTypeNode(annotation) ? annotation.types : [])];
  return candidates.find((each) => project.checker.getTypeFromTypeNode(each) === type)?.getText();
}

/** `const extra = 5` makes a parameter of type `number`, unless a use of it needs the literal. */
function widen(project: Project, type: ts.Type, references: readonly ts.Expression[]): ts.Type {
  const { checker } = project;
  const wide = checker.getBaseTypeOfLiteralType(type);
  // `row[key]` needs the literal type of `key`.
  const accepts = (reference: ts.Expression): boolean =>
    checker.isTypeAssignableTo(wide, checker.getContextualType(reference) ?? wide) &&
    !ts.isElementAccessExpression(reference.parent);
  return type.flags & ts.TypeFlags.Literal && references.every(accepts) ? wide : type;
}

/** The named types that make up a type. They resolve the names that are not in the caller's scope. */
function symbolsIn(project: Project, root: ts.Type): ts.Symbol[] {
  const types = new Set([root]);
  for (const type of types) {
    const inner = type.isUnionOrIntersection() ? type.types : typeArgumentsOf(project, type);
    const parts = type.aliasSymbol ? (type.aliasTypeArguments ?? []) : inner;
    for (const part of parts) types.add(part);
  }
  return [...types].flatMap((type) => type.aliasSymbol ?? type.getSymbol() ?? []);
}
