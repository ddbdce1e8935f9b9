import { append } from "../analysis/compiler/cache.js";
import { isDropped } from "../analysis/compiler/condition.js";
import { isInstanceOf } from "../analysis/compiler/heritage.js";
import { isField, isNominal, isPublic, type Member, nameOf, ownerOf } from "../analysis/compiler/member.js";
import type { Project } from "../analysis/compiler/project.js";
import {
  declarationBehind,
  isConst,
  isSameReference,
  referencesTo,
  referentOf,
  symbolBehind,
} from "../analysis/compiler/reference.js";
import { membersAt } from "../analysis/compiler/site.js";
import {
  type Access,
  callOf,
  enclosingFunction,
  isAccess,
  isFunctionOrClass,
  isJavaScript,
  isThisKeyword,
  isWritten,
  unwrap,
  wrapped,
} from "../analysis/compiler/syntax.js";
import { instanceTypeOf } from "../analysis/compiler/types.js";
import { contains, isInside, walk } from "../analysis/compiler/walk.js";
import { isPlainGetter } from "../analysis/model/accessor.js";
import { startOfComments } from "../edits/lines.js";
import { ts } from "../typescript.js";
import { type Lifted, liftedFrom } from "./arguments.js";
import { decline } from "./decline.js";
import { isWithin, type Passage } from "./passage.js";

const { SyntaxKind } = ts;

/** Statements that need more than this from their caller belong there. */
const MOST_PARAMETERS = 6;

/** What the statements take from around them. */
export interface Captures {
  /** The places that name the receiver. */
  readonly receivers: ts.Expression[];
  /** For each local or field of the caller, or the caller itself, the places that name it. */
  readonly parameters: Map<ts.Symbol | string, ts.Expression[]>;
  readonly lifted: Lifted;
  /** Classes, functions, types and imports, which the host must be able to name too. */
  readonly names: ts.Identifier[];
  /** Constants of the caller's file that only these statements use, and that go along. */
  readonly constants: Set<ts.Node>;
}

export function capturesOf(project: Project, passage: Passage, host: ts.ClassLikeDeclaration): Captures {
  const captures: Captures = {
    receivers: [],
    parameters: new Map(),
    lifted: liftedFrom(project, passage),
    names: [],
    constants: new Set(),
  };
  const isDeclaredWithin = (node: ts.Node): boolean => {
    const declaration = declarationBehind(project, node);
    return !!declaration && isWithin(declaration, passage);
  };
  if (contains(passage.asked, isDeclaredWithin, isFunctionOrClass)) decline("evaluatedEarly");
  const isAcrossFiles = host.getSourceFile() !== passage.first.getSourceFile();
  const visit = (node: ts.Node): boolean => {
    const lifted = captures.lifted.get(node);
    if (lifted) {
      append(captures.parameters, lifted.key, node as ts.Expression);
      return false;
    }
    if (isBoundToCaller(node, isAcrossFiles) && !(isThisKeyword(node) && hasOwnThis(node, passage))) {
      decline("callerOnly");
    }
    if (isReferenceTo(project, node, passage)) {
      if (hasOwnThis(node, passage)) decline("callerOnly");
      captures.receivers.push(node);
    } else if (isAccess(node) && node.expression.kind === SyntaxKind.ThisKeyword && !hasOwnThis(node, passage)) {
      captureMember(project, node, captures);
      if (ts.isElementAccessExpression(node)) decline("callerOnly");
    } else {
      if (membersUsedBy(project, node).some((member) => isOutOfBounds(project, member, host, passage))) {
        decline("callerOnly");
      }
      if (node.kind === SyntaxKind.ThisKeyword && !hasOwnThis(node, passage)) {
        append(captures.parameters, "caller", node as ts.Expression);
      }
      if (ts.isIdentifier(node)) captureName(project, node, passage, host, captures);
      return true;
    }
    return false;
  };
  for (const statement of passage.moved) walk(statement, visit);
  if ([captures.receivers, ...captures.parameters.values()].flat().some((each) => isWritten(each))) {
    decline("localWritten");
  }
  if (captures.parameters.size > MOST_PARAMETERS) decline("tooManyParameters");
  return captures;
}

function isReferenceTo(project: Project, node: ts.Node, { asked }: Passage): node is ts.Expression {
  const inner = unwrap(asked);
  return (
    node.kind === inner.kind &&
    (node === inner || (!isMemberName(node) && isSameReference(project, node as ts.Expression, inner)))
  );
}

function isMemberName(node: ts.Node): boolean {
  const { name, propertyName, right, label } = node.parent as Partial<
    ts.BindingElement & ts.QualifiedName & ts.LabeledStatement
  >;
  const isRight = right === node && ts.isQualifiedName(node.parent);
  return (
    (name === node && !ts.isShorthandPropertyAssignment(node.parent)) ||
    propertyName === node ||
    isRight ||
    label === node
  );
}

/** What means something else, or nothing, in another function or file. */
function isBoundToCaller(node: ts.Node, isAcrossFiles: boolean): boolean {
  if (node.kind === SyntaxKind.SuperKeyword || node.kind === SyntaxKind.ThisType || ts.isMetaProperty(node)) {
    return true;
  }
  if (ts.isIdentifier(node)) {
    return (
      !isMemberName(node) && ["arguments", "eval", "this", "require", "__dirname", "__filename"].includes(node.text)
    );
  }
  // `const { count } = this` and `#count in other` may name private members.
  if (ts.isPrivateIdentifier(node)) return !isMemberName(node);
  if (isThisKeyword(node)) return ts.isVariableDeclaration(node.parent);
  const isJsx = ts.isJsxOpeningLikeElement(node) || ts.isJsxFragment(node);
  return isJsx || (isAcrossFiles && (node.kind === SyntaxKind.ImportKeyword || ts.isImportTypeNode(node)));
}

