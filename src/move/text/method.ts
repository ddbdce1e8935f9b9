import { cachedSyntax } from "../../analysis/compiler/cache.js";
import { isDecorated, isPublic, isStatic, nameOf } from "../../analysis/compiler/member.js";
import { enclosingFunction, hasModifier, isFunctionOrClass, isJavaScript } from "../../analysis/compiler/syntax.js";
import { findAll } from "../../analysis/compiler/walk.js";
import { type Edit, insert } from "../../edits/edit.js";
import { type Ending, returnThisAt } from "../../edits/exits.js";
import { afterTrailingComments, indentOf, startOfComments, startsLine } from "../../edits/lines.js";
import { styleOf } from "../../edits/style.js";
import { ts } from "../../typescript.js";
import { findIn } from "../passage.js";
import type { Draft } from "../plan.js";
import { bodyText } from "./body.js";

const LONGEST_HEADER = 100;

function memberIndentOf(host: ts.ClassLikeDeclaration): string {
  const member = host.members.find(startsLine);
  return member ? indentOf(member) : indentOf(host) + styleOf(host.getSourceFile()).indent;
}

export function methodText({ passage, host, parameters, renames }: Draft, name: string, ending: Ending): string {
  const style = styleOf(host.getSourceFile());
  const outer = memberIndentOf(host);
  const isTyped = !isJavaScript(host);
  const list = parameters.map((each) => (isTyped ? `${each.name}: ${each.type}` : each.name));
  const open = `${outer}${isTyped && writesPublic(host) ? "public " : ""}${passage.isAsync ? "async " : ""}${name}(`;
  const close = `)${isTyped ? `: ${passage.isAsync ? `Promise<${ending}>` : ending}` : ""} {`;
  const header = open + list.join(", ") + close;
  const wrapped = [open, list.map((each) => outer + style.indent + each).join(`,${style.newline}`), outer + close];
  const returns = ending === "this" ? findIn(passage, ts.isReturnStatement, isFunctionOrClass) : [];
  const exits = returns.map(returnThisAt);
  const tags = isTyped ? [] : parameters.map((each) => `${outer} * @param {${each.type}} ${each.name}`);
  return [
    ...(tags.length > 0 ? [`${outer}/**`, ...tags, `${outer} */`] : []),
    ...(header.length > LONGEST_HEADER && list.length > 1 ? wrapped : [header]),
    bodyText(passage, [...renames, ...exits], outer + style.indent, style),
    ...(ending === "this" ? [`${outer}${style.indent}return this${style.semicolon}`] : []),
    `${outer}}`,
  ].join(style.newline);
}

function writesPublic(host: ts.ClassLikeDeclaration): boolean {
  return host.members.some(
    (member) => ts.isMethodDeclaration(member) && hasModifier(member, ts.SyntaxKind.PublicKeyword),
  );
}

/** Puts the method after the last public one, or else last. */
export function insertMethod(host: ts.ClassLikeDeclaration, method: string): Edit {
  const file = host.getSourceFile();
  const { newline } = styleOf(file);
  const isPublicMethod = (member: ts.ClassElement): boolean =>
    ts.isMethodDeclaration(member) && isPublic(member) && !isStatic(member) && !!member.body;
  const anchor = host.members.findLast(isPublicMethod) ?? host.members.at(-1);
  const at = afterTrailingComments(file.text, anchor?.end ?? host.members.end);
  const space = /^[ \t]*/.exec(file.text.slice(at))?.[0] ?? "";
  if (/^\r?\n/.test(file.text.slice(at + space.length))) return insert(at, newline + (anchor ? newline : "") + method);
  const isLast = anchor === host.members.at(-1);
  return {
    start: at,
    end: at + space.length,
    text: newline + method + newline + (isLast ? indentOf(host) : memberIndentOf(host)),
  };
}

