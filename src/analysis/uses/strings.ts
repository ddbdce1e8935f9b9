// Finds a member's name in strings and JSDoc types, where the compiler does not count it as a use.
import { ts } from "../../typescript.js";
import { callTaking } from "../compiler/access.js";
import { isSpecifier } from "../compiler/importers.js";
import { type Member, nameOf } from "../compiler/member.js";
import { acrossFiles, indexPerFile } from "../compiler/name-index.js";
import { nodesIn } from "../compiler/nodes.js";
import { cached, type Project } from "../compiler/project.js";
import { isConst, referentOf } from "../compiler/symbols.js";
import { hasOperator, isJavaScript, wrapped } from "../compiler/syntax.js";
import { casesOf, isPrimitive, typeAt } from "../compiler/types.js";
import { namesInString, WORD } from "./words.js";

const { SyntaxKind } = ts;

/** Calls whose strings are for people to read: log lines, and the titles of tests. */
const TAKES_PROSE = /^(?:console|[fx]?(?:describe|it|test)|suite|context|specify)\b/;

function mayNameMember(node: ts.StringLiteralLike): boolean {
  const isOrdinaryKey = ts.isElementAccessExpression(node.parent) || (node.parent as ts.NamedDeclaration).name === node;
  const call = callTaking(node);
  return !isOrdinaryKey && !isSpecifier(node) && !(call && TAKES_PROSE.test(call.expression.getText()));
}

function stringsIn(file: ts.SourceFile): ts.StringLiteralLike[] {
  const { StringLiteral, NoSubstitutionTemplateLiteral } = SyntaxKind;
  return nodesIn<ts.StringLiteralLike>(file, StringLiteral, NoSubstitutionTemplateLiteral).filter(mayNameMember);
}

/** The strings that are the name, or have it in a path or in code: `"size"`, `"cart.size"` or `"size()"`. */
export const stringsWith = acrossFiles(indexPerFile(stringsIn, ({ text }) => [...new Set(namesInString(text))]));

/** The strings that are passed beside an object with a member of that name, as in `spyOn(cart, "size")`. */
export const keyArgumentsNamed = cached((project, name: string) => {
  const hasMember = (argument: ts.Expression): boolean =>
    casesOf(project, typeAt(project, argument)).some((type) => !isPrimitive(type) && type.getProperty(name));
  return stringsWith(project, name).filter((node) => node.text === name && callTaking(node)?.arguments.some(hasMember));
});

/** Whether the member's name is written as a key or in a type, where it may well mean this member. */
export function isNamedAsKey(project: Project, member: Member): boolean {
  const name = nameOf(member);
  return (
    hasKeyString(project, name) ||
    filesWithDocType(project, name).length > 0 ||
    typeQueriesOf(project, name).some(({ right }) => referentOf(project, right)?.declarations?.includes(member))
  );
}

const hasKeyString = cached(
  (project, name: string): boolean =>
    keyArgumentsNamed(project, name).length > 0 ||
    stringsWith(project, name).some((node) => node.text.split(".").includes(name) && isTypedAsKey(project, node)),
);

/** Whether the string has a type that can index an object, and is not merely a `string`. */
function isTypedAsKey(project: Project, node: ts.Expression): boolean {
  const { parent } = wrapped(node);
  // A constant keeps the literal's type, so it can be used as a key anywhere.
  const isConstant =
    ts.isEnumMember(parent) ||
    (ts.isVariableDeclaration(parent) && isConst(parent)) ||
    !!ts.findAncestor(node, (each) => ts.isAsExpression(each) && ts.isConstTypeReference(each.type));
  if (isConstant || ts.isLiteralTypeNode(parent) || hasOperator(parent, SyntaxKind.InKeyword)) return true;
  // A parameter of type `keyof T` expects the literal itself, and `Reflect.get` expects a `PropertyKey`.
  const expected = project.checker.getContextualType(node);
  const isKey = (type: ts.Type): boolean => type.isStringLiteral() || !!(type.flags & ts.TypeFlags.ESSymbol);
  return !!expected && (casesOf(project, expected).some(isKey) || !!(expected.flags & ts.TypeFlags.Instantiable));
}

/** `typeof cart.size`. */
const typeQueriesOf = acrossFiles(
  indexPerFile(
    (file) =>
      nodesIn<ts.TypeQueryNode>(file, SyntaxKind.TypeQuery)
        .map(({ exprName }) => exprName)
        .filter(ts.isQualifiedName),
    ({ right }) => right.text,
  ),
);

const DOC_TYPE = /@\w+[\s*]*\{[^@]*\}(?: *\[?[\w$.]+)?/g;

/** JavaScript writes its types in comments, which the syntax tree leaves out: `@param {{ size: number }} box`. */
const filesWithDocType = acrossFiles(
  indexPerFile(
    (file) => (isJavaScript(file) ? [file] : []),
    ({ text }) => {
      const types = text.match(/\/\*\*.*?\*\//gs)?.flatMap((comment) => comment.match(DOC_TYPE) ?? []);
      return [...new Set(types?.join(" ").match(WORD))];
    },
  ),
);
