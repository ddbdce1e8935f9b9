// Writes the new method into its class, and its signature into the interface.
import type { Owner } from "../../analysis/compiler/member.js";
import { hasModifier, isPublic, isStatic } from "../../analysis/compiler/modifiers.js";
import type { Project } from "../../analysis/compiler/project.js";
import { isFunctionOrClass, isJavaScript } from "../../analysis/compiler/syntax.js";
import { type Edit, insert } from "../../edits/edit.js";
import { type Ending, returnThisAt } from "../../edits/exits.js";
import { afterTrailingComments, indentOf, startsLine } from "../../edits/lines.js";
import { styleOf } from "../../edits/style.js";
import { ts } from "../../typescript.js";
import { lostBlocksOf } from "../directives.js";
import type { Draft } from "../draft.js";
import { Importer } from "../importable.js";
import { findIn } from "../passage.js";
import { bodyText } from "./body.js";
import { addImports, promoteImports } from "./imports.js";
import { typeTextFor } from "./signature.js";

const LONGEST_HEADER = 100;

export function methodEdits(project: Project, draft: Draft, name: string, ending: Ending): Edit[] {
  const { host, importer } = draft;
  const isPublicMethod = (member: ts.ClassElement): boolean =>
    ts.isMethodDeclaration(member) && isPublic(member) && !isStatic(member) && !!member.body;
  const method = insertMember(host, host.members.findLast(isPublicMethod), methodText(draft, name, ending));
  return [method, ...importEdits(project, draft, host, importer)];
}

export function signatureEdits(project: Project, draft: Draft, contract: Owner, name: string, ending: Ending): Edit[] {
  const isApart = contract.getSourceFile() !== draft.host.getSourceFile();
  const importer = new Importer(project, contract, draft.passage.receiver);
  const list = draft.parameters.map((each) => `${each.name}: ${typeTextFor(each.callersType, importer)}`);
  const end = /[;,]$/.exec(contract.members.at(-1)?.getText() ?? ";")?.[0] ?? "";
  const signature = `${memberIndentOf(contract)}${name}(${list.join(", ")}): ${resultTypeOf(draft, ending)}${end}`;
  const imports = isApart ? importEdits(project, draft, contract, importer) : [];
  return [insertMember(contract, undefined, signature), ...imports];
}

function importEdits(project: Project, { passage }: Draft, owner: Owner, { imports, promoted }: Importer): Edit[] {
  const [target, caller] = [owner.getSourceFile(), passage.first.getSourceFile()];
  return [...promoteImports(target, promoted), ...addImports(project, target, caller, [...imports.values()])];
}

function resultTypeOf({ passage }: Draft, ending: Ending): string {
  return passage.isAsync ? `Promise<${ending}>` : ending;
}

function memberIndentOf(owner: Owner): string {
  const member = [...owner.members].find(startsLine);
  return member ? indentOf(member) : indentOf(owner) + styleOf(owner.getSourceFile()).indent;
}

export function methodText(draft: Draft, name: string, ending: Ending): string {
  const { passage, host, parameters, renames, inlined } = draft;
  const style = styleOf(host.getSourceFile());
  const outer = memberIndentOf(host);
  const inner = outer + style.indent;
  const isTyped = !isJavaScript(host);
  const saysPublic = host.members.some(
    (each) => ts.isMethodDeclaration(each) && hasModifier(each, ts.SyntaxKind.PublicKeyword),
  );
  const list = parameters.map((each) => (isTyped ? `${each.name}: ${each.type}` : each.name));
  const open = `${outer}${saysPublic ? "public " : ""}${passage.isAsync ? "async " : ""}${name}(`;
  const close = `)${isTyped ? `: ${resultTypeOf(draft, ending)}` : ""} {`;
  const header = open + list.join(", ") + close;
  const comma = /,\r?\n\s*\)/.test(host.getSourceFile().text) ? "," : "";
  const wrappedHeader = [open, list.map((each) => inner + each).join(`,${style.newline}`) + comma, outer + close];
  const exits = ending === "this" ? findIn(passage, ts.isReturnStatement, isFunctionOrClass).map(returnThisAt) : [];
  const tags = isTyped ? [] : parameters.map((each) => `${outer} * @param {${each.type}} ${each.name}`);
  // A block that disables rules for just these lines goes along with them.
  const blocks = lostBlocksOf(passage, host).filter(({ close }) => close);
  return [
    ...(tags.length > 0 ? [`${outer}/**`, ...tags, `${outer} */`] : []),
    ...(header.length > LONGEST_HEADER && list.length > 1 ? wrappedHeader : [header]),
    ...blocks.map((block) => inner + block.open),
    bodyText(passage, [...renames, ...inlined, ...exits], inner, style),
    ...blocks.map((block) => inner + block.close),
    ...(ending === "this" ? [`${inner}return this${style.semicolon}`] : []),
    `${outer}}`,
  ].join(style.newline);
}

/** Puts the text after `anchor`, or else last. In a class, a blank line sets it apart. */
function insertMember(owner: Owner, anchor: ts.Node | undefined = owner.members.at(-1), member: string): Edit {
  const file = owner.getSourceFile();
  const { newline } = styleOf(file);
  const at = afterTrailingComments(file.text, anchor?.end ?? owner.members.end);
  const space = /^[ \t]*/.exec(file.text.slice(at))?.[0] ?? "";
  const gap = anchor && ts.isClassLike(owner) ? newline : "";
  if (/^\r?\n/.test(file.text.slice(at + space.length))) return insert(at, newline + gap + member);
  // The next member, or the closing brace, was on the same line.
  const nextIndent = anchor === owner.members.at(-1) ? indentOf(owner) : memberIndentOf(owner);
  return { start: at, end: at + space.length, text: newline + member + newline + nextIndent };
}
