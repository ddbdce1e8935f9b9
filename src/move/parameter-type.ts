// Writes the type of a parameter of the new method.
import { callTaking } from "../analysis/compiler/access.js";
import type { Project } from "../analysis/compiler/project.js";
import { symbolBehind } from "../analysis/compiler/symbols.js";
import { enclosingFunction } from "../analysis/compiler/syntax.js";
import { constraintOf, isThisType, presentTypeOf, typeArgumentsOf, typeAt } from "../analysis/compiler/types.js";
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
const IMPORT_TYPE = /import\("[^"]*"(?:, \{.*?\} \})?\)\./g;

/** The type that the value has where the statements first use it. `isComputed` is false for a variable or a field. */
export function parameterTypeOf(project: Project, references: Group<ts.Expression>, isComputed: boolean): TypeText {
  const { checker } = project;
  // A variable may be narrowed less inside a callback, so a use outside one comes first.
  const [entry = references[0]] = references.toSorted((a, b) => depthOf(a) - depthOf(b));
  const found = typeAt(project, entry);
  const own = widen(project, isThisType(found) ? constraintOf(project, found) : found, references);
  const type = (isComputed && references.length === 1 && takenTypeOf(project, entry, own)) || own;
  const written = writtenTypeOf(project, entry, type);
  const printed = written ?? checker.typeToString(type, entry, IN_FULL);
  // The type of `const all = []` evolves with what is pushed to it, and cannot be written down.
  if (/^(?:any|never)\[\]$|unique symbol/.test(printed) && !written) decline("unimportable", printed);
  const text = printed.replace(IMPORT_TYPE, "");
  const parsed = ts.createSourceFile("type.ts", PREFIX + text, ts.ScriptTarget.Latest, true);
  if (contains(parsed, (node) => ts.isImportTypeNode(node) || ts.isThisTypeNode(node))) decline("unimportable", text);
  const bound = new Set(findAll(parsed, ts.isTypeParameterDeclaration).map((each) => each.name.text));
  const names = findAll(parsed, ts.isIdentifier).filter((each) => isTypeName(each) && !bound.has(each.text));
  const mentioned = symbolsIn(project, type);
  return {
    text,
    names: names.map(({ text: name, end }) => {
      const isImportType = printed.includes(`).${name}`);
      const inScope = isImportType ? undefined : checker.resolveName(name, entry, ANY_MEANING, false);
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
function takenTypeOf(project: Project, argument: ts.Expression, given: ts.Type): ts.Type | undefined {
  const { checker } = project;
  const taken = callTaking(argument) && checker.getContextualType(argument);
  if (!taken || taken.flags & (ts.TypeFlags.Any | ts.TypeFlags.Unknown) || isThisType(taken)) return undefined;
  const present = presentTypeOf(project, taken);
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
  const isUsable = annotation?.getSourceFile() === reference.getSourceFile() && isOneLine(annotation);
  return isUsable && project.checker.getTypeFromTypeNode(annotation) === type ? annotation.getText() : undefined;
}

/** `const extra = 5` makes a parameter of type `number`, unless a use of it needs the literal. */
function widen(project: Project, type: ts.Type, references: readonly ts.Expression[]): ts.Type {
  const { checker } = project;
  const wide = checker.getBaseTypeOfLiteralType(type);
  const accepts = (reference: ts.Expression): boolean =>
    checker.isTypeAssignableTo(wide, checker.getContextualType(reference) ?? wide) &&
    !ts.isElementAccessExpression(reference.parent);
  return type.flags & ts.TypeFlags.Literal && references.every(accepts) ? wide : type;
}

/** The named types that make up a type, for those that the caller's file never names. */
function symbolsIn(project: Project, root: ts.Type): ts.Symbol[] {
  const types = new Set([root]);
  for (const type of types) {
    const inner = type.isUnionOrIntersection() ? type.types : typeArgumentsOf(project, type);
    const parts = type.aliasSymbol ? (type.aliasTypeArguments ?? []) : inner;
    for (const part of parts) types.add(part);
  }
  return [...types].flatMap((type) => type.aliasSymbol ?? type.getSymbol() ?? []);
}
