// Writes import statements.
import type { Project } from "../../analysis/compiler/project.js";
import { contains, findAll } from "../../analysis/compiler/walk.js";
import { append } from "../../collections.js";
import { type Edit, insert, remove } from "../../edits/edit.js";
import { afterTrailingComments, indentOf, startOfComments, startsLine } from "../../edits/lines.js";
import { styleOf } from "../../edits/style.js";
import { ts } from "../../typescript.js";
import { importsIn, type NewImport, specifierOf } from "../importable.js";
import { isTypeImport } from "../loading.js";
import { specifierFor } from "./specifier.js";

export function namedImportsOf(statement: ts.ImportDeclaration): readonly ts.ImportSpecifier[] {
  const bindings = statement.importClause?.namedBindings;
  return bindings && ts.isNamedImports(bindings) ? bindings.elements : [];
}

/** Adds imports as the target writes them, or as the caller does where the target gives no example. */
export function addImports(project: Project, target: ts.SourceFile, caller: ts.SourceFile, needs: NewImport[]): Edit[] {
  if (needs.length === 0) return [];
  const { newline, semicolon } = styleOf(target);
  const own = importsIn(target);
  const examples = [...own, ...importsIn(caller)];
  const options = project.program.getCompilerOptions();
  const quote = (examples[0]?.moduleSpecifier ?? findAll(target, ts.isStringLiteral)[0])?.getText()[0] ?? '"';
  const pad = /^import (?:type )?\{\S/.test(examples[0]?.getText() ?? "") ? "" : " ";
  const marksInline = own.some((each) => namedImportsOf(each).some((element) => element.isTypeOnly));
  const marksTypes = own.length === 0 || marksInline || examples.some(isTypeImport) || !!options.verbatimModuleSyntax;
  const edits: Edit[] = [];
  // The new statements, each with `\0` in the place of its list of names.
  const lines = new Map<string, string[]>();
  for (const need of needs) {
    const specifier = specifierFor(need, target, caller, options);
    const isType = !need.isValue && marksTypes;
    const element = need.exported === need.name ? need.name : `${need.exported} as ${need.name}`;
    const fits = (each: ts.ImportDeclaration): boolean =>
      specifierOf(each) === specifier && (isTypeImport(each) ? isType : !isType || marksInline);
    const isNamed = need.exported !== "default" && need.exported !== "*";
    const last = isNamed ? own.filter(fits).flatMap(namedImportsOf).at(-1) : undefined;
    const from = `from ${quote}${specifier}${quote}${semicolon}`;
    const keyword = isType ? "import type" : "import";
    if (last) {
      edits.push(
        addAfter(last, isType && !ts.isTypeOnlyImportDeclaration(last.parent.parent) ? `type ${element}` : element),
      );
    } else if (isNamed && isType && needs.some(({ isValue, file }) => isValue && file === need.file)) {
      append(lines, `import {${pad}\0${pad}} ${from}`, `type ${element}`);
    } else if (isNamed) append(lines, `${keyword} {${pad}\0${pad}} ${from}`, element);
    else append(lines, `${keyword} ${need.exported === "*" ? element : need.name} ${from}`, "");
  }
  const added = [...lines].map(([line, elements]) => line.replace("\0", () => elements.join(", ")));
  const isRelative = (line: string): boolean => /from ["']\./.test(line);
  const lastOfPackages = own.findLast((each) => !specifierOf(each).startsWith("."));
  added.forEach((line, index) => {
    const anchor = (isRelative(line) ? undefined : lastOfPackages) ?? own.at(-1);
    if (anchor) edits.push(insert(afterTrailingComments(target.text, anchor.end), newline + line));
    else edits.push(insert(topOf(target), line + newline.repeat(index === added.length - 1 ? 2 : 1)));
  });
  return edits;
}

/** Adds a name to the end of an import's list, which may have one name on each line. */
function addAfter(last: ts.ImportSpecifier, element: string): Edit {
  const { text } = last.getSourceFile();
  const gap = startsLine(last) ? styleOf(last.getSourceFile()).newline + indentOf(last) : " ";
  if (gap === " " || text[last.end] !== ",") return insert(last.end, `,${gap}${element}`);
  return insert(afterTrailingComments(text, last.end + 1), `${gap}${element},`);
}

/** Takes `type` off the bindings, leaving it on the others of their imports. */
export function promoteImports(file: ts.SourceFile, typesNeededAsValues: ReadonlySet<ts.Node>): Edit[] {
  const withoutType = (node: ts.Node): Edit => remove(node.getStart(), node.getChildAt(1).getStart());
  return importsIn(file).flatMap((statement) => {
    const { importClause: clause } = statement;
    const elements = namedImportsOf(statement);
    if (!clause || !isTypeImport(statement)) {
      return elements.filter((each) => typesNeededAsValues.has(each)).map(withoutType);
    }
    if (!contains(clause, (node) => typesNeededAsValues.has(node))) return [];
    const stillTypes = elements.filter((each) => !typesNeededAsValues.has(each));
    return [withoutType(clause), ...stillTypes.map((each) => insert(each.getStart(), "type "))];
  });
}

/** Below a header or directive, and above the first statement with its own comments. */
function topOf(file: ts.SourceFile): number {
  const first = file.statements.find(
    (each) => !(ts.isExpressionStatement(each) && ts.isStringLiteral(each.expression)),
  );
  return first ? startOfComments(first) : 0;
}
