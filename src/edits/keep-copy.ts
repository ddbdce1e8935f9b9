// The two suggestions of `no-discarded-result`.
import { type Access, isAccess, methodAccessOf } from "../analysis/compiler/access.js";
import { isReadonly } from "../analysis/compiler/modifiers.js";
import type { Project } from "../analysis/compiler/project.js";
import {
  calleesOf,
  declarationBehind,
  isConst,
  isSameReference,
  referencesTo,
  symbolBehind,
} from "../analysis/compiler/symbols.js";
import { enclosingFunction, siblingsOf, unwrap, wrapped } from "../analysis/compiler/syntax.js";
import { typeAt } from "../analysis/compiler/types.js";
import { contains } from "../analysis/compiler/walk.js";
import { isCopier } from "../analysis/findings/discarded-result.js";
import { ts, tsutils } from "../typescript.js";
import { type Edit, insert, replace } from "./edit.js";
import { removeStatement } from "./statements.js";

/** `tree` in `tree.grow("a").grow("b")`, if every call on the way is one that copies. */
function originalOf(project: Project, call: ts.CallExpression): ts.Expression | undefined {
  let node: ts.Expression = call;
  while (ts.isCallExpression(node)) {
    const method: Access | undefined = methodAccessOf(node);
    const copies = calleesOf(project, node).every((callee) => isCopier(project, callee));
    if (!method || !copies || ts.isOptionalChain(node)) return undefined;
    node = unwrap(method.expression);
  }
  return contains(node, (each) => ts.isCallExpression(each) || ts.isNewExpression(each)) ? undefined : node;
}

/** `tree = tree.grow("leaf")`, where `tree` can be assigned. A `const` of its own becomes `let`. */
export function assignBack(project: Project, call: ts.CallExpression): { target: string; edits: Edit[] } | undefined {
  const original = originalOf(project, call);
  const outer = wrapped(call);
  if (!original || !ts.isExpressionStatement(outer.parent)) return undefined;
  if (!canTakeResult(project, original, outer)) return undefined;
  const target = original.getText();
  const edits = [insert(outer.getStart(), `${target} = `)];
  const declaration = declarationBehind(project, original);
  if (!declaration || !isConst(declaration)) return { target, edits };
  // Only a plain `const` statement can become `let`. An exported one or a loop variable cannot.
  const list = declaration.parent;
  const keyword = list.getFirstToken();
  const isOwnConst =
    ts.isVariableDeclarationList(list) && ts.isVariableStatement(list.parent) && !list.parent.modifiers;
  if (!isOwnConst || keyword?.kind !== ts.SyntaxKind.ConstKeyword) return undefined;
  return { target, edits: [...edits, replace(keyword, "let")] };
}

/** Puts the call in place of the original where the next statement starts from that: `return tree.grow(a).grow(b)`. */
export function chainIntoNext(project: Project, call: ts.CallExpression): Edit[] | undefined {
  const original = originalOf(project, call);
  const statement = call.parent;
  if (!original || !ts.isExpressionStatement(statement)) return undefined;
  const next = siblingsOf(statement).find((each) => each.pos === statement.end);
  const declared = next && ts.isVariableStatement(next) ? next.declarationList.declarations[0]?.initializer : undefined;
  let start = next && (ts.isReturnStatement(next) || ts.isExpressionStatement(next)) ? next.expression : declared;
  while (start && !isSameReference(project, start, original)) {
    start = isAccess(start) || ts.isCallExpression(start) ? start.expression : undefined;
  }
  return start && [removeStatement(statement), replace(start, call.getText())];
}

/** Whether `target` is a variable of this file or a writable field, and of a type that `value` fits. */
function canTakeResult(project: Project, target: ts.Expression, value: ts.Node): boolean {
  const symbol = symbolBehind(project, target);
  const declaration = symbol?.valueDeclaration;
  if (!symbol || !declaration) return false;
  const { checker } = project;
  const type = checker.getTypeOfSymbol(symbol);
  // A closure keeps the narrowing of a `const`, and would lose it if that became a `let`.
  const isNarrowedInClosure = (use: ts.Node): boolean =>
    enclosingFunction(use) !== enclosingFunction(declaration) && typeAt(project, use) !== type;
  if (referencesTo(project, declaration).some(isNarrowedInClosure)) return false;
  if (!checker.isTypeAssignableTo(typeAt(project, value), type)) return false;
  if (!isAccess(target)) return declaration.getSourceFile() === target.getSourceFile();
  const receiverType = checker.getApparentType(typeAt(project, target.expression));
  return !tsutils.isPropertyReadonlyInType(receiverType, symbol.escapedName, checker) && !isReadonly(declaration);
}
