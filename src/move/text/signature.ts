// Works out how the method gets what the statements captured: as `this`, as parameters, or by import.
import { accessOn, isAfterDot, lastNameOf } from "../../analysis/compiler/access.js";
import { isInstanceOf } from "../../analysis/compiler/heritage.js";
import type { Owner } from "../../analysis/compiler/member.js";
import type { Project } from "../../analysis/compiler/project.js";
import { bindingOf } from "../../analysis/compiler/symbols.js";
import { wrapped } from "../../analysis/compiler/syntax.js";
import { typeAt } from "../../analysis/compiler/types.js";
import { applyEdits, type Edit, remove, replace } from "../../edits/edit.js";
import { styleOf } from "../../edits/style.js";
import { ts } from "../../typescript.js";
import type { Captures } from "../captures.js";
import { decline } from "../decline.js";
import { Importer } from "../importable.js";
import { isInType } from "../loading.js";
import { parameterTypeOf, type TypeText } from "../parameter-type.js";
import { findIn, type Passage } from "../passage.js";
import { inlineAccessors } from "./accessors.js";
import { parameterNameFor } from "./words.js";

export interface Parameter {
  readonly name: string;
  /** As the host's file writes it. */
  readonly type: string;
  readonly typeInCaller: TypeText;
}

export interface Signature {
  readonly parameters: readonly Parameter[];
  /** What the caller writes between the parentheses. */
  readonly argumentList: string;
  /** The edits that turn the caller's names in the statements into the method's. */
  readonly renames: readonly Edit[];
  /** The edits that turn plain accessors into fields. */
  readonly accessorEdits: readonly Edit[];
  readonly importer: Importer;
}

export function signatureFor(project: Project, passage: Passage, host: Owner, captures: Captures): Signature {
  const importer = new Importer(project, host, passage.receiver);
  const renames = [
    ...captures.receivers.map((use) => renameReceiver(project, use, host)),
    ...captures.names.map((name) => renameImported(project, passage, name, importer)),
  ];
  // `draft && draft.isDirty()` loses its left side, since the call is `draft?.name()`.
  for (const { left, right } of passage.nullChecks ?? []) renames.push(remove(left.getStart(), right.getStart()));
  const taken = new Set([...namesKeptIn(passage, captures), ...renames.map(({ text }) => text)]);
  const parameters: Parameter[] = [];
  const values: string[] = [];
  for (const [key, uses] of captures.parameters) {
    const [first = passage.receiver, ...others] = uses;
    const computed = captures.computed.get(first);
    const keepsName = ts.isIdentifier(first) && !computed && /\p{Ll}/u.test(first.text);
    const wanted = computed?.name ?? (key === "caller" ? callerNameOf(first) : lastNameOf(first));
    const name = keepsName ? first.text : parameterNameFor(wanted, taken);
    taken.add(name);
    renames.push(...uses.map((use) => rename(use, name)));
    const typeInCaller = parameterTypeOf(project, [first, ...others], !!computed);
    parameters.push({ name, typeInCaller, type: typeTextFor(typeInCaller, importer) });
    values.push(first.getText());
  }
  if (passage.branch) {
    const [name, type] = [parameterNameFor("action", taken), "() => void"];
    const { semicolon } = styleOf(host.getSourceFile());
    renames.push({ start: passage.branch.pos, end: passage.branch.end, text: ` ${name}()${semicolon}` });
    parameters.push({ name, type, typeInCaller: { text: type, names: [] } });
    values.push(callbackOf(passage.branch));
  }
  const accessorEdits = inlineAccessors(project, host, captures.receivers);
  return { parameters, argumentList: values.join(", "), renames, accessorEdits, importer };
}

/** The type as the importer's file has to spell it. That may add imports to the importer. */
export function typeTextFor({ text, names }: TypeText, importer: Importer): string {
  const edits = names.map(({ start, name, symbol }) => ({
    start,
    end: start + name.length,
    text: importer.nameFor({ name, symbol, isValue: false }),
  }));
  return applyEdits(text, edits);
}

/** The `!` of `order!`, the `?` of `order?.total` and a cast to the host say nothing that `this` does not. */
function renameReceiver(project: Project, use: ts.Expression, host: Owner): Edit {
  const outer = wrapped(use);
  const edit = rename(isInstanceOf(project, typeAt(project, outer).getNonNullableType(), host) ? outer : use, "this");
  const access = accessOn(use);
  if (!access?.questionDotToken) return edit;
  return { ...edit, end: access.questionDotToken.end, text: ts.isPropertyAccessExpression(access) ? "this." : "this" };
}

function renameImported(project: Project, passage: Passage, name: ts.Identifier, importer: Importer): Edit {
  const symbol = bindingOf(project, name) ?? decline("unimportable", name.text);
  const text = importer.nameFor({ name: name.text, symbol, isValue: !isInType(name) });
  // The host's name for it may mean something else in the statements.
  const isTaken = text !== name.text && findIn(passage, ts.isIdentifier).some((each) => each.text === text);
  return isTaken ? decline("unimportable", name.text) : rename(name, text);
}

/** The variables that the method will still name as the statements do. */
function namesKeptIn(passage: Passage, { receivers, parameters, computed }: Captures): string[] {
  const replaced = new Set<ts.Node>(
    [...parameters.values()].flat().filter((use) => !ts.isIdentifier(use) || computed.has(use)),
  );
  const isReplaced = (node: ts.Node): boolean => replaced.has(node) || receivers.some((use) => use === node);
  const names = findIn(passage, ts.isIdentifier, isReplaced).filter((name) => !isReplaced(name));
  return names.filter((name) => !isAfterDot(name) && !isKeyOfLiteral(name)).map(({ text }) => text);
}

function isKeyOfLiteral(name: ts.Identifier): boolean {
  return ts.isPropertyAssignment(name.parent) && name.parent.name === name;
}

function callbackOf(branch: ts.Statement): string {
  const isCall = ts.isExpressionStatement(branch) && ts.isCallExpression(branch.expression);
  const text = branch.getSourceFile().text.slice(branch.pos, branch.end).trim();
  return `() => ${isCall ? text.replace(/;$/, "") : ts.isBlock(branch) ? text : `{ ${text} }`}`;
}

function callerNameOf(node: ts.Node): string {
  return ts.findAncestor(node, ts.isClassLike)?.name?.text ?? "caller";
}

function rename(node: ts.Node, name: string): Edit {
  const isShorthand = ts.isShorthandPropertyAssignment(node.parent) && node.getText() !== name;
  return replace(node, isShorthand ? `${node.getText()}: ${name}` : name);
}
