import type { ts } from "../../typescript.js";
import { append } from "../compiler/cache.js";
import { isGeneratedCopy } from "../compiler/markup.js";
import { implementationOf, type Member, nameOf, signatureOf } from "../compiler/member.js";
import { type Project, unlessTooDeep } from "../compiler/project.js";
import { type Site, sitesIn } from "../compiler/site.js";
import { accessOn, callOf, isAccess, isWritten } from "../compiler/syntax.js";
import { ownersOfType, partsOf, typeAt } from "../compiler/types.js";
import { isPlainSetter } from "../model/accessor.js";
import { destinationOf } from "../model/destination.js";
import { isDeclaredWest, isWestOwner } from "../model/exemption.js";
import { type Message, messageAt, toleranceAt } from "../model/message.js";
import { isSignal } from "../model/signal.js";
import { isToleratedView } from "../model/view.js";
import { decisionsIn, narrows } from "./decision.js";

/** A message that the measure counts. */
export interface Counted {
  readonly message: Message;
  readonly count: "commands" | "queries" | "west";
  /** A command that only sets a field, by a write or a plain setter. */
  readonly isSetter: boolean;
  /** The tests that hang on its answer. */
  readonly tests: readonly ts.Expression[];
}

/** The messages that a file sends, in source order. */
export function measure(project: Project, file: ts.SourceFile): Counted[] {
  const tests = unlessTooDeep(() => testsBySite(project, file));
  const countedAt = (site: Site): Counted | undefined => {
    const message = messageAt(project, site);
    const count = message && countOf(project, message);
    return (
      count && {
        message,
        count,
        isSetter: count === "commands" && onlySets(project, message),
        tests: tests?.get(site) ?? [],
      }
    );
  };
  return sitesIn(file)
    .filter((site) => !isGeneratedCopy(site))
    .flatMap((site) => unlessTooDeep(() => countedAt(site)) ?? [])
    .sort((a, b) => a.message.site.end - b.message.site.end);
}

function countOf(project: Project, message: Message): Counted["count"] | undefined {
  switch (message.role) {
    case "west":
      return "west";
    case "command":
      // Every write has this role, whatever the member's tags.
      return isSentWest(project, message) ? "west" : "commands";
    case "query":
      if (toleranceAt(project, message) || isToleratedView(project, message.node)) return undefined;
      return destinationOf(project, message.node).kind === "dropped" ? undefined : "queries";
    default:
      return undefined;
  }
}

function onlySets(project: Project, { site, members }: Message): boolean {
  const isSetter = (member: Member): boolean => {
    if (isSignal(project, member)) return true;
    if (implementationOf(project, member)) return isPlainSetter(project, member);
    return /^set\p{Lu}/u.test(nameOf(member)) && signatureOf(member)?.parameters.length === 1;
  };
  return isAccess(site) && (isWritten(site) || (!!(callOf(site) ?? accessOn(site)) && members.every(isSetter)));
}

function isSentWest(project: Project, { members, receiver }: Message): boolean {
  return (
    members.some((member) => isDeclaredWest(project, member)) ||
    partsOf(project, typeAt(project, receiver)).flatMap(ownersOfType).some(isWestOwner)
  );
}

/** Narrowing is left out, as `no-getter-decisions` leaves it by default. */
function testsBySite(project: Project, file: ts.SourceFile): Map<Site, ts.Expression[]> {
  const tests = new Map<Site, ts.Expression[]>();
  for (const { test, asks } of decisionsIn(project, file)) {
    for (const { answer } of asks) if (!narrows(project, answer)) append(tests, answer.site, test);
  }
  return tests;
}
