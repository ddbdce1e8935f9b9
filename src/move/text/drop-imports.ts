import type { Edit } from "../../edits/edit.js";
import { removeStatement } from "../../edits/statements.js";
import type { ts } from "../../typescript.js";
import { importsIn, namedImportsOf } from "./imports.js";

/** Removes bindings from their imports, and whole imports that are left with none. */
export function dropImports(file: ts.SourceFile, unused: ReadonlySet<ts.Node>): Edit[] {
  return importsIn(file).flatMap((statement) => {
    const clause = statement.importClause;
    const elements = namedImportsOf(statement);
    const named = elements.length > 0 ? elements : [clause?.namedBindings ?? []].flat();
    if (!clause || ![clause, ...named].some((each) => unused.has(each))) return [];
    const keepsDefault = !!clause.name && !unused.has(clause);
    const keepsNamed = named.some((each) => !unused.has(each));
    if (!keepsDefault && !keepsNamed) return removeTopLevel(statement);
    if (!keepsNamed) return { start: clause.name?.end ?? clause.end, end: clause.end, text: "" };
    const ofDefault =
      clause.name && !keepsDefault
        ? [{ start: clause.name.getStart(), end: clause.namedBindings?.getStart() ?? clause.end, text: "" }]
        : [];
    const lastKept = elements.findLastIndex((each) => !unused.has(each));
    const ofElements = elements.flatMap((element, index) => {
      if (!unused.has(element)) return [];
      const [start, end] =
        index < lastKept
          ? [element.getStart(), elements[index + 1]?.getStart()]
          : [elements[index - 1]?.end, element.end];
      return { start: start ?? element.getStart(), end: end ?? element.end, text: "" };
    });
    return [...ofDefault, ...ofElements];
  });
}

/** A statement that stood alone between blank lines takes one of them along. */
export function removeTopLevel(statement: ts.Node): Edit {
  const { text } = statement.getSourceFile();
  const edit = removeStatement(statement);
  const blank = /(?:^|\n\r?\n)$/.test(text.slice(0, edit.start)) ? /^\r?\n/.exec(text.slice(edit.end))?.[0] : undefined;
  return { ...edit, end: edit.end + (blank?.length ?? 0) };
}
