// Finds public queries that only their own class, its subclasses or the tests use.
import { ts, tsutils } from "../../typescript.js";
import { isAccess, type Site } from "../compiler/access.js";
import { baseMembersOf, overridesOf, subclassAround, withSubclasses } from "../compiler/heritage.js";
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

/** What to tell the user: make the query `private` or `protected`, or that only `tests` use it from outside. */
export type Askers = Modifier | "tests";

export interface SelfQueryOptions {
  readonly checkTests: boolean;
}

/** The verdict on a public member, or `undefined` if it may have to stay public. */
export function askersOf(project: Project, member: Member, { checkTests }: SelfQueryOptions): Askers | undefined {
  return askersUnder(project, checkTests)(project, member);
}

const askersUnder = cached((_, checkTests: boolean) =>
  cached((project, member: Member): Askers | undefined => {
    const [owner, askers] = [ownerOf(member), askersIgnoringInterfaces(project, member, checkTests)];
    return owner && askers && !mayBeRequiredByType(project, member, owner) ? askers : undefined;
  }),
);

/**
 * Like `askersOf`, but without asking whether an interface may require the member. The `fix` command uses this, since
 * it compiles the edit and so finds out.
 */
export function askersIgnoringInterfaces(project: Project, member: Member, checkTests: boolean): Askers | undefined {
  const owner = ownerOf(member);
  if (!owner || !ts.isClassLike(owner) || isPlainlyCommand(member) || reasonForExternalUse(project, member)) {
    return undefined;
  }
  if (baseMembersOf(project, member).length > 0 || !isOnlyUsedInternally(project, member, owner, checkTests)) {
    return undefined;
  }
  const uses = usesOf(project, member);
  // By now, every use outside the class and its subclasses is in a test.
  const inTests = uses.filter((use) => !subclassAround(project, use, owner));
  // A test that only assigns the field is setting up, and asks nothing.
  if (inTests.length > 0 && !inTests.some(isRead)) return undefined;
  const askers = inTests.length > 0 ? "tests" : modifierFor(project, member, owner, uses);
  return askers && !mayBeUsedUnseen(project, member) ? askers : undefined;
}

/** Whether it is a query that only its class and subclasses use, and with `checkTests` also the tests. */
function isOnlyUsedInternally(project: Project, member: Member, owner: Owner, checkTests: boolean): boolean {
  const isInternal = (use: Site): boolean => subclassAround(project, use, owner) !== undefined;
  const isInTest = (node: ts.Node): boolean => isTestFile(project, node.getSourceFile());
  // For a class that a test file declares, the tests are ordinary callers.
  const excusesTests = checkTests && !isInTest(member);
  const isExternal = (use: Site): boolean => !isInternal(use) && !(excusesTests && isInTest(use));
  const isUsedIn = (files: readonly ts.SourceFile[], test: (use: Site) => boolean): boolean =>
    files.some((file) => hasUseAmong(project, namesakesIn(file, member), member, test));
  const mentionsName = (each: Owner): boolean =>
    namesakesIn(each.getSourceFile(), member).some(({ pos }) => each.pos <= pos && pos < each.end);
  const classFiles = withSubclasses(project, owner)
    .filter(mentionsName)
    .map((each) => each.getSourceFile());
  const inTests = excusesTests ? namesakesInTests(project, member) : [];
  const isUsed = isUsedIn(classFiles, isInternal) || hasUseAmong(project, inTests, member, isRead);
  const isQuery = (each: Member): boolean => ts.isSetAccessor(each) || roleOf(project, each) === "query";
  if (!isUsed || !declarationsOf(project, member).every(isQuery)) return false;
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

function isRead(use: Site): boolean {
  return !isAccess(use) || tsutils.getAccessKind(use) === tsutils.AccessKind.Read;
}
