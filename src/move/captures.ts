// Finds what the statements use from around them: the receiver, the caller's variables and members, and imports.
import { type Access, callOf, isAccess, mayBeVariable } from "../analysis/compiler/access.js";
import { isDropped } from "../analysis/compiler/condition.js";
import { isPublic } from "../analysis/compiler/modifiers.js";
import type { Project } from "../analysis/compiler/project.js";
import { isMethod } from "../analysis/compiler/signature.js";
import { membersAt } from "../analysis/compiler/site.js";
import { referentOf } from "../analysis/compiler/symbols.js";
import { enclosingFunction, isFunctionOrClass, isWritten, wrapped } from "../analysis/compiler/syntax.js";
import { contains, findAll, walk } from "../analysis/compiler/walk.js";
import { labelOfExpression } from "../analysis/model/label.js";
import { append } from "../collections.js";
import { ts } from "../typescript.js";
import { refersTo } from "./actions.js";
import { type Arguments, argumentsOf } from "./arguments.js";
import { decline } from "./decline.js";
import { isAwait, isDeclaredIn, isWithin, type Passage } from "./passage.js";

const { SyntaxKind } = ts;

type Class = ts.ClassLikeDeclaration;

export interface Captures {
  /** The places that name the receiver. */
  readonly receivers: ts.Expression[];
  /** For each argument, the places that name it. The key `caller` stands for the caller's `this`. */
  readonly parameters: Map<ts.Symbol | string, ts.Expression[]>;
  /** The arguments that are more than a variable or a field of the caller. */
  readonly computed: Arguments;
  /** Classes, functions, types and imports, which the host must be able to name too. */
  readonly names: ts.Identifier[];
}

/** It declines if the statements use something that no parameter or import can supply. */
export function capturesOf(project: Project, passage: Passage, host: Class): Captures {
  const { receiver, nullChecks = [] } = passage;
  const computed = argumentsOf(project, passage);
  const captures: Captures = { receivers: [], parameters: new Map(), computed, names: [] };
  const isMoved = (node: ts.Node): node is ts.Node => isDeclaredIn(project, node, passage);
  const [local] = findAll(receiver, isMoved, isFunctionOrClass);
  if (local) decline("declaresReceiver", local.getText());
  if (contains(receiver, isAwait)) decline("awaited");
  const isAcrossFiles = host.getSourceFile() !== passage.first.getSourceFile();

  /** Returns whether to look inside the node. */
  const visit = (node: ts.Node): boolean => {
    const argument = computed.get(node);
    const isCallersThis = (each: ts.Node): boolean =>
      each.kind === SyntaxKind.ThisKeyword && !hasOwnThis(each, passage);
    if (argument) append(captures.parameters, argument.key, node as ts.Expression);
    else if (nullChecks.some(({ left }) => left === node)) return false;
    else if (refersTo(project, node, receiver)) {
      if (hasOwnThis(node, passage)) decline("callerOnly", "this");
      captures.receivers.push(node);
    } else if (isBoundToCaller(node, isAcrossFiles)) decline("callerOnly", labelOfExpression(node as ts.Expression));
    else if (isAccess(node) && isCallersThis(node.expression)) captureMember(project, node, captures);
    else if (isCallersThis(node)) append(captures.parameters, "caller", node as ts.Expression);
    else if (ts.isIdentifier(node)) captureName(project, node, passage, host, captures);
    else return true;
    return false;
  };
  for (const statement of passage.moved) walk(statement, visit);
  const written = [captures.receivers, ...captures.parameters.values()].flat().find((each) => isWritten(each));
  if (written) decline("localWritten", written.getText());
  return captures;
}

/** Whether the node means something else, or nothing, in another function or file. */
function isBoundToCaller(node: ts.Node, isAcrossFiles: boolean): boolean {
  if (ts.isIdentifier(node)) {
    return mayBeVariable(node) && ["arguments", "eval", "require", "__dirname", "__filename"].includes(node.text);
  }
  const isJsx = ts.isJsxOpeningLikeElement(node) || ts.isJsxFragment(node);
  const isRelativeImport = isAcrossFiles && (node.kind === SyntaxKind.ImportKeyword || ts.isImportTypeNode(node));
  return isJsx || isRelativeImport || node.kind === SyntaxKind.SuperKeyword || ts.isMetaProperty(node);
}

/** Whether the node is in a `function` or class of the statements' own, where `this` is something else. */
function hasOwnThis(node: ts.Node, passage: Passage): boolean {
  const binder = ts.findAncestor(node, (each) => isFunctionOrClass(each) && !ts.isArrowFunction(each));
  return !!binder && isWithin(binder, passage);
}

/** The caller's `this.rate` is passed as a value. For `this.close();`, a public command, the caller passes itself. */
function captureMember(project: Project, access: Access, captures: Captures): void {
  const members = membersAt(project, access);
  const symbol = ts.isPropertyAccessExpression(access) && referentOf(project, access.name);
  const call = callOf(access);
  if (symbol && !call && !members.some(isMethod)) append(captures.parameters, symbol, access);
  else if (call && isDropped(project, wrapped(call)) && members.length > 0 && members.every(isPublic)) {
    append(captures.parameters, "caller", access.expression);
  } else decline("callerOnly", access.getText());
}

function captureName(project: Project, name: ts.Identifier, passage: Passage, host: Class, captures: Captures): void {
  if (!mayBeVariable(name) || name.text === "undefined" || ts.isConstTypeReference(name.parent)) return;
  const symbol = referentOf(project, name) ?? decline("unimportable", name.text);
  const declaration = symbol.valueDeclaration ?? symbol.declarations?.[0];
  if (declaration && isWithin(declaration, passage)) return;
  if (declaration && isPassed(declaration, passage, host)) append(captures.parameters, symbol, name);
  else if (isWritten(name) && declaration?.getSourceFile() !== host.getSourceFile()) decline("localWritten", name.text);
  else captures.names.push(name);
}

/** Whether the method gets it as an argument: a local, or a variable or function of the caller's module. */
function isPassed(declaration: ts.Declaration, { first }: Passage, host: Class): boolean {
  const isVariable =
    ts.isVariableDeclaration(declaration) || ts.isBindingElement(declaration) || ts.isParameter(declaration);
  const file = first.getSourceFile();
  if (declaration.getSourceFile() !== file || !(isVariable || ts.isFunctionDeclaration(declaration))) return false;
  const statement = ts.findAncestor(declaration, (node) => ts.isStatement(node) || ts.isParameter(node));
  const isTopLevel = statement?.parent === file && (ts.isVariableStatement(statement) || !isVariable);
  // A class in the same module can name it too. The variables of top-level code are that code's own, though.
  return !isTopLevel || host.getSourceFile() !== file || (isVariable && !enclosingFunction(first));
}
