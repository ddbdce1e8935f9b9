// Counts the commands and queries that a file sends to other objects, for the East share of `report`.
import { append } from "../../collections.js";
import type { ts } from "../../typescript.js";
import { accessOn, callOf, isAccess, type Site } from "../compiler/access.js";
import { isGeneratedCopy } from "../compiler/markup.js";
import { type Member, nameOf } from "../compiler/member.js";
import { type Project, unlessTooDeep } from "../compiler/project.js";
import { implementationOf, signatureOf } from "../compiler/signature.js";
import { sitesIn } from "../compiler/site.js";
import { isWritten } from "../compiler/syntax.js";
import { isPlainSetter, isSignal } from "../model/accessor.js";
import { destinationOf } from "../model/destination.js";
import { isDeclaredWest, isOfTypeTaggedWest } from "../model/exemption.js";
import { type Message, messageAt, toleranceAt } from "../model/message.js";
import { isToleratedView } from "../model/view.js";
import { decisionsIn, narrows } from "./decision.js";

/** A message that the measure counts. */
export interface Counted {
  readonly message: Message;
  readonly count: "commands" | "queries" | "west";
  /** A command that only sets a field, by a write or a plain setter. */
  readonly isSetter: boolean;
  /** The conditions that test its result. */
  readonly tests: readonly ts.Expression[];
}

/** The messages that a file sends, in source order. */
export function measure(project: Project, file: ts.SourceFile): Counted[] {
  const tests = unlessTooDeep(() => testsBySite(project, file));
  const countedAt = (site: Site): Counted | undefined => {
    const message = messageAt(project, site);
    const count = message && countOf(project, message);
    if (!count) return undefined;
    const isSetter = count === "commands" && onlySets(project, message);
    return { message, count, isSetter, tests: tests?.get(site) ?? [] };
  };
  return sitesIn(file)
    .filter((site) => !isGeneratedCopy(site))
    .flatMap((site) => unlessTooDeep(() => countedAt(site)) ?? [])
    .sort((a, b) => a.message.site.end - b.message.site.end);
}

function countOf(project: Project, message: Message): Counted["count"] | undefined {
  const { role, node, members } = message;
  if (role === "west") return "west";
  // A write is always a command, even if the field is tagged.
  const isTagged = (): boolean => members.some((member) => isDeclaredWest(project, member));
  if (role === "command") return isTagged() || isOfTypeTaggedWest(project, message.receiver) ? "west" : "commands";
  if (role !== "query" || toleranceAt(project, message) || isToleratedView(project, node)) return undefined;
  return destinationOf(project, node).kind === "dropped" ? undefined : "queries";
}

function onlySets(project: Project, { site, members }: Message): boolean {
  const isSetter = (member: Member): boolean => {
    if (isSignal(project, member)) return true;
    if (implementationOf(project, member)) return isPlainSetter(project, member);
    return /^set\p{Lu}/u.test(nameOf(member)) && signatureOf(member)?.parameters.length === 1;
  };
  return isAccess(site) && (isWritten(site) || (!!(callOf(site) ?? accessOn(site)) && members.every(isSetter)));
}

/** Narrowing is left out, as `no-getter-decisions` leaves it by default. */
function testsBySite(project: Project, file: ts.SourceFile): Map<Site, ts.Expression[]> {
  const tests = new Map<Site, ts.Expression[]>();
  for (const { test, asks } of decisionsIn(project, file)) {
    for (const { answer } of asks) if (!narrows(project, answer)) append(tests, answer.site, test);
  }
  return tests;
}
