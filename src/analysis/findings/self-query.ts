// Finds public queries that only their own class, its subclasses or the tests use.
import { ts, tsutils } from "../../typescript.js";
import { isAccess, type Site } from "../compiler/access.js";
import { overriddenBy, overridesOf, subclassAround, withSubclasses } from "../compiler/heritage.js";
import { importersOf } from "../compiler/importers.js";
import { declarationsOf, type Member, type Owner, ownerOf } from "../compiler/member.js";
import { hasModifier, isAbstract } from "../compiler/modifiers.js";
import { isTestFile } from "../compiler/package.js";
import { cached, type Project } from "../compiler/project.js";
import { isInside } from "../compiler/walk.js";
import { isPlainlyCommand } from "../model/command.js";
import { roleOf } from "../model/role.js";
import { mayBeNeeded, mayBeUsedUnseen } from "../uses/hiding.js";
import { outsideUserOf } from "../uses/outsiders.js";
import { hasUseAmong, namesakesIn, namesakesInTests, namesakesOf, usesOf } from "../uses/uses.js";

export type Modifier = "private" | "protected";

/** Who uses a public query: only its class (`private`), also subclasses (`protected`), or also tests. */
export type Askers = Modifier | "tests";

export interface SelfQueryOptions {
  readonly checkTests: boolean;
}

export function reportedAskersOf(project: Project, member: Member, options: SelfQueryOptions): Askers | undefined {
  const askers = askersOf(project, member);
  return askers === "tests" && !options.checkTests ? undefined : askers;
}

export const askersOf = cached((project, member: Member): Askers | undefined => {
  const [owner, askers] = [ownerOf(member), askersByNameOf(project, member)];
  return owner && askers && !mayBeNeeded(project, member, owner) ? askers : undefined;
});

/** Like `askersOf`, but it ignores the interfaces that may need the member. The `fix` command asks the compiler. */
export function askersByNameOf(project: Project, member: Member): Askers | undefined {
  const owner = ownerOf(member);
  if (!owner || !ts.isClassLike(owner) || isPlainlyCommand(member) || outsideUserOf(project, member)) return undefined;
  if (overriddenBy(project, member).length > 0 || !isAskedOnlyAtHome(project, member, owner)) return undefined;
  const uses = usesOf(project, member);
  const inTests = uses.filter((use) => !subclassAround(project, use, owner));
  if (inTests.length > 0 && !inTests.some(isRead)) return undefined;
  const askers = inTests.length > 0 ? "tests" : modifierFor(project, member, owner, uses);
  return askers && !mayBeUsedUnseen(project, member) ? askers : undefined;
}

/** Whether it is a query that only its class, a subclass or a test uses. The cheapest searches come first. */
function isAskedOnlyAtHome(project: Project, member: Member, owner: Owner): boolean {
  const isOwn = (use: Site): boolean => subclassAround(project, use, owner) !== undefined;
  const isInTest = (node: ts.Node): boolean => isTestFile(project, node.getSourceFile());
  const isForeign = (use: Site): boolean => !isOwn(use) && (!isInTest(use) || isInTest(member));
  const isUsedIn = (files: readonly ts.SourceFile[], test: (use: Site) => boolean): boolean =>
    files.some((file) => hasUseAmong(project, namesakesIn(file, member), member, test));
  const namesIt = (each: Owner): boolean =>
    namesakesIn(each.getSourceFile(), member).some(({ pos }) => each.pos <= pos && pos < each.end);
  const homes = withSubclasses(project, owner)
    .filter(namesIt)
    .map((each) => each.getSourceFile());
  return (
    (isUsedIn(homes, isOwn) || hasUseAmong(project, namesakesInTests(project, member), member, isRead)) &&
    declarationsOf(project, member).every((each) => ts.isSetAccessor(each) || roleOf(project, each) === "query") &&
    !isUsedIn([...homes, ...importersOf(project, member.getSourceFile())], isForeign) &&
    !hasUseAmong(project, namesakesOf(project, member), member, isForeign)
  );
}

/** What a member that only its class and subclasses use can be made. */
export function modifierFor(project: Project, member: Member, owner: Owner, uses: Site[]): Modifier | undefined {
  // A member that only calls itself is unused, which is another rule's business.
  const isRecursive = (use: Site): boolean => declarationsOf(project, member).some((each) => isInside(use, each));
  if (!uses.some((use) => isRead(use) && !isRecursive(use))) return undefined;
  // A getter has to be as visible as its setter.
  const isShared =
    declarationsOf(project, member).some((each) => hasModifier(each, ts.SyntaxKind.ProtectedKeyword)) ||
    isAbstract(member) ||
    overridesOf(project, member).length > 0 ||
    uses.some((use) => !isInside(use, owner));
  return isShared ? "protected" : "private";
}

function isRead(use: Site): boolean {
  return !isAccess(use) || tsutils.getAccessKind(use) === tsutils.AccessKind.Read;
}
