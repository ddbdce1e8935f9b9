// What the page says besides the summary: whose code this is, and by which rules it was judged.
import fs from "node:fs";
import path from "node:path";
import { manifestIn, packageOf } from "../../analysis/compiler/package.js";
import { sortedGroups } from "../../collections.js";
import { pathFrom } from "../../folders.js";
import east from "../../index.js";
import { TOLERANCES } from "../../settings.js";
import type { LintedFile } from "../lint.js";

export interface About {
  readonly name: string;
  readonly tolerate: readonly string[];
  readonly rules: readonly RuleInForce[];
  /** The way from the page up to the working directory. Empty if the page lies outside that, so that no path leaks. */
  readonly root: string;
}

export type RuleInForce = Readonly<Record<"name" | "description" | "wrong" | "right", string>>;

export function aboutOf(files: readonly LintedFile[], output: string | undefined): About {
  const [only, other] = new Set(files.map(({ project, file }) => packageOf(project, file)));
  const top = only && !other ? only : process.cwd();
  const { name } = manifestIn(top) ?? {};
  const root = output === undefined ? "stdout" : pathFrom(path.dirname(output), ".");
  const rules = files.flatMap((each) => [...each.rules.values()]);
  return {
    name: typeof name === "string" && name !== "" ? name : path.basename(top),
    tolerate: TOLERANCES.filter((word) => files.some(({ project }) => project.settings.tolerate.includes(word))),
    rules: sortedGroups(rules, (rule) => rule.name).map(([rule]) => ruleOf(rule.name, rule.options)),
    root: /^[./]*$/.test(root) ? `${root || "."}/` : "",
  };
}

/** The examples are the first two of the rule's own page, which the tests lint. */
function ruleOf(name: string, options: unknown): RuleInForce {
  const { docs, defaultOptions } = east.rules[name]?.meta ?? {};
  const page = fs.readFileSync(new URL(docs?.url ?? ""), "utf8");
  const example = (label: string): string =>
    new RegExp(`^${label}.*\\s+\`\`\`\\w+\\s+([^]*?)\\s+\`\`\``, "m").exec(page)?.[1] ?? "";
  const defaults = new Map(Object.entries((defaultOptions?.[0] ?? {}) as object));
  const changed = Object.entries(options ?? {}).filter(([key, value]) => defaults.get(key) !== value);
  const set = changed.map(([key, value]) => `${key}: ${JSON.stringify(value)}`).join(", ");
  const description = `${docs?.description}.${set && ` With \`${set}\`.`}`;
  return { name, description, wrong: example("Wrong"), right: example("Right") };
}
