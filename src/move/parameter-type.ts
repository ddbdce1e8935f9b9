import type { Project } from "../analysis/compiler/project.js";
import { symbolBehind } from "../analysis/compiler/reference.js";
import { callTaking, enclosingFunction } from "../analysis/compiler/syntax.js";
import { constraintOf, isThisType, presentTypeOf, typeArgumentsOf, typeAt } from "../analysis/compiler/types.js";
import { contains, findAll } from "../analysis/compiler/walk.js";
import { ts } from "../typescript.js";
import { decline } from "./decline.js";
import { ANY_MEANING } from "./importable.js";
import type { Passage } from "./passage.js";

/** A type as it is to be written, with what each name in it means. */
export interface TypeText {
  readonly text: string;
  readonly names: readonly { readonly start: number; readonly name: string; readonly symbol: ts.Symbol }[];
}

const PREFIX = "type T = ";
const IMPORT_TYPE = /import\("[^"]*"(?:, \{.*?\} \})?\)\./g;

/** The type that a captured value has on the way into the statements. */
export function parameterTypeOf(
  project: Project,
  references: readonly ts.Expression[],
  passage: Passage,
  isLifted: boolean,
): TypeText {
  const { checker } = project;
  const entry =
    references.find((each) => enclosingFunction(each) === enclosingFunction(passage.first)) ??
    references[0] ??
    passage.asked;
  const found = typeAt(project, entry);
  const own = widen(project, isThisType(found) ? constraintOf(project, found) : found, references);
  const type = (isLifted && references.length === 1 && takenTypeOf(project, entry, own)) || own;
  const written = writtenTypeOf(project, entry, type);
  const printed =
    written ??
    checker.typeToString(type, entry, ts.TypeFormatFlags.NoTruncation | ts.TypeFormatFlags.UseFullyQualifiedType);
  // `const all = []` gets its type from what is pushed to it where it is declared.
  if (/^(?:any|never)\[\]$|unique symbol/.test(printed) && !written) decline("unimportable");
  const text = printed.replace(IMPORT_TYPE, "");
  const parsed = ts.createSourceFile("type.ts", PREFIX + text, ts.ScriptTarget.Latest, true);
  if (contains(parsed, (node) => ts.isImportTypeNode(node) || ts.isThisTypeNode(node))) decline("unimportable");
  const bound = new Set(findAll(parsed, ts.isTypeParameterDeclaration).map((each) => each.name.text));
  const names = findAll(parsed, ts.isIdentifier).filter((each) => isTypeName(each) && !bound.has(each.text));
  const mentioned = symbolsIn(project, type);
  return {
    text,
    names: names.map(({ text: name, end }) => {
      const isImportType = printed.includes(`).${name}`);
      const inScope = isImportType ? undefined : checker.resolveName(name, entry, ANY_MEANING, false);
      const symbol = inScope ?? mentioned.find((each) => each.name === name) ?? decline("unimportable");
      return { start: end - name.length - PREFIX.length, name, symbol };
    }),
  };
}

/** What the command takes, which serves other callers too. */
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
  const isVariable =
    declaration &&
    (ts.isVariableDeclaration(declaration) || ts.isParameter(declaration) || ts.isPropertyDeclaration(declaration));
  const annotation =
    isVariable && declaration.getSourceFile() === reference.getSourceFile() ? declaration.type : undefined;
  const isSame =
    annotation && project.checker.getTypeFromTypeNode(annotation) === type && !annotation.getText().includes("\n");
  return isSame ? annotation.getText() : undefined;
}

/** `const extra = 5` makes a parameter of type `number`, unless a use of it needs the literal. */
function widen(project: Project, type: ts.Type, references: readonly ts.Expression[]): ts.Type {
  const { checker } = project;
  const wide = checker.getBaseTypeOfLiteralType(type);
  const needsLiteral = (template: ts.Expression): boolean =>
    !checker.isTypeAssignableTo(
      checker.getStringType(),
      checker.getContextualType(template) ?? checker.getStringType(),
    );
  const accepts = (reference: ts.Expression): boolean =>
    checker.isTypeAssignableTo(wide, checker.getContextualType(reference) ?? wide) &&
    !ts.isElementAccessExpression(reference.parent) &&
    !ts.findAncestor(reference, ts.isAsExpression) &&
    !(ts.isTemplateSpan(reference.parent) && needsLiteral(reference.parent.parent));
  return type.flags & ts.TypeFlags.Literal && references.every(accepts) ? wide : type;
}

/** The named types that make up a type, for those that the caller's file never names. */
function symbolsIn(project: Project, root: ts.Type): ts.Symbol[] {
  const types = new Set([root]);
  for (const type of types) {
    const parts = type.aliasSymbol
      ? (type.aliasTypeArguments ?? [])
      : type.isUnionOrIntersection()
        ? type.types
        : typeArgumentsOf(project, type);
    for (const part of parts) types.add(part);
  }
  return [...types].flatMap((type) => type.aliasSymbol ?? type.getSymbol() ?? []);
}