export function addConstants(host: ts.ClassLikeDeclaration, constants: Iterable<ts.Node>): Edit[] {
  const { newline } = styleOf(host.getSourceFile());
  const at = startOfComments(ts.findAncestor(host, ({ parent }) => ts.isSourceFile(parent)) ?? host);
  return [...constants].map((each) => insert(at, each.getText().replace(/\r?\n/g, newline) + newline + newline));
}

/** The owner's public methods that do just what the draft would, whatever they call their parameters and locals. */
export function methodsLike(owner: ts.ClassLikeDeclaration, draft: Draft): ts.MethodDeclaration[] {
  const methods = owner.members.filter(ts.isMethodDeclaration);
  const isOverloaded = (method: ts.MethodDeclaration): boolean =>
    methods.some((other) => other !== method && nameOf(other) === nameOf(method));
  const candidates = methods.filter(
    (method) =>
      method.parameters.length === draft.parameters.length &&
      method.body?.getText().includes(draft.passage.name) &&
      isPlain(method) &&
      !isOverloaded(method),
  );
  return candidates.filter((method) => fingerprintOf(method) === fingerprintOfDraft(draft));
}

/** The same for drafts that differ only in what they call their parameters and locals. */
export const fingerprintOfDraft = cachedSyntax((draft: Draft): string => {
  const text = `class Draft {\n${methodText(draft, "draft", "void")}\n}`;
  const parsed = ts.createSourceFile(
    isJavaScript(draft.host) ? "draft.js" : "draft.ts",
    text,
    ts.ScriptTarget.Latest,
    true,
  );
  return findAll(parsed, ts.isMethodDeclaration, ts.isMethodDeclaration).map(fingerprintOf).join();
});

function isPlain(method: ts.MethodDeclaration): boolean {
  const isGenericOrGenerator = !!(method.typeParameters ?? method.asteriskToken);
  return (
    isPublic(method) && !isStatic(method) && !isDecorated(method) && !isGenericOrGenerator && nameOf(method) !== ""
  );
}

function isOptional({ kind, end, parent }: ts.Node): boolean {
  const isTrailing = kind === ts.SyntaxKind.CommaToken && /^\s*[)}\]]/.test(parent.getSourceFile().text.slice(end));
  return isTrailing || kind === ts.SyntaxKind.SemicolonToken;
}

const fingerprintOf = cachedSyntax((method: ts.MethodDeclaration): string => {
  const statements =
    method.body?.statements.filter(
      (each, index, all) => index < all.length - 1 || !/^return this;?$/.test(each.getText()),
    ) ?? [];
  const locals = findAll(method, (node) => ts.isParameter(node) || ts.isVariableDeclaration(node)).map(nameOf);
  const describe = (node: ts.Node): string => {
    const isKey =
      "name" in node.parent &&
      node.parent.name === node &&
      !ts.isParameter(node.parent) &&
      !ts.isVariableDeclaration(node.parent);
    if (ts.isShorthandPropertyAssignment(node)) return `${node.name.text}: $${locals.indexOf(node.name.text)}`;
    if (ts.isIdentifier(node) && !isKey && locals.includes(node.text)) return `$${locals.indexOf(node.text)}`;
    if (
      ts.isReturnStatement(node) &&
      /^return(?: this)?;?$/.test(node.getText()) &&
      enclosingFunction(node) === method
    ) {
      return "return";
    }
    if (ts.isStringLiteral(node)) return JSON.stringify(node.text);
    // Braces around a branch's only statement change nothing.
    if (ts.isBlock(node) && node.statements.length === 1 && ts.isIfStatement(node.parent)) {
      return node.statements.map(describe).join();
    }
    const children = node.getChildren().filter((child) => !isOptional(child) && !ts.isJSDoc(child));
    return children.length > 0 ? `(${children.map(describe).join(" ")})` : node.getText();
  };
  return [hasModifier(method, ts.SyntaxKind.AsyncKeyword), ...[...method.parameters, ...statements].map(describe)].join(
    " ",
  );
});
