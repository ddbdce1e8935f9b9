import { ts } from "../../typescript.js";
import { type Question, recursive } from "../compiler/cache.js";
import { isBuiltInNode } from "../compiler/origin.js";
import type { Project } from "../compiler/project.js";
import { referentOf } from "../compiler/reference.js";
import { contains } from "../compiler/walk.js";

const { SyntaxKind } = ts;

export function isKeyOf(node: ts.Node): node is ts.TypeOperatorNode {
  return ts.isTypeOperatorNode(node) && node.operator === SyntaxKind.KeyOfKeyword;
}

export type GenericReference = (ts.TypeReferenceNode | ts.ExpressionWithTypeArguments) & {
  readonly typeArguments: readonly ts.TypeNode[];
};

export function isGenericReference(node: ts.Node): node is GenericReference {
  return (ts.isTypeReferenceNode(node) || ts.isExpressionWithTypeArguments(node)) && node.typeArguments !== undefined;
}

export function genericOf(project: Project, reference: GenericReference): ts.Declaration | undefined {
  const name = ts.isTypeReferenceNode(reference) ? reference.typeName : reference.expression;
  return referentOf(project, name)?.declarations?.find((each) => "typeParameters" in each);
}

/** Whether a generic has a type that passes the test, itself or by way of generic aliases. */
function genericsWith(test: (project: Project, node: ts.Node) => boolean): Question<ts.Declaration, boolean> {
  const has: Question<ts.Declaration, boolean> = recursive(false, (project, generic) => {
    const isOne = (node: ts.Node): boolean => {
      const named = isGenericReference(node) && genericOf(project, node);
      return named ? ts.isTypeAliasDeclaration(named) && has(project, named) : test(project, node);
    };
    return contains(generic, isOne, ts.isBlock);
  });
  return has;
}

/** Whether a generic looks at the members of its arguments. TypeScript's own, such as `Pick`, name the ones they want. */
export const probes = genericsWith(
  (project, node) => (isKeyOf(node) || ts.isConditionalTypeNode(node)) && !isBuiltInNode(project, node),
);

/** Whether a generic may put its arguments into an intersection, as `Object.assign` does. */
export const combines = genericsWith((_, node) => ts.isIntersectionTypeNode(node));
