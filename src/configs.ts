import type { ESLint, Linter } from "eslint";
import { PRESET_RULES, type RulesInForce } from "./eslint/rules-in-force.js";
import { type RuleName, rules } from "./rules/index.js";
import { type Tolerance, TOLERANCES } from "./settings.js";

export type PresetName = "essential" | "gradual" | "recommended" | "strict" | "kata" | "off";

/** The rules of a preset, each with the options that differ from its defaults. */
type Preset = Partial<Record<RuleName, object>>;

const ESSENTIAL: Preset = {
  "allow-self-query": { checkTests: false },
  "break-rules-sparingly": {},
  "no-borrowed-collection": { report: "mutation" },
  "no-discarded-result": {},
  "no-getter-decisions": { report: "ask-then-tell" },
  "no-setter-run": {},
  "no-write-back": {},
};

// A released preset gains no rule, since that would turn its users' CI red.
const GRADUAL: Preset = {
  "allow-self-query": {},
  "break-rules-sparingly": {},
  "factories-exempt": {},
  "no-discarded-result": {},
  "no-getter-decisions": { report: "ask-then-tell" },
  "public-methods-return-this": { report: "commands" },
};

const RECOMMENDED: Preset = {
  ...GRADUAL,
  "no-anemic-class": {},
  "no-borrowed-collection": {},
  "no-getter-decisions": {},
  "no-train-wreck": {},
  "no-type-switch": {},
  "no-west-assignment-of-call": {},
  "public-methods-return-this": {},
};

const STRICT: Preset = {
  ...RECOMMENDED,
  "break-rules-sparingly": { returns: "this" },
  "no-getter-decisions": { allowTypeGuards: false },
  "no-relayed-query": {},
  "no-west-assignment-of-call": { checkProperties: true },
  "public-methods-return-this": { returns: "this" },
};

const KATA: Preset = {
  ...STRICT,
  "break-rules-sparingly": { returns: "void" },
  "no-west-assignment-of-call": { checkProperties: true, checkFunctions: true },
  "public-methods-return-this": { returns: "void", checkFunctions: true },
};

/** Each preset holds the exported plugin object itself. ESLint refuses a config that registers a second one. */
export function presetsOf(east: ESLint.Plugin): Record<PresetName, Linter.Config> {
  const configOf = (name: PresetName, preset: Preset, tolerate: readonly Tolerance[]): Linter.Config => ({
    name: `east/${name}`,
    plugins: { east },
    settings: { east: { tolerate }, [PRESET_RULES]: rulesInForceUnder(preset) },
    rules: Object.fromEntries(
      Object.entries(preset).map(([rule, options]) => [`east/${rule}`, entryOf(rule, options)]),
    ),
  });
  const none: RulesInForce = { decisions: false, selfQueries: false, trainWrecks: false, writeBacks: false };
  const off = Object.fromEntries(Object.keys(rules).map((rule) => [`east/${rule}`, "off" as const]));
  return {
    essential: configOf("essential", ESSENTIAL, TOLERANCES),
    gradual: configOf("gradual", GRADUAL, TOLERANCES),
    recommended: configOf("recommended", RECOMMENDED, TOLERANCES),
    strict: configOf("strict", STRICT, []),
    kata: configOf("kata", KATA, []),
    off: { name: "east/off", plugins: { east }, settings: { [PRESET_RULES]: none }, rules: off },
  };
}

/** An entry without options would keep those of a preset that came before it. */
function entryOf(rule: string, options: object): Linter.RuleEntry {
  return rules[rule as RuleName].meta.defaultOptions ? ["error", options] : "error";
}

function rulesInForceUnder(preset: Preset): RulesInForce {
  return {
    decisions: { report: "all", allowTypeGuards: true, ...preset["no-getter-decisions"] },
    selfQueries: { checkTests: true, ...preset["allow-self-query"] },
    ...(preset["no-train-wreck"] && { trainWrecks: true }),
    ...(preset["no-write-back"] && { writeBacks: true }),
  };
}
