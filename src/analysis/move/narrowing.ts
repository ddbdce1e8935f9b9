import { ts, tsutils } from "../../typescript.js";
import { isTypeGuard } from "../member.js";
import type { Project } from "../project.js";
import { calleesOf, declarationBehind, isSameReference, symbolBehind } from "../reference.js";
import {
  accessOn,
  callTaking,
  contains,
  enclosingFunction,
  EQUALITY,
  findAll,
  hasOperator,
  isAccess,
  isNullish,
  isWritten,
  lastNameOf,
  wrapped,
} from "../syntax.js";
import { constraintOf, instanceTypeOf, isNullishType, typeArgumentsOf, typeAt } from "../types.js";
import type { Captures } from "./captures.js";
import { decline } from "./decline.js";
import { findIn, type Passage } from "./passage.js";

/** The compiler must know as much about each value, in the method and after its call, as it did in place. */
export function checkTypes(
  project: Project,
  passage: Passage,
  host: ts.ClassLikeDeclaration,
  captures: Captures,
): void {
  checkReceiver(project, passage, host, captures);
  const roots = [captures.receivers, ...captures.parameters.values()].flat();
  const paths = roots.flatMap(pathsFrom).sort((a, b) => a.end - b.end);
  const firsts = paths.filter((path) => paths.find((other) => isSameReference(project, other, path)) === path);
  if (firsts.some((path) => !roots.includes(path) && isNarrowed(project, path))) decline("narrowing");
  if (roots.some((root) => isNarrowedByAlias(project, root, roots))) decline("narrowing");

  const isAssertion = (node: ts.Node): node is ts.Node =>
    ts.isThrowStatement(node) ||
    (ts.isCallExpression(node) &&
      ts.isExpressionStatement(node.parent) &&
      (calleesOf(project, node).some(isTypeGuard) || !!(typeAt(project, node).flags & ts.TypeFlags.Never))) ||
    ts.isIterationStatement(node, false);
  const narrowsOnward = findIn(passage, isAssertion).length > 0;
  const scope = enclosingFunction(passage.first) ?? passage.first.getSourceFile();
  const later = findAll(
    scope,
    (node): node is ts.Expression => node.pos >= passage.last.end && (ts.isIdentifier(node) || isAccess(node)),
  );
  for (const path of firsts) {
    const isSet = paths.some((each) => isWritten(each) && isSameReference(project, each, path));
    const uses =
      narrowsOnward || isSet ? later.filter((each) => isSameReference(project, each, path) && !isWritten(each)) : [];
    const before = typeAt(project, path);
    if (
      uses.some((use) =>
        isSet ? before.isUnion() && isKnownBefore(project, path, use, passage) : typeAt(project, use) !== before,
      )
    )
      decline("narrowing");
  }
}

/** Whether a write in the statements decides the type of a later use: by narrowing it, or by undoing a narrowing. */
function isKnownBefore(project: Project, path: ts.Expression, use: ts.Expression, passage: Passage): boolean {
  const scope = enclosingFunction(passage.first) ?? passage.first.getSourceFile();
  const isEarlier = (node: ts.Node): boolean =>
    node.end <= passage.first.pos && isAccess(node) && isSameReference(project, node, path);
  return isNarrowed(project, use) || contains(scope, isEarlier);
}

/** `a`, `a.b` and `a.b.c` for the `a` of `a.b.c`. */
function pathsFrom(root: ts.Expression): ts.Expression[] {
  const access = accessOn(root);
  return access ? [root, ...pathsFrom(access)] : [root];
}

function isNarrowed(project: Project, reference: ts.Expression): boolean {
  const { checker } = project;
  const symbol = symbolBehind(project, reference);
  if (!symbol || symbol.flags & ts.SymbolFlags.Method || isWritten(reference)) return false;
  const [declared, actual] = [checker.getTypeOfSymbol(symbol), typeAt(project, reference)];
  return !checker.isTypeAssignableTo(declared, actual);
}

/** `const isSet = limit !== undefined` narrows `limit`, but not once both are parameters. */
function isNarrowedByAlias(project: Project, root: ts.Expression, roots: readonly ts.Expression[]): boolean {
  const declaration = declarationBehind(project, root);
  const isLinked = (other: ts.Expression): boolean => {
    const alias = declarationBehind(project, other);
    if (!alias || alias === declaration) return false;
    if (ts.isBindingElement(alias)) return alias.parent === declaration?.parent;
    const mentionsRoot = (node: ts.Node): boolean => ts.isExpression(node) && isSameReference(project, node, root);
    return ts.isVariableDeclaration(alias) && !!alias.initializer && contains(alias.initializer, mentionsRoot);
  };
  return roots.some(isLinked) && isNarrowed(project, root);
}

function checkReceiver(
  project: Project,
  passage: Passage,
  host: ts.ClassLikeDeclaration,
  { receivers }: Captures,
): void {
  const { checker } = project;
  const type = constraintOf(project, typeAt(project, passage.asked));
  const isGeneric = !typeArgumentsOf(project, type)
    .slice(0, host.typeParameters?.length ?? 0)
    .every((each) => each.isTypeParameter());
  for (const receiver of receivers) {
    const outer = wrapped(receiver);
    const seen = constraintOf(project, typeAt(project, outer));
    const access = accessOn(receiver);
    if (seen !== type) decline(tsutils.unionConstituents(seen).some(isNullishType) ? "nullish" : "narrowing");
    if (!access && !isHandedOn(outer)) decline("nullish");
    if (!isGeneric) continue;
    const [given, declared] = [type, instanceTypeOf(project, host)].map((each) => {
      const property = access && each.getProperty(lastNameOf(access));
      return (
        property && checker.typeToString(checker.getTypeOfSymbol(property), undefined, ts.TypeFormatFlags.NoTruncation)
      );
    });
    if (given === undefined || given !== declared) decline("generic");
  }
}

/** A use of the receiver that `this` can stand for: not a test of whether it is there, nor a variable's first value. */
function isHandedOn(node: ts.Node): boolean {
  const { parent } = node;
  if (hasOperator(parent, ...EQUALITY)) return !isNullish(parent.left) && !isNullish(parent.right);
  if (ts.isVariableDeclaration(parent)) return !ts.isIdentifier(parent.name);
  const isStored =
    hasOperator(parent, ts.SyntaxKind.EqualsToken) ||
    ts.isPropertyAssignment(parent) ||
    ts.isShorthandPropertyAssignment(parent);
  return (
    isStored ||
    !!callTaking(node) ||
    ts.isNewExpression(parent) ||
    ts.isTemplateSpan(parent) ||
    ts.isArrayLiteralExpression(parent)
  );
}
