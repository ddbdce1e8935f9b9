import path from "node:path";
import { headOf, nameNodeOf, nameOf, ownerOf } from "../../analysis/compiler/member.js";
import { keyOf } from "../../analysis/compiler/syntax.js";
import { type Counted, measure } from "../../analysis/findings/measure.js";
import { labelOfMember } from "../../analysis/model/label.js";
import type { LintedFile } from "../lint.js";
import { type Group, groups } from "./groups.js";
import { type Lead, leadsIn } from "./leads.js";
import { type Excerpt, excerptOf, locator, type Place } from "./place.js";

export interface Counts {
  readonly commands: number;
  /** Those of the commands that only set a field. */
  readonly setters: number;
  readonly queries: number;
  readonly eastShare: number | null;
  readonly west: number;
}

interface Named extends Place {
  readonly name: string;
}

export interface Query extends Named {
  readonly queries: number;
  readonly decisions: number;
  readonly places: readonly (Place & Excerpt & { readonly decides: boolean })[];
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
  readonly reports: readonly (Place & { readonly column: number; readonly rule: string; readonly message: string })[];
}

/** A message, with the class and the member that it counts for. */
interface Sent extends Counted {
  readonly from: Place;
  readonly owner: Named;
  readonly member: Named;
}

export function summaryOf(files: readonly LintedFile[]): Summary {
  const placeOf = locator(files);
  const sent = files.flatMap(({ project, file }) => measure(project, file).map((each) => sentOf(each, placeOf)));
  const reports = files.flatMap(({ path: file, reports }) =>
    reports.map(({ line, column, rule, message }) => ({ file, line, column, rule, message })),
  );
  const folderOf = ({ from }: Sent): string => path.posix.dirname(from.file);
  return {
    version: 1,
    ...countsOf(sent),
    files: files.length,
    rules: Object.fromEntries(groups(reports, ({ rule }) => rule).map((group) => [group[0].rule, group.length])),
    leads: leadsIn(files, placeOf),
    folders: groups(sent, folderOf).map((group) => ({ path: folderOf(group[0]), ...countsOf(group) })),
    classes: groups(sent, ({ owner }) => identityOf(owner)).map(classOf),
    reports,
  };
}

function sentOf(counted: Counted, placeOf: ReturnType<typeof locator>): Sent {
  const { site, members } = counted.message;
  // A message to a union counts once, and not for whichever class the checker happened to meet first.
  const targets = members.map((member) => {
    const owner = ownerOf(member);
    const head = owner && headOf(owner);
    return {
      owner: { name: (head && nameOf(head)) || "(anonymous)", ...placeOf(head ? nameNodeOf(head) : member.parent) },
      member: { name: labelOfMember(member), ...placeOf(nameNodeOf(member)) },
    };
  });
  const target = targets.reduce((a, b) => (identityOf(b.owner) < identityOf(a.owner) ? b : a));
  return { ...counted, ...target, from: placeOf(keyOf(site) ?? site) };
}

/** Not the node, since each program of a monorepo has its own. */
function identityOf({ file, name, line }: Named): string {
  return [file, name, String(line).padStart(9)].join("\0");
}

function countsOf(sent: readonly Sent[]): Counts {
  const counts = { commands: 0, queries: 0, west: 0 };
  for (const { count } of sent) counts[count]++;
  const { commands, queries, west } = counts;
  const setters = sent.filter(({ isSetter }) => isSetter).length;
  return {
    commands,
    setters,
    queries,
    eastShare: commands + queries === 0 ? null : commands / (commands + queries),
    west,
  };
}

function classOf(sent: Group<Sent>): Class {
  const queries = sent.filter(({ count }) => count === "queries");
  return { ...sent[0].owner, ...countsOf(sent), asked: groups(queries, ({ member }) => member.name).map(queryOf) };
}

function queryOf(sent: Group<Sent>): Query {
  return {
    ...sent[0].member,
    queries: sent.length,
    decisions: new Set(sent.flatMap(({ tests }) => tests)).size,
    places: sent.map(({ from, tests, message: { site } }) => ({
      ...from,
      decides: tests.length > 0,
      ...excerptOf(keyOf(site) ?? site),
    })),
  };
}
