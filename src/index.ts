import { createRequire } from "node:module";
import type { ESLint, Linter, Rule } from "eslint";
import { presetsOf } from "./configs.js";
import { rules as typedRules } from "./rules/index.js";

/** Typed with ESLint's own types, which typescript-eslint's rule types do not fit. */
export interface EastPlugin extends ESLint.Plugin {
  meta: { name: string; version: string; namespace: string };
  rules: Record<string, Rule.RuleModule>;
  configs: Record<"essential" | "gradual" | "recommended" | "strict" | "kata" | "off", Linter.Config>;
}

const { name, version } = createRequire(import.meta.url)("../package.json") as { name: string; version: string };

const documented = Object.entries(typedRules).map(([key, rule]) => {
  const url = new URL(`../rules-docs/${key}.md`, import.meta.url).href;
  const meta = { ...rule.meta, docs: { ...rule.meta.docs, url } };
  return [key, { ...rule, meta } as unknown as Rule.RuleModule] as const;
});

const base = { meta: { name, version, namespace: "east" }, rules: Object.fromEntries(documented) };
const plugin: EastPlugin = Object.assign(base, { configs: presetsOf(base) });

// `require()` gives the plugin itself, and `require().default` must then be the plugin too.
Object.defineProperty(plugin, "default", { value: plugin });

export default plugin;
export const meta: EastPlugin["meta"] = plugin.meta;
export const rules: EastPlugin["rules"] = plugin.rules;
export const configs: EastPlugin["configs"] = plugin.configs;

/** @internal TypeScript 5.5 cannot read this name in a declaration file. */
export { plugin as "module.exports" };
