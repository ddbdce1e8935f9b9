import { isAccess, nodeOf, type Site } from "../compiler/access.js";
import { ownerOrSubclassAround } from "../compiler/heritage.js";
import { ownFilesOf } from "../compiler/library.js";
import { type Member, ownerOf } from "../compiler/member.js";
import { isTestFile } from "../compiler/package.js";
import { cached, type Project } from "../compiler/project.js";
import { isWritten } from "../compiler/syntax.js";
import { hasView, isToleratedView } from "../model/view.js";
import { isAskedByTemplate } from "../uses/disk.js";
import { usesOf } from "../uses/uses.js";

/** Whether templates or JSX use the query, and nothing else does but its own class and the tests. */
export function isAskedOnlyByViews(project: Project, query: Member): boolean {
  const owner = ownerOf(query);
  if (!owner || !project.settings.tolerate.includes("views")) return false;
  const isInTemplate = isAskedByTemplate(project, query);
  if (!isInTemplate && !hasViews(project)) return false;
  const uses = usesOf(project, query).filter(
    (use) => !ownerOrSubclassAround(project, use, owner) && !isTestFile(project, use.getSourceFile()),
  );
  const isWrite = (use: Site): boolean => isAccess(use) && isWritten(use);
  const asks = uses.filter((use) => !isWrite(use));
  return (isInTemplate || asks.length > 0) && asks.every((use) => isToleratedView(project, nodeOf(use)));
}

const hasViews = cached((project): boolean => ownFilesOf(project).some(hasView));