/** Whether the node is in a `function` or class of the statements' own, where `this` is something else. */
function hasOwnThis(node: ts.Node, passage: Passage): boolean {
  const binder = ts.findAncestor(node, (each) => isFunctionOrClass(each) && !ts.isArrowFunction(each));
  return !!binder && isWithin(binder, passage);
}

function membersUsedBy(project: Project, node: ts.Node): readonly Member[] {
  if (!ts.isNewExpression(node)) return isAccess(node) ? membersAt(project, node) : [];
  const created = symbolBehind(project, node.expression)?.valueDeclaration;
  return created && ts.isClassLike(created) ? created.members.filter(ts.isConstructorDeclaration) : [];
}

function isOutOfBounds(project: Project, member: Member, host: ts.ClassLikeDeclaration, passage: Passage): boolean {
  const owner = ownerOf(member);
  return (
    !!owner &&
    isNominal(member) &&
    !isWithin(member, passage) &&
    !isInstanceOf(project, instanceTypeOf(project, host), owner)
  );
}

/** A field that is read is handed over as a value. To be sent a public command, the caller hands over itself. */
function captureMember(project: Project, access: Access, captures: Captures): void {
  const members = membersAt(project, access);
  const symbol = ts.isPropertyAccessExpression(access) && referentOf(project, access.name);
  const isValue =
    !callOf(access) &&
    members.every((member) => isField(member) || ts.isSetAccessor(member) || isPlainGetter(project, member));
  // Asking the caller back would only turn the report round.
  const call = callOf(access);
  const isTold = !!call && isDropped(project, wrapped(call)) && members.length > 0 && members.every(isPublic);
  if (symbol && (isValue || isWritten(access))) append(captures.parameters, symbol, access);
  else if (isTold) append(captures.parameters, "caller", access.expression);
  else decline("callerOnly");
}

function captureName(
  project: Project,
  name: ts.Identifier,
  passage: Passage,
  host: ts.ClassLikeDeclaration,
  captures: Captures,
): void {
  if (isMemberName(name) || name.text === "undefined" || ts.isConstTypeReference(name.parent)) return;
  const symbol = referentOf(project, name) ?? decline("unimportable");
  const declaration = symbol.valueDeclaration ?? symbol.declarations?.[0];
  if (declaration && isWithin(declaration, passage)) return;
  if (declaration && goesAlong(project, declaration, passage, host)) captures.constants.add(declaration.parent.parent);
  else if (declaration && isLocal(declaration, passage, host)) append(captures.parameters, symbol, name);
  else if (isWritten(name) && declaration?.getSourceFile() !== host.getSourceFile()) decline("localWritten");
  else captures.names.push(name);
}

/** A top-level `const` that is made of literals alone, under a name that the class's file does not have. */
function goesAlong(project: Project, declaration: ts.Declaration, passage: Passage, host: ts.Node): boolean {
  if (!ts.isVariableDeclaration(declaration) || !isConst(declaration) || !declaration.initializer) return false;
  const [statement, file] = [declaration.parent.parent, host.getSourceFile()];
  const isName = (node: ts.Node): boolean =>
    ts.isIdentifier(node) && !isMemberName(node) && !ts.isConstTypeReference(node.parent);
  return (
    statement.parent === passage.first.getSourceFile() &&
    statement.end <= passage.first.pos &&
    !passage.branch &&
    startOfComments(statement) === statement.getStart() &&
    ts.isVariableStatement(statement) &&
    statement.declarationList.declarations.length === 1 &&
    [statement.getSourceFile(), file].every(ts.isExternalModule) &&
    isJavaScript(file) === isJavaScript(statement) &&
    !file.text.includes(nameOf(declaration)) &&
    !contains(
      statement,
      (node) => isName(node) || ts.isMetaProperty(node) || ts.isModifier(node) || ts.isFunctionLike(node),
    ) &&
    referencesTo(project, declaration).every((each) => isWithin(each, passage))
  );
}

/** The caller's own variables and functions, and those of its module that the class could only get by importing it. */
function isLocal(declaration: ts.Declaration, { first }: Passage, host: ts.ClassLikeDeclaration): boolean {
  const isVariable =
    ts.isVariableDeclaration(declaration) || ts.isBindingElement(declaration) || ts.isParameter(declaration);
  if (declaration.getSourceFile() !== first.getSourceFile() || !(isVariable || ts.isFunctionDeclaration(declaration))) {
    return false;
  }
  const statement = ts.findAncestor(declaration, (node) => ts.isStatement(node) || ts.isParameter(node));
  if (statement && ts.isModuleBlock(statement.parent) && !isVariable) return !isInside(host, statement.parent);
  const isTopLevel =
    !!statement && ts.isSourceFile(statement.parent) && (ts.isVariableStatement(statement) || !isVariable);
  return !isTopLevel || host.getSourceFile() !== first.getSourceFile() || (isVariable && !enclosingFunction(first));
}
