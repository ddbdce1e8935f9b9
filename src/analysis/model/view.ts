// A view is JSX, or a component's markup. It has to ask, since showing an answer is all that it is for.
import path from "node:path";
import { ts } from "../../typescript.js";
import { callOf, callTaking, lastNameOf } from "../compiler/access.js";
import { isInMarkup } from "../compiler/markup.js";
import { nameOf } from "../compiler/member.js";
import { nodesIn } from "../compiler/nodes.js";
import { runsAtOnce } from "../compiler/operations.js";
import { type Project, recursive } from "../compiler/project.js";
import { returnedBy } from "../compiler/results.js";
import { hasBody } from "../compiler/signature.js";
import { declarationBehind, referencesTo } from "../compiler/symbols.js";
import {
  enclosingFunction,
  isAssignment,
  isFunctionValue,
  isJsx,
  isWritten,
  unwrap,
  wrapped,
} from "../compiler/syntax.js";
import { localBehind } from "../compiler/values.js";
import { contains, findAll } from "../compiler/walk.js";

const DERIVES = /^(?:useMemo|useSyncExternalStore|computed|createMemo|\$derived)$/;

const holdsJsx = (node: ts.Node): boolean => contains(node, isJsx);

const HOOK = /^use\p{Lu}/u;

/** Whether the file is a component, a React hook, or has JSX. */
export function hasView(file: ts.SourceFile): boolean {
  const { JsxElement, JsxSelfClosingElement, JsxFragment } = ts.SyntaxKind;
  const isComponent = !/\.[cm]?[jt]sx?$/.test(file.fileName);
  const isHook = HOOK.test(path.basename(file.fileName));
  return isComponent || isHook || nodesIn(file, JsxElement, JsxSelfClosingElement, JsxFragment).length > 0;
}

export function isToleratedView(project: Project, answer: ts.Node): boolean {
  return project.settings.tolerate.includes("views") && hasView(answer.getSourceFile()) && isRendered(project, answer);
}

/** Whether a value is only rendered, or chooses what is. */
const isRendered: (project: Project, value: ts.Node) => boolean = recursive({ onCycle: true }, (project, value) => {
  if (isInMarkup(value)) return true;
  let node = value;
  while (ts.isExpression(node.parent) || isPartOfExpression(node.parent)) {
    const { parent } = node;
    if (ts.isJsxExpression(parent) || ts.isJsxSpreadAttribute(parent)) return true;
    if (ts.isCallExpression(parent) && lastNameOf(parent.expression) === "useSyncExternalStore") return true;
    if (ts.isArrowFunction(parent)) return isResultRendered(project, parent);
    if (isAssignment(parent)) return isVariableRendered(project, declarationBehind(project, parent.left));
    node = parent;
  }
  const { parent } = node;
  if (ts.isJsxExpression(parent) || ts.isJsxSpreadAttribute(parent) || isJsx(node)) return true;
  if (ts.isBindingElement(node)) return isVariableRendered(project, node);
  if (ts.isVariableDeclaration(parent)) return isVariableRendered(project, parent);
  const fn = enclosingFunction(node);
  if (!hasBody(fn) || (ts.isExpressionStatement(parent) && !holdsJsx(parent))) return false;
  return (ts.isReturnStatement(parent) || onlyChooses(project, parent)) && isResultRendered(project, fn);
});

function isPartOfExpression(node: ts.Node): boolean {
  const isProperty = ts.isPropertyAssignment(node) || ts.isShorthandPropertyAssignment(node);
  return isProperty || ts.isTemplateSpan(node) || ts.isSpreadAssignment(node);
}

/** Whether a branch or loop does nothing but return, set locals, and collect JSX. */
function onlyChooses(project: Project, statement: ts.Node): boolean {
  const acts = (node: ts.Node): boolean => {
    if (!ts.isExpressionStatement(node)) return false;
    const step = unwrap(node.expression);
    return isAssignment(step) ? !localBehind(project, step.left) : !holdsJsx(step);
  };
  return !contains(statement, acts, (node) => ts.isReturnStatement(node) || isFunctionValue(node));
}

/** Whether every use of the variable is rendered. */
function isVariableRendered(project: Project, variable: ts.Declaration | undefined): boolean {
  if (!variable || !(ts.isVariableDeclaration(variable) || ts.isBindingElement(variable))) return false;
  const names = ts.isIdentifier(variable.name) ? [variable] : findAll(variable.name, ts.isBindingElement);
  const uses = names.flatMap((each) => referencesTo(project, each)).filter((each) => !isWritten(each));
  // Vue's template is not in the program, and is the only user of what its script leaves unused.
  if (uses.length === 0) return !enclosingFunction(variable) && variable.getSourceFile().fileName.endsWith(".vue");
  return uses.every((use) => isRendered(project, use));
}

/** A component, a hook, a render prop, or a callback that works out something rendered. An event handler is none. */
function isResultRendered(project: Project, fn: ts.FunctionLikeDeclaration): boolean {
  const { parent } = wrapped(fn);
  if (ts.isJsxExpression(parent)) {
    return !ts.isJsxAttribute(parent.parent) || !/^(?:on[A-Z:]|\w*[aA]ction$|ref$)/.test(parent.parent.name.getText());
  }
  const isAnnotatedAsView = /Element|ReactNode|VNode/.test(fn.type?.getText() ?? "") && holdsJsx(fn);
  if (returnedBy(fn).some(holdsJsx) || isAnnotatedAsView || HOOK.test(nameOf(fn))) return true;
  // Svelte's parser wraps the argument of `$derived` in two functions.
  const call = callTaking(nameOf(fn).startsWith("$__derived") ? (callOf(enclosingFunction(fn) ?? fn) ?? fn) : fn);
  return !!call && (DERIVES.test(lastNameOf(call.expression)) || runsAtOnce(fn)) && isRendered(project, call);
}
