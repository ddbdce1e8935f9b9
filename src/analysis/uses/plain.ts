// Follows a class to the variables, parameters, fields and results that hold it.
import { ts } from "../../typescript.js";
import { cached } from "../compiler/cache.js";
import type { Owner } from "../compiler/member.js";
import type { Project } from "../compiler/project.js";
import { type Step, stepsFrom } from "./steps.js";
import { placeOf } from "./world.js";

/** Whether nothing derives a type from the class, or takes it as a library's type. */
export const isUsedPlainly = follower(["lost"]);

/** Whether its instances also keep their own type wherever they go. */
export const keepsItsType = follower(["lost", "widened"]);

/** For a class that is not used plainly. It names the nearest place to blame, unless that is far to seek. */
export const riskOfDerivedTypes = cached((project, owner: Owner): string => {
  const seen = new Set<Step>([owner]);
  for (let level: ts.Node[] = [owner]; level.length > 0 && seen.size < 500;) {
    const losses = level.filter((node) => stepsFrom(project, node).includes("lost"));
    if (losses.includes(owner)) {
      return "Its base class, or code that the analysis cannot follow it into, may need it as it is.";
    }
    if (losses.length > 0) return `The code at ${placeOf(project, losses)} may make a type that needs it as it is.`;
    const next = level.flatMap((node) => stepsFrom(project, node));
    level = next.filter((step): step is ts.Node => typeof step !== "string" && !seen.has(step) && !!seen.add(step));
  }
  return "A type that is derived from this class may need it as it is.";
});

/** A search in depth that settles each cycle as it leaves it, so that no step is taken twice for any class. */
function follower(ends: readonly Step[]): (project: Project, owner: Owner) => boolean {
  const verdictsOf = cached(
    () => new Map<Step, boolean>([["widened", true], ...ends.map((end) => [end, false] as const)]),
  );
  return (project, owner) => {
    const verdicts = verdictsOf(project);
    const [open, numbers] = [[] as Step[], new Map<Step, number>()];
    const path = [{ next: [owner] as Step[], number: -1, lowest: -1 }];
    for (let top = path.at(-1); top; top = path.at(-1)) {
      const step = top.next.pop();
      if (!step) {
        path.pop();
        const below = path.at(-1);
        if (below && top.lowest < top.number) below.lowest = Math.min(below.lowest, top.lowest);
        else for (const each of open.splice(top.number)) verdicts.set(each, true);
      } else if (verdicts.get(step) === false) {
        for (const each of open) verdicts.set(each, false);
        return false;
      } else if (typeof step !== "string" && !verdicts.has(step)) {
        const number = numbers.get(step) ?? open.length;
        top.lowest = Math.min(top.lowest, number);
        if (number < open.length) continue;
        numbers.set(step, open.push(step) - 1);
        path.push({ next: [...stepsFrom(project, step)], number, lowest: number });
      }
    }
    return true;
  };
}
