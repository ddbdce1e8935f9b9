import { labelOfMember, labelOfOwner } from "../../analysis/model/label.js";
import type { Cause, Kind } from "./causes.js";
import type { Group } from "./groups.js";

/** What the object is told at every one of the places, if that is the same. */
export function sharedTellOf(causes: Group<Cause>): string | undefined {
  return causes.every(({ then }) => then === causes[0].then) ? causes[0].then : undefined;
}

/** One sentence that says what to do about a lead. */
export function adviceFor(kind: Kind, causes: Group<Cause>): string {
  const [{ owner, member, then, test, report }] = causes;
  const [type, name] = [`\`${labelOfOwner(owner)}\``, `\`${member ? labelOfMember(member) : ""}\``];
  const isSingle = causes.length === 1;
  const places = isSingle ? "" : ` in ${causes.length} places`;
  const changes = new Set(causes.map(({ change }) => change)).size;
  const told = then?.endsWith("()")
    ? `\`${then}\` is called`
    : `${`\`${then}\`` === name ? "it" : `\`${then}\``} is changed`;
  switch (kind) {
    case "repeated-decision":
      return sharedTellOf(causes)
        ? `\`${test}\` is tested and then ${told}${places}: give ${type} one method that does both.`
        : `\`${test}\` is tested${places}: let ${type} take that decision, in one method.`;
    case "ask-then-tell":
      return `${name} is tested and then ${told}${changes > 1 ? ` in ${changes} places` : ""}: give ${type} one method that does both.`;
    case "write-back":
      return `${name} is read and written back${places}: give ${type} a method that makes the change.`;
    case "borrowed-collection":
      return `The collection ${name} is changed from outside${places}: give ${type} a method that does it, and keep the collection private.`;
    case "reaching-through":
      return `${told} by reaching through ${name}${places}: give ${type} a method for that.`;
    case "command-that-answers":
      return `${isSingle ? `${name} changes ${type} and also returns` : `${causes.length} methods change ${type} and also return`} a value: return nothing, and call a listener where the outcome matters.`;
    case "self-query":
      return isSingle
        ? report.message
        : `${causes.length} public members are used only inside their classes: make them private or protected.`;
    case "decision":
    case "query":
      return `${type} hands out ${name}: move the code that uses it into ${type}.`;
    default:
      return report.message;
  }
}
