// Compares methods by what they do, whatever they call their parameters and locals.
import { mayBeVariable } from "../../analysis/compiler/access.js";
import { nameOf } from "../../analysis/compiler/member.js";
import { hasModifier, isDecorated, isPublic, isStatic } from "../../analysis/compiler/modifiers.js";
import { cachedSyntax } from "../../analysis/compiler/project.js";
import { enclosingFunction, isJavaScript } from "../../analysis/compiler/syntax.js";
import { findAll } from "../../analysis/compiler/walk.js";
import { scriptIn } from "../../analysis/uses/words.js";
import { ts } from "../../typescript.js";
import type { Draft } from "../draft.js";
import { methodText } from "./method.js";

/** The class's public methods that do just what the draft would, with its accessors inlined or not. */
export function methodsLike(owner: ts.ClassLikeDeclaration, draft: Draft): ts.MethodDeclaration[] {
  const methods = owner.members.filter(ts.isMethodDeclaration);
  const isOverloaded = (method: ts.MethodDeclaration): boolean =>
    methods.some((other) => other !== method && nameOf(other) === nameOf(method));
  const isPlain = (method: ts.MethodDeclaration): boolean =>
    isPublic(method) && !isStatic(method) && !isDecorated(method) && !method.typeParameters && !method.asteriskToken;
  const fingerprints = [draft, { ...draft, accessorEdits: [] }].map(fingerprintOfDraft);
  return methods
    .filter((method) => nameOf(method) && isPlain(method) && method.parameters.length === draft.parameters.length)
    .filter((method) => fingerprints.includes(fingerprintOf(method)) && !isOverloaded(method));
}

export const fingerprintOfDraft = cachedSyntax((draft: Draft): string => {
  const text = `class Draft {\n${methodText(draft, "draft", "void")}\n}`;
  const parsed = scriptIn(isJavaScript(draft.host) ? "draft.js" : "draft.ts", text);
  return findAll(parsed, ts.isMethodDeclaration, ts.isMethodDeclaration).map(fingerprintOf).join();
});

const fingerprintOf = cachedSyntax((method: ts.MethodDeclaration): string => {
  const locals = findAll(method, (node) => ts.isParameter(node) || ts.isVariableDeclaration(node)).map(nameOf);
  const isExit = (node: ts.Node): boolean =>
    ts.isReturnStatement(node) && /^return(?: this)?;?$/.test(node.getText()) && enclosingFunction(node) === method;
  const isVariable = (name: ts.Identifier): boolean =>
    mayBeVariable(name) || ts.isParameter(name.parent) || ts.isVariableDeclaration(name.parent);
  // Locals become `$0`, `$1` and so on, and what only differs in spelling becomes the same text.
  const describe = (node: ts.Node): string => {
    if (ts.isShorthandPropertyAssignment(node)) return `${node.name.text}: ${describe(node.name)}`;
    if (ts.isIdentifier(node) && isVariable(node) && locals.includes(node.text)) return `$${locals.indexOf(node.text)}`;
    if (isExit(node)) return "return";
    if (ts.isStringLiteral(node)) return JSON.stringify(node.text);
    // Braces around a branch's only statement change nothing.
    const isBraced = ts.isBlock(node) && node.statements.length === 1 && ts.isIfStatement(node.parent);
    if (isBraced) return node.statements.map(describe).join();
    const children = node.getChildren().filter((child) => !isOptionalPunctuation(child) && !ts.isJSDoc(child));
    return children.length > 0 ? `(${children.map(describe).join(" ")})` : node.getText();
  };
  const statements = method.body?.statements.filter((each, at, all) => at < all.length - 1 || !isExit(each)) ?? [];
  const isAsync = hasModifier(method, ts.SyntaxKind.AsyncKeyword);
  return [isAsync, ...[...method.parameters, ...statements].map(describe)].join(" ");
});

function isOptionalPunctuation({ kind, end, parent }: ts.Node): boolean {
  const isTrailingComma =
    kind === ts.SyntaxKind.CommaToken && /^\s*[)}\]]/.test(parent.getSourceFile().text.slice(end));
  return isTrailingComma || kind === ts.SyntaxKind.SemicolonToken;
}
