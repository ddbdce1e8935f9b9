import type { ESLint, Linter } from "eslint";
import { type RuleName, rules } from "./rules/index.js";
import { type Tolerance, TOLERANCES } from "./settings.js";

export type PresetName = "gradual" | "recommended" | "strict" | "kata" | "off";

type Entries = Partial<Record<RuleName, Linter.RuleEntry>>;

const all = Object.keys(rules) as RuleName[];

/** A released preset gains no rule, since that would turn its users' CI red. */
const names: RuleName[] = all.filter((name) => name !== "no-write-back");

/** An entry without options would keep those of a preset that came before it. */
function each(severity: "error" | "off", list = names): Entries {
  const hasOptions = (name: RuleName): boolean => severity !== "off" && rules[name].meta.defaultOptions !== undefined;
  return Object.fromEntries(list.map((name) => [name, hasOptions(name) ? [severity, {}] : severity]));
}

const PRESETS: Record<PresetName, Entries> = {
  gradual: {
    ...each("error", ["allow-self-query", "break-rules-sparingly", "factories-exempt", "no-discarded-result"]),
    "no-getter-decisions": ["error", { report: "ask-then-tell" }],
    "public-methods-return-this": ["error", { report: "commands" }],
  },
  recommended: each(
    "error",
    names.filter((name) => name !== "no-relayed-query"),
  ),
  strict: {
    ...each("error"),
    "break-rules-sparingly": ["error", { returns: "this" }],
    "no-getter-decisions": ["error", { allowTypeGuards: false }],
    "no-west-assignment-of-call": ["error", { checkProperties: true }],
    "public-methods-return-this": ["error", { returns: "this" }],
  },
  kata: {
    ...each("error"),
    "break-rules-sparingly": ["error", { returns: "void" }],
    "no-getter-decisions": ["error", { allowTypeGuards: false }],
    "no-west-assignment-of-call": ["error", { checkProperties: true, checkFunctions: true }],
    "public-methods-return-this": ["error", { returns: "void", checkFunctions: true }],
  },
  off: each("off", all),
};

const TOLERATED: Partial<Record<string, readonly Tolerance[]>> = {
  gradual: TOLERANCES,
  recommended: TOLERANCES,
  strict: [],
  kata: [],
};

/** The presets hang on the very plugin object that is exported, so that a config may register it as well. */
export function presetsOf(east: ESLint.Plugin): Record<PresetName, Linter.Config> {
  const presets = Object.entries(PRESETS).map(([preset, entries]): [string, Linter.Config] => [
    preset,
    {
      name: `east/${preset}`,
      plugins: { east },
      ...(TOLERATED[preset] && { settings: { east: { tolerate: TOLERATED[preset] } } }),
      rules: Object.fromEntries(Object.entries(entries).map(([name, entry]) => [`east/${name}`, entry])),
    },
  ]);
  return Object.fromEntries(presets) as Record<PresetName, Linter.Config>;
}
