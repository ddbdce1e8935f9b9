// The refactorings most worth doing. A lead is one cause, with all its places.
import { labelOfOwner } from "../../analysis/model/label.js";
import { sortedGroups } from "../../collections.js";
import type { Workspace } from "../lint.js";
import { type Cause, causesIn, type LeadKind } from "./causes.js";
import { commandsFor } from "./commands.js";
import { type Excerpt, excerptOf, type Location, type Locator } from "./location.js";

const MOST_LEADS = 10;

export interface Lead {
  readonly kind: LeadKind;
  readonly class: string | null;
  readonly advice: string;
  readonly command: string | null;
  readonly paste: string | null;
  readonly places: readonly (Location & Excerpt)[];
  /** What `command` would change. Only the page gets it. */
  readonly diff?: string;
}

export function leadsIn(workspace: Workspace, locate: Locator): Lead[] {
  const chosen = causesIn(workspace.files).slice(0, MOST_LEADS);
  const commands = commandsFor(workspace, chosen);
  return chosen.map((cause, index) => {
    const { kind, entries, setting } = cause;
    const places = entries.map(({ node }) => ({ ...locate(node), ...excerptOf(node) }));
    return {
      kind,
      class: kind === "self-query" ? null : labelOfOwner(entries[0].owner),
      advice: setting?.advice ?? adviceFor(cause),
      command: commands[index]?.command ?? null,
      paste: setting?.paste ?? null,
      places: sortedGroups(places, ({ file, line }) => `${file}\0${String(line).padStart(9)}`).map(([first]) => first),
      diff: commands[index]?.diff,
    };
  });
}

/** The first report says what to do, and this adds how often. */
function adviceFor({ kind, entries: [{ owner, report }], count, condition }: Cause): string {
  const type = `\`${labelOfOwner(owner)}\``;
  // The class often has such a method already.
  if (condition) return `\`${condition}\` is tested in ${count} places. Have them all call one method of ${type}.`;
  if (count === 1) return report.message;
  if (kind === "self-query") return `${count} public members are used only inside their classes. Make them private.`;
  if (kind === "command-that-answers") {
    return `${count} methods change ${type} and pass on a result by the way. Have them return nothing.`;
  }
  return `${report.message} ${kind === "type-switch" ? "Such a test" : "The same code"} is in ${count} places.`;
}
