// Reads the names in a script or template that the program does not hold, leaving out comments and prose.
import { ts } from "../../typescript.js";
import { isSpecifier } from "../compiler/importers.js";
import { walk } from "../compiler/walk.js";

export interface Words {
  /** The names that may be members. */
  readonly members: Set<string>;
  /** The names in markup, other than in event handlers. */
  readonly rendered: Set<string>;
  /** The names that it imports. For a default or namespace import, that is the module's name. */
  readonly imported: Set<string>;
  /** The names that it may pass on or use as types. A class that it only constructs is not among them. */
  readonly values: Set<string>;
}

export const WORD = /[\p{ID_Continue}$]+/gu;
export const SCRIPT = /\.[cm]?[jt]sx?$/i;

/** The code in these templates has no delimiters, so every word counts. */
const UNDELIMITED = /\.(?:g[jt]s|pug|jade)$|<template[^>]* lang=/i;
const OWN_REPORT = /· eslint-plugin-east<\/title>|<meta name="generator" content="eslint-plugin-east/;
/** A `<script>` element, or Astro's front matter. */
const SCRIPT_BLOCK = /<script\b(?:"[^"]*"|'[^']*'|[^"'>])*>(.*?)<\/script\s*>|^---\r?\n(.*?)\n---/gis;
const NO_CODE = /<!--.*?-->|<style\b[^>]*>(?:(?!v-bind).)*?<\/style\s*>/gis;
/** An attribute, an EJS tag, an Angular or Edge block, an import in MDX, or the brace that opens an expression. */
const CODE =
  /(?<=[\s"'])([^\s"'<>={}]+)\s*=\s*("[^"]*"|'[^']*'|(?=\{)|[^\s>]+)|<%.*?%>|@let\s[^;]*|@!?\w[\w. ]*\([^{]*|^(?:import|export) [^\n]*|\{/gms;
const PROSE_ATTRIBUTE = /^(?:class|id|style|href|src|alt|title|placeholder|type|name|for|role|rel|content|aria-.*)$/;
const HANDLER = /^(?:\(|@|v-on:|x-on:|on)/;

/** The members that a string may name: any word of a key or a path, and in prose only `.size` and `size(`. */
export function namesInString(text: string): string[] {
  const isCode = !/\s/.test(text) || /\{\{|<\w[^<>]*=/.test(text);
  const inProse = /(?<=\S\.)[\p{ID_Continue}$]+|(?<![\p{ID_Continue}$])[\p{ID_Continue}$]+(?=\()/gu;
  return text.match(isCode ? WORD : inProse) ?? [];
}

/** `cart` for `./cart.js`, `src/cart.ts` and `cart/index.ts`. */
export function moduleNameOf(path: string): string {
  const stem = path.replace(/\.\w+$/, "").replace(/\/index$/, "");
  return stem.match(WORD)?.at(-1) ?? "";
}

/** A script's text, or the scripts in a component. */
export function scriptIn(fileName: string, text: string): ts.SourceFile {
  if (SCRIPT.test(fileName)) return ts.createSourceFile(fileName, text, ts.ScriptTarget.Latest, true);
  const blocks = [...text.matchAll(SCRIPT_BLOCK)].map(([, script, frontMatter]) => script ?? frontMatter);
  return scriptIn("component.ts", blocks.join("\n"));
}

/** Without `scripts`, only a component's markup is read. */
export function wordsIn(fileName: string, whole: string, { scripts = true } = {}): Words {
  const words: Words = { members: new Set(), rendered: new Set(), imported: new Set(), values: new Set() };
  // Markdown has code only if it is a page with a script, as in VitePress. Its examples are prose.
  const isMarkdown = fileName.endsWith(".md");
  const text = isMarkdown ? whole.replace(/^```.*?^```|`[^`\n]*`/gms, "") : whole;
  const isProse = isMarkdown ? !/^<script\b/m.test(text) : !SCRIPT.test(fileName) && OWN_REPORT.test(text);
  if (isProse) return words;
  if (scripts) readScript(scriptIn(fileName, text), words);
  if (SCRIPT.test(fileName)) return words;
  const markup = text.replace(SCRIPT_BLOCK, "").replace(NO_CODE, "");
  if (UNDELIMITED.test(fileName) || UNDELIMITED.test(markup)) addCode(markup, words, false);
  else readMarkup(markup, words);
  return words;
}

function readScript(script: ts.SourceFile, { members, imported, values }: Words): void {
  walk(script, (node) => {
    if (ts.isImportOrExportSpecifier(node)) {
      const { text } = node.propertyName ?? node.name;
      imported.add(text);
      if (node.propertyName || ts.isExportSpecifier(node)) values.add(text);
    } else if (ts.isStringLiteralLike(node) && isSpecifier(node)) {
      const takesOnlyNames = /^(?:import|export)\s*(?:type\s*)?\{/.test(node.parent.getText());
      for (const names of takesOnlyNames ? [] : [imported, values]) names.add(moduleNameOf(node.text));
    } else if (ts.isStringLiteralLike(node) || ts.isTemplateLiteralToken(node)) {
      for (const name of namesInString(node.text)) members.add(name);
    } else if (ts.isIdentifier(node) && !ts.isImportOrExportSpecifier(node.parent)) {
      if (isKey(node)) members.add(node.text);
      if (!isOnlyConstructed(node)) values.add(node.text);
    }
  });
}

/** `Cart` in `new Cart().show()` and `const cart = new Cart()`, but not in `reactive(new Cart())`. */
function isOnlyConstructed(name: ts.Identifier): boolean {
  const { parent } = name;
  if (!ts.isNewExpression(parent) || parent.expression !== name) return false;
  return ts.isPropertyAccessExpression(parent.parent) || ts.isVariableDeclaration(parent.parent);
}

/** Whether the name is a member's, as `size` is in `cart.size`, `{ size: 1 }` and `const { size } = cart`. */
function isKey(name: ts.Identifier): boolean {
  const { parent } = name;
  if (ts.isBindingElement(parent)) {
    return ts.isObjectBindingPattern(parent.parent) && (parent.propertyName ?? parent.name) === name;
  }
  if (ts.isQualifiedName(parent)) return parent.right === name;
  const hasKey =
    ts.isPropertyAccessExpression(parent) ||
    ts.isClassElement(parent) ||
    ts.isTypeElement(parent) ||
    ts.isObjectLiteralElement(parent) ||
    ts.isParameterPropertyDeclaration(parent, parent.parent);
  return hasKey && parent.name === name;
}

function readMarkup(markup: string, words: Words): void {
  const code = new RegExp(CODE);
  for (let match = code.exec(markup); match; match = code.exec(markup)) {
    const [whole, attribute = "", value = whole] = match;
    const isHandler = HANDLER.test(attribute);
    if (value === "" || value === "{") {
      const start = code.lastIndex - value.length;
      code.lastIndex = endOfBraces(markup, start);
      addCode(markup.slice(start, code.lastIndex), words, isHandler);
    } else if (PROSE_ATTRIBUTE.test(attribute)) {
      // `title="Cart of {{ owner.name }}"`
      addCode(/[{<].*[}>]/s.exec(value)?.[0] ?? "", words, false);
    } else addCode(value, words, isHandler);
  }
}

function endOfBraces(text: string, start: number): number {
  let depth = 0;
  for (let at = start; at < text.length; at += 1) {
    if (text[at] === "{") depth += 1;
    if (text[at] === "}") depth -= 1;
    if (depth === 0) return at + 1;
  }
  return text.length;
}

function addCode(code: string, { members, rendered, values }: Words, isHandler: boolean): void {
  for (const word of code.match(WORD) ?? []) {
    members.add(word);
    values.add(word);
    if (!isHandler) rendered.add(word);
  }
}
