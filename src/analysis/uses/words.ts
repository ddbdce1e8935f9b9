// Tells code from comments and prose in a file that the program does not hold.
import { ts } from "../../typescript.js";
import { isAccess } from "../compiler/syntax.js";
import { walk } from "../compiler/walk.js";

/** What a file's words may stand for. */
export interface Words {
  readonly members: Set<string>;
  /** The members that markup shows or chooses by, event handlers aside. */
  readonly rendered: Set<string>;
  /** The classes and variables that it may do anything with. Not those of `new Cart().show()`. */
  readonly values: Set<string>;
  readonly imported: Set<string>;
}

export const WORD = /[\p{ID_Continue}$]+/gu;
export const SCRIPT = /\.[cm]?[jt]sx?$/i;

/** Code in these has no delimiters to know it by. */
const UNDELIMITED = /\.(?:g[jt]s|coffee|marko|pug|jade)$|<template[^>]* lang=/i;
const OWN_REPORT = /· eslint-plugin-east<\/title>|<meta name="generator" content="eslint-plugin-east/;
const SCRIPT_BLOCK = /<script\b(?:"[^"]*"|'[^']*'|[^"'>])*>(.*?)<\/script\s*>|^---\r?\n(.*?)\n---/gis;
const NO_CODE = /<!--(?!\s*ko\b).*?-->|<style\b[^>]*>(?:(?!v-bind).)*?<\/style\s*>/gis;
/** A binding, a tag of a template language, an Angular block, a line of MDX's, or the start of an expression. */
const CODE =
  /(?<=[\s"'])([^\s"'<>={}]+)\s*=\s*("[^"]*"|'[^']*'|(?=\{)|[^\s>]+)|<%.*?%>|<!--.*?-->|@let\s[^;]*|@\w[\w ]*\([^{]*|^(?:import|export) [^\n]*|\{/gms;
const PROSE_ATTRIBUTE = /^(?:class|id|style|href|src|alt|title|placeholder|type|name|for|role|rel|content|aria-.*)$/;
const HANDLER = /^(?:\(|@|v-on:|x-on:|on)/;

/** The members that a string may name: any word of a key or a path, and in prose only what is written like code. */
export function namesInString(text: string): string[] {
  const isCode = !/\s/.test(text) || /\{\{|<\w[^<>]*=/.test(text);
  return (
    text.match(isCode ? WORD : /(?<=\S\.)[\p{ID_Continue}$]+|(?<![\p{ID_Continue}$])[\p{ID_Continue}$]+(?=\()/gu) ?? []
  );
}

/** Without `scripts`, only a component's markup is read. */
export function wordsIn(fileName: string, text: string, { scripts = true } = {}): Words {
  const words: Words = { members: new Set(), rendered: new Set(), values: new Set(), imported: new Set() };
  if (SCRIPT.test(fileName)) readScript(fileName, text, words);
  else if (!OWN_REPORT.test(text)) {
    for (const [, block, head] of scripts ? text.matchAll(SCRIPT_BLOCK) : []) {
      readScript("a.ts", block ?? head ?? "", words);
    }
    const markup = text.replace(SCRIPT_BLOCK, "").replace(NO_CODE, "");
    if (UNDELIMITED.test(fileName) || UNDELIMITED.test(markup)) addCode(markup, words, false);
    else readMarkup(markup, words);
  }
  return words;
}

function readScript(fileName: string, text: string, words: Words): void {
  walk(ts.createSourceFile(fileName, text, ts.ScriptTarget.Latest, true), (node) => {
    if (ts.isStringLiteralLike(node) || ts.isTemplateLiteralToken(node)) {
      const isSpecifier = ts.isImportDeclaration(node.parent) || ts.isExportDeclaration(node.parent);
      for (const name of isSpecifier ? [] : namesInString(node.text)) words.members.add(name);
      for (const name of isSpecifier || node.text.includes("/") ? namesInString(node.text) : []) {
        words.imported.add(name);
      }
    } else if (ts.isIdentifier(node)) {
      for (const kind of kindsOf(node)) words[kind].add(node.text);
    }
  });
}

function kindsOf(name: ts.Identifier): (keyof Words)[] {
  const { parent } = name;
  if (ts.isImportSpecifier(parent)) return parent.propertyName ? ["imported", "values"] : ["imported"];
  if (ts.isNewExpression(parent) && parent.expression === name && isAccess(parent.parent)) return [];
  const isKey = ts.isBindingElement(parent)
    ? ts.isObjectBindingPattern(parent.parent) && (parent.propertyName ?? parent.name) === name
    : ((parent as ts.NamedDeclaration).name ?? (parent as ts.QualifiedName).right) === name &&
      (ts.isPropertyAccessExpression(parent) ||
        ts.isQualifiedName(parent) ||
        ts.isClassElement(parent) ||
        ts.isTypeElement(parent) ||
        ts.isObjectLiteralElement(parent) ||
        ts.isParameterPropertyDeclaration(parent, parent.parent));
  return isKey ? ["members", "values"] : ["values"];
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
    } else if (PROSE_ATTRIBUTE.test(attribute)) addCode(/[{<].*[}>]/s.exec(value)?.[0] ?? "", words, false);
    else addCode(value, words, isHandler);
  }
}

function endOfBraces(text: string, start: number): number {
  let [at, depth] = [start, 0];
  do depth += Number(text[at] === "{") - Number(text[at] === "}");
  while (++at < text.length && depth > 0);
  return at;
}

function addCode(code: string, { members, values, rendered }: Words, isHandler: boolean): void {
  for (const word of code.match(WORD) ?? []) {
    members.add(word);
    values.add(word);
    if (!isHandler) rendered.add(word);
  }
}
