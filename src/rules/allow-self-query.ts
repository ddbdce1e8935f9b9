import { nameNodeOf } from "../analysis/compiler/member.js";
import { publicMembersIn } from "../analysis/findings/declaration.js";
import { findingOfMember } from "../analysis/findings/finding.js";
import { selfQueryKindOf, type SelfQueryOptions } from "../analysis/findings/self-query.js";
import { labelsOfMember } from "../analysis/model/label.js";
import { hide } from "../edits/hide.js";
import { createRule, optionsSchema, reportEach } from "../eslint/create-rule.js";
import { announce } from "../eslint/rules-in-force.js";

export default createRule<[SelfQueryOptions], "selfOnly" | "testsOnly" | "hide">({
  meta: {
    type: "suggestion",
    docs: { description: "Require queries that only their own class uses to be private" },
    fixable: "code",
    hasSuggestions: true,
    schema: optionsSchema({
      checkTests: { type: "boolean", description: "Whether to report a query that only tests use from outside." },
    }),
    defaultOptions: [{ checkTests: true }],
    messages: {
      selfOnly:
        "No code outside `{{type}}` or a subclass uses `{{member}}`. Make it {{modifier}}, so that none starts to.",
      testsOnly:
        "Outside `{{type}}`, only tests use `{{member}}`. Test what the object does instead, then make this private or remove it.",
      hide: "Make it {{modifier}}. {{risk}}",
    },
  },
  create(context) {
    const [options] = context.options;
    announce(context, { selfQueries: options });
    return reportEach(context, publicMembersIn, (project, member) => {
      const kind = selfQueryKindOf(project, member, options);
      if (!kind) return undefined;
      const node = nameNodeOf(member);
      const data = labelsOfMember(member);
      if (kind === "tests") return { node, messageId: "testsOnly", data };
      const fix = { remedy: hide(project, member, kind), messageId: "hide" } as const;
      const finding = { ...findingOfMember(member, "self-query"), isFixable: true };
      return { node, messageId: "selfOnly", data: { ...data, modifier: kind }, fix, finding };
    });
  },
});
