// Adds up the messages that the files send, by class and by folder.
import path from "node:path";
import { keyOf } from "../../analysis/compiler/access.js";
import { headOf, nameNodeOf, nameOf, ownerOf } from "../../analysis/compiler/member.js";
import { type Counted, measure } from "../../analysis/findings/measure.js";
import { labelOfMember } from "../../analysis/model/label.js";
import { type Group, sortedGroups } from "../../collections.js";
import type { ts } from "../../typescript.js";
import type { Workspace } from "../lint.js";
import { type Lead, leadsIn } from "./leads.js";
import { type Excerpt, excerptOf, type Location, locator, type Locator } from "./location.js";

export interface Counts {
  readonly commands: number;
  /** Those of the commands that only set a field. */
  readonly setters: number;
  readonly queries: number;
  readonly eastShare: number | null;
  readonly west: number;
}

interface Named extends Location {
  readonly name: string;
}

export interface Query extends Named {
  readonly queries: number;
  readonly decisions: number;
  readonly places: readonly (Location & Excerpt & { readonly decides: boolean })[];
}

export interface Class extends Named, Counts {
  readonly asked: readonly Query[];
}

/** What `--format json` prints, and the other formats show. It is public: see docs/report.md. */
export interface Summary extends Counts {
  readonly version: 1;
  readonly files: number;
  readonly rules: Readonly<Record<string, number>>;
  readonly leads: readonly Lead[];
  readonly folders: readonly (Counts & { readonly path: string })[];
  readonly classes: readonly Class[];
  readonly reports: readonly (Location & Readonly<{ column: number; rule: string; message: string }>)[];
}

/** A message, with the class and the member that it counts for. */
interface Sent extends Counted {
  /** The member's name where it is used, and the place of that. */
  readonly name: ts.Node;
  readonly from: Location;
  readonly owner: Named;
  readonly member: Named;
}

export function summaryOf(workspace: Workspace): Summary {
  const { files } = workspace;
  const locate = locator(files);
  const sent = files.flatMap(({ project, file }) => measure(project, file).map((each) => sentOf(each, locate)));
  const reports = files.flatMap(({ path: file, reports }) =>
    reports.map(({ line, column, rule, message }) => ({ file, line, column, rule, message })),
  );
  const folderOf = ({ from }: Sent): string => path.posix.dirname(from.file);
  return {
    version: 1,
    ...countsOf(sent),
    files: files.length,
    rules: Object.fromEntries(sortedGroups(reports, ({ rule }) => rule).map((group) => [group[0].rule, group.length])),
    leads: leadsIn(workspace, locate),
    folders: sortedGroups(sent, folderOf).map((group) => ({ path: folderOf(group[0]), ...countsOf(group) })),
    classes: sortedGroups(sent, ({ owner }) => identityOf(owner)).map(classOf),
    reports,
  };
}

function sentOf(counted: Counted, locate: Locator): Sent {
  const { site, members } = counted.message;
  // A message to a union counts once, and not for whichever class the checker happened to meet first.
  const targets = members.map((member) => {
    const owner = ownerOf(member);
    const head = owner && headOf(owner);
    return {
      owner: { name: (head && nameOf(head)) || "(anonymous)", ...locate(head ? nameNodeOf(head) : member.parent) },
      member: { name: labelOfMember(member), ...locate(nameNodeOf(member)) },
    };
  });
  const target = targets.reduce((a, b) => (identityOf(b.owner) < identityOf(a.owner) ? b : a));
  const name = keyOf(site) ?? site;
  return { ...counted, ...target, name, from: locate(name) };
}

/** A class is known by its place, since each program of a monorepo has its own node for it. */
function identityOf({ file, name, line }: Named): string {
  return [file, name, String(line).padStart(9)].join("\0");
}

function countsOf(sent: readonly Sent[]): Counts {
  const counts = { commands: 0, queries: 0, west: 0 };
  for (const { count } of sent) counts[count]++;
  const { commands, queries, west } = counts;
  const setters = sent.filter(({ isSetter }) => isSetter).length;
  const eastShare = commands + queries === 0 ? null : commands / (commands + queries);
  return { commands, setters, queries, eastShare, west };
}

function classOf(sent: Group<Sent>): Class {
  const queries = sent.filter(({ count }) => count === "queries");
  const asked = sortedGroups(queries, ({ member }) => member.name).map(queryOf);
  return { ...sent[0].owner, ...countsOf(sent), asked };
}

function queryOf(sent: Group<Sent>): Query {
  const decisions = new Set(sent.flatMap(({ tests }) => tests)).size;
  const places = sent.map(({ from, tests, name }) => ({ ...from, decides: tests.length > 0, ...excerptOf(name) }));
  return { ...sent[0].member, queries: sent.length, decisions, places };
}
