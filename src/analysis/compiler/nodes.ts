import { ts } from "../../typescript.js";
import { append, cached, cachedSyntax } from "./cache.js";
import { type Member, nameOf, type Owner, ownerOf, signatureOf } from "./member.js";
import { acrossFiles, indexOf } from "./name-index.js";
import { isLibrary } from "./origin.js";
import { isAccess, isAssignment, isJavaScript, isThisKeyword } from "./syntax.js";
import { walk } from "./walk.js";

const { SyntaxKind } = ts;

const MEMBERS = [
  SyntaxKind.MethodDeclaration,
  SyntaxKind.MethodSignature,
  SyntaxKind.PropertyDeclaration,
  SyntaxKind.PropertySignature,
  SyntaxKind.GetAccessor,
  SyntaxKind.SetAccessor,
  SyntaxKind.Parameter,
];

/** One walk serves every question about a file, so that the checker is asked only about the nodes that can matter. */
const nodesByKind = cachedSyntax((file: ts.SourceFile) => {
  const byKind = new Map<ts.SyntaxKind, ts.Node[]>();
  walk(file, (node) => node.kind === SyntaxKind.Identifier || append(byKind, node.kind, node));
  return byKind;
});

/** The file's nodes of these kinds, in source order within each kind. Identifiers are not kept. */
export function nodesIn<T extends ts.Node>(file: ts.SourceFile, ...kinds: T["kind"][]): readonly T[] {
  const lists = kinds.map((kind) => (nodesByKind(file).get(kind) ?? []) as T[]);
  return ([] as T[]).concat(...lists);
}

export function ownersIn(file: ts.SourceFile): readonly Owner[] {
  return nodesIn<Owner>(
    file,
    SyntaxKind.ClassDeclaration,
    SyntaxKind.ClassExpression,
    SyntaxKind.InterfaceDeclaration,
    SyntaxKind.TypeLiteral,
  );
}

export function callsIn(file: ts.SourceFile): readonly ts.CallExpression[] {
  return nodesIn<ts.CallExpression>(file, SyntaxKind.CallExpression);
}

export function instanceTestsIn(file: ts.SourceFile): ts.BinaryExpression[] {
  return nodesIn(file, SyntaxKind.InstanceOfKeyword).map(({ parent }) => parent as ts.BinaryExpression);
}

export function namedFunctionsIn(file: ts.SourceFile): Member[] {
  return nodesIn<Member>(file, SyntaxKind.FunctionDeclaration, SyntaxKind.VariableDeclaration).filter(signatureOf);
}

export const membersIn = cachedSyntax((file: ts.SourceFile): Member[] => {
  // JavaScript declares a field by assigning to it.
  const isField = (node: ts.Node): boolean =>
    isAssignment(node) && isAccess(node.left) && isThisKeyword(node.left.expression);
  const assigned = isJavaScript(file) ? nodesIn<Member>(file, SyntaxKind.BinaryExpression).filter(isField) : [];
  return nodesIn<Member>(file, ...MEMBERS)
    .concat(assigned)
    .filter(ownerOf);
});

const membersByNameIn = indexOf(membersIn, nameOf);

/** The project's members of that name. */
export const membersNamed = acrossFiles(membersByNameIn);

/** Nothing else is asked of most libraries, so their nodes are not filed by kind. */
const libraryMembersIn = indexOf((file) => {
  const members: Member[] = [];
  const visit = (node: ts.Node): void => {
    if (MEMBERS.includes(node.kind) && ownerOf(node as Member)) members.push(node as Member);
    node.forEachChild(visit);
  };
  visit(file);
  return members;
}, nameOf);

const libraryIndexesOf = cached((project) =>
  project.program
    .getSourceFiles()
    .filter((file) => isLibrary(project, file))
    .map((file) => (file.isDeclarationFile ? libraryMembersIn : membersByNameIn)(file)),
);

export const libraryMembersNamed = cached((project, name: string): Member[] =>
  libraryIndexesOf(project).flatMap((index) => index.get(name) ?? []),
);

/** The project's object literals that have a key of that name. */
export const literalsWith = acrossFiles(
  indexOf(
    (file) => nodesIn<ts.ObjectLiteralExpression>(file, SyntaxKind.ObjectLiteralExpression),
    (literal) => literal.properties.map(nameOf),
  ),
);
