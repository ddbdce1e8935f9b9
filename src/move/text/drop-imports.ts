import { type Edit, remove } from "../../edits/edit.js";
import { removeStatement } from "../../edits/statements.js";
import type { ts } from "../../typescript.js";
import { importsIn } from "../importable.js";
import { namedImportsOf } from "./imports.js";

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
    if (!keepsNamed) return remove(clause.name?.end ?? clause.end, clause.end);
    const edits = unused.has(clause)
      ? [remove((clause.name ?? clause).getStart(), clause.namedBindings?.getStart() ?? clause.end)]
      : [];
    // An element takes the comma after it along. Those at the end of the list take the one before them.
    const lastKept = elements.findLastIndex((each) => !unused.has(each));
    elements.forEach((element, at) => {
      const [previous = element, next = element] = [elements[at - 1], elements[at + 1]];
      if (!unused.has(element)) return;
      edits.push(at < lastKept ? remove(element.getStart(), next.getStart()) : remove(previous.end, element.end));
    });
    return edits;
  });
}

/** A statement that stood alone between blank lines takes one of them along. */
function removeTopLevel(statement: ts.Node): Edit {
  const { text } = statement.getSourceFile();
  const edit = removeStatement(statement);
  const blank = /(?:^|\n\r?\n)$/.test(text.slice(0, edit.start)) ? /^\r?\n/.exec(text.slice(edit.end))?.[0] : undefined;
  return { ...edit, end: edit.end + (blank?.length ?? 0) };
}
