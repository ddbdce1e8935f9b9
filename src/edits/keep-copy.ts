import type { Project } from "../analysis/compiler/project.js";
import { calleesOf, declarationBehind, isConst, isSameReference } from "../analysis/compiler/reference.js";
import { type Access, isAccess, methodAccessOf, siblingsOf, unwrap, wrapped } from "../analysis/compiler/syntax.js";
import { contains } from "../analysis/compiler/walk.js";
import { canTakeResult, isCopier } from "../analysis/findings/discarded-result.js";
import { ts } from "../typescript.js";
import { type Edit, insert, replace } from "./edit.js";
import { removeStatement } from "./statements.js";

/** `tree` in `tree.grow("a").grow("b")`, if every call on the way is one that copies. */
function originalOf(project: Project, call: ts.CallExpression): ts.Expression | undefined {
  let node: ts.Expression = call;
  while (ts.isCallExpression(node)) {
    const method: Access | undefined = methodAccessOf(node);
    if (!method || ts.isOptionalChain(node) || !calleesOf(project, node).every((callee) => isCopier(project, callee))) {
      return undefined;
    }
    node = unwrap(method.expression);
  }
  return contains(node, (each) => ts.isCallExpression(each) || ts.isNewExpression(each)) ? undefined : node;
}

/** `tree = tree.grow("leaf")`, where `tree` can be assigned. A `const` of its own becomes `let`. */
export function assignBack(project: Project, call: ts.CallExpression): { target: string; edits: Edit[] } | undefined {
  const original = originalOf(project, call);
  const outer = wrapped(call);
  if (!original || !ts.isExpressionStatement(outer.parent) || !canTakeResult(project, original, outer)) {
    return undefined;
  }
  const target = original.getText();
  const edits = [insert(outer.getStart(), `${target} = `)];
  const declaration = declarationBehind(project, original);
  if (!declaration || !isConst(declaration)) return { target, edits };
  const list = declaration.parent;
  const keyword = list.getFirstToken();
  const isOwnConst =
    ts.isVariableDeclarationList(list) && ts.isVariableStatement(list.parent) && !list.parent.modifiers;
  return isOwnConst && keyword?.kind === ts.SyntaxKind.ConstKeyword
    ? { target, edits: [...edits, replace(keyword, "let")] }
    : undefined;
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
