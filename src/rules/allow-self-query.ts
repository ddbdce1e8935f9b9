import { nameNodeOf, ownerOf } from "../analysis/compiler/member.js";
import { publicMembersIn } from "../analysis/findings/declaration.js";
import { askersOf } from "../analysis/findings/self-query.js";
import { labelOfMember, labelOfOwner } from "../analysis/model/label.js";
import { hide } from "../edits/hide.js";
import { createRule, offer, reportEach } from "../eslint/create-rule.js";

export default createRule<[], "selfOnly" | "testsOnly" | "hide">({
  meta: {
    type: "suggestion",
    docs: { description: "Require queries that only their own class uses to be private" },
    fixable: "code",
    hasSuggestions: true,
    schema: [],
    messages: {
      selfOnly: "Only `{{type}}` itself asks `{{member}}`. Make it {{modifier}}, so that nothing else starts to.",
      testsOnly:
        "Only tests ask `{{type}}` for `{{member}}`. Test what it tells a listener instead, then hide or remove the query.",
      hide: "Make it {{modifier}}. {{risk}}",
    },
  },
  create(context) {
    return reportEach(context, publicMembersIn, (project, member) => {
      const askers = askersOf(project, member);
      if (!askers) return undefined;
      const node = nameNodeOf(member);
      const data = { type: labelOfOwner(ownerOf(member)), member: labelOfMember(member) };
      if (askers === "tests") return { node, messageId: "testsOnly", data };
      const modifier = { modifier: askers };
      return {
        node,
        messageId: "selfOnly",
        data: { ...data, ...modifier },
        ...offer(hide(project, member, askers), "hide", modifier),
      };
    });
  },
});
