// Writes the new method into its class, and its signature into the interface.
import { nameOf, type Owner } from "../../analysis/compiler/member.js";
import { hasModifier, isPublic, isStatic } from "../../analysis/compiler/modifiers.js";
import type { Project } from "../../analysis/compiler/project.js";
import { isFunctionOrClass, isJavaScript } from "../../analysis/compiler/syntax.js";
import { type Edit, insert } from "../../edits/edit.js";
import { type ReturnKind, returnThisAt } from "../../edits/exits.js";
import { afterTrailingComments, indentOf, startsLine } from "../../edits/lines.js";
import { styleOf } from "../../edits/style.js";
import { ts } from "../../typescript.js";
import { lostDisablesOf } from "../directives.js";
import type { Draft } from "../draft.js";
import { Importer } from "../importable.js";
import { findIn } from "../passage.js";
import { bodyText } from "./body.js";
import { addImports, promoteImports } from "./imports.js";
import { typeTextFor } from "./signature.js";

const LONGEST_HEADER = 100;

/** By custom these come last in a class, often beside a static `fromJSON`. */
const CLOSES_CLASS = /^(?:to(?:JSON|String)\w*|dispose|destroy)$/;

/** Inserts the method after the class's last public method, and adds the imports that it needs. */
export function methodEdits(project: Project, draft: Draft, name: string, returnKind: ReturnKind): Edit[] {
  const { host, importer } = draft;
  const isOrdinary = (member: ts.ClassElement): boolean => !isStatic(member) && !CLOSES_CLASS.test(nameOf(member));
  const isPublicMethod = (member: ts.ClassElement): boolean =>
    ts.isMethodDeclaration(member) && isPublic(member) && !!member.body;
  const members = host.members.filter(isOrdinary);
  const anchor = members.findLast(isPublicMethod) ?? members.at(-1);
  const method = insertMember(host, anchor, methodText(draft, name, returnKind));
  return [method, ...importEdits(project, draft, host, importer)];
}

/** Inserts the method's signature at the end of the interface that the class implements. */
export function signatureEdits(
  project: Project,
  draft: Draft,
  contract: Owner,
  name: string,
  returnKind: ReturnKind,
): Edit[] {
  const isInOtherFile = contract.getSourceFile() !== draft.host.getSourceFile();
  const importer = new Importer(project, contract, draft.passage.receiver);
  const list = draft.parameters.map((each) => `${each.name}: ${typeTextFor(each.typeInCaller, importer)}`);
  const separator = /[;,]$/.exec(contract.members.at(-1)?.getText() ?? ";")?.[0] ?? "";
  const signature = `${memberIndentOf(contract)}${name}(${list.join(", ")}): ${resultTypeOf(draft, returnKind)}${separator}`;
  // In the class's own file, `methodEdits` has added the imports already.
  const imports = isInOtherFile ? importEdits(project, draft, contract, importer) : [];
  return [insertMember(contract, undefined, signature), ...imports];
}

function importEdits(
  project: Project,
  { passage }: Draft,
  owner: Owner,
  { imports, typesNeededAsValues }: Importer,
): Edit[] {
  const [target, caller] = [owner.getSourceFile(), passage.first.getSourceFile()];
  return [
    ...promoteImports(target, typesNeededAsValues),
    ...addImports(project, target, caller, [...imports.values()]),
  ];
}

function resultTypeOf({ passage }: Draft, returnKind: ReturnKind): string {
  return passage.isAsync ? `Promise<${returnKind}>` : returnKind;
}

function memberIndentOf(owner: Owner): string {
  const member = [...owner.members].find(startsLine);
  return member ? indentOf(member) : indentOf(owner) + styleOf(owner.getSourceFile()).indent;
}

/** The method's source, in the style of the class's file. */
export function methodText(draft: Draft, name: string, returnKind: ReturnKind): string {
  const { passage, host, parameters, renames, accessorEdits } = draft;
  const style = styleOf(host.getSourceFile());
  const outer = memberIndentOf(host);
  const inner = outer + style.indent;
  const isTyped = !isJavaScript(host);
  const saysPublic = host.members.some(
    (each) => ts.isMethodDeclaration(each) && hasModifier(each, ts.SyntaxKind.PublicKeyword),
  );
  const list = parameters.map((each) => (isTyped ? `${each.name}: ${each.type}` : each.name));
  const open = `${outer}${saysPublic ? "public " : ""}${passage.isAsync ? "async " : ""}${name}(`;
  const close = `)${isTyped ? `: ${resultTypeOf(draft, returnKind)}` : ""} {`;
  const header = open + list.join(", ") + close;
  // A wrapped parameter list ends in a comma if any other list in the file does.
  const trailingComma = /,\r?\n\s*\)/.test(host.getSourceFile().text) ? "," : "";
  const wrappedHeader = [
    open,
    list.map((each) => inner + each).join(`,${style.newline}`) + trailingComma,
    outer + close,
  ];
  const exits = returnKind === "this" ? findIn(passage, ts.isReturnStatement, isFunctionOrClass).map(returnThisAt) : [];
  const tags = isTyped ? [] : parameters.map((each) => `${outer} * @param {${each.type}} ${each.name}`);
  // `/* eslint-disable */ … /* eslint-enable */` around the statements goes along with them.
  const disables = lostDisablesOf(passage, host).filter(({ enable }) => enable);
  return [
    ...(tags.length > 0 ? [`${outer}/**`, ...tags, `${outer} */`] : []),
    ...(header.length > LONGEST_HEADER && list.length > 1 ? wrappedHeader : [header]),
    ...disables.map(({ disable }) => inner + disable),
    bodyText(passage, [...renames, ...accessorEdits, ...exits], inner, style),
    ...disables.map(({ enable }) => inner + enable),
    ...(returnKind === "this" ? [`${inner}return this${style.semicolon}`] : []),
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
