// A draft is a method that could take a passage's place. It has no name yet, and the compiler has not seen it.
import { accessOn } from "../analysis/compiler/access.js";
import type { Member } from "../analysis/compiler/member.js";
import { isTestFile } from "../analysis/compiler/package.js";
import type { Project } from "../analysis/compiler/project.js";
import { membersAt } from "../analysis/compiler/site.js";
import { labelOfExpression } from "../analysis/model/label.js";
import { type Captures, capturesOf } from "./captures.js";
import { decline, type Doubt } from "./decline.js";
import { lostDisablesOf } from "./directives.js";
import { footprintOf } from "./footprint.js";
import { type Host, hostOf } from "./host.js";
import { doubtsOnReceiver } from "./instance.js";
import { doubtsOnLostImports } from "./loading.js";
import type { Passage } from "./passage.js";
import { type Signature, signatureFor } from "./text/signature.js";
import { checkAwaits, hazardOfHoisting } from "./timing.js";

export interface Draft extends Host, Signature {
  readonly passage: Passage;
  readonly captures: Captures;
  readonly doubts: readonly Doubt[];
}

/** It throws `Declined` if the statements cannot become a method. */
export function draftOf(project: Project, passage: Passage): Draft {
  const { host, contract } = hostOf(project, passage.receiver);
  const [caller, target] = [passage.first.getSourceFile(), host.getSourceFile()];
  if (!passage.isPicked && isTestFile(project, caller) && !isTestFile(project, target)) decline("test");
  const captures = capturesOf(project, passage, host);
  checkAwaits(project, passage);
  const doubts = [
    ...doubtsOnReceiver(project, passage, captures.receivers),
    ...doubtsOnOrder(project, passage, captures),
  ];
  const signature = signatureFor(project, passage, host, captures);
  doubts.push(...signature.importer.doubts);
  if (caller !== target) doubts.push(...doubtsOnLostImports(project, captures.names, caller));
  // An `eslint-disable` with an `eslint-enable` goes along. One without is seldom meant for these statements.
  for (const { disable } of lostDisablesOf(passage, host).filter(({ enable }) => !enable)) {
    doubts.push({ reason: "disabledRules", detail: `Check whether they need \`${disable}\` in the class.` });
  }
  return { ...signature, host, contract, passage, captures, doubts };
}

/** The receiver and the arguments are evaluated at the call, and so earlier than where they stood. */
function doubtsOnOrder(project: Project, passage: Passage, { receivers, parameters, computed }: Captures): Doubt[] {
  // A receiver with side effects, such as `queue.getNext()`, would run once where it ran several times.
  if (receivers.length > 1 && footprintOf(project, [passage.receiver]).writes.size > 0) {
    decline("evaluatedEarly", passage.receiver.getText());
  }
  return [receivers, ...parameters.values()].flatMap((uses) => {
    const hazards = uses.map((use) => hazardOfHoisting(project, passage, use, computed));
    const label = labelOfExpression(uses[0] ?? passage.receiver);
    if (hazards.includes("certain")) decline("evaluatedEarly", label);
    const duringAwait = passage.isAsync ? ", and that it cannot change during an `await`" : "";
    const detail = `Check that the statements before \`${label}\` neither change it nor depend on it${duringAwait}.`;
    return hazards.includes("possible") ? { reason: "evaluationOrder", detail } : [];
  });
}

/** The members of the receiver that the statements use. */
export function membersUsedBy(project: Project, { captures }: Draft): Member[] {
  const accesses = captures.receivers.flatMap((use) => accessOn(use) ?? []);
  return [...new Set(accesses.flatMap((access) => membersAt(project, access)))];
}
