import { testAround } from "../analysis/compiler/condition.js";
import { isAssertion, isNever } from "../analysis/compiler/control-flow.js";
import { takesThisType } from "../analysis/compiler/member.js";
import type { Project } from "../analysis/compiler/project.js";
import { declarationBehind, isSameReference, symbolBehind } from "../analysis/compiler/reference.js";
import { membersAt } from "../analysis/compiler/site.js";
import {
  accessOn,
  callTaking,
  enclosingFunction,
  EQUALITY,
  hasOperator,
  isAccess,
  isNullish,
  isWritten,
  lastNameOf,
  wrapped,
} from "../analysis/compiler/syntax.js";
import { constraintOf, instanceTypeOf, isNullishType, typeArgumentsOf, typeAt } from "../analysis/compiler/types.js";
import { contains, findAll } from "../analysis/compiler/walk.js";
import { ts, tsutils } from "../typescript.js";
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
  const roots = [captures.receivers, ...captures.parameters.values()]
    .flat()
    .filter((each) => ts.isIdentifier(each) || isAccess(each) || !captures.lifted.has(each));
  const paths = roots.flatMap(pathsFrom).sort((a, b) => a.end - b.end);
  const firsts = paths.filter((path) => paths.find((other) => isSameReference(project, other, path)) === path);
  if (firsts.some((path) => !roots.includes(path) && isNarrowed(project, path))) decline("narrowing");
  const tested = roots.filter((root) => testAround(project, root));
  if (roots.some((root) => isNarrowedByAlias(project, root, tested))) decline("narrowing");
  if (firsts.some((path) => isNarrowedOnward(project, passage, path, paths))) decline("narrowing");
}

/** Whether code after the statements relies on what they found out about a value, or wrote to it. */
function isNarrowedOnward(
  project: Project,
  passage: Passage,
  path: ts.Expression,
  paths: readonly ts.Expression[],
): boolean {
  const isPath = (node: ts.Node): node is ts.Expression =>
    (ts.isIdentifier(node) || isAccess(node)) && isSameReference(project, node, path);
  const isSet = paths.some((each) => isWritten(each) && isPath(each));
  if (!isSet && findIn(passage, (node): node is ts.Node => rulesOut(project, node)).length === 0) return false;
  const scope = enclosingFunction(passage.first);
  const mentions = findAll(scope ?? passage.first.getSourceFile(), isPath).filter((each) => !isWritten(each));
  const later = mentions.filter((each) => each.pos >= passage.last.end);
  const next = later.find((each) => enclosingFunction(each) === scope) ?? later[0];
  if (!next) return false;
  const before = typeAt(project, path);
  if (!project.checker.isTypeAssignableTo(before, typeAt(project, next))) return true;
  // A write also undoes a narrowing from further up, which a call does not.
  return isSet && before.isUnion() && mentions.some((each) => each.end <= passage.first.pos);
}

/** What lets control go on only for some values: a `throw`, an assertion, or a loop's test. */
function rulesOut(project: Project, node: ts.Node): boolean {
  if (ts.isThrowStatement(node) || ts.isIterationStatement(node, false)) return true;
  if (!ts.isCallExpression(node) || !ts.isExpressionStatement(node.parent)) return false;
  return isAssertion(project, node) || isNever(project, node);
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
function isNarrowedByAlias(project: Project, root: ts.Expression, tested: readonly ts.Expression[]): boolean {
  const declaration = declarationBehind(project, root);
  const isLinked = (other: ts.Expression): boolean => {
    const alias = declarationBehind(project, other);
    if (!alias || alias === declaration) return false;
    if (ts.isBindingElement(alias)) return alias.parent === declaration?.parent;
    const mentionsRoot = (node: ts.Node): boolean => ts.isExpression(node) && isSameReference(project, node, root);
    return ts.isVariableDeclaration(alias) && !!alias.initializer && contains(alias.initializer, mentionsRoot);
  };
  return tested.some(isLinked) && isNarrowed(project, root);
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
    if (contains(outer, ts.isAwaitExpression)) decline("evaluatedEarly");
    if (seen !== type) decline(tsutils.unionConstituents(seen).some(isNullishType) ? "nullish" : "narrowing");
    if (access ? access.questionDotToken : !isHandedOn(outer)) decline("nullish");
    // Within the class, a parameter of type `this` no longer takes another instance.
    if (access && membersAt(project, access).some(takesThisType)) decline("generic");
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
  return isStored || !!callTaking(node) || ts.isNewExpression(parent) || ts.isTemplateSpan(parent);
}
