// Finds the places in the program that use a member. A namesake is a place that has its name, and may mean another.
import { append } from "../../collections.js";
import { ts } from "../../typescript.js";
import { isAccess, keyOf, receiverOf, type Site, type SiteFilter } from "../compiler/access.js";
import { baseMembersOf, mayInherit } from "../compiler/heritage.js";
import { type Member, nameOf, ownerOf } from "../compiler/member.js";
import { acrossFiles, indexPerFile } from "../compiler/name-index.js";
import { isTestFile } from "../compiler/package.js";
import { cached, type Project } from "../compiler/project.js";
import { membersAt, sitesIn } from "../compiler/site.js";
import { isThisKeyword, isWritten } from "../compiler/syntax.js";
import { casesOf, typeAt } from "../compiler/types.js";

const sitesByNameIn = indexPerFile(sitesIn, (site) => keyOf(site)?.text ?? "");
export const sitesNamed = acrossFiles(sitesByNameIn);
const sitesInTestsNamed = acrossFiles<Site>((file, project) =>
  isTestFile(project, file) ? sitesByNameIn(file) : new Map(),
);

/** The state of the search through one list of namesakes, which all members of that name share. */
const searchOf = cached((_, sites: readonly Site[]) => ({
  // The search takes sites from the end. Those on `this` are put there, since they seldom need the checker.
  unread: sites.toSorted((a, b) => Number(isThisKeyword(receiverOf(a))) - Number(isThisKeyword(receiverOf(b)))),
  byMember: new Map<Member, Site[]>(),
}));

/**
 * Those of the sites that name the member or an override of it. A site is resolved only when the search gets to it,
 * and only once, however many classes have a member of that name.
 */
function* usesAmong(project: Project, sites: readonly Site[], member: Member): Generator<Site> {
  const { unread, byMember } = searchOf(project, sites);
  yield* byMember.get(member) ?? [];
  for (let site = unread.at(-1); site; site = unread.at(-1)) {
    const named = membersAt(project, site);
    const bases = named.filter((each) => mayInherit(ownerOf(each))).flatMap((each) => baseMembersOf(project, each));
    const meant = new Set([...named, ...bases]);
    unread.pop();
    for (const each of meant) append(byMember, each, site);
    if (meant.has(member)) yield site;
  }
}

/** Where the program names the member or an override of it. */
export function usesOf(project: Project, member: Member): Site[] {
  return [...usesAmong(project, namesakesOf(project, member), member)];
}

/** Whether one of the sites is a use that passes the test. It stops at the first. */
export function hasUseAmong(project: Project, sites: readonly Site[], member: Member, test: SiteFilter): boolean {
  for (const use of sites.length > 0 ? usesAmong(project, sites, member) : []) if (test(use)) return true;
  return false;
}

/** The sites in the program that have the member's name, whatever they turn out to mean. */
export const namesakesOf = (project: Project, member: Member): readonly Site[] => copyOfSites(project, nameOf(member));

// The index is updated in place at the next edit, so a search works on a copy.
const copyOfSites = cached((project, name: string) => [...sitesNamed(project, name)]);

/** The namesakes in test files. */
export function namesakesInTests(project: Project, member: Member): readonly Site[] {
  return sitesInTestsNamed(project, nameOf(member));
}

/** The namesakes in one file. */
export function namesakesIn(file: ts.SourceFile, member: Member): readonly Site[] {
  return sitesByNameIn(file).get(nameOf(member)) ?? [];
}

const hasUnresolved = cached((project, sites: readonly Site[]): boolean =>
  sites.some((site) => membersAt(project, site).length === 0 && !isDictionary(project, receiverOf(site))),
);

/** An instance of a class fits an index signature only if that is of `any`. */
function isDictionary(project: Project, receiver: ts.Node): boolean {
  const cases = casesOf(project, typeAt(project, receiver));
  return cases.every((type) => ((type.getStringIndexType()?.flags ?? ts.TypeFlags.Any) & ts.TypeFlags.Any) === 0);
}

/** Whether a site with the member's name is on a receiver, such as `any`, that does not tell what it means. */
export function mayBeUsedUntyped(project: Project, member: Member): boolean {
  return hasUnresolved(project, namesakesOf(project, member));
}

/** Whether anything, on any receiver, assigns to a member of this name. */
export const isAssignedByName = cached((project, name: string): boolean =>
  sitesNamed(project, name).some((site) => isAccess(site) && isWritten(site)),
);
