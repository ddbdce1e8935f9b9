import { format, resolveConfig } from "prettier";

/** @type {import("eslint-doc-generator").GenerateOptions} */
export default {
  pathRuleDoc: "rules-docs/{name}.md",
  ignoreConfig: ["off"],
  configEmoji: [
    ["essential", "🧭"],
    ["gradual", "🌱"],
    ["kata", "🥋"],
  ],
  // Every rule needs type information, so a column or a notice for it would tell nothing.
  ruleListColumns: ["name", "description", "configsError", "fixable", "hasSuggestions"],
  ruleDocNotices: ["description", "configs", "fixableAndHasSuggestions"],
  ruleDocSectionInclude: ["Examples", "When not to use it"],
  postprocess: async (text, filepath) => format(text, { ...(await resolveConfig(filepath)), filepath }),
};
