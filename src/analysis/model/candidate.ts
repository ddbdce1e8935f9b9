// Cheap tests that rule out most member accesses before the checker has to type their receivers.
import { ts } from "../../typescript.js";
import { isAccess, keyOf, type Site } from "../compiler/access.js";
import { isGeneratedCopy } from "../compiler/markup.js";
import { headOf, nameOf, type Owner, ownerOf } from "../compiler/member.js";
import { isPublic, isStatic } from "../compiler/modifiers.js";
import { acrossFiles, indexPerFile } from "../compiler/name-index.js";
import { membersNamed, nodesIn } from "../compiler/nodes.js";
import { cached, cachedSyntax, type Project, unlessTooDeep } from "../compiler/project.js";
import { isField } from "../compiler/signature.js";
import { sitesIn } from "../compiler/site.js";
import { isThisKeyword, isWritten, unwrap } from "../compiler/syntax.js";
import { findAll } from "../compiler/walk.js";
import { isSignal } from "./accessor.js";
import { isPlainlyCommand } from "./command.js";
import { kindOfOwner } from "./receiver.js";
import { roleOf } from "./role.js";
import { toleranceOf } from "./tolerance.js";

/** The sites that read or call a member of something other than `this`. */
export const outsideReadsIn = cachedSyntax((file: ts.SourceFile): Site[] =>
  sitesIn(file).filter((site) => {
    const isOwnOrWritten = isAccess(site) && (isThisKeyword(unwrap(site.expression)) || isWritten(site));
    return !isOwnOrWritten && !isGeneratedCopy(site);
  }),
);

/** Whether any class or interface of the project has a query of this name. */
export function mayBeQuery(project: Project, site: Site): boolean {
  return isQueryName(project, keyOf(site)?.text ?? "");
}

const isQueryName = cached((project, name: string): boolean =>
  membersNamed(project, name).some((member) => {
    const owner = ownerOf(member);
    if (!owner || isStatic(member) || ts.isSetAccessor(member) || isPlainlyCommand(member)) return false;
    if (isField(member) && !isPublic(member)) return false;
    const isQuery = (): boolean =>
      (isBuiltOn(project, owner) || kindOfOwner(project, owner) === "object") &&
      (roleOf(project, member) === "query" ? toleranceOf(project, member) !== "immutables" : isSignal(project, member));
    return unlessTooDeep(isQuery);
  }),
);

/** Whether the type is extended or intersected. Its fields are then queries of that other type, if that has methods. */
function isBuiltOn(project: Project, owner: Owner): boolean {
  return ts.isIntersectionTypeNode(owner.parent) || basesNamed(project, nameOf(headOf(owner))).length > 0;
}

const basesNamed = acrossFiles(indexPerFile(baseNamesIn, ({ text }) => text));

/** The names in `extends`, `implements` and `&`, and those that are imported under another name. */
function baseNamesIn(file: ts.SourceFile): (ts.Identifier | ts.StringLiteral)[] {
  const clauses = nodesIn(file, ts.SyntaxKind.HeritageClause, ts.SyntaxKind.IntersectionType);
  const renamed = nodesIn<ts.ImportSpecifier>(file, ts.SyntaxKind.ImportSpecifier).flatMap(
    (each) => each.propertyName ?? [],
  );
  return [...clauses.flatMap((node) => findAll(node, ts.isIdentifier, ts.isTypeLiteralNode)), ...renamed];
}
