import { ts } from "../../typescript.js";
import { cached } from "../compiler/cache.js";
import { isGeneratedCopy } from "../compiler/markup.js";
import { headOf, isField, isPublic, isStatic, nameOf, type Owner, ownerOf } from "../compiler/member.js";
import { acrossFiles, indexOf } from "../compiler/name-index.js";
import { membersNamed, nodesIn } from "../compiler/nodes.js";
import { type Project, unlessTooDeep } from "../compiler/project.js";
import { type Site, sitesIn } from "../compiler/site.js";
import { isAccess, isThisKeyword, isWritten, keyOf, unwrap } from "../compiler/syntax.js";
import { findAll } from "../compiler/walk.js";
import { isPlainlyCommand } from "./command.js";
import { kindOfOwner } from "./receiver.js";
import { roleOf } from "./role.js";
import { isSignal } from "./signal.js";
import { toleranceOf } from "./tolerance.js";

/** The sites that may be queries. Most are ruled out by syntax or by name, before any receiver is typed. */
export const candidatesIn = cached((project, file: ts.SourceFile): Site[] =>
  sitesIn(file).filter((site) => mayBeQuery(project, site) && !isGeneratedCopy(site)),
);

function mayBeQuery(project: Project, site: Site): boolean {
  if (isAccess(site) && (isThisKeyword(unwrap(site.expression)) || isWritten(site))) return false;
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

/** Whether an object may have this type's members, though the type is none itself. */
function isBuiltOn(project: Project, owner: Owner): boolean {
  return ts.isIntersectionTypeNode(owner.parent) || basesNamed(project, nameOf(headOf(owner))).length > 0;
}

const basesNamed = acrossFiles(
  indexOf(
    (file) => [
      ...nodesIn(file, ts.SyntaxKind.HeritageClause, ts.SyntaxKind.IntersectionType).flatMap((node) =>
        findAll(node, ts.isIdentifier, ts.isTypeLiteralNode),
      ),
      ...nodesIn<ts.ImportSpecifier>(file, ts.SyntaxKind.ImportSpecifier).flatMap((each) => each.propertyName ?? []),
    ],
    ({ text }) => text,
  ),
);
