// Lists a file's nodes by kind, and the project's members by name.
import { append } from "../../collections.js";
import { ts } from "../../typescript.js";
import { isAccess } from "./access.js";
import { isLibrary } from "./library.js";
import { isOwner, type Member, nameOf, type Owner, ownerOf } from "./member.js";
import { acrossFiles, indexPerFile } from "./name-index.js";
import { cached, cachedSyntax } from "./project.js";
import { signatureOf } from "./signature.js";
import { isAssignment, isJavaScript, isThisKeyword } from "./syntax.js";
import { findAll, walk } from "./walk.js";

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
  const { ClassDeclaration, ClassExpression, InterfaceDeclaration, TypeLiteral } = SyntaxKind;
  return nodesIn<Owner>(file, ClassDeclaration, ClassExpression, InterfaceDeclaration, TypeLiteral);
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

/** The members of the file's classes, interfaces and type literals, parameter properties included. */
export const membersIn = cachedSyntax((file: ts.SourceFile): Member[] => {
  // JavaScript declares a field by assigning to it.
  const isField = (node: ts.Node): boolean =>
    isAssignment(node) && isAccess(node.left) && isThisKeyword(node.left.expression);
  const assigned = isJavaScript(file) ? nodesIn<Member>(file, SyntaxKind.BinaryExpression).filter(isField) : [];
  return nodesIn<Member>(file, ...MEMBERS)
    .concat(assigned)
    .filter(ownerOf);
});

const membersByNameIn = indexPerFile(membersIn, nameOf);

/** The project's members of that name. */
export const membersNamed = acrossFiles(membersByNameIn);

/** A library's other nodes are seldom needed, so this walks only those with a brace in them, as every owner has. */
const libraryMembersIn = indexPerFile((file) => {
  const hasNoBrace = ({ pos, end }: ts.Node): boolean => !file.text.slice(pos, end).includes("{");
  return findAll(file, isOwner, hasNoBrace).flatMap(({ members }): Member[] => [...members]);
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
  indexPerFile(
    (file) => nodesIn<ts.ObjectLiteralExpression>(file, SyntaxKind.ObjectLiteralExpression),
    (literal) => literal.properties.map(nameOf),
  ),
);
