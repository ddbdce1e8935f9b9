// Where the program has a member's name other than in an access, whatever it turns out to mean.
import { ts } from "../../typescript.js";
import { cached, cachedSyntax } from "../compiler/cache.js";
import { isSpecifier } from "../compiler/importers.js";
import { isAmbient, type Member, nameOf } from "../compiler/member.js";
import { acrossFiles, indexOf } from "../compiler/name-index.js";
import { nodesIn } from "../compiler/nodes.js";
import { ownFilesOf } from "../compiler/origin.js";
import type { Project } from "../compiler/project.js";
import { isConst, referentOf } from "../compiler/reference.js";
import { callTaking, hasOperator, isJavaScript, methodAccessOf, wrapped } from "../compiler/syntax.js";
import { casesOf, isPrimitive, typeAt } from "../compiler/types.js";
import { namesInString, WORD } from "./words.js";

const { SyntaxKind } = ts;

export type Literal = ts.ObjectLiteralExpression | ts.JsxAttributes;

export const literalsWith = acrossFiles(
  indexOf(
    (file) => nodesIn<Literal>(file, SyntaxKind.ObjectLiteralExpression, SyntaxKind.JsxAttributes),
    (literal) => literal.properties.map(nameOf),
  ),
);

/** A module or a namespace is an object too, and these are its members. */
export const exportsNamed = acrossFiles(
  indexOf(
    (file) =>
      nodesIn<ts.Declaration>(
        file,
        SyntaxKind.FunctionDeclaration,
        SyntaxKind.VariableDeclaration,
        SyntaxKind.ExportSpecifier,
      ).filter(
        (each) =>
          ts.isExportSpecifier(each) || ts.getCombinedModifierFlags(each) & ts.ModifierFlags.Export || isAmbient(each),
      ),
    nameOf,
  ),
);

/** Without regard to case, which a type can change. What is only logged or imported names no member. */
const stringsWith = acrossFiles(
  indexOf(
    (file) =>
      nodesIn<ts.StringLiteralLike>(file, SyntaxKind.StringLiteral, SyntaxKind.NoSubstitutionTemplateLiteral).filter(
        (node) =>
          !ts.isElementAccessExpression(node.parent) &&
          (node.parent as ts.NamedDeclaration).name !== node &&
          !isSpecifier(node) &&
          !isLogged(callTaking(node)),
      ),
    ({ text }) => [...new Set([text, ...namesInString(text)].map((word) => word.toLowerCase()))],
  ),
);

export function isLogged(call: ts.Node | undefined): boolean {
  const method = call && methodAccessOf(call);
  return !!method && ts.isIdentifier(method.expression) && method.expression.text === "console";
}

const qualifiedBy = acrossFiles(
  indexOf(
    (file) => nodesIn<ts.QualifiedName>(file, SyntaxKind.QualifiedName).filter(({ parent }) => isInTypeQuery(parent)),
    ({ right }) => right.text,
  ),
);

function isInTypeQuery(node: ts.Node): boolean {
  return ts.isQualifiedName(node) ? isInTypeQuery(node.parent) : ts.isTypeQueryNode(node);
}

/** JavaScript writes its types in comments, which the syntax tree leaves out. */
const docTypesWith = acrossFiles(
  indexOf(
    (file) => (isJavaScript(file) ? [file] : []),
    ({ text }) => {
      const tags = text.match(/\/\*\*.*?\*\//gs)?.flatMap((comment) => comment.match(DOC_TYPE) ?? []);
      return [...new Set(tags?.join(" ").match(WORD))];
    },
  ),
);

const DOC_TYPE =
  /@\w+[\s*]*\{[^@]*\}(?: *\[?[\w$.]+)?|@(?:import|extends|augments|implements|template|this|type|prop)[^@]*/g;

export function isInDocType(project: Project, name: string): boolean {
  return docTypesWith(project, name).length > 0;
}

/** The names that template literal types such as `` `get${Key}` `` can make. */
const namePatternsIn = cachedSyntax((file: ts.SourceFile): string[] =>
  nodesIn<ts.TemplateLiteralTypeNode>(file, SyntaxKind.TemplateLiteralType)
    .map(({ head, templateSpans }) => [head, ...templateSpans.map(({ literal }) => literal)].map(({ text }) => text))
    .filter((parts) => parts.every((part) => /^\w*$/.test(part)))
    .map((parts) => parts.join(".*")),
);

const namePatternOf = cached(
  (project) => new RegExp(`^(?:${[...new Set(ownFilesOf(project).flatMap(namePatternsIn))].join("|")})$`, "i"),
);

/** Whether a string is the name, or has it in a path or in code, so that a library could call by it. */
export const isInString = cached((project, name: string): boolean =>
  stringsWith(project, name.toLowerCase()).some(({ text }) => text.split(/[^\p{ID_Continue}$-]/u).includes(name)),
);

const enumMembersNamed = acrossFiles(indexOf((file) => nodesIn<ts.EnumMember>(file, SyntaxKind.EnumMember), nameOf));

/** Whether a string, an enum or a type spells the name, or may. */
export function isSpelled(project: Project, name: string): boolean {
  return (
    stringsWith(project, name.toLowerCase()).length > 0 ||
    qualifiedBy(project, name).length + enumMembersNamed(project, name).length > 0 ||
    isInDocType(project, name) ||
    namePatternOf(project).test(name)
  );
}

/** Whether it is spelled where it may well mean this member: as a key, or in a type. */
export function isNamedAsKey(project: Project, member: Member): boolean {
  const name = nameOf(member);
  return (
    hasKeyString(project, name) ||
    isInDocType(project, name) ||
    qualifiedBy(project, name).some(({ right }) => referentOf(project, right)?.declarations?.includes(member))
  );
}

const hasKeyString = cached((project, name: string): boolean =>
  stringsWith(project, name.toLowerCase()).some((node) => {
    if (!node.text.split(".").includes(name)) return false;
    const { parent } = wrapped(node);
    // These keep the literal's type, which can then be used as a key anywhere.
    const isConstant =
      ts.isEnumMember(parent) ||
      (ts.isVariableDeclaration(parent) && isConst(parent)) ||
      !!ts.findAncestor(node, (each) => ts.isAsExpression(each) && ts.isConstTypeReference(each.type));
    if (isConstant || ts.isLiteralTypeNode(parent) || hasOperator(parent, SyntaxKind.InKeyword)) return true;
    const isHolder = (argument: ts.Expression): boolean =>
      casesOf(project, typeAt(project, argument)).some((type) => !isPrimitive(type) && type.getProperty(name));
    if (callTaking(node)?.arguments.some(isHolder)) return true;
    // A parameter of type `keyof T` expects the literal itself, and `Reflect.get` a `PropertyKey`.
    const expected = project.checker.getContextualType(node);
    const isKey = (type: ts.Type): boolean => type.isStringLiteral() || !!(type.flags & ts.TypeFlags.ESSymbol);
    return !!expected && (casesOf(project, expected).some(isKey) || !!(expected.flags & ts.TypeFlags.Instantiable));
  }),
);
