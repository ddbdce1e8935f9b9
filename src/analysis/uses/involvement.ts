import { ts } from "../../typescript.js";
import { cached, cachedSyntax } from "../compiler/cache.js";
import { headOf, isOwner, nameOf } from "../compiler/member.js";
import { acrossFiles, indexOf } from "../compiler/name-index.js";
import { nodesIn } from "../compiler/nodes.js";
import { scriptsOf } from "../compiler/origin.js";
import type { Shaped } from "./shape.js";

type Reference = ts.TypeReferenceNode | ts.TypeQueryNode | ts.ImportTypeNode;

/**
 * The survey follows values to the types they are given. Types also meet in constraints, conditional types, predicates
 * and more ways than can be listed, so it is trusted only with those that are named in plain annotations alone.
 */
export const isInvolved = cached((project, type: Shaped): boolean => {
  const head = isOwner(type) ? headOf(type) : type.parent;
  if (ts.isTypeLiteralNode(head)) return !isPlainAnnotation(head);
  const name = isOwner(type) || ts.isVariableDeclaration(head) ? nameOf(head as ts.Declaration) : "";
  return (
    name !== "" &&
    (involvementsOf(project, name).length > 0 || scriptsOf(project).some((file) => typeTagsIn(file).includes(name)))
  );
});

/** JavaScript names types in comments, which the syntax tree leaves out. */
const typeTagsIn = cachedSyntax(
  ({ text }: ts.SourceFile): string =>
    text.match(/@(?:template|typedef|callback|satisfies|this)\b.*|@\w+ *\{.*[<(].*\}/g)?.join("\n") ?? "",
);

const involvementsOf = acrossFiles(
  indexOf(
    (file) => [
      ...nodesIn<ts.ImportSpecifier>(file, ts.SyntaxKind.ImportSpecifier).flatMap((each) => each.propertyName ?? []),
      ...nodesIn<Reference>(file, ts.SyntaxKind.TypeReference, ts.SyntaxKind.TypeQuery, ts.SyntaxKind.ImportType)
        .filter((each) => !isPlainAnnotation(each))
        .flatMap((each) =>
          ts.isTypeReferenceNode(each)
            ? each.typeName
            : ts.isTypeQueryNode(each)
              ? each.exprName
              : (each.qualifier ?? []),
        ),
    ],
    (name) => (ts.isQualifiedName(name) ? name.right : name).text,
  ),
);

/** `T`, `T[]` or `T | undefined`, as the whole type of a variable, field, parameter or result. */
function isPlainAnnotation(type: ts.Node): boolean {
  const outer = ts.isArrayTypeNode(type.parent) ? type.parent : type;
  const { parent } = ts.isUnionTypeNode(outer.parent) ? outer.parent : outer;
  if (ts.isParameter(parent) && nameOf(parent) === "this") return false;
  const isAnnotated =
    ts.isVariableDeclaration(parent) ||
    ts.isParameter(parent) ||
    ts.isFunctionLike(parent) ||
    ts.isPropertyDeclaration(parent) ||
    ts.isPropertySignature(parent);
  return isAnnotated && !ts.isIndexSignatureDeclaration(parent) && !ts.findAncestor(parent, ts.isTypeNode);
}
