import { ts, tsutils } from "../../typescript.js";
import { cached } from "../cache.js";
import { isPlainlyCommand } from "../command.js";
import { familyClassAround, familyOf, overriddenBy, overridesOf } from "../heritage.js";
import { declarationsOf, isAbstract, type Member, type Owner, ownerOf } from "../member.js";
import { ownFilesOf } from "../origin.js";
import type { Project } from "../project.js";
import { roleOf } from "../role.js";
import type { Site } from "../site.js";
import { importersOf } from "../uses/imports.js";
import { hasUseIn, namesakesIn, usesOf } from "../uses/uses.js";
import { isEveryUseVisible, isOutOfReach } from "../uses/visibility.js";
import { isTestFile } from "../uses/world.js";
import { isInside } from "../walk.js";

/** Who really asks a public query, if it is not everyone. */
export type Askers = "private" | "protected" | "tests";

export function askersOf(project: Project, member: Member): Askers | undefined {
  const owner = ownerOf(member);
  if (
    !owner ||
    isPlainlyCommand(member) ||
    !isOutOfReach(project, member) ||
    overriddenBy(project, member).length > 0
  ) {
    return undefined;
  }
  const isOutside = (use: Site): boolean => !familyClassAround(project, use, owner);
  const isInTest = (node: ts.Node): boolean => isTestFile(project, node.getSourceFile());
  const isForeign = (use: Site): boolean => isOutside(use) && (!isInTest(use) || isInTest(member));
  const isUsedIn = (files: readonly ts.SourceFile[], test: (use: Site) => boolean): boolean =>
    hasUseIn(project, files, member, test);
  const isNamedBy = (kin: Owner): boolean =>
    namesakesIn(kin.getSourceFile(), member).some(({ pos }) => kin.pos <= pos && pos < kin.end);

  // Most members are plainly not used by their class, or plainly are by others, and the nearest files tell which.
  const homes = familyOf(project, owner)
    .filter(isNamedBy)
    .map((kin) => kin.getSourceFile());
  if (!isUsedIn(homes, (site) => !isOutside(site)) && !isUsedIn(testFilesOf(project), isRead)) return undefined;
  if (!declarationsOf(project, member).every((each) => ts.isSetAccessor(each) || roleOf(project, each) === "query")) {
    return undefined;
  }
  if (isUsedIn(homes, isForeign) || isUsedIn(importersOf(project, member.getSourceFile()), isForeign)) return undefined;

  const uses = usesOf(project, member);
  if (uses.some(isForeign)) return undefined;
  const askers = uses.some((use) => isOutside(use) && isRead(use))
    ? "tests"
    : uses.some(isOutside)
      ? undefined
      : familyAskersOf(project, member, owner, uses);
  return askers && isEveryUseVisible(project, member) ? askers : undefined;
}

const testFilesOf = cached((project) => ownFilesOf(project).filter((file) => isTestFile(project, file)));

function familyAskersOf(project: Project, member: Member, owner: Owner, uses: readonly Site[]): Askers | undefined {
  // A member that only calls itself is unused, which is another rule's business.
  const isRecursive = (use: Site): boolean => declarationsOf(project, member).some((each) => isInside(use, each));
  if (!uses.some((use) => isRead(use) && !isRecursive(use))) return undefined;
  const isShared =
    isAbstract(member) || overridesOf(project, member).length > 0 || uses.some((use) => !isInside(use, owner));
  return isShared ? "protected" : "private";
}

function isRead(use: Site): boolean {
  return ts.isBindingElement(use) || tsutils.getAccessKind(use) === tsutils.AccessKind.Read;
}
