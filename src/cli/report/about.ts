// What the page says besides the summary: whose code this is, and by which rules it was judged.
import fs from "node:fs";
import path from "node:path";
import { manifestIn, packageOf } from "../../analysis/uses/world.js";
import { pathFrom } from "../../folders.js";
import east from "../../index.js";
import { TOLERANCES } from "../../settings.js";
import type { LintedFile } from "../lint.js";
import { groups } from "./groups.js";

export interface About {
  readonly name: string;
  readonly tolerate: readonly string[];
  readonly rules: readonly { name: string; description: string; options: string; wrong: string; right: string }[];
  /** From the page to the folder that its places start from. `null` unless the page is inside that, so that it tells nothing of the machine. */
  readonly root: string | null;
}

export function aboutOf(files: readonly LintedFile[], output: string | undefined): About {
  const [first] = files;
  const folder = first ? packageOf(first.project, first.file) : process.cwd();
  const top = files.every(({ project, file }) => packageOf(project, file) === folder) ? folder : process.cwd();
  const { name } = manifestIn(top) ?? {};
  const root = output === undefined ? undefined : pathFrom(path.dirname(output), ".");
  return {
    name: typeof name === "string" && name !== "" ? name : path.basename(top),
    tolerate: TOLERANCES.filter((word) => files.some(({ project }) => project.settings.tolerate.includes(word))),
    rules: groups(
      files.flatMap(({ rules }) => [...rules.values()]),
      (rule) => rule.name,
    ).map(([rule]) => ruleOf(rule.name, rule.options)),
    root: root !== undefined && /^[./]*$/.test(root) ? root : null,
  };
}

/** The examples are the first two of the rule's own page, which the tests lint. */
function ruleOf(name: string, options: unknown): About["rules"][number] {
  const { docs, defaultOptions } = east.rules[name]?.meta ?? {};
  const page = fs.readFileSync(new URL(docs?.url ?? ""), "utf8");
  const example = (label: string): string =>
    new RegExp(`^${label}.*\\s+\`\`\`\\w+\\s+([^]*?)\\s+\`\`\``, "m").exec(page)?.[1] ?? "";
  const defaults = new Map(Object.entries((defaultOptions?.[0] ?? {}) as object));
  const changed = Object.entries(options ?? {}).filter(([key, value]) => defaults.get(key) !== value);
  return {
    name,
    description: `${docs?.description}.`,
    options: changed.map(([key, value]) => `${key}: ${JSON.stringify(value)}`).join(", "),
    wrong: example("Wrong"),
    right: example("Right"),
  };
}
