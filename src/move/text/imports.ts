import { append } from "../../analysis/compiler/cache.js";
import { contains, findAll } from "../../analysis/compiler/walk.js";
import { type Edit, insert } from "../../edits/edit.js";
import { afterTrailingComments, indentOf, startOfComments, startsLine } from "../../edits/lines.js";
import { styleOf } from "../../edits/style.js";
import { ts } from "../../typescript.js";
import type { Need } from "../importable.js";
import { isTypeImport } from "../loading.js";
import { specifierFor, specifierOf } from "./specifier.js";

export const importsIn = (file: ts.SourceFile): ts.ImportDeclaration[] =>
  file.statements.filter(ts.isImportDeclaration);

export function namedImportsOf(statement: ts.ImportDeclaration): readonly ts.ImportSpecifier[] {
  const bindings = statement.importClause?.namedBindings;
  return bindings && ts.isNamedImports(bindings) ? bindings.elements : [];
}

/** Adds imports as the target writes them, or as the caller does where the target gives no example. */
export function addImports(
  target: ts.SourceFile,
  caller: ts.SourceFile,
  needs: readonly Need[],
  options: ts.CompilerOptions,
): Edit[] {
  if (needs.length === 0) return [];
  const { newline, semicolon } = styleOf(target);
  const own = importsIn(target);
  const examples = [...own, ...importsIn(caller)];
  const quote = (examples[0]?.moduleSpecifier ?? findAll(target, ts.isStringLiteral)[0])?.getText().startsWith("'")
    ? "'"
    : '"';
  const pad = /^import (?:type )?\{\S/.test(examples[0]?.getText() ?? "") ? "" : " ";
  const marksInline = own.some((each) => namedImportsOf(each).some((element) => element.isTypeOnly));
  const marksTypes = own.length === 0 || marksInline || examples.some(isTypeImport) || !!options.verbatimModuleSyntax;
  const edits: Edit[] = [];
  const lines = new Map<string, string[]>();
  for (const need of needs) {
    const specifier = specifierFor(need, target, caller, examples, options);
    const isType = !need.isValue && marksTypes;
    const element = need.exported === need.name ? need.name : `${need.exported} as ${need.name}`;
    const fits = (each: ts.ImportDeclaration): boolean =>
      specifierOf(each) === specifier && (isTypeImport(each) ? isType : !isType || marksInline);
    const isNamed = need.exported !== "default" && need.exported !== "*";
    const last = isNamed ? own.filter(fits).flatMap(namedImportsOf).at(-1) : undefined;
    const from = `from ${quote}${specifier}${quote}${semicolon}`;
    if (last) {
      const marked =
        isType && !isTypeImport(last.parent.parent.parent as ts.ImportDeclaration) ? `type ${element}` : element;
      const nextLine = newline + indentOf(last);
      const isListed = startsLine(last) && target.text[last.end] === ",";
      edits.push(
        isListed
          ? insert(afterTrailingComments(target.text, last.end + 1), `${nextLine}${marked},`)
          : insert(last.end, `,${startsLine(last) ? nextLine : " "}${marked}`),
      );
    } else if (isNamed) append(lines, `import ${isType ? "type " : ""}{${pad}\0${pad}} ${from}`, element);
    else append(lines, `import ${isType ? "type " : ""}${need.exported === "*" ? element : need.name} ${from}`, "");
  }
  const added = [...lines].map(([line, elements]) => line.replace("\0", () => elements.join(", ")));
  const isRelative = (line: string): boolean => /from ["']\./.test(line);
  const lastOfPackages = own.findLast((each) => !specifierOf(each).startsWith("."));
  return [
    ...edits,
    ...added.map((line, index) => {
      const anchor = (isRelative(line) ? undefined : lastOfPackages) ?? own.at(-1);
      if (anchor) return insert(afterTrailingComments(target.text, anchor.end), newline + line);
      return insert(topOf(target), line + newline.repeat(index === added.length - 1 ? 2 : 1));
    }),
  ];
}

/** Takes `type` off the bindings, leaving it on the others of their imports. */
export function promoteImports(file: ts.SourceFile, promoted: ReadonlySet<ts.Node>): Edit[] {
  const withoutType = (node: ts.Node): Edit => ({
    start: node.getStart(),
    end: node.getChildAt(1).getStart(),
    text: "",
  });
  return importsIn(file).flatMap((statement) => {
    const { importClause: clause } = statement;
    const elements = namedImportsOf(statement);
    if (!clause || !isTypeImport(statement)) return elements.filter((each) => promoted.has(each)).map(withoutType);
    if (!contains(clause, (node) => promoted.has(node))) return [];
    return [
      withoutType(clause),
      ...elements.filter((each) => !promoted.has(each)).map((each) => insert(each.getStart(), "type ")),
    ];
  });
}

/** Below a header or directive, and above the first statement with its own comments. */
function topOf(file: ts.SourceFile): number {
  const first = file.statements.find(
    (each) => !(ts.isExpressionStatement(each) && ts.isStringLiteral(each.expression)),
  );
  return first ? startOfComments(first) : 0;
}
