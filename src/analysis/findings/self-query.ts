// Finds public queries that only their own class, its subclasses or the tests use.
import { ts, tsutils } from "../../typescript.js";
import { isAccess, type Site } from "../compiler/access.js";
import { baseMembersOf, overridesOf, ownerOrSubclassAround, withSubclasses } from "../compiler/heritage.js";
import { importersOf } from "../compiler/importers.js";
import { declarationsOf, type Member, type Owner, ownerOf } from "../compiler/member.js";
import { hasModifier, isAbstract } from "../compiler/modifiers.js";
import { isTestFile } from "../compiler/package.js";
import { cached, type Project } from "../compiler/project.js";
import { isInside } from "../compiler/walk.js";
import { isPlainlyCommand } from "../model/command.js";
import { roleOf } from "../model/role.js";
import { mayBeRequiredByType, mayBeUsedUnseen } from "../uses/hiding.js";
import { reasonForExternalUse } from "../uses/outsiders.js";
import { hasUseAmong, namesakesIn, namesakesInTests, namesakesOf, usesOf } from "../uses/uses.js";

export type Modifier = "private" | "protected";

/** The query could be `private` or `protected`, or only `tests` use it from outside. */
export type SelfQueryKind = Modifier | "tests";

export interface SelfQueryOptions {
  readonly checkTests: boolean;
}

/** `undefined` if the member may have to stay public. */
export function selfQueryKindOf(
  project: Project,
  member: Member,
  { checkTests }: SelfQueryOptions,
): SelfQueryKind | undefined {
  return cacheFor(project, checkTests)(project, member);
}

/** Two rules ask this of every member, so there is a cache for each value of `checkTests`. */
const cacheFor = cached((_, checkTests: boolean) =>
  cached((project, member: Member): SelfQueryKind | undefined => {
    const [owner, kind] = [ownerOf(member), selfQueryKindIgnoringTypes(project, member, checkTests)];
    return owner && kind && !mayBeRequiredByType(project, member, owner) ? kind : undefined;
  }),
);

/**
 * Like `selfQueryKindOf`, but without asking whether some type may require the member. The `fix` command uses this, since
 * it compiles the edit and so finds out.
 */
export function selfQueryKindIgnoringTypes(
  project: Project,
  member: Member,
  checkTests: boolean,
): SelfQueryKind | undefined {
  const owner = ownerOf(member);
  // The cheap tests come first: a `void` or `this` annotation, a decorator, or a package that others import.
  if (!owner || !ts.isClassLike(owner) || isPlainlyCommand(member) || reasonForExternalUse(project, member)) {
    return undefined;
  }
  if (baseMembersOf(project, member).length > 0 || !isOnlyUsedInternally(project, member, owner, checkTests)) {
    return undefined;
  }
  const uses = usesOf(project, member);
  // By now, every use outside the class and its subclasses is in a test.
  const inTests = uses.filter((use) => !ownerOrSubclassAround(project, use, owner));
  // A test that only assigns the field asks nothing, but hiding the field would break it. So there is no report.
  if (inTests.length > 0 && !inTests.some(isRead)) return undefined;
  const kind = inTests.length > 0 ? "tests" : modifierFor(project, member, owner, uses);
  return kind && !mayBeUsedUnseen(project, member) ? kind : undefined;
}

/** Whether it is a query that only its class and subclasses use, and with `checkTests` also the tests. */
function isOnlyUsedInternally(project: Project, member: Member, owner: Owner, checkTests: boolean): boolean {
  const isInternal = (use: Site): boolean => ownerOrSubclassAround(project, use, owner) !== undefined;
  const isInTest = (node: ts.Node): boolean => isTestFile(project, node.getSourceFile());
  // For a class that a test file declares, the tests are ordinary callers.
  const excusesTests = checkTests && !isInTest(member);
  const isExternal = (use: Site): boolean => !isInternal(use) && !(excusesTests && isInTest(use));
  const isUsedIn = (files: readonly ts.SourceFile[], test: (use: Site) => boolean): boolean =>
    files.some((file) => hasUseAmong(project, namesakesIn(file, member), member, test));
  // A subclass that never spells the name needs no checker.
  const mentionsName = (each: Owner): boolean =>
    namesakesIn(each.getSourceFile(), member).some(({ pos }) => each.pos <= pos && pos < each.end);
  const classFiles = withSubclasses(project, owner)
    .filter(mentionsName)
    .map((each) => each.getSourceFile());
  const inTests = excusesTests ? namesakesInTests(project, member) : [];
  const isUsed = isUsedIn(classFiles, isInternal) || hasUseAmong(project, inTests, member, isRead);
  // A setter is hidden along with its getter.
  const isQueryOrSetter = (each: Member): boolean => ts.isSetAccessor(each) || roleOf(project, each) === "query";
  if (!isUsed || !declarationsOf(project, member).every(isQueryOrSetter)) return false;
  // An outside use is most often in a file that imports the class, so those are searched before the whole project.
  if (isUsedIn([...classFiles, ...importersOf(project, member.getSourceFile())], isExternal)) return false;
  return !hasUseAmong(project, namesakesOf(project, member), member, isExternal);
}

/** The narrowest visibility for a member that only its class and subclasses use. */
export function modifierFor(project: Project, member: Member, owner: Owner, uses: Site[]): Modifier | undefined {
  // A member that only calls itself is unused, which is another rule's business.
  const isRecursive = (use: Site): boolean => declarationsOf(project, member).some((each) => isInside(use, each));
  if (!uses.some((use) => isRead(use) && !isRecursive(use))) return undefined;
  // With `protected set total(…)`, the getter cannot be private.
  const hasProtectedSetter = declarationsOf(project, member).some((each) =>
    hasModifier(each, ts.SyntaxKind.ProtectedKeyword),
  );
  const isOverridden = isAbstract(member) || overridesOf(project, member).length > 0;
  return hasProtectedSetter || isOverridden || uses.some((use) => !isInside(use, owner)) ? "protected" : "private";
}

/** `this.count += 1` updates the field, and does not count as a read. */
function isRead(use: Site): boolean {
  return !isAccess(use) || tsutils.getAccessKind(use) === tsutils.AccessKind.Read;
}
