import { nameNodeOf, ownerOf } from "../analysis/compiler/member.js";
import { publicMembersIn } from "../analysis/findings/declaration.js";
import { askersOf } from "../analysis/findings/self-query.js";
import { labelOfMember, labelOfOwner } from "../analysis/model/label.js";
import { hide } from "../edits/hide.js";
import { createRule, reportEach } from "../eslint/create-rule.js";
import { announce } from "../eslint/rules-in-force.js";

export default createRule<[], "selfOnly" | "testsOnly" | "hide">({
  meta: {
    type: "suggestion",
    docs: { description: "Require queries that only their own class uses to be private" },
    fixable: "code",
    hasSuggestions: true,
    schema: [],
    messages: {
      selfOnly:
        "No code outside `{{type}}` or a subclass uses `{{member}}`. Make it {{modifier}}, so that none starts to.",
      testsOnly:
        "Outside `{{type}}`, only tests use `{{member}}`. Test what the object does instead, then make this private or remove it.",
      hide: "Make it {{modifier}}. {{risk}}",
    },
  },
  create(context) {
    announce(context, { selfQueries: true });
    return reportEach(context, publicMembersIn, (project, member) => {
      const askers = askersOf(project, member);
      if (!askers) return undefined;
      const node = nameNodeOf(member);
      const data = { type: labelOfOwner(ownerOf(member)), member: labelOfMember(member) };
      if (askers === "tests") return { node, messageId: "testsOnly", data };
      const fix = { remedy: hide(project, member, askers), messageId: "hide" } as const;
      return { node, messageId: "selfOnly", data: { ...data, modifier: askers }, fix };
    });
  },
});
